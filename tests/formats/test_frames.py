from dataclasses import replace

import pandas as pd
import pytest

import sostav


@pytest.fixture(scope="module")
def sentence(natasha):
    return replace(natasha("Старый кот хочет съесть свежую рыбу.")[0], id="r7")


@pytest.mark.parametrize(
    ("items", "column", "cells"),
    [
        (sostav.Sentence.events, "normal_form", ["старый кот", "свежая рыба"]),
        (sostav.Sentence.events, "modality", ["хотеть", "хотеть"]),
        (lambda one: one.events()[0].arguments, "start", [0, 24]),
        (sostav.Sentence.clauses, "objects", ["свежую рыбу"]),
        (sostav.Sentence.noun_phrases, "text", ["Старый кот", "свежую рыбу"]),
        (sostav.Sentence.noun_phrases, "normal_form", ["старый кот", "свежая рыба"]),
        (lambda one: [one], "token", [1, 2, 3, 4, 5, 6, 7]),
    ],
    ids=range(7),
)
def test_rows_are_flat_and_have_the_id(sentence, items, column, cells):
    rows = sostav.rows(items(sentence))
    assert {type(cell) for row in rows for cell in row.values()} <= {str, int, float, bool, type(None)}
    frame = pd.DataFrame(rows)
    assert list(frame[column]) == cells and set(frame["id"]) == {"r7"}


def test_terms_tokens_and_pairs(sentence):
    assert sostav.rows(sostav.terms([sentence]))[0] == {
        "normal_form": "свежая рыба",
        "count": 1,
        "score": 1.585,
    }
    assert [row["lemma"] for row in sostav.rows(sentence.tokens[:2])] == ["старый", "кот"]
    pairs = [(sentence.events(), 5), ((), 6), (sentence.events()[0], "x"), (sentence.tokens[:1], 8)]
    assert [row["id"] for row in sostav.rows(pairs)] == [5, 5, "x", "x", 8]


@pytest.mark.parametrize("items", ["Кот спит.", ["Кот спит."], [None], None, [{"a": 1}]], ids=range(5))
def test_other_things_are_refused(items):
    with pytest.raises(sostav.InputError, match=r"rows\(\) takes events"):
        sostav.rows(items)


def test_a_tree_is_refused_and_not_taken_for_an_empty_list(sentence):
    for tree in (sentence.tree, sentence.phrases()):
        with pytest.raises(sostav.InputError, match=f"got {type(tree).__name__}"):
            sostav.rows([tree])
