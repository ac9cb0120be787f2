import json
import pickle
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import sostav
from sostav.formats.conllu_reader import read_parsed
from sostav.grammar.convert import to_sentence
from sostav.scoring.school import read_keys
from sostav.scoring.school.keys import from_json, letters_of
from sostav.scoring.school.scores import check
from trees import extreme_sentences, random_sentence

LINES = [
    line
    for line in Path(__file__).with_name("cases.txt").read_text("utf-8").splitlines()
    if line and not line.startswith("#")
]
CASES = list(zip(LINES[::3], LINES[1::3], LINES[2::3], strict=True))
EVENING = "Когда:2:mark стемнело:5:advcl , дети:5:nsubj играли:0:root во:7:case дворе:5:obl ."
BOOK = (
    "Я:2:nsubj купил:0:root книгу:2:obj , которая:10:nsubj , к:8:case счастью:10:parataxis:Dat ,"
    " стоила:3:acl недорого:10:advmod:ADV ."
)


def marked(analysis):
    return " ".join(word.before + word.text + word.after for word in analysis.words)


@pytest.mark.parametrize(("tree", "key", "traits"), CASES, ids=range(len(CASES)))
def test_the_analysis_is_the_textbooks(given, tree, key, traits):
    (wanted,) = read_keys(f"{key}\n{traits}", "case").keys
    found = from_json(given(tree).school().to_dict())
    assert letters_of(found.text) == letters_of(wanted.text)
    assert [one.detail for one in check(wanted, found) if not one.is_right] == []


@pytest.mark.parametrize(
    ("phrase", "kind", "question"),
    [
        ("в:4:case город:2:obl:Acc", "места", "куда?"),
        ("из:4:case школы:2:obl:Gen", "места", "откуда?"),
        ("после:4:case обеда:2:obl", "времени", "когда?"),
        ("в:4:case среду:2:obl", "времени", "когда?"),
        ("по:4:case приезде:2:obl", "времени", "когда?"),
        ("от:4:case страха:2:obl", "причины", "почему?"),
        ("за:4:case хлебом:2:obl", "цели", "зачем?"),
        ("с:4:case радостью:2:obl", "образа действия", "как?"),
        ("дважды:2:advmod", "меры и степени", "в какой степени?"),
        ("в:4:case случае:2:obl опасности:4:nmod:Gen", "условия", "при каком условии?"),
        ("несмотря:5:case на:3:fixed дождь:2:obl:Acc", "уступки", "несмотря на что?"),
    ],
)
def test_kinds_of_adverbials(given, phrase, kind, question):
    member = given(f"Он:2:nsubj побежал:0:root {phrase}").school().members[-1]
    assert (member.role, member.kind, member.question, member.head) == ("adverbial", kind, question, 2)
    assert member.words[0] == 3


@pytest.mark.parametrize(
    ("tree", "kind"),
    [
        ("Я:3:nsubj буду:3:aux читать:0:root", "простое глагольное"),
        ("Мы:2:nsubj одержали:0:root победу:2:obj", "простое глагольное"),
        ("Я:2:nsubj начал:0:root:VERB читать:2:xcomp", "составное глагольное"),
        ("Я:2:nsubj должен:0:root уйти:2:xcomp", "составное глагольное"),
        ("Он:2:nsubj стал:0:root врачом:2:xcomp", "составное именное"),
        ("Он:2:nsubj хочет:0:root стать:2:xcomp:VERB врачом:3:xcomp", "составное именное"),
        ("Дом:2:nsubj:Nom построен:0:root", "составное именное"),
    ],
)
def test_kinds_of_predicates(given, tree, kind):
    sentence = given(tree)
    (clause,) = sentence.school().clauses
    assert clause.predicate_kinds == (kind,)
    assert clause.predicate == tuple(range(2, len(sentence.tokens) + 1))


def test_an_infinitive_that_names_the_subject_is_a_nominal_part(given):
    (clause,) = given("Цель:3:nsubj — победить:0:root").school().clauses
    assert (clause.base, clause.predicate_kinds) == ("Цель победить", ("составное именное",))


def test_an_event_is_a_time_unless_one_moves_into_it(given):
    battle = given("Он:2:nsubj шёл:0:root в:4:case бой:2:obl:Acc").school().members[-1]
    storm = given("Он:2:nsubj спал:0:root в:4:case грозу:2:obl").school().members[-1]
    assert (storm.kind, battle.kind) == ("времени", "места")


def test_school_json(given):
    found = json.loads(sostav.dumps(given(EVENING), "school-json"))
    assert found["version"] == 1 and found["text"] == "Когда стемнело, дети играли во дворе."
    assert found["traits"] == ["повествовательное", "невосклицательное", "сложное", "сложноподчинённое"]
    assert found["scheme"] == "(когда =), [— =]."
    first, second = found["clauses"]
    assert (first["subject"], first["predicate"], first["parent"]) == ([], [2], 2)
    assert first["traits"][:3] == ["придаточное времени", "односоставное", "безличное"]
    assert (second["subject"], second["predicate"], second["base"]) == ([4], [5], "дети играли")
    assert second["traits"] == ["двусоставное", "распространённое", "полное", "не осложнено"]
    wanted = {"id": 7, "text": "дворе", "member": "adverbial", "kind": "места", "question": "где?", "head": 5}
    assert found["words"][6].items() >= (wanted | {"speech_part": "существительное", "also": None}).items()


