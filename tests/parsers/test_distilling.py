"""Training `refined` from a teacher. Natasha teaches here, as it needs no download."""

import random
from collections import Counter

import numpy as np
import pytest
import torch

from sostav.dependency.defects import find_defects
from sostav.dependency.tree import DependencyTree
from sostav.neural.arrays import Packed
from sostav.neural.groups import groups
from sostav.neural.layout import Shape
from sostav.neural.training.answers import IGNORED, Key, Others, as_trees
from sostav.neural.training.export import arrays_in
from sostav.neural.training.order import reordered
from sostav.neural.training.teaching.clauses import short_clauses
from sostav.neural.training.teaching.homographs import Homographs
from sostav.neural.training.teaching.labels import Labeller
from sostav.neural.training.teaching.sampling import balanced
from sostav.neural.training.validation import description
from sostav.neural.trees import Reader, Scored
from sostav.neural.vectors import Vectors
from sostav.neural.words import plain
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, Lesson, Teaching, labelled_accuracy
from sostav.scoring.bundled import read_dependencies, suite
from sostav_refined.model_file import ModelFile
from sostav_refined.network import Network
from sostav_refined.training.batches import Batcher
from sostav_refined.training.export import export
from sostav_refined.training.model import Model

EXAMPLES = [Example(case.segment.words, case.dependencies) for case in suite()]
TREES = as_trees(EXAMPLES)


def tree_of(tokens):
    segment, tree = read_dependencies(" ".join(token.split("|")[0] for token in tokens.split()), tokens)
    return as_trees([Example(segment.words, tree)])[0]


def spelt(tree):
    return " ".join(word.form for word in tree)


def arcs(tree):
    return {
        (word.form.lower(), word.relation, word.head and tree[word.head - 1].form.lower()) for word in tree
    }


def test_a_student_learns_from_text_and_a_second_run_labels_nothing(cli, texts, treebank, tmp_path):
    files = tmp_path / "a.txt", tmp_path / "b.txt"
    files[0].write_text("\n".join(texts[::2]), "utf-8")
    files[1].write_text("\n".join(texts[1::2]), "cp1251")
    command = (
        "train",
        "--teacher",
        "natasha",
        "--text",
        *files,
        treebank,
        "--checkpoints",
        tmp_path / "kept",
    )
    first = cli(*command, "--epochs", 5, "-o", tmp_path / "first").stderr
    assert "tricky sentences" in first and "; 0 have no labels" not in first
    trees = load_parser("refined", str(tmp_path / "first")).parse([example.words for example in EXAMPLES])
    assert labelled_accuracy(EXAMPLES, trees) > 0.7

    second = cli(*command, "--epochs", 5, "-o", tmp_path / "second").stderr
    assert second.count("; 0 have no labels") == 2 and "with 5 of 5 epochs done" in second
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()


def test_the_shipped_model_adapts_to_plain_text_alone(cli, texts, tmp_path):
    (tmp_path / "own.txt").write_text("\n".join(texts[:20]), "utf-8")
    options = ("--start", "refined", "--teacher", "natasha", "--text", tmp_path / "own.txt", "--epochs", 1)
    cli("train", *options, "-o", tmp_path / "model")
    sentences = [example.words for example in EXAMPLES]
    shipped, adapted = (
        load_parser("refined", model).parse(sentences) for model in (None, str(tmp_path / "model"))
    )
    assert adapted != shipped and labelled_accuracy(list(map(Example, sentences, shipped)), adapted) > 0.97


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        (["--teacher", "natasha"], "--teacher and --text go together"),
        (["--teacher", "nobody", "--text", "TEXT"], "there is no parser 'nobody'"),
        (["--teacher", "natasha", "--text", "EMPTY"], "hold no sentence"),
        (["--encoder", "bert"], "leave out --encoder"),
    ],
)
def test_options_that_do_not_fit_are_refused(cli, treebank, tmp_path, options, remedy):
    (tmp_path / "TEXT").write_text("Кот спит.", "utf-8")
    (tmp_path / "EMPTY").touch()
    assert remedy in cli("train", treebank, *options, "-o", "model", code=2, cwd=tmp_path).stderr
    assert {path.name for path in tmp_path.iterdir()} == {"TEXT", "EMPTY"}


def test_the_exported_graphs_compute_what_was_trained():
    key, trees = Key.of(TREES), [TREES[0], max(TREES, key=len)]
    torch.manual_seed(0)
    model = Model(Shape(), key)
    for weights in model.parameters():
        weights.data += 0.03 * torch.randn_like(weights)
    given, _ = Batcher(key)([trees])  # in one lane
    data = export(model, Shape(), [given], description([], key))
    (scored,) = Network(ModelFile(data, "model"), Vectors())(
        Packed([plain([word.form for word in trees[1]])])
    )
    with torch.no_grad():
        wanted = model(given)
    size = len(trees[1]) + 1
    own = slice(len(trees[0]) + 1, len(trees[0]) + 1 + size)
    pairs = (scored.arcs[0, 1:size, :size], wanted.arcs[0, own, own][1:].softmax(-1))
    for ours, theirs in (pairs, (scored.tags[0, :size], wanted.tags[0, own])):
        assert np.corrcoef(ours.ravel(), theirs.ravel())[0, 1] > 0.99
    recovered = arrays_in(data)
    assert all(torch.allclose(recovered[name], own, atol=0.01) for name, own in model.state_dict().items())


