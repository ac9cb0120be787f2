"""Reported inputs that were once split, tokenised, lemmatised or declined wrongly, through the default parser."""

import json
from pathlib import Path

import pytest

import sostav

LINES = Path(__file__).with_name("cases.jsonl").read_text(encoding="utf-8").splitlines()
CASES = list(map(json.loads, LINES))


@pytest.fixture(scope="module")
def analyzer():
    return sostav.load()


@pytest.mark.parametrize("case", CASES, ids=[case["kind"] for case in CASES])
def test_case(analyzer, case):
    sentences = analyzer(case["input"])
    tokens = [token for sentence in sentences for token in sentence.tokens]
    by_text = {token.text: token for token in tokens}
    found = {
        "sentences": [sentence.text for sentence in sentences],
        "tokens": [token.text for token in tokens],
        "normal_forms": [phrase.normal_form for one in sentences for phrase in one.noun_phrases()],
        "checks": [
            {name: getattr(by_text[check["word"]], "text" if name == "word" else name) for name in check}
            for check in case["expected"].get("checks", ())
        ],
    }
    assert {name: found[name] for name in case["expected"]} == case["expected"]
