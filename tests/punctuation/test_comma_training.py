"""Training the comma model. A tiny encoder with random weights stands for the pretrained one."""

import io
import random

import numpy as np
import pytest
import torch

from sostav.errors import InputError
from sostav.neural.layout import Shape
from sostav.neural.training.answers import Key
from sostav.neural.training.labelled import Word
from sostav.plugins.trainers import Lesson, Teaching
from sostav.punctuation.gaps import gaps_of
from sostav.punctuation.network import Network
from sostav.punctuation.training import batches, mistakes
from sostav.punctuation.training.asides import Introductions, addressed
from sostav.punctuation.training.batches import Batcher, Example, gaps_in
from sostav.punctuation.training.export import export
from sostav.punctuation.training.meetings import joined
from sostav.punctuation.training.model import Model
from sostav.punctuation.training.text import divided
from sostav_accurate.commas import train
from tiny_encoder import write_encoder


def tree_of(tokens):
    """From `form|UPOS|head|relation`, with `|features` where they matter."""
    rows = ([*token.split("|"), "_"] for token in tokens.split())
    return [Word(form, upos, feats, int(head), relation) for form, upos, head, relation, feats, *_ in rows]


KNOWN = tree_of(
    "После|ADP|2|case войны|NOUN|5|obl мой|DET|4|det дед|NOUN|5|nsubj прославился|VERB|0|root|VerbForm=Fin "
    "как|SCONJ|7|case врач|NOUN|5|obl и|CCONJ|9|cc поэт|NOUN|7|conj .|PUNCT|5|punct"
)
FRONTED = tree_of(
    "Когда|SCONJ|2|mark стемнело|VERB|5|advcl ,|PUNCT|2|punct мы|PRON|5|nsubj ушли|VERB|0|root .|PUNCT|5|punct"
)
SAID = tree_of(
    "Знаю|VERB|0|root|VerbForm=Fin ,|PUNCT|4|punct что|SCONJ|4|mark поздно|ADV|1|ccomp .|PUNCT|1|punct"
)


@pytest.mark.parametrize(
    ("kind", "word"),
    [
        (mistakes.after_opening_adverbial, "войны"),
        (mistakes.between_subject_and_predicate, "дед"),
        (mistakes.before_any_kak, "прославился"),
        (mistakes.before_single_conjunction, "врач"),
    ],
)
def test_needless_commas_go_where_people_put_them(kind, word):
    ((gap,),) = mistakes.needless(kind, KNOWN, [False] * len(KNOWN))
    assert KNOWN[gap].form == word
    assert mistakes.needless(kind, KNOWN, [True] * len(KNOWN)) == []


def test_a_writer_is_right_or_leaves_out_or_adds():
    right, chance = [at == 4 for at in range(len(KNOWN))], random.Random(0)
    written = [mistakes.as_written(KNOWN, right, chance) for _ in range(100)]
    assert right in written and {0, 1, 2} <= set(map(sum, written))
    assert not any(commas[-2] or commas[-1] for commas in written)


@pytest.mark.parametrize(("word", "has_comma"), [("мы", True), ("то", False)])
def test_conjunctions_that_meet_get_todays_comma(word, has_comma):
    tree = tree_of(
        "Стихло|VERB|0|root ,|PUNCT|8|punct и|CCONJ|8|cc когда|SCONJ|5|mark стемнело|VERB|8|advcl "
        f",|PUNCT|5|punct {word}|PRON|8|dep ушли|VERB|1|conj .|PUNCT|1|punct"
    )
    assert gaps_in(tree).commas[:4] == (True, has_comma, False, True)


def test_sentences_are_joined_so_that_conjunctions_meet():
    made = [" ".join(words) for seed in range(9) for words in joined([FRONTED, SAID], 3, random.Random(seed))]
    assert "Знаю , что , когда стемнело , мы ушли ." in made
    assert {", когда" in text for text in made} == {True, False}
    assert all((", когда" in text) != (", то мы" in text) for text in made)


