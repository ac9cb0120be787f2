"""The stretches of a sentence that could be terms."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sostav.lexicon import lists
from sostav.syntax.nodes import Node
from sostav.syntax.steps import syntax_of
from sostav.syntax.tree import Tree
from sostav.units.sentence import Sentence

_LONGEST = 6  # words; a name may have more
_ENDING = re.compile(r"(?:[ое](?:го|му|[йме])|[ыи](?:ми|[йемх])|[ая]я|[ую]ю)(ся)?$")
_POINTING = {_ENDING.sub("ый", word) for word in lists.load("terms")["pointing adjective"] | lists.PRONOUNS}
_OF_A_NAME = frozenset(("flat", "compound"))
_NO_TERMS = frozenset(("fixed", "case", "mark", "cc", "discourse", "nummod", "goeswith"))


class Span(NamedTuple):
    key: str  # its lemmas, so all its inflections have one key
    first: int
    last: int
    head: int
    is_name: bool
    is_whole: bool  # the noun has no adjective or genitive that the span lacks
    parts: tuple[str, ...]  # the keys of the spans that are one step shorter


class _Link(NamedTuple):
    """A noun or a whole name, from `start` to `end`, with the adjectives from `first`."""

    first: int
    start: int
    end: int
    noun: Node


def _is_a_noun(word: Node, tree: Tree) -> bool:
    """No letter, no abbreviation such as «г.», and no word of «в течение» or «по словам»."""
    if word.phrase or word.speech_part or word.arc_rel in _NO_TERMS or len(word.form) < 2:
        return False
    if (word.outsider == "introduction" and word.preposition) or word.form.endswith("."):
        return False
    is_foreign = word.upos == "X" and not tree.texts[word.id].islower()
    return (word.upos in {"NOUN", "PROPN"} or is_foreign) and word.form[0].isalpha()


def _is_an_adjective(word: Node, noun: Node, tree: Tree) -> bool:
    if word.arc_rel != "amod" or word.arc_head != noun.id or not word.form[-1].isalpha():
        return False
    if (word.upos != "ADJ" and word.verb_form != "Part") or word.form[0].isdigit():
        return False
    is_pointing = word.lemma in _POINTING or _lemma(word) in _POINTING
    return not is_pointing and all(dep.rel == "advmod" and dep.form != "не" for dep in word.deps)


def _continues_a_name(word: Node, noun: Node, tree: Tree) -> bool:
    """«Лев Толстой», «Ростов на Дону» and «Apple Watch»; but «поэт Пушкин» is a noun and a name."""
    head = tree.nodes[word.arc_head]
    is_under_it = head is noun or (head.arc_head == noun.id and head.arc_rel in _OF_A_NAME)
    if word.arc_rel not in _OF_A_NAME and not (word.arc_rel == "appos" and word.upos == "PROPN"):
        return False
    return is_under_it and (noun.upos != "NOUN" or (word.upos == "NOUN" and word.id < noun.id))


def _link(noun: Node, tree: Tree) -> _Link:
    start = end = noun.id
    while not tree.is_mark[end + 1] and _continues_a_name(tree.nodes[end + 1], noun, tree):
        end += 1
    while not tree.is_mark[start - 1] and _continues_a_name(tree.nodes[start - 1], noun, tree):
        start -= 1
    first = start
    while _is_an_adjective(tree.nodes[first - 1], noun, tree):
        first -= 1
        if tree.texts[first].istitle() and (not tree.is_mark[first - 1] or tree.texts[noun.id].istitle()):
            start = first  # «Чёрное море» is one name
    return _Link(first, start, end, noun)


def _lemma(word: Node) -> str:
    """Taggers take one word now for an adjective and now for a form of a verb, so it gets one ending instead."""
    return _ENDING.sub(r"ый\1", word.form) if word.is_attributive else word.lemma


def _key(first: int, last: int, tree: Tree) -> str:
    return " ".join([_lemma(word) for word in tree.nodes[first : last + 1]])


def find_spans(sentence: Sentence) -> Iterator[Span]:
    """For each noun: with its nearest adjectives, from none to all, and with each beginning of its chain."""
    tree = syntax_of(sentence)
    links: list[_Link] = []
    for word in tree.words:
        is_in_a_name = word.arc_head and _continues_a_name(word, tree.nodes[word.arc_head], tree)
        if _is_a_noun(word, tree) and not is_in_a_name and not (links and word.id <= links[-1].end):
            links.append(_link(word, tree))
    chains: dict[int, list[_Link]] = {}  # the genitives that follow a noun, by its id
    for link, following in reversed(list(pairwise(links))):
        noun = following.noun
        is_genitive = noun.case == "Gen" and noun.arc_rel == "nmod" and noun.arc_head == link.noun.id
        if is_genitive and following.first == link.end + 1 and not noun.preposition:
            chains[link.noun.id] = [following, *chains.get(noun.id, [])[:_LONGEST]]
    for link in links:
        yield from _spans(link, chains.get(link.noun.id, []), tree)


def _spans(link: _Link, chain: list[_Link], tree: Tree) -> Iterator[Span]:
    ends = [link.end, *(one.end for one in chain)]
    is_name = link.noun.upos != "NOUN" or (tree.texts[link.start].isupper() and link.start == link.end)
    for first in range(link.start, link.first - 1, -1):
        for index, last in enumerate(ends):
            if last - first >= _LONGEST and (first, last) != (link.start, link.end):
                break
            parts = [_key(first + 1, last, tree)] if first < link.start else []
            if index:
                parts.append(_key(first, ends[index - 1], tree))
            if index and first == link.start:
                parts.append(_key(chain[0].first, last, tree))
            is_whole = first == link.first and last == ends[-1]
            yield Span(_key(first, last, tree), first, last, link.noun.id, is_name, is_whole, tuple(parts))
