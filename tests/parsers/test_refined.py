import json
import subprocess
import sys

import numpy as np
import pytest

import sostav
from sostav.dependency.defects import find_defects
from sostav.formats.conllu_reader import read_conllu
from sostav.plugins.parsers import load_parser
from sostav.plugins.trainers import Example, labelled_accuracy, split_off
from sostav.scoring.bundled import suite
from sostav.text.segment import segment

EXAMPLES = [Example(case.segment.words, case.dependencies) for case in suite()]
SENTENCES = [example.words for example in EXAMPLES]


@pytest.fixture(scope="module")
def parser():
    return load_parser("refined")


def test_it_is_the_default_and_gives_tags_lemmas_and_arcs():
    (sentence,) = sostav.load()("Кошки ловили мышей.")
    assert sentence.parser == "refined"
    assert [(token.lemma, token.upos, token.head, token.deprel) for token in sentence.tokens] == [
        ("кошка", "NOUN", 2, "nsubj"),
        ("ловить", "VERB", 0, "root"),
        ("мышь", "NOUN", 2, "obj"),
        (".", "PUNCT", 2, "punct"),
    ]
    assert sentence.tokens[2].feats.items() >= {"Case": "Acc", "Number": "Plur"}.items()


@pytest.mark.parametrize("text", ["Век живи — век учись.", ", , , ,", "я", "и " * 500, "☃ ☃ qwerty 12 ☃"])
def test_the_result_is_always_one_tree(parser, text):
    (tree,) = parser.parse([next(segment(text, split="lines")).words])
    assert not find_defects(tree.heads) and not tree.defects
    assert [relation == "root" for relation in tree.deprels] == [head == 0 for head in tree.heads]


def test_a_sentence_does_not_depend_on_its_batch(parser):
    assert parser.parse(SENTENCES) == [parser.parse([words])[0] for words in SENTENCES]


@pytest.mark.parametrize("change", [str.lower, str.upper, lambda text: text.rstrip(".!?")])
def test_it_holds_up_without_capitals_or_a_final_mark(parser, change):
    def heads(texts):
        trees = parser.parse([next(segment(text, split="lines")).words for text in texts])
        return [tree.heads for tree in trees]

    texts = [case.segment.text for case in suite()]
    same = [
        a == b
        for pair in zip(heads(texts), heads(map(change, texts)), strict=True)
        for a, b in zip(*pair, strict=False)
    ]
    assert np.mean(same) > 0.95


def test_wrong_arcs_have_less_confidence(parser):
    right, wrong = [], []
    for (_, gold, _), tree in zip(EXAMPLES, parser.parse(SENTENCES), strict=True):
        for wanted, head, confidence in zip(gold.heads, tree.heads, tree.confidences, strict=True):
            (right if head == wanted else wrong).append(confidence)
    assert min(right + wrong) >= 0 and max(right + wrong) <= 1
    assert np.mean(wrong) < np.mean(right) - 0.1


def test_a_unit_is_as_certain_as_its_least_certain_word(natasha, texts):
    for sentence in sostav.load("refined").pipe(texts):
        written, units = [json.loads(sostav.dumps(sentence))["tree"]], sentence.tree.walk()
        while written:
            one, unit = written.pop(), next(units)
            written += reversed(one.get("children", []))
            words = [token.confidence for token in unit.tokens if token.upos != "PUNCT"]
            assert one["confidence"] == unit.confidence == min(words, default=1)
    (sentence,) = natasha("Кошка спит.")
    assert sentence.tree.confidence is None and "confidence" not in sostav.dumps(sentence)


def test_it_needs_no_pytorch_and_keeps_telemetry_off():
    program = """
import os, sys
os.environ.pop("ORT_DISABLE_TELEMETRY", None)
sys.modules.update(torch=None, onnx=None)
def guard(event, args):
    if event == "import" and args[0] == "onnxruntime" and not os.environ.get("ORT_DISABLE_TELEMETRY"):
        os._exit(3)
sys.addaudithook(guard)
import sostav
print(sostav.load()("Кошки спали.")[0].tokens[0].part)
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "subject\n"


@pytest.mark.parametrize(("name", "least"), [("pud", 0.9), ("gsd", 0.885)])
def test_accuracy_on_treebanks(parser, data, name, least):
    lines = (data / "ud/eval" / f"{name}.conllu").read_text("utf-8").splitlines()
    gold = [Example(given.segment.words, given.tree()) for given in read_conllu(lines, name)]
    assert labelled_accuracy(gold, parser.parse([example.words for example in gold])) >= least


def test_accuracy_on_expert_trees(cli, data):
    scores = json.loads(cli("eval", data / "gold/opencorpora-50.json", "--json").stdout)["refined"]
    assert scores["f1"] >= 0.82 and scores["tagging"] >= 0.94 and scores["fully_correct"] >= 0.30


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "No such file"), (b"", "not a model"), (b"text", "not a model")]
)
def test_a_bad_model_is_named(cli, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "model").write_bytes(content)
    error = cli("parse", "Кот.", "--model", tmp_path / "model", code=2).stderr
    assert cause in error and "sostav train" in error


def test_copies_of_a_sentence_stay_on_one_side():
    training, held_out = split_off(EXAMPLES * 2, 0.2)
    assert held_out and len(training) + 2 * len(held_out) == 2 * len(EXAMPLES)
    assert not {example.words for example in training} & {example.words for example in held_out}
