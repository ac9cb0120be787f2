"""The words around a homograph that speak for one of its lemmas: «билет» for «стоить», «угол» for «стоять».

The weights in `cues.tsv` are made by `scripts/train_cues.py`. A line has two lemmas, and then each cue with
its weight: tenths of the natural logarithm of the odds for the first lemma.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

TABLE = Path(__file__).with_name("cues.tsv")
WINDOW = 4  # words on each side


def key(lemma: str) -> str:
    return lemma.lower().replace("ё", "е")


def cues(lemmas: Sequence[str], kinds: Sequence[str], index: int) -> Iterator[str]:
    """The lemmas near a word, and the kinds of its neighbours: see `kind`."""
    for other in range(max(0, index - WINDOW), min(len(lemmas), index + WINDOW + 1)):
        if other != index and lemmas[other].isalpha():
            yield key(lemmas[other])
    if index and kinds[index - 1]:
        yield f"<{kinds[index - 1]}"
    if following := next(filter(None, kinds[index + 1 : index + 3]), ""):
        yield f">{following}"


def kind(lemma: str, upos: str, verb_form: str | None) -> str:
    """What matters of a neighbour as grammar: that it is an infinitive, a number or a certain preposition."""
    if verb_form == "Inf":
        return "INF"
    if upos == "NUM" or lemma[:1].isdigit():
        return "NUM"
    return key(lemma) if upos == "ADP" or lemma == "не" else ""


@cache
def _lines() -> dict[tuple[str, str], bytes]:
    rows = (line.split(b"\t") for line in TABLE.read_bytes().splitlines())
    return {(first.decode(), second.decode()): b" " + weights for first, second, weights in rows}


def are_rivals(lemma: str, other: str) -> bool:
    """Whether there are cues that tell the two apart."""
    return tuple(sorted((key(lemma), key(other)))) in _lines()


def odds(lemma: str, rival: str, found: Mapping[str, float]) -> float:
    """The logarithm of the odds that the cues give for a lemma against its rival. Each cue has a factor."""
    first, second = sorted((key(lemma), key(rival)))
    line = _lines()[first, second]
    tenths = 0.0
    for cue, factor in found.items():  # a search for these few is much faster than reading the line
        wanted = f" {cue} ".encode()
        if (place := line.find(wanted)) >= 0:
            tenths += factor * int(line[place : place + len(wanted) + 5].split()[1])
    return tenths / 10 if first == key(lemma) else -tenths / 10
