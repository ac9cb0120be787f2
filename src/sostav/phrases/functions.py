"""Function tags."""

from sostav.phrases.word import SUBJECTS, Word


def function(word: Word) -> str:
    return "SBJ" if word.rel in SUBJECTS else "VOC" if word.rel == "vocative" else ""
