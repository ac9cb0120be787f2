"""Training the stacked network of `refined`, which learns from treebanks alone."""

import numpy as np
import pytest
import torch

from resuming import assert_resumes_to_the_same_model
from sostav.dependency.decoders import decoder_named
from sostav.dependency.defects import find_defects
from sostav.neural.arrays import Packed
from sostav.neural.training.augment import Augmenter
from sostav.neural.words import plain
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, Lesson, labelled_accuracy
from sostav.scoring.bundled import suite
from sostav_refined.model_file import ModelFile
from sostav_refined.stacked.evidence import Witnesses
from sostav_refined.stacked.layout import Shape
from sostav_refined.stacked.network import Network
from sostav_refined.stacked.training.batches import make_batch
from sostav_refined.stacked.training.export import export
from sostav_refined.stacked.training.loop import arrays_of, as_tree, train
from sostav_refined.stacked.training.model import Model

EXAMPLES = [Example(case.segment.words, case.dependencies) for case in suite()]


@pytest.fixture(scope="module")
def witnesses():
    return Witnesses()


def test_a_seed_fixes_the_model_even_if_the_run_is_stopped(tmp_path):
    assert_resumes_to_the_same_model(train, Lesson(EXAMPLES[::20], [], 2, 3, print), tmp_path)


def test_a_tiny_model_learns_and_loads(cli, treebank, tmp_path):
    done = cli("train", treebank, "-o", tmp_path / "first", "--epochs", 6, "--seed", 3)
    assert "epoch 6 of 6" in done.stderr and "validation LAS" in done.stderr
    trees = load_parser("refined", str(tmp_path / "first")).parse([example.words for example in EXAMPLES])
    assert labelled_accuracy(EXAMPLES, trees) > 0.5


def test_training_refuses_what_it_cannot_use(cli, treebank, tmp_path):
    (tmp_path / "text").write_text("Просто текст.\n", "utf-8")
    assert "no dependency tree" in cli("train", tmp_path / "text", "-o", tmp_path / "model", code=2).stderr
    assert (
        "biaffine" in cli("train", treebank, "-o", tmp_path / "model", "--architecture", "x", code=2).stderr
    )
    assert not (tmp_path / "model").exists()


def test_the_exported_graph_computes_what_was_trained(witnesses):
    tree = max(map(as_tree, EXAMPLES), key=len)
    relations = sorted({word.relation for word in tree})
    given = make_batch([tree], len(tree) + 3, witnesses, relations).inputs
    torch.manual_seed(0)
    model = Model(Shape(), given.words.shape[2], given.context.shape[2], len(relations))
    for weights in model.parameters():
        torch.nn.init.normal_(weights, std=0.05)
    batch = Packed([plain([word.form for word in tree])])
    network = Network(ModelFile(export(arrays_of(model), Shape(), relations), "model"))
    (scores,) = network(batch, witnesses(batch), decoder_named())
    with torch.no_grad():
        wanted = model(given, torch.tensor([[0, *scores.heads, 0, 0]]))
    words = slice(1, len(tree) + 1)
    arcs = wanted.arcs[-1][..., : words.stop].softmax(-1)
    for ours, theirs in zip(scores[1:], (arcs, wanted.relations, wanted.tags), strict=True):
        assert np.corrcoef(ours[words].ravel(), theirs[0, words].ravel())[0, 1] > 0.99


def test_variations_are_trees(witnesses):
    trees = list(map(as_tree, EXAMPLES))
    vary = Augmenter(trees, witnesses.natasha.vectors, 0)
    varied = [vary(tree, 2) for tree in trees * 5]
    assert not any(find_defects([word.head for word in tree]) for tree in varied)
    assert len(set(map(tuple, varied))) > 3 * len(trees)
