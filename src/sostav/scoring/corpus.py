"""An annotated sentence, gold or predicted, in the one shape that all scores work on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from sostav.formats.branches import Branch, branches
from sostav.formats.units import paper_nodes
from sostav.text.normalize import fold
from sostav.text.segment import Segment, from_words
from sostav.units.sentence import Sentence

Places = frozenset[int | str]  # positions among a sentence's `characters`; a word that is not there is itself
Bracket = tuple[str, Places]  # with its label


class Word(NamedTuple):
    text: str  # empty for a phantom node
    lemma: str
    upos: str
    feats: frozenset[str]
    head: int
    relation: str
    unknown: bool = False  # the parser had no reading for it


class ScoredUnit(NamedTuple):
    """A unit in a preorder list. Only a leaf has a text, and the places of each word in it."""

    type: str
    role: str
    depth: int
    text: str | None = None
    places: tuple[Places, ...] = ()


@dataclass(frozen=True)
class Annotated:
    text: str
    section: str = ""
    segment: Segment | None = None  # its tokens, where the file gives them
    words: tuple[Word, ...] = ()
    defects: tuple[str, ...] = ()
    units: tuple[ScoredUnit, ...] = ()
    converted: tuple[ScoredUnit, ...] = ()  # what the grammar makes of gold dependencies
    phrases: tuple[Bracket, ...] = ()  # of its phrase structure, as the `ptb` format has it
    noun_phrases: tuple[Bracket, ...] = ()  # the base ones
    opens_paragraph: bool = False


@dataclass(frozen=True)
class Corpus:
    name: str
    kind: str  # json, conllu, xml or suite
    sentences: tuple[Annotated, ...]
    unreadable: tuple[str, ...] = ()  # a message for each sentence that is left out


def characters(text: str) -> str:
    """What two tokenisations of a sentence have in common."""
    return "".join(map(fold, text.split()))


def places_of(words: Iterable[str]) -> list[Places]:
    edges = accumulate((len(characters(word)) for word in words), initial=0)
    return [frozenset(range(start, end)) for start, end in pairwise(edges)]


def _span(places: Sequence[Places], first: int, last: int) -> Places:
    return frozenset().union(*places[first - 1 : last])


def _phrases(sentence: Sentence, places: Sequence[Places]) -> Iterator[Bracket]:
    found = [branches(sentence, "penn", continuous=True)]
    for branch in found:
        found += (child for child in branch.children if isinstance(child, Branch))
        yield branch.label, _span(places, branch.first, branch.last)


def units_of(sentence: Sentence) -> tuple[ScoredUnit, ...]:
    tokens = sentence.tokens
    places = places_of(token.text for token in tokens)
    return tuple(
        ScoredUnit(
            type,
            role,
            depth,
            " ".join(tokens[id - 1].text for id in ids) if ids else None,
            tuple(places[id - 1] for id in ids),
        )
        for type, role, depth, _, ids in paper_nodes(sentence)
    )


def ud_word(text: str, lemma: str, upos: str, feats: object, head: int, relation: str) -> Word:
    return Word(text, lemma, upos, frozenset(str(feats).split("|")) - {"_"}, head, relation, upos == "X")


def annotated(sentence: Sentence, section: str = "") -> Annotated:
    tokens = sentence.tokens
    places = places_of(token.text for token in tokens)
    nouns = (_span(places, one.tokens[0].id, one.tokens[-1].id) for one in sentence.noun_phrases())
    return Annotated(
        sentence.text,
        section,
        from_words([token.text for token in tokens], sentence.text),
        tuple(ud_word(t.text, t.lemma, t.upos, t.feats, t.head, t.deprel) for t in tokens),
        sentence.defects,
        units_of(sentence),
        phrases=tuple(_phrases(sentence, places)),
        noun_phrases=tuple(("NP", own) for own in nouns),
    )
