import itertools
import json
import pickle
import subprocess
import sys

import pytest

import sostav
from sostav.formats import FORMATS
from sostav.formats.json_reader import read_sentence
from sostav.units.labels import Role, Type
from trees import converted, extreme_sentences

TEXT = "Я стал с силой стучаться в железную дверь."


def shape(sentence):
    return [(unit.type, unit.role, [token.id for token in unit.tokens]) for unit in sentence.tree.walk()]


def test_units(natasha):
    (sentence,) = natasha(TEXT)
    tree = sentence.tree
    assert (tree.type, tree.role, tree.text, tree.parent) == ("sentence", "root", TEXT, None)
    assert [child.role for child in tree] == ["core", "endpunct"]
    assert tree.find("subject").text == "Я"
    door = tree.find(role="indirect-object")
    assert (door.type, door.text, door.head.lemma, door.parent.type) == (
        "object",
        "в железную дверь",
        "дверь",
        "predicate",
    )
    assert [unit.text for unit in tree.find_all("preposition")] == ["с", "в"]
    assert tree.find("address") is None
    assert "is_circumstance" in tree.find("adverbial").rule


def test_a_unit_may_be_discontinuous():
    sentence = converted(None, "Вчера|вчера|ADV|_|3|advmod он|он|PRON|Nom|3|nsubj спал|спать|VERB|Fin|0|root")
    assert [token.id for token in sentence.tree.find("predicate").tokens] == [1, 3]


def test_offsets_point_into_the_text_as_written(natasha):
    text = "  Мама мыла\nраму.  Папа спал.\n\nЗаголовок"
    sentences = natasha(text)
    assert [sentence.text for sentence in sentences] == ["Мама мыла\nраму.", "Папа спал.", "Заголовок"]
    for sentence in sentences:
        assert all(
            text[sentence.offset :][token.start : token.end] == token.text for token in sentence.tokens
        )


def test_invisible_differences_do_not_change_the_tree(natasha):
    (clean,) = natasha("Мой весёлый брат читает книгу.")
    (marked,) = natasha("Мои\u0306 весе\u0308лый\u00a0бра\u0301т чи\u00adта\u200bет книгу.")
    assert shape(marked) == shape(clean)
    assert marked.tokens[2].text == "бра\u0301т"
    assert [token.lemma for token in marked.tokens] == [token.lemma for token in clean.tokens]


@pytest.mark.parametrize("text", ["", " \n\n ", "\u200b"])
def test_empty_text_has_no_sentences(natasha, text):
    assert natasha(text) == []


def test_a_long_sentence_is_cut_and_a_long_token_is_kept(natasha):
    sentences = natasha("мы шли, " * 400 + "я" * 5000)
    assert sum(len(sentence.tokens) for sentence in sentences) == 1201
    assert all(sentence.warnings and len(sentence.tokens) <= 500 for sentence in sentences)
    assert sentences[-1].tokens[-1].text == "я" * 5000


def test_pipe_is_lazy(natasha):
    assert len(list(itertools.islice(natasha.pipe(itertools.repeat("Идёт снег.")), 3))) == 3


def test_sentences_are_values_however_deep():
    for sentence in extreme_sentences():
        copy = pickle.loads(pickle.dumps(sentence))
        assert copy == sentence and hash(copy) == hash(sentence) and copy.tree == sentence.tree


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda nlp: sostav.load("nope"), "choose one of: .*natasha"),
        (lambda nlp: nlp(b"bytes"), "must be a str, not bytes"),
        (lambda nlp: nlp.pipe("Текст"), "one string"),
        (lambda nlp: nlp("Текст", split="words"), "lines"),
        (lambda nlp: sostav.dumps(nlp("Текст")[0], "xml"), "no format 'xml'"),
    ],
)
def test_errors_name_the_remedy(natasha, call, message):
    with pytest.raises(sostav.InputError, match=message):
        call(natasha)


SLEPT = converted("Он спал.", "Он|он|PRON|Nom|2|nsubj спал|спать|VERB|Fin|0|root .|.|PUNCT|_|2|punct")


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ({"type": "subjct"}, "no type 'subjct'; did you mean 'subject'"),
        ({"type": "SUBJECT"}, "did you mean 'subject'"),
        ({"type": "подлежащее"}, "did you mean 'subject'"),
        ({"type": "direct-object"}, "write role='direct-object'"),
        ({"type": "NP"}, r"sentence\.phrases\(\)"),
        ({"role": "direct_object"}, "did you mean 'direct-object'"),
        ({"role": "compound-predicate"}, "write type='compound-predicate'"),
    ],
)
def test_a_label_that_does_not_exist_finds_nothing_and_warns(query, advice):
    for find, nothing in ((SLEPT.tree.find, None), (SLEPT.tree.find_all, [])):
        with pytest.warns(UserWarning, match=advice) as caught:
            assert find(**query) == nothing
        assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_a_label_that_the_tree_lacks_is_no_mistake():
    assert all(SLEPT.tree.find("address", role=role) is None for role in (*Role, "21st-object"))
    assert all(SLEPT.tree.find(type, role="summary") is None for type in Type)


def test_a_dictionary_is_the_json_in_plain_types():
    fields = SLEPT.to_dict(labels="ru", explain=True)
    assert fields == json.loads(sostav.dumps(SLEPT, labels="ru", explain=True))
    assert b"sostav" not in pickle.dumps(fields)
    assert [sostav.loads(sostav.dumps(one)) for one in extreme_sentences()] == [
        [read_sentence(one.to_dict())] for one in extreme_sentences()
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_a_list_is_written_as_the_command_writes_it(natasha, cli, format):
    text = "Пришла весна. Тает снег."
    command = cli("parse", text, "--parser", "natasha", "--format", format, "--delimiter", ";")
    assert sostav.dumps(iter(natasha(text)), format, delimiter=";") == command.stdout


def test_a_tree_prints_as_it_is_drawn():
    assert str(SLEPT.tree) == "sentence\n├─ core\n│  ├─ subject  Он\n│  └─ predicate  спал\n└─ endpunct  ."
    assert str(SLEPT.tree.find("core")) == "core\n├─ subject  Он\n└─ predicate  спал"
    assert repr(SLEPT.tree.find("subject")) == "<Unit subject:subject 'Он'>"


def test_a_sentence_leads_to_each_of_its_analyses():
    assert SLEPT.tree.select("core > subject") == [SLEPT.tree.find("subject")]
    assert SLEPT.tree.find("predicate").select("subject") == []
    assert isinstance(root := SLEPT.phrases(), sostav.Phrase) and root.label == "S"
    assert SLEPT.tree.select("S > NP") == [root.children[0]]
    assert [(type(one), one.text) for one in SLEPT.noun_phrases(maximal=True)] == [(sostav.NounPhrase, "Он")]
    assert [word.member for word in SLEPT.school().words][:2] == ["subject", "predicate"]


def test_a_list_of_sentences_draws_itself(natasha):
    sentences = natasha("Пришла весна. Тает снег. Поют птицы.")
    assert sentences == list(sentences) and repr(sentences) == repr(list(sentences))
    assert sentences._repr_html_().count("<section") == 3
    assert sentences[1:]._repr_html_().count("<section") == 2
    assert natasha("")._repr_html_() is None


def test_every_public_name_is_there_and_parsing_imports_no_other_feature():
    assert all(getattr(sostav, name) and name in dir(sostav) for name in sostav.__all__)
    script = "import sys, sostav; sostav.dumps(sostav.load()('Да.')); print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert not imported & {"sostav.school", "sostav.phrases.build", "sostav.render.pictures", "grpc", "click"}
