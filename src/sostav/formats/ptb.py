"""`ptb`: Penn Treebank brackets, a line for each sentence."""

from sostav.formats.base import Format, Style
from sostav.formats.bracketing import bracketed
from sostav.formats.branches import branches
from sostav.units.sentence import Sentence

ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"})


def write(sentence: Sentence, style: Style, number: int) -> str:
    return bracketed(branches(sentence, style.labels, continuous=True), ESCAPES, lambda token: token.text)


FORMAT = Format(write)
