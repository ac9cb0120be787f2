"""`discbracket`: brackets whose words have their positions, so that a unit may be discontinuous."""

from sostav.formats.base import Format, Style
from sostav.formats.bracketing import bracketed
from sostav.formats.branches import branches
from sostav.units.sentence import Sentence

_ESCAPES = str.maketrans({"(": "#LRB#", ")": "#RRB#"})


def write(sentence: Sentence, style: Style, number: int) -> str:
    top = branches(sentence, style.labels, continuous=False)
    return bracketed(top, _ESCAPES, lambda token: f"{token.id - 1}={token.text}")


FORMAT = Format(write)
