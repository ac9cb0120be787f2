import json

import pytest

import sostav
from sostav.search.patterns import Pattern
from trees import converted

SENTENCE = converted(
    "Старый кот знал, что пёс ест мясо.",
    "Старый|старый|ADJ|Nom|2|amod кот|кот|NOUN|Nom|3|nsubj знал|знать|VERB|Fin|0|root ,|,|PUNCT|_|7|punct"
    " что|что|SCONJ|_|7|mark пёс|пёс|NOUN|Nom|7|nsubj ест|есть|VERB|Fin|3|ccomp мясо|мясо|NOUN|Acc|7|obj"
    " .|.|PUNCT|_|3|punct",
)


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("subject", ["Старый кот", "пёс"]),
        ("subject[lemma=ПЕС]", ["пёс"]),
        ("definition|object", ["Старый", "мясо"]),
        ("[role=direct-object]", ["мясо"]),
        ("*[upos=ADJ]", ["Старый"]),
        ("subordinative subject", ["пёс"]),
        ("subordinative > subject", []),
        (" sentence>core >subject ", ["Старый кот"]),
        ("subject > subject", ["кот"]),
        ("core:has(> predicate > object[lemma=мясо|рыба]) > subject", ["пёс"]),
        ("core:has(object) > subject", ["Старый кот", "пёс"]),
        ("core:has(> subject:has(definition)):has(subordinative) > subject", ["Старый кот"]),
        ("[case=acc]", ["мясо"]),
        ("subject[case=Nom|Dat][deprel=nsubj][form=ПЕС]", ["пёс"]),
        ('[form="]"|"."][type=endpunct]', ["."]),
        ("[lemma^=мя], [form$=ый]", ["Старый", "мясо"]),
        ("[role*=ect-obj][upos=NOUN]", ["мясо"]),
        ("core > subject:not([lemma=кот])", ["пёс"]),
        ("core > subject:not(subordinative *, object)", ["Старый кот"]),
        ("core > subject:not(:has(definition))", ["пёс"]),
        ("object , definition", ["Старый", "мясо"]),
        ("definition + subject", ["кот"]),
        ("subject + definition", []),
        ("predicate~object", ["мясо"]),
        ("core > subject:has(+ predicate > object, ~ adverbial)", ["пёс"]),
        ("subject:before(object)", ["пёс"]),
        ("object:before(subject)", []),
    ],
)
def test_patterns(pattern, found):
    assert [unit.text for unit in Pattern(pattern).find(SENTENCE)] == found


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("", "a type"),
        ("subjekt", "did you mean 'subject'"),
        ("direct-object", r"write \[role=direct-object\]"),
        ("core >", "character 7"),
        ("core[kase=Nom]", "the keys are"),
        ("[Case=Nom]", r"write \[case="),
        ("[case=Dative]", "the values are Nom"),
        ("[lemma=работ*]", r"write \[lemma\^=работ\]"),
        ("[form=*ся]", r"write \[form\$=ся\]"),
        ("[form=.*бот.*]", r"write \[form\*=бот\]"),
        ("+ subject", "needs something before it"),
        ("subject,", "a type"),
        ("subject, NP", "searches only one"),
        ("core[lemma=", "character 5"),
        ("core:has(subject", r"`\)` is due"),
        ("core)", "closes nothing"),
        (":has(" * 2000, "nested"),
    ],
    ids=range(17),
)
def test_a_bad_pattern_is_explained(pattern, message):
    with pytest.raises(sostav.InputError, match=message):
        Pattern(pattern)


def test_the_command_reads_text_tables_and_saved_trees(cli, tmp_path):
    files = {
        "a.txt": "Светает. Кошка ест мясо.",
        "b.csv": "id;text\nx7;Кошка ест мясо.\n",
        "c.conllu": sostav.dumps(SENTENCE, "conllu"),
        "d.jsonl": sostav.dumps(SENTENCE),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, "cp1251")
    found = cli("search", "object[lemma=мясо]", *files, "--parser", "natasha", cwd=tmp_path).stdout
    places = [line.split("\t")[:2] for line in found.splitlines()]
    assert places == [[place, "мясо"] for place in ("a.txt:2", "b.csv:x7", "c.conllu:1", "d.jsonl:1")]
    saved = json.loads(
        cli("search", "definition", "--json", "--parser", "absent", stdin=files["c.conllu"]).stdout
    )
    assert (saved["tokens"], saved["lemma"]) == ([1], "старый")


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("NP", ["Старый кот", "пёс", "мясо"]),
        ("VP > NP", ["мясо"]),
        ("SBAR NP-SBJ", ["пёс"]),
        ("[function=SBJ][lemma=кот]", ["Старый кот"]),
        ("S|VP[lemma=есть]", ["пёс ест мясо", "ест мясо"]),
        ("S:has(> VP > SBAR[lemma=что]) > NP", ["Старый кот"]),
        ("PP", []),
    ],
)
def test_patterns_of_phrases(pattern, found):
    assert [phrase.text for phrase in SENTENCE.tree.select(pattern)] == found
    assert SENTENCE.phrases().select(pattern) == SENTENCE.tree.select(pattern)


