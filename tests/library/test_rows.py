"""A column of texts in, and each sentence back on its own row."""

import itertools
import pickle

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import sostav
from trees import assert_lossless

TEXTS = ["", "Пришла весна. Тает снег.", " \n", "Поют птицы.", ""]
SPLIT = [[], ["Пришла весна.", "Тает снег."], [], ["Поют птицы."], []]
FRAME = pd.DataFrame({"id": list("abcde"), "text": TEXTS}, index=[10, 20, 30, 40, 50])


@pytest.fixture(params=["local", "remote"])
def nlp(request, natasha):
    if request.param == "local":
        yield natasha
    else:
        with sostav.connect(request.getfixturevalue("stack").address) as remote:
            yield remote


def written(sentences):
    return [sentence.text for sentence in sentences]


def test_each_text_gets_its_own_list_across_batches(nlp):
    assert list(map(written, nlp.documents(TEXTS * 60))) == SPLIT * 60
    assert list(nlp.documents([])) == []


def test_a_text_longer_than_a_batch_stays_whole(nlp):
    assert list(map(len, nlp.documents(["Да.", "Да.\n" * 300, "", "Да."], split="lines"))) == [1, 300, 0, 1]


def test_lists_become_a_column(natasha):
    frame = FRAME.assign(sentences=list(natasha.documents(FRAME.text)))
    assert frame.sentences.map(written).tolist() == SPLIT
    assert frame.explode("sentences").dropna().id.tolist() == ["b", "b", "d"]
    assert frame.sentences.tolist() == FRAME.text.map(natasha).tolist()


def test_contexts_follow_their_sentences(nlp):
    pairs = list(zip(FRAME.text, FRAME.id, strict=True))
    assert [(one.text, id) for one, id in nlp.pipe(pairs, as_tuples=True)] == [
        ("Пришла весна.", "b"),
        ("Тает снег.", "b"),
        ("Поют птицы.", "d"),
    ]
    found = nlp.documents(FRAME[["text", "id"]].to_numpy(), as_tuples=True)
    assert [(written(sentences), id) for sentences, id in found] == list(zip(SPLIT, "abcde", strict=True))


@pytest.mark.parametrize(("text", "size"), [("Идёт снег.", 1), ("", 0)])
def test_an_endless_stream_is_read_as_needed(nlp, text, size):
    assert list(map(len, itertools.islice(nlp.documents(itertools.repeat(text)), 3))) == [size] * 3


@pytest.mark.parametrize("before", [["Да.", ""], [""], ["Да."] * 128 + [""]])
def test_the_rows_before_a_bad_one_are_delivered(nlp, before):
    done = []
    with pytest.raises(sostav.InputError, match=f"at position {len(before)}:"):
        done.extend(nlp.documents([*before, None]))
    assert len(done) == len(before)


@pytest.mark.parametrize(("dtype", "shown"), [("str", "NaN"), ("string", "<NA>"), (object, "None")])
def test_a_missing_value_is_placed_by_position_and_index(natasha, dtype, shown):
    column = pd.Series(["Да.", None], index=["first", "second"], dtype=dtype)
    with pytest.raises(sostav.InputError, match=rf"position 1 \(index second\).*\({shown}\).*fillna"):
        list(natasha.pipe(column))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda nlp: nlp.pipe(FRAME), "whole DataFrame; pass one column"),
        (lambda nlp: nlp.documents(FRAME, as_tuples=True), "whole DataFrame.*zip"),
        (lambda nlp: nlp.parse_tokens(FRAME), "whole DataFrame"),
        (lambda nlp: nlp(FRAME.text), "not Series; for many texts, call nlp.documents"),
        (lambda nlp: nlp(float("nan")), r"missing value \(NaN\)"),
        (lambda nlp: nlp.documents("Текст"), "one string"),
        (lambda nlp: nlp.documents({"a": "Да."}), r"pass its values\(\)"),
        (lambda nlp: list(nlp.documents(pa.array(TEXTS))), "to_pylist"),
        (lambda nlp: nlp.documents(None), "put them in a list"),
        (lambda nlp: nlp.pipe(["Да."], n_process=0), "n_process is 0"),
        (lambda nlp: list(nlp.documents(["Да."], split="words")), "lines"),
        (lambda nlp: list(nlp.pipe(["Да.", 2024])), "position 1: a text must be a str, not int"),
        (lambda nlp: list(nlp.pipe([("Да.", 1)])), "add as_tuples=True"),
        (lambda nlp: list(nlp.pipe(["Да"], as_tuples=True)), "must be a pair"),
        (lambda nlp: list(nlp.pipe(FRAME.text.items(), as_tuples=True)), "the text comes first"),
        (lambda nlp: list(nlp.pipe([["Кот", "спит"]])), "call nlp.parse_tokens"),
        (lambda nlp: nlp.parse_tokens(["Кот", "спит"]), "position 0: a sentence must be a list of tokens"),
        (lambda nlp: nlp.parse_tokens([["Да"], []]), "position 1: the sentence has no tokens"),
        (lambda nlp: nlp.parse_tokens([["Да", " "]]), "token at position 1 is blank"),
        (lambda nlp: nlp.parse_tokens([["Да", 5]]), "token at position 1 is int"),
        (lambda nlp: nlp.parse_tokens([["да"] * 501]), "501 tokens"),
        (lambda nlp: sostav.dumps("Да."), "takes sentences, not str"),
        (lambda nlp: sostav.dumps(nlp.documents(["Да."])), "position 0.*chain the lists"),
    ],
)
def test_a_mistake_gets_its_remedy(natasha, call, message):
    with pytest.raises(sostav.InputError, match=message):
        call(natasha)


def test_given_tokens_are_kept_as_they_are(nlp):
    given = [["Кот", "спит", ".", "Пёс", "тоже"], np.array(["Нью Йорк", "из", "-", "за", "бра\u0301та"])]
    sentences = nlp.parse_tokens(given)
    assert [[token.text for token in one.tokens] for one in sentences] == list(map(list, given))
    assert sentences[0].text == "Кот спит . Пёс тоже"
    assert sostav.loads(sostav.dumps(sentences)) == sentences
    for sentence in sentences:
        assert_lossless(sentence)
    assert nlp.parse_tokens([["Кот", "спит"]]) == nlp("Кот спит")


def test_a_copy_of_an_analyzer_gives_the_same_sentences(nlp):
    saved = pickle.dumps(nlp)
    assert len(saved) < 500
    with pickle.loads(saved) as copy:
        assert copy("Идёт снег.") == nlp("Идёт снег.")
    assert nlp("Идёт снег.")


def test_sentences_make_a_data_frame(natasha):
    frame = pd.DataFrame(natasha("Кошка спит. Идёт снег."))
    assert frame.text.tolist() == ["Кошка спит.", "Идёт снег."]
    assert frame.tokens[0][0].feats["Case"] == "Nom"
