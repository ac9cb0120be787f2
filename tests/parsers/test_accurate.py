"""The shipped model of `accurate`, on the real encoder. The first run downloads it into the user's cache."""

import json
import os
import platform
import shutil
import subprocess
import sys

import pytest

import sostav
from common import held_to_avx2
from sostav.dependency.defects import find_defects
from sostav.formats.conllu_reader import read_conllu
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, labelled_accuracy
from sostav.scoring.bundled import suite
from sostav_accurate.model_file import ModelFile
from stack import Stack

SENTENCES = [case.segment.words for case in suite()]
pytestmark = pytest.mark.usefixtures("downloaded")


@pytest.fixture(scope="module")
def downloaded(cli):
    done = cli("models", "download", "accurate", code=None)
    if done.returncode and "cannot reach" in done.stderr:
        pytest.skip("the encoder is not downloaded, and there is no network")
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def parser(downloaded):
    return load_parser("accurate")


def test_it_gives_tags_all_features_lemmas_arcs_and_confidence():
    first, second = sostav.load("accurate")("Мама мыла раму. Он купил два билета.")
    assert [(token.lemma, token.upos, token.head, token.deprel) for token in first.tokens] == [
        ("мама", "NOUN", 2, "nsubj"),
        ("мыть", "VERB", 0, "root"),
        ("рама", "NOUN", 2, "obj"),
        (".", "PUNCT", 2, "punct"),
    ]
    assert all(0.8 < token.confidence <= 1 for token in first.tokens)
    assert second.tokens[0].feats["PronType"] == "Prs" and second.tokens[2].feats["NumType"] == "Card"


@pytest.mark.parametrize(
    "words",
    [
        ["переосвидетельствование"] * 500,
        ["Он", "написал", "ы" * 1000],
        ["☃", "\ufffd", "<mask>", "</s>", "漢字"],
        ["я"],
    ],
    ids=["many windows", "long token", "odd tokens", "one word"],
)
def test_the_result_is_always_one_tree_with_one_subject_to_a_head(parser, words):
    (tree,) = parser.parse([words])
    assert len(tree.heads) == len(words) and not find_defects(tree.heads)
    assert [relation == "root" for relation in tree.deprels] == [head == 0 for head in tree.heads]
    predicates = [head for head, relation in zip(tree.heads, tree.deprels, strict=True) if "subj" in relation]
    assert len(predicates) == len(set(predicates))


def test_a_sentence_does_not_depend_on_its_batch(parser):
    assert parser.parse(SENTENCES)[::3] == [parser.parse([words])[0] for words in SENTENCES[::3]]


def test_it_needs_no_pytorch_and_no_network_library():
    program = """
import sys
sys.modules.update(torch=None)
import sostav
print(sostav.load("accurate")("Кошки спали.")[0].tokens[0].part, "huggingface_hub" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "subject False\n"


def test_a_processor_with_avx2_alone_gives_nearly_the_same_trees(parser, tmp_path):
    if (sys.platform, platform.machine()) != ("linux", "x86_64") or not shutil.which("cc"):
        pytest.skip("needs Linux on x86, and a C compiler")
    program = """
import json, sys
from sostav.plugins.parsers import load_parser
print(json.dumps([tree.heads for tree in load_parser("accurate").parse(json.load(sys.stdin))]))
"""
    done = subprocess.run(
        [sys.executable, "-c", program],
        input=json.dumps(SENTENCES),
        env=os.environ | held_to_avx2(tmp_path),
        capture_output=True,
        text=True,
    )
    if "cannot trap CPUID" in done.stderr:
        pytest.skip(done.stderr)
    assert done.returncode == 0, done.stderr
    pairs = zip(json.loads(done.stdout), parser.parse(SENTENCES), strict=True)
    assert sum(tuple(heads) == tree.heads for heads, tree in pairs) > 0.98 * len(SENTENCES)


def test_the_services_give_what_the_command_gives(cli, tmp_path):
    command = ("parse", "Мама мыла раму.", "--parser", "accurate", "--format", "json")
    with Stack(tmp_path, "--parser", "accurate") as stack:
        remote = cli(*command, "--server", stack.address).stdout
    assert json.loads(remote) == json.loads(cli(*command).stdout)


def test_the_shipped_file_is_small_and_names_its_encoder():
    own = ModelFile.read(None)
    assert own.description["encoder"] == "FacebookAI/xlm-roberta-base"
    assert sum(array.size for array in own.arrays().values()) * 2 < 20e6


@pytest.mark.parametrize(("name", "least"), [("pud", 0.908), ("gsd", 0.902)])
def test_accuracy_on_treebanks(parser, data, name, least):
    lines = (data / "ud/eval" / f"{name}.conllu").read_text("utf-8").splitlines()
    gold = [Example(given.segment.words, given.tree()) for given in read_conllu(lines, name)]
    assert labelled_accuracy(gold, parser.parse([example.words for example in gold])) >= least
