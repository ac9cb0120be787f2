"""Small files that were once misread. `cases.jsonl` has the name, the content and the right result of each."""

import json
from pathlib import Path

import pytest

from sostav.reading.files import text_of
from sostav.text.segment import segment

CASES = [json.loads(line) for line in (Path(__file__).parent / "cases.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_case(case):
    text, expected = text_of(case["file"], case["input"].encode(), pytest.fail), case["expected"]
    found = {
        "sentences": [sentence.text for sentence in segment(text)],
        "text_has": [part for part in expected.get("text_has", ()) if part in text],
        "text_lacks": [part for part in expected.get("text_lacks", ()) if part not in text],
    }
    assert {key: found[key] for key in expected} == expected
