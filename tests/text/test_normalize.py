import pytest

from sostav.limits import MAX_TOKEN_CHARACTERS
from sostav.text.normalize import fold, normalize


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Ёлка", "Ёлка"),
        ("за\u0301мок", "замок"),
        ("з\xe1мок", "замок"),
        ("сѐло", "село"),
        ("мои\u0306", "мой"),
        ("е\u0301\u0308ж", "ёж"),
        ("пе\xadре\u200bнос\ufeff", "перенос"),
        ("кто\u2011то", "кто-то"),
        ("cafe\u0301", "café"),
        ("20\xa0000", "20 000"),
        ("а\udc80", "а\ufffd"),
        ("\u200b", "\ufffd"),
        ("", "\ufffd"),
    ],
)
def test_normalize(word, expected):
    assert normalize(word) == expected


def test_long_word_is_shortened():
    assert normalize("я\u0301" * 5000) == "я" * MAX_TOKEN_CHARACTERS


def test_fold():
    assert fold("ЕЩЕ\u0308") == fold("еще\u0301") == "еще"
