"""The official validator, at the level that checks the format."""

import pytest

import sostav
from sostav.formats import Style, get_format
from sostav.formats.conllu_reader import read_conllu
from sostav.grammar.convert import to_sentence
from sostav.text.segment import from_words, segment
from treebanks import treebanks
from validator import errors

AWKWARD = [
    "Мои\u0306 е\u0308ж спит.",
    "Дом стоит 10 000\xa0000 рублей,\tа  не\u2000два.",
    "Учёные иссле-\r\nдовали\nболото.",
    "Он \x1b[1mспит\x1b[0m, \u200b и\0всё\xad \ufeff.",
    "# _ | = \u0301 \u212b 👨‍👩‍👧",
    "и кот " * 300,
]


def written(segments):
    """With a flat tree, since what can go wrong here is the text."""
    for number, found in enumerate(segments, 1):
        size = len(found.words)
        columns = {"upos": ["X"] * size, "feats": ["_"] * size, "deprels": ["dep"] * size}
        tree = sostav.DependencyTree.repaired(lemmas=found.words, heads=[0] + [1] * (size - 1), **columns)
        yield get_format("conllu").write(to_sentence(found, tree, "flat"), Style(), number)


@pytest.mark.parametrize("text", AWKWARD, ids=range(len(AWKWARD)))
def test_awkward_text(text):
    assert errors("".join(written(segment(f"{text}\n\n{text}"))), 2) == []


def test_a_token_that_starts_with_a_combining_mark():
    assert errors("".join(written([from_words(["и", "\u0306"], "и\u0306")])), 2) == []


def test_the_validator_can_fail():
    (one,) = written(segment("Светает."))
    assert errors(one * 2, 2) == [("non-unique-sent-id", "1")]


def test_the_text_of_the_treebanks(data):
    text = "\u2029".join(given.segment.text for given in treebanks("ud/*/*.conllu"))
    assert errors("".join(written(segment(text))), 2) == []


def test_rows_keep_their_ids_and_sentences_get_their_own(cli):
    table = "id,text\nа 1/2/3,Светает. Мои\u0306 ёж спит.\nа 1/2/3,Да.\n,Нет.\n"
    output = cli("parse", "--column", "text", "--parser", "natasha", "-f", "conllu", stdin=table).stdout
    assert errors(output, 2) == []
    assert [given.segment.id for given in read_conllu(output.split("\n"), "")] == [*["а 1/2/3"] * 3, "4"]
