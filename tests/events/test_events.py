import csv
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import sostav
from sostav.scoring.events.labels import read_labels
from sostav.scoring.events.scores import facts, labels_of
from trees import extreme_sentences, random_sentence

LABELLED = Path(__file__).parent / "labelled"


@pytest.fixture(scope="module")
def nlp():
    return sostav.load()


def told(event):
    """`^` marks what is restored."""
    name = " ".join(
        filter(None, ["не" * event.negated, event.modality, "^" * event.restored + event.predicate])
    )
    arguments = (f"{one.role}={'^' * one.restored}{one.normal_form}" for one in event.arguments)
    return f"{name}({', '.join(arguments)})"


@pytest.mark.parametrize(
    ("text", "events"),
    [
        ("Доклад подготовлен отделом.", "подготовить(subject=отдел, object=доклад)"),
        ("Заявки рассматриваются комиссией.", "рассматривать(subject=комиссия, object=заявки)"),
        ("Нам удалось найти выход.", "удаться найти(subject=мы, object=выход)"),
        (
            "Отец велел сыну прийти.",
            "велеть(subject=отец, object=прийти, recipient=сын); прийти(subject=^сын)",
        ),
        (
            "Отец обещал сыну прийти.",
            "обещать(subject=отец, object=прийти, recipient=сын); прийти(subject=^отец)",
        ),
        (
            "Закрыв дверь, сторож ушёл.",
            "закрыть(subject=^сторож, object=дверь); уйти(subject=сторож)",
        ),
        (
            "Мы живём в доме, построенном дедом.",
            "жить(subject=мы, place=дом); построить(subject=дед, object=^дом)",
        ),
        (
            "Книга, которую ты принёс, пропала.",
            "принести(subject=ты, object=^книга); пропасть(subject=книга)",
        ),
        (
            "Повар помыл и нарезал овощи.",
            "помыть(subject=повар, object=^овощи); нарезать(subject=^повар, object=овощи)",
        ),
        ("Мальчик взял мяч и убежал.", "взять(subject=мальчик, object=мяч); убежать(subject=^мальчик)"),
        (
            "Брат живёт в Омске, а сестра — в Томске.",
            "жить(subject=брат, place=Омск); ^жить(subject=сестра, place=Томск)",
        ),
        (
            "Анна и Борис не хотят продавать дачу.",
            "не хотеть продавать(subject=Анна, subject=Борис, object=дача)",
        ),
        ("Она не могла не заметить ошибку.", "мочь заметить(subject=она, object=ошибка)"),
        ("Мой дядя стал врачом.", "врач(subject=мой дядя)"),
        ("В кассе нет билетов.", "не быть(subject=билеты, place=касса)"),
        ("Брат говорит, что устал.", "говорить(subject=брат, object=что устал); устать(subject=^брат)"),
        ("Тихая летняя ночь.", ""),
    ],
    ids=range(17),
)
def test_constructions(nlp, text, events):
    assert "; ".join(map(told, nlp(text)[0].events())) == events


def test_a_clause_points_to_its_event(nlp):
    (sentence,) = nlp("Вчера сосед сказал, что не хочет покупать старую дачу у реки.")
    said, bought = sentence.events()
    subject, clause, time = said.arguments
    assert (clause.event, clause.head, subject.event) == (bought, bought.head, None)
    assert sentence.text[clause.start : clause.end] == "что не хочет покупать старую дачу у реки"
    assert [token.text for token in bought.tokens] == ["не", "хочет", "покупать"]
    assert (time.role, time.start, time.end) == ("time", 0, 5)


def test_events_are_values_of_any_sentence(nlp):
    (sentence,) = nlp("Письмо, найденное в столе, удивило нас.")
    events = sentence.events()
    assert len(events) == 2 and pickle.loads(pickle.dumps(events)) == events and len({*events, *events}) == 2
    plain = [event.to_dict() for event in events]
    assert json.loads(json.dumps(plain)) == plain
    assert [event.to_dict() for event in sostav.loads(sostav.dumps(sentence))[0].events()] == plain


