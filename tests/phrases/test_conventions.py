"""The suite of bracketed sentences, and the page that it was worked out from."""

import re
from pathlib import Path

import pytest

from sostav.phrases.build import phrase_tree
from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from trees import converted

HERE = Path(__file__).parent
LINES = [
    line for line in (HERE / "suite.txt").read_text(encoding="utf-8").splitlines() if line and line[0] != "#"
]
CASES = {text: (tokens, brackets) for text, tokens, brackets in zip(*[iter(LINES)] * 3, strict=True)}
EXPECTED = "\n".join(brackets for _, brackets in CASES.values())


def tree(text):
    return phrase_tree(converted(text, CASES[text][0]))


@pytest.mark.parametrize("text", CASES)
def test_suite(text):
    assert tree(text).brackets(functions=True) == CASES[text][1]


def test_the_suite_has_every_category_and_tag():
    assert len(CASES) >= 100
    assert set(re.findall(r"\(([A-Z]+)", EXPECTED)) == set(CATEGORIES)
    assert set(re.findall(r"\([A-Z]+-([A-Z]+)", EXPECTED)) == set(FUNCTIONS)


def test_each_example_of_the_conventions_is_in_the_suite():
    page = (HERE.parents[1] / "docs" / "phrases.md").read_text(encoding="utf-8")
    examples = re.findall(r"`(\([A-Z].*\))` \|$", page, re.MULTILINE)
    untagged = re.sub(r"(\([A-Z]+)-[A-Z]+", r"\1", EXPECTED)
    assert len(examples) > 30
    assert [one for one in examples if one not in EXPECTED and one not in untagged] == []


@pytest.mark.parametrize(
    ("text", "heads"),
    [
        ("Он был хорошим врачом.", "S:был NP:Он VP:был NP:врачом"),
        ("Поговорим о главном.", "S:Поговорим VP:Поговорим PP:о NP:главном"),
        ("Мне холодно.", "S:холодно NP:Мне ADJP:холодно"),
        ("Он встал и ушёл.", "S:встал NP:Он VP:встал VP:встал VP:ушёл"),
        ("Не знаю, что делать.", "S:знаю VP:знаю SBAR:что WHNP:что S:делать VP:делать"),
        ("Когда он пришёл, мы ушли.", "S:ушли SBAR:Когда S:пришёл NP:он VP:пришёл NP:мы VP:ушли"),
        ("Сгорел дом отца.", "S:Сгорел VP:Сгорел NP:дом NP:дом NP:отца"),
    ],
)
def test_heads(text, heads):
    assert " ".join(f"{phrase.label}:{phrase.head.text}" for phrase in tree(text).walk()) == heads