@pytest.mark.parametrize(
    ("format", "rule"), [("school", "правило: название места"), ("school-json", '"rule"')]
)
def test_only_explain_names_the_rules(given, format, rule):
    assert rule in sostav.dumps(given(EVENING), format, explain=True)
    assert rule not in sostav.dumps(given(EVENING), format)


def test_the_text_format(given):
    assert sostav.dumps(given(EVENING), "school").splitlines()[3:8] == [
        "(Когда стемнело)₁, [дети играли во дворе]₂.",
        "       ════════     ──── ══════ ·─ ·─·─·",
        "Схема: (когда =), [— =].",
        "Основа 1: стемнело (простое глагольное сказуемое)",
        "Основа 2: дети играли (простое глагольное сказуемое)",
    ]


def test_a_stress_mark_does_not_shift_the_underlines(natasha):
    lines = sostav.dumps(natasha("Но ко\u0301шка, увы, спит.")[0], "school").splitlines()
    assert lines[3:5] == ["[Но ко\u0301шка, увы, спит].", "    ─────  ^^^  ════"]


def test_a_bracket_opens_before_the_relative_word(given):
    analysis = given(BOOK).school()
    assert marked(analysis) == "[Я купил книгу]₁ , (которая , к счастью , стоила недорого)₂ ."
    assert analysis.scheme == "[— =], (которая =)."
    assert analysis.clauses[1].question == "какую?"


def test_a_scheme_shows_where_a_clause_is_interrupted(given):
    tree = "Там:7:advmod , где:4:advmod шумит:1:advcl лес:4:nsubj:Nom , живут:0:root люди:7:nsubj ."
    assert given(tree).school().scheme == "[…, (где = —), = —]."


def test_a_phrase_is_one_member_between_bars(given):
    analysis = given("Кот:7:nsubj , спавший:1:acl на:5:case печи:3:obl:Loc , проснулся:0:root").school()
    assert marked(analysis) == "[Кот , |спавший на печи| , проснулся]"
    assert [(one.text, one.role, one.detached) for one in analysis.members] == [
        ("Кот", "subject", False),
        ("спавший на печи", "definition", True),
        ("проснулся", "predicate", False),
    ]
    assert (analysis.words[4].member, analysis.words[4].also) == ("definition", "adverbial")


def test_combinations_questions_and_parts_of_speech(given):
    analysis = given(
        "Улыбаясь:4:advcl , он:4:nsubj подарил:0:root сестре:4:iobj:Dat мою:8:det:DET вторую:8:amod:ADJ книгу:4:obj"
    ).school()
    assert [(one.text, one.link, one.question) for one in analysis.combinations] == [
        ("подарил улыбаясь", "примыкание", "как?"),
        ("подарил сестре", "управление", "кому?"),
        ("мою книгу", "согласование", "чью?"),
        ("вторую книгу", "согласование", "какую?"),
        ("подарил книгу", "управление", "что?"),
    ]
    assert analysis.words[3].question == "что сделал?"
    parts = "деепричастие местоимение глагол существительное местоимение числительное существительное"
    assert [word.speech_part for word in analysis.words if word.speech_part] == parts.split()


def test_a_word_of_low_confidence_is_doubtful(given):
    sentence = given(EVENING)
    tokens = tuple(token._replace(confidence=0.2 if token.id in (3, 7) else 0.9) for token in sentence.tokens)
    unsure = replace(sentence, tokens=tokens)
    assert [word.text for word in unsure.school().doubtful] == ["дворе"]
    assert "Сомнительные слова: дворе" in sostav.dumps(unsure, "school")
    assert not sentence.school().doubtful


def test_a_word_sentence_has_no_base(given):
    analysis = given("Ах:0:root:INTJ !").school()
    assert (analysis.clauses, analysis.traits[-1]) == ((), "нечленимое")


def test_a_genitive_with_ni_is_an_impersonal_clause(given):
    (clause,) = given("На:2:case небе:0:root ни:4:advmod облачка:2:nsubj:Gen .").school().clauses
    assert (clause.subject, clause.traits[:2]) == ((), ("односоставное", "безличное"))


def test_an_analysis_is_a_value(given):
    analysis = given(BOOK).school()
    assert len({analysis, given(BOOK).school(), pickle.loads(pickle.dumps(analysis))}) == 1


def assert_whole(sentence):
    analysis = sentence.school()
    assert [word.text for word in analysis.words] == [token.text for token in sentence.tokens]
    underlined = sorted(id for member in analysis.members for id in member.words)
    assert underlined == [word.id for word in analysis.words if word.member]
    for clause in analysis.clauses:
        assert all(analysis.words[id - 1].member == "subject" for id in clause.subject)
        assert all(analysis.words[id - 1].member == "predicate" for id in clause.predicate)
    opened = []
    for word in analysis.words:
        opened += word.before.replace("|", "")
        assert all(opened.pop() + mark in ("()", "[]") for mark in word.after if mark in ")]")
    assert not opened


def test_any_tree_keeps_its_words_and_nests_its_brackets():
    for sentence in (*map(random_sentence, range(1500)), *extreme_sentences()):
        assert_whole(sentence)


def test_no_word_of_a_treebank_is_lost(data):
    with (data / "ud/train/gsd.conllu").open(encoding="utf-8") as lines:
        for read in read_parsed(lines, "gsd"):
            assert_whole(to_sentence(read.segment, read.tree(), "given"))


def test_a_parse_alone_loads_nothing_of_the_school():
    code = "import sys, sostav; sostav.dumps(sostav.load('natasha')('Кот спит.')[0]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "sostav.analyzers.base" in modules and "sostav.school" not in modules
