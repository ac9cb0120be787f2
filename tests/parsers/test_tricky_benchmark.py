"""`benchmarks/tricky.py` and its sentences. No test parses those, so that no change is fitted to them."""

import re
from collections import Counter
from pathlib import Path

import pytest

from sostav.scoring.bundled import suite
from sostav.text.normalize import fold
from sostav.text.segment import segment
from trees import converted
from tricky import is_right, read_case, read_cases, report

TREEBANK = Path(__file__).parents[2] / "treebanks/tricky.conllu"
NEAR = 0.6  # of all the words of two sentences, the share that both have


def words(text):
    return frozenset(map(fold, re.findall(r"\w+", text)))


def test_the_file_has_its_kinds_and_no_sentence_twice():
    cases = read_cases()
    assert Counter(case.kind for case in cases) == {
        "homographs": 55,
        "object first": 45,
        "impersonal": 25,
        "appositions": 20,
        "dashes": 20,
        "questions, commands, addresses": 25,
        "one clause or two": 10,
    }
    assert len({words(case.text) for case in cases}) == 200


def test_each_line_is_one_sentence_with_its_marks_on_tokens():
    for case in read_cases():
        (sentence,) = segment(case.text, split="lines")
        assert case.marked <= {start for start, _ in sentence.spans}, case.line


def test_no_sentence_is_near_one_of_the_training_treebank_or_the_suite():
    trained = re.findall(r"^# text = (.+)", TREEBANK.read_text(encoding="utf-8"), re.MULTILINE)
    assert trained
    known = [words(text) for text in (*trained, *(case.segment.text for case in suite()))]
    ours = {case.text: words(case.text) for case in read_cases()}
    near = [
        text for text, own in ours.items() if any(len(own & one) / len(own | one) >= NEAR for one in known)
    ]
    assert not near


@pytest.mark.parametrize("line", ["Кот спит.", "Кот/S спит/V.", "Кот/S2 спит/P2.", "Кот/S спит/P тут/X2."])
def test_a_badly_marked_line_is_refused(line):
    with pytest.raises(ValueError, match=line):
        read_case("", line)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Рыжий кот/S12 Васька/S12 съел/P1 рыбу/X и уснул/P2.", True),
        ("Рыжий кот/S12 Васька съел/P1 рыбу и уснул/P2.", True),
        ("Рыжий кот/S Васька съел/P рыбу и уснул.", False),  # a clause too many
        ("Рыжий кот Васька съел/P1 рыбу/S12 и уснул/P2.", False),  # another subject
        ("Рыжий кот/S1 Васька съел/P1 рыбу и уснул/P2.", False),  # a subject where none is due
        ("Рыжий кот/S12 Васька съел рыбу/P1 и уснул/P2.", False),  # another predicate
        ("Рыжий/S12 кот Васька съел/P1 рыбу и уснул/P2.", False),  # the word is inside, but is not the head
        ("Рыжий кот/S12 Васька/X съел/P1 рыбу и уснул/P2.", False),  # another member's word is inside
        ("Рыжий кот/S12 Васька съел/P1 рыбу/P1 и уснул/P2.", False),  # a marked word is outside
    ],
)
def test_a_tree_is_judged_by_the_marks(line, expected):
    case = read_case("", line)
    tokens = """Рыжий|рыжий|ADJ|Nom|2|amod кот|кот|NOUN|Nom|4|nsubj Васька|Васька|PROPN|Nom|2|appos
        съел|съесть|VERB|Fin|0|root рыбу|рыба|NOUN|Acc|4|obj и|и|CCONJ|_|7|cc уснул|уснуть|VERB|Fin|4|conj
        .|.|PUNCT|_|4|punct"""
    assert is_right(case, converted(case.text, tokens)) is expected


def test_the_report_gives_shares_by_kind_and_lists_the_misses(capsys):
    lines = [
        ("plain", "Он/S читает/P книгу/X."),
        ("plain", "Мы/S спим/P."),
        ("mislabelled", "Я/X вижу/P реку/S."),
    ]
    report([read_case(*line) for line in lines], ["refined"], errors=True)
    table, errors = capsys.readouterr().out.split("\n\n")
    assert [row.split() for row in table.splitlines()[1:]] == [
        ["plain", "2", "1.000"],
        ["mislabelled", "1", "0.000"],
        ["all", "3", "0.667"],
    ]
    assert errors == "refined misses 1\n[mislabelled] Я/X вижу/P реку/S.\n    S: Я, P: вижу\n"