def test_select_stays_below_its_unit_or_phrase():
    clause = SENTENCE.tree.find("subordinative")
    assert [one.text for one in clause.select("NP")] == ["пёс", "мясо"]
    assert [one.text for one in clause.select("subject")] == ["пёс"]
    assert [one.label for one in SENTENCE.phrases().find("SBAR").select("[lemma=есть]")] == ["S", "VP"]
    with pytest.raises(sostav.InputError, match=r"select it from `sentence\.tree`"):
        SENTENCE.phrases().select("subject")


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("core > NP", "a pattern searches only one"),
        ("NP[role=subject]", "a pattern searches only one"),
        ("np", "write NP alone"),
        ("SBJ", r"write \[function=SBJ\]"),
        ("NP-OBJ", "no function tag 'OBJ'"),
        (None, "a pattern is a string"),
    ],
)
def test_bad_patterns_of_phrases(pattern, message):
    with pytest.raises(sostav.InputError, match=message):
        SENTENCE.tree.select(pattern)


def test_the_command_finds_phrases(cli):
    found = json.loads(cli("search", "SBAR > S > NP", "--json", stdin=sostav.dumps(SENTENCE)).stdout)
    assert (found["type"], found["function"], found["text"], found["tokens"]) == ("NP", "SBJ", "пёс", [6])
    assert "no sentence was found" in cli("search", "NP", stdin=" \n").stderr


def test_siblings_come_in_the_order_of_their_heads():
    """The predicate's group starts first here, and its verb comes after the subject."""
    words = "Рыбу|рыба|NOUN|Acc|3|obj кот|кот|NOUN|Nom|3|nsubj ест|есть|VERB|Fin|0|root .|.|PUNCT|_|3|punct"
    tree = converted("Рыбу кот ест.", words).tree
    assert [unit.head.text for unit in tree.select("subject + predicate")] == ["ест"]
    assert tree.select("predicate ~ subject") == []
    assert [unit.text for unit in tree.select("core ~ *")] == ["."]
    assert [unit.text for unit in tree.select("object:before(subject)")] == ["Рыбу"]


TABLES = {
    "a.csv": "id;жанр;text\n7;быль;Кошка ест мясо. Пёс ест рыбу.\n7;сказка;Волк ест мясо.\n",
    "b.jsonl": '{"id": 9, "text": "Лиса ест сыр.", "жанр": "басня"}\n',
    "c.conllu": "# жанр = сказка\n" + sostav.dumps(SENTENCE, "conllu"),
}


@pytest.fixture
def search(cli, tmp_path):
    for name, text in {**TABLES, "d.txt": "Кошка ест мясо."}.items():
        (tmp_path / name).write_text(text)
    return lambda *args, **how: cli("search", "object", *args, "--parser", "natasha", cwd=tmp_path, **how)


@pytest.mark.parametrize(
    ("key", "counts"),
    [
        ("жанр", "2\tбыль\n2\tсказка\n1\tбасня\n"),
        ("lemma", "3\tмясо\n1\tрыба\n1\tсыр\n"),
        ("file", "3\ta.csv\n1\tb.jsonl\n1\tc.conllu\n"),
    ],
    ids=range(3),
)
def test_matches_are_counted_with_the_largest_first(search, key, counts):
    assert search(*TABLES, "--count-by", key).stdout == counts


def test_cells_go_with_their_matches_even_where_ids_repeat(search):
    lines = search("a.csv", "--keep", "жанр").stdout.splitlines()
    assert [line.split("\t")[1::2] for line in lines] == [
        ["мясо", "быль"],
        ["рыбу", "быль"],
        ["мясо", "сказка"],
    ]
    assert json.loads(search("b.jsonl", "--keep", "жанр", "--json").stdout)["columns"] == {"жанр": "басня"}


def test_a_column_that_is_not_there_is_an_error(search):
    assert "no column 'genre'" in search("a.csv", "--count-by", "genre", code=2).stderr
    assert "d.txt is not a table" in search("d.txt", "--count-by", "genre", code=2).stderr
