import json
from pathlib import Path

import pytest

import sostav
from sostav.errors import InputError
from sostav.scoring.school import evaluate_keys, holds_keys, read_keys

KEYS = Path(__file__).with_name("keys")
TEACHER = """# Вариант 1
Кот/п спит/с {на печи}/об.
= повеств., простое | двусост., не осложнено

Когда стемнело/с1, мы/п2 ушли/с2 {из леса}/об|д.
= СПП | времени, безличное | двусоставное
"""
PUPIL = """Когда стемнело, мы/п ушли/с {из леса}/д.
= простое | двусоставное
Кот/п спит/с {на печи}/д|об.
= повеств, простое | двусост, обращением
"""


def scores(gold, predicted):
    (result,) = evaluate_keys(read_keys(gold, "gold"), [], {"own": read_keys(predicted, "own")}, None).results
    return result


def test_a_pupil_is_scored_against_a_teacher():
    metrics = scores(TEACHER, PUPIL).metrics
    assert (metrics["bases"], metrics["clauses"]) == (1 / 2, 2 / 3)
    assert (metrics["members"], metrics["members_either"]) == (5 / 7, 6 / 7)
    assert metrics["traits"] == 4 / 8


def test_a_spare_clause_spoils_the_bases():
    metrics = scores("Кот/п спит/с, говорят.", "Кот/п1 спит/с1, говорят/с2.").metrics
    assert (metrics["bases"], metrics["clauses"]) == (0, 1)


def test_a_word_with_two_answers_may_be_in_a_base_or_out_of_it():
    gold = "Его считали/с умным/д|с."
    assert scores(gold, "Его {считали умным}/с.").metrics["bases"] == 1
    assert scores(gold, "Его считали/с умным/д.").metrics["bases"] == 1


def test_a_sentence_without_an_answer_is_wrong_and_named():
    result = scores(TEACHER, "Кот/п спит/с на печи.")
    assert result.metrics["bases"] == 1 / 2
    assert "sentence 2" in result.unaligned[0]


def test_what_no_key_states_is_not_scored():
    assert "traits" not in scores("Кот/п спит/с.", "Кот/п спит/с.").metrics


def test_school_json_is_a_key_too(given):
    line = sostav.dumps(given("Кот:2:nsubj спит:0:root на:4:case печи:2:obl:Loc ."), "school-json")
    assert holds_keys(line)
    assert scores(line, TEACHER).metrics["members"] == 1
    assert scores(line, PUPIL).metrics["members"] == 2 / 4


def test_the_text_of_a_key():
    (key,) = read_keys("\ufeff{Мы с ним}/П шли/с 5 км\\/ч, читая «Нос»/д.\r\n", "keys").keys
    assert key.text == "Мы с ним шли 5 км/ч, читая «Нос»."


@pytest.mark.parametrize("format", ["json", "conllu", "units", "ptb"])
def test_trees_are_not_taken_for_keys(given, format):
    assert not holds_keys(sostav.dumps(given("Кот:2:nsubj спит:0:root"), format))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Кот/подл спит/с.", "«/подл» is not a mark"),
        ("{Кот спит/с.", "«{» is not a mark"),
        ("Кот спит.", "marks no word"),
        ("Кот/п спит/с.\n= красивое", "no trait of a sentence"),
        ("Кот/п спит/с.\n= слож", "write more of it"),
        ("Кот/п спит/с.\n= простое | двусост | безличн", "traits for 2 clauses"),
        ("= простое", "follow no sentence"),
        ('{"text": "Кот", "clauses": [', "not valid JSON"),
        ('{"text": "Кот", "clauses": []}', "lacks the field"),
        ('{"text": "Кот", "clauses": [], "words": 5}', "wrong type"),
        ('{"text": "Кот", "clauses": [], "words": [{"id": 1, "text": "Пёс"}]}', "do not spell"),
        ('{"text": "Кот", "clauses": [], "words": [{"id": 1, "text": "Кот", "member": "s"}]}', "no member"),
    ],
)
def test_a_faulty_key_is_named_and_the_others_are_kept(text, said):
    with pytest.raises(InputError, match="keys, line 1"):
        read_keys(text, "keys")
    keys = read_keys(f"{text}\nПёс/п лает/с.", "keys")
    assert [key.text for key in keys.keys] == ["Пёс лает."]
    assert said in keys.unreadable[0]


@pytest.mark.parametrize("path", sorted(KEYS.glob("*.txt")), ids=lambda path: path.name)
def test_the_default_parser_meets_the_floor_on_our_keys(cli, path):
    (metrics,) = json.loads(cli("eval", path, "--json").stdout).values()
    assert metrics["sentences"] >= 100 and not metrics["unaligned"]
    assert metrics["bases"] >= 0.75 and metrics["members"] >= 0.92 and metrics["traits"] >= 0.92