def test_any_tree_gives_sound_events():
    for sentence in (*map(random_sentence, range(600)), *extreme_sentences()):
        events = sentence.events()
        assert [event.number for event in events] == list(range(1, len(events) + 1))
        for event in events:
            assert event.head in event.tokens
            for one in event.arguments[:5]:
                assert one.head in one.tokens and one.normal_form and one.event_number != event.number


def test_events_cost_nothing_unless_asked_for():
    program = "import sostav, sys; sostav.dumps(sostav.load('natasha')('Кот спит.')); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert "sostav.syntax" in modules and "sostav.events" not in modules


def test_the_format_has_a_row_for_each_argument_and_no_formula(cli, tmp_path):
    (tmp_path / "a.csv").write_text("id;text\n=1+1;+ Мама купила хлеб. Светает.\n")
    written = cli("parse", "-i", "a.csv", "-f", "events", "--delimiter", ";", cwd=tmp_path).stdout
    assert written.startswith("\ufeff")
    rows = list(csv.DictReader(io.StringIO(written[1:]), delimiter=";"))
    assert [(row["sentence"], row["predicate"], row["role"], row["lemma"]) for row in rows] == [
        ("1", "купить", "subject", "мама"),
        ("1", "купить", "object", "хлеб"),
        ("2", "светать", "", ""),
    ]
    assert rows[0]["id"] == "'=1+1"
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_spacy_documents_and_spans_have_events():
    import spacy

    nlp = spacy.blank("ru")
    nlp.add_pipe("sostav")
    doc = nlp("Кот спит. Дом построен рабочими.")
    assert [event.predicate for event in doc._.events] == ["спать", "построить"]
    (event,) = list(doc.sents)[1]._.events
    agent, offset = event.arguments[0], event.sentence.offset
    assert doc.char_span(offset + agent.start, offset + agent.end).text == "рабочими"


def test_every_kind_of_label_on_our_own_sentences(nlp):
    gold = read_labels((LABELLED / "own-tuned.events").read_text("utf-8"), "own")
    sentences = nlp.pipe((one.text for one in gold), split="lines")
    pairs = [(facts(one.events), facts(labels_of(found))) for one, found in zip(gold, sentences, strict=True)]
    matched = sum((wanted & found).total() for wanted, found in pairs)
    assert 2 * matched / sum(wanted.total() + found.total() for wanted, found in pairs) > 0.94


def test_real_sentences_score_above_the_arcs(cli, data):
    scores = json.loads(
        cli("eval", LABELLED / "real-tuned.events", "--texts", data / "text", "--json").stdout
    )
    events, arcs = (one["f1"] for one in scores.values())
    assert events > 0.87 and arcs < events - 0.2


GOLD = """# events
Кот съел рыбу и не уснул.
  съел subject=Кот object=@9 time=и
  уснул negated subject=Кот
"""


def test_eval_scores_parsers_the_baseline_and_files(cli, tmp_path):
    (tmp_path / "gold").write_text(GOLD.replace("\n", "\r"), "cp1251")
    (tmp_path / "own").write_text(GOLD.replace("object", "subject").replace("\n", "\r\n"))
    done = cli(
        "eval", "gold", "--parser", "natasha", "--predicted", "own", "--json", "--details", cwd=tmp_path
    )
    scores = json.loads(done.stdout)
    assert {name: round(one["f1"], 2) for name, one in scores.items()} == {
        "natasha": 1,
        "natasha, nsubj and obj": 0.8,
        "own": 0.67,
    }
    assert scores["natasha"]["details"]["roles"]["time"] == {"gold": 1, "predicted": 0, "f1": 0}


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("Кот спит.\n  спит subject=Пёс", "gold:3: the sentence has no word 'Пёс'"),
        ("Кот спит.\n  спит subject=@90", "no word '@90'"),
        ("Кот спит.\n  спит agent=Кот", "'agent' is not negated, modality or a role"),
        ("  спит", "no sentence stands before it"),
        ("@ news 0123456789ab", "its text was not given"),
        ("", "has no sentences"),
    ],
    ids=range(6),
)
def test_a_bad_label_is_explained(lines, message):
    with pytest.raises(sostav.InputError, match=message):
        read_labels(f"# events\n{lines}", "gold")
