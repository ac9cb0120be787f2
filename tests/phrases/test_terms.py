import json
import weakref

import pytest

import sostav
from trees import extreme_sentences, random_sentence

TEXT = """Курс фунта стерлингов упал. Он купил этих фунтов стерлингов. Банк принимает фунт стерлингов.
Железная дорога закрыта. Мы ехали по этой железной дороге. В течение года нашей железной дороги не будет.
Это сказал Лев Толстой. Мы читаем Льва Толстого."""


@pytest.fixture(scope="module")
def sentences():
    return sostav.load()(TEXT)


def test_terms_are_whole_counted_across_inflections_and_ahead_of_their_parts(sentences):
    found = [(term.normal_form, term.count) for term in sostav.terms(sentences)]
    assert found[:3] == [("железная дорога", 3), ("фунт стерлингов", 3), ("Лев Толстой", 2)]
    assert ("курс фунта стерлингов", 1) in found and ("банк", 1) in found
    forms = {form.lower() for form, _ in found}
    assert forms.isdisjoint({"фунт", "стерлинги", "дорога", "лев", "толстой", "он", "это", "течение", "год"})


def test_documents_and_pairs_are_taken_and_texts_are_not(sentences):
    assert sostav.terms([(sentences[:2], 1), (sentences[2:], 2)]) == sostav.terms(sentences)
    assert sostav.terms([]) == []
    with pytest.raises(sostav.InputError, match=r"not str; pass nlp\(text\)"):
        sostav.terms([TEXT])


def test_no_sentence_is_kept(sentences):
    class Watched(sostav.Sentence):
        """Unlike its base, it can be referred to weakly."""

    alive = []

    def stream():
        for one in sentences * 3:
            copy = Watched(one.text, one.offset, one.parser, one.tokens, one._nodes)
            alive.append(weakref.ref(copy))
            assert sum(ref() is not None for ref in alive) <= 3
            yield copy

    assert sostav.terms(stream())[0].count == 9


def test_any_tree_has_terms():
    found = sostav.terms([*map(random_sentence, range(400)), *extreme_sentences()])
    assert found and all(term.normal_form and term.count > 0 < term.score for term in found)


def test_the_command(cli, sentences):
    saved = sostav.dumps(sentences)
    assert (
        cli("terms", "--top", 2, stdin=saved).stdout == "3\tжелезная дорога\t4.8\n3\tфунт стерлингов\t4.8\n"
    )
    first = json.loads(cli("terms", "--json", "--top", 1, stdin=saved).stdout)
    assert first == {"normal_form": "железная дорога", "count": 3, "score": 4.755}
