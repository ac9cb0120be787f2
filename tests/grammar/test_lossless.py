"""No input crashes the grammar or a format, and every token is in exactly one leaf."""

import csv
import json
import re
import sys
from xml.etree import ElementTree

import conllu
import pytest

import sostav
from sostav.formats import FORMATS
from sostav.formats.conllu_reader import read_conllu
from sostav.grammar.convert import to_sentence
from sostav.reading.decoding import lines
from trees import assert_lossless, converted, extreme_sentences, random_sentence


def leaves(node):
    found, stack = [], [node]
    while stack:
        node = stack.pop()
        found += [node] if "text" in node else []
        stack += node.get("children", [child for child in node.values() if isinstance(child, dict)])
    return found


def check_every_format(sentence, drawn=True):
    assert_lossless(sentence)
    written = {name: sostav.dumps(sentence, name, explain=True) for name in FORMATS.keys() - {"svg", "html"}}
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(10_000)  # for the standard library's reader, not for Sostav's writers
    try:
        tree, units = json.loads(written["json"])["tree"], json.loads(written["units"])[0]["tree"]
    finally:
        sys.setrecursionlimit(limit)
    assert sorted(id for leaf in leaves(tree) for id in leaf["tokens"]) == [
        token.id for token in sentence.tokens
    ]
    kept = [leaf["text"] for leaf in leaves(tree) if leaf["role"] != "punctuation"]
    assert sorted(leaf["text"] for leaf in leaves(units)) == sorted(kept)
    (rows,) = conllu.parse(written["conllu"])
    assert [(row["form"], row["head"], row["misc"]["Part"]) for row in rows] == [
        (token.text, token.head, token.part) for token in sentence.tokens
    ]
    assert sostav.loads(written["json"]) == [sentence]
    ids = [token.id - 1 for token in sentence.tokens]
    assert sorted(map(int, re.findall(r" (\d+)=", written["discbracket"]))) == ids
    words = [token.text for token in sentence.tokens]
    escaped = [word.replace("(", "-LRB-").replace(")", "-RRB-") for word in words]
    assert re.findall(r" ([^ ()]+)\)", written["ptb"]) == escaped
    assert written["ptb"].count("(") == written["ptb"].count(")")
    assert [row["text"] for row in csv.DictReader(written["csv"].splitlines())] == words
    if drawn:
        body = sostav.dumps(sentence, "html").split("<body>")[1].split("</body>")[0]
        pictures = ElementTree.fromstring(body.replace(" open>", ">"))
        assert [found.text for found in pictures.iterfind(".//*[@data-token]")] == words * 3
    assert all(member.text for clause in sentence.clauses() for member in clause.subjects + clause.objects)
    assert all(sostav.explain(label) for unit in sentence.tree.walk() for label in (unit.type, unit.role))
    assert written["tree"].count("\n") == len(list(sentence.tree.walk())) + 1


def test_random_trees():
    for seed in range(5000):
        assert_lossless(random_sentence(seed))


def test_an_elliptic_introduction():
    sentence = converted(
        None,
        "Ушёл|уйти|VERB|Fin|0|root ,|,|PUNCT|_|3|punct жаль|жаль|ADV|_|1|parataxis:discourse"
        " надолго|надолго|ADV|_|3|orphan",
    )
    assert_lossless(sentence)
    assert sentence.tree.find(role="introduction").text == "жаль надолго"


def test_random_trees_in_every_format():
    for seed in range(250):
        check_every_format(random_sentence(seed, 500 if seed < 3 else None))


def test_the_deepest_and_widest_trees_in_every_format():
    for number, sentence in enumerate(extreme_sentences()):
        check_every_format(sentence, drawn=number % 3 == 0)  # a picture of one takes most of a second


@pytest.mark.parametrize("folder", ["train", "eval"])
def test_treebanks_from_gold_trees_and_from_raw_text(data, natasha, folder):
    paths = sorted((data / "ud" / folder).glob("*.conllu"))
    given = [item for path in paths for item in read_conllu(lines([path.read_text("utf-8")]), path.name)]
    assert len(given) > 1000
    for item in given:
        assert_lossless(to_sentence(item.segment, item.tree(), "given"))
    texts = [item.segment.text for item in given]
    for text, sentence in zip(texts, natasha.pipe(texts, split="lines"), strict=True):
        assert_lossless(sentence)
        assert sentence.text == text