def test_introductions_and_addresses_are_put_into_other_sentences():
    def opening(word, relation):
        return tree_of(f"{word}|NOUN|3|{relation} ,|PUNCT|1|punct светает|VERB|0|root .|PUNCT|3|punct")

    member = tree_of("Наконец|ADV|2|advmod светает|VERB|0|root .|PUNCT|2|punct")
    host, chance = tree_of("Спи|VERB|0|root|Person=2 .|PUNCT|1|punct"), random.Random(0)
    found = Introductions([opening("Конечно", "parataxis"), opening("Наконец", "parataxis"), member] * 4)
    assert found.put_in([host], 1, chance) == [("Конечно", ",", "спи", ".")]
    assert sorted(found.in_both_uses(chance)) == sorted([opening("Наконец", "parataxis"), member] * 4)
    (made,) = addressed(
        [tree_of("Брат|NOUN|2|nsubj спит|VERB|0|root"), opening("Брат", "vocative"), host], 1, chance
    )
    assert " ".join(made) in ("Брат , спи .", "Спи , брат .")


def test_copies_of_a_sentence_are_held_out_together():
    words = [("слово", "а" * size, "б") for size in range(1, 300)]
    (learnt, _), (held, marked) = divided([words, [(one[0], ",", *one[1:], "!") for one in words]])
    assert held and not set(held) & set(learnt)
    assert [one[1] for one in held] == [one[2] for one in marked]


def test_the_exported_model_gives_what_the_trained_one_does(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "_TRANSCRIPT", 0)
    monkeypatch.setattr(batches, "_NO_STOP", 0)
    torch.manual_seed(0)
    trees = [KNOWN, FRONTED, SAID]
    key = Key.of(trees)
    model = Model(Shape(buckets=64, spelling=8, word=32, width=24, hidden=32), key, 0)
    model.halved = False
    for weights in model.parameters():
        weights.data += 0.1 * torch.randn_like(weights)
    given, _ = Batcher(key)([list(map(Example, trees))], random.Random(0))
    (tmp_path / "own.zip").write_bytes(export(model, [given]))
    is_gap = given.is_gap > 0
    written = iter(given.written[is_gap].tolist())
    sentences = [
        gaps._replace(commas=(*(bool(next(written)) for _ in gaps.words[1:]), False))
        for gaps in (gaps_of([word.form for word in tree]) for tree in trees)
    ]
    exported = zip(*Network(str(tmp_path / "own.zip"))(sentences), strict=True)
    for own, other in zip(model(given)[0], exported, strict=True):
        expected = own[is_gap].detach().numpy()
        assert abs(np.concatenate(other) - expected).max() < 0.25 * expected.std()


def test_a_run_that_is_stopped_resumes_and_asks_the_teacher_nothing_twice(texts, tmp_path):
    write_encoder(tmp_path / "encoder")
    text = [tuple(text.replace(",", " ,").split()) for text in texts if "," in text and len(text) < 60][:12]
    lines = []

    def stop(line):
        lines.append(line)
        if line.startswith("the teacher has read"):
            raise KeyboardInterrupt

    lesson = Lesson(
        [], [], 4, 0, stop, None, str(tmp_path / "encoder"), tmp_path, Teaching("refined", [text], 50)
    )
    with pytest.raises(KeyboardInterrupt):
        train(lesson, io.BytesIO())
    lines.clear()
    with (tmp_path / "own.zip").open("wb") as stream:
        train(lesson, stream)
    assert "with 3 of 4 epochs done" in lines[-2] and lines[-1].startswith("epoch 4")
    (odds,) = Network(str(tmp_path / "own.zip"))([gaps_of(["Знаю", "что", "поздно"])])
    assert odds.restored.shape == odds.checked.shape == (2,)


def test_text_without_sentences_is_refused():
    lesson = Lesson([], [], 1, 0, print)
    with pytest.raises(InputError, match="--teacher refined --text"):
        train(lesson, io.BytesIO())
    with pytest.raises(InputError, match="hold no sentence"):
        train(lesson._replace(teaching=Teaching("refined", [[("Да",)]], 50)), io.BytesIO())
