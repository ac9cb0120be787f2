import itertools
import pickle

import pytest

import sostav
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
    assert "names_a_manner" in tree.find("adverbial").rule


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
        (lambda nlp: sostav.load("nope"), "choose one of: natasha"),
        (lambda nlp: nlp(b"bytes"), "must be a str, not bytes"),
        (lambda nlp: nlp.pipe("Текст"), "one string"),
        (lambda nlp: nlp("Текст", split="words"), "lines"),
        (lambda nlp: sostav.dumps(nlp("Текст")[0], "xml"), "no format 'xml'"),
    ],
)
def test_errors_name_the_remedy(natasha, call, message):
    with pytest.raises(sostav.InputError, match=message):
        call(natasha)