def test_of_two_subjects_the_surer_one_stays():
    class Fixed:
        def __call__(self, batch):
            (group,) = groups([4])
            arcs = np.eye(6, dtype=np.float32)[[0, 2, 0, 2, 0, 0]]
            return [Scored(group, arcs[None], *np.zeros((2, 1, 6, 1), np.float32))]

        def relations(self, pairs, heads, distances):
            return np.array([[0, 0, 0], [2, 1, 0], [0, 0, 0], [5, 1, 0]], np.float32)

    about = {"relations": ["nsubj", "obj", "root"], "categories": [["X"]], "calibration": (1, 0)}
    (tree,) = Reader(about, Fixed(), None).parse([["Луг", "залил", "свет"]])
    assert tree.deprels == ("obj", "root", "nsubj") and tree.confidences[0] < 0.5 < tree.confidences[2]


def test_the_loss_is_the_cross_entropy_against_the_teachers_probabilities():
    scores = torch.tensor([[[1.0, 2.0, 0.5], [0.0, 1.0, 3.0], [9.0, 0.0, 0.0]]])
    loss = Others.of([(0, 0, 0.3), (0, 2, 0.1)]).loss(scores, torch.tensor([[1, 2, IGNORED]]))
    wanted = torch.tensor([[0.3, 0.6, 0.1], [0, 0, 1]])
    assert loss == pytest.approx(float(-(wanted * scores[0, :2].log_softmax(1)).sum()))


def test_a_teachers_probabilities_are_kept_with_its_labels(tmp_path):
    lesson = Lesson([], [], 1, 0, print, checkpoints=tmp_path)
    sentences = [tuple(example.words) for example in EXAMPLES[::4]]
    first, again = (Labeller(Teaching("refined", [], 0), lesson)(sentences, "text") for _ in range(2))
    words = [word for tree in first for word in tree]
    assert (
        first == again
        and any(word.other_heads for word in words)
        and any(word.other_relations for word in words)
    )
    for word in words:
        assert word.head not in dict(word.other_heads) and word.relation not in dict(word.other_relations)
        assert sum(dict(word.other_heads).values()) < 1.05


def test_a_feature_that_a_treebank_does_not_mark_is_no_answer():
    def example(feats, source):
        tree = DependencyTree.repaired(
            lemmas=["он"], upos=["PRON"], feats=[feats], heads=[0], deprels=["root"]
        )
        return Example(["он"], tree, source)

    trees = as_trees(
        [example("Case=Nom", "old"), example("Case=Nom|PronType=Prs", "new"), example("_", "new")]
    )
    key = Key.of(trees)
    assert key.tagset.categories == [["PRON", "X"], ["_", "Case=Nom"], ["_", "PronType=Prs"]]
    answers = [key.numbers(word.relation, word.upos, word.feats)[2:] for (word,) in trees]
    assert answers == [[1, IGNORED], [1, 1], [0, 0]]


def test_texts_get_equal_shares_and_a_short_one_gives_its_share_away():
    def text(name, count):
        return [(name, str(number)) for number in range(count)]

    twice = text("twice", 500)
    chosen, rest = balanced([text("short", 10), text("long", 500), twice, twice], 198, {("short", "0")})
    assert Counter(name for name, _ in chosen) == {"short": 9, "long": 30, "twice": 60}
    assert len(rest) == 1000 - 90 and not set(rest) & set(chosen)


def test_members_move_whole_and_keep_their_arcs():
    tree = tree_of(
        "Старый|_|ADJ|_|2|amod мост|_|NOUN|_|4|nsubj не|_|PART|_|4|advmod выдержал|_|VERB|Fin|0|root "
        "груз|_|NOUN|_|4|obj .|_|PUNCT|_|4|punct"
    )
    orders = [reordered(tree, random.Random(seed)) for seed in range(60)]
    assert all(arcs(order) == arcs(tree) for order in orders)
    assert len(spellings := set(map(spelt, orders))) == 6 and "Груз не выдержал старый мост ." in spellings


def test_a_clause_is_cut_out_as_a_sentence():
    tree = tree_of(
        "Знаю|_|VERB|Fin|0|root ,|_|PUNCT|_|5|punct что|_|SCONJ|_|5|mark дед|_|NOUN|_|5|nsubj "
        "чинил|_|VERB|Fin|1|ccomp сеть|_|NOUN|_|5|obj !|_|PUNCT|_|1|punct"
    )
    (clause,) = short_clauses(tree, random.Random(0))
    assert spelt(clause) == "Дед чинил сеть ." and [word.head for word in clause] == [2, 0, 2, 2]


def test_every_cut_and_every_order_is_a_tree():
    chance = random.Random(0)
    made = [clause for tree in TREES for clause in short_clauses(tree, chance)]
    made += [reordered(tree, chance) for tree in TREES + made]
    assert len(made) > 2 * len(TREES) and not any(find_defects([word.head for word in tree]) for tree in made)


def test_homographs_are_picked_and_put_in():
    sentences = [("Кот", "спит"), ("Стекло", "треснуло"), ("Он", "пил", "чай", "и", "пила", "визжала")]
    homographs = Homographs(sentences, Vectors())
    assert list(homographs.pick(sentences)) == sentences[1:]
    clause = tree_of("Доска|_|NOUN|_|2|nsubj упала|_|VERB|Fin|0|root")
    clause[0] = clause[0]._replace(feats="Animacy=Inan|Case=Nom|Gender=Fem|Number=Sing")
    assert [spelt(tree) for tree in homographs.put_in([clause], random.Random(0))] == ["Пила упала"]
