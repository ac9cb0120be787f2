"""Reads a corpus in any of the formats that can be scored. The content tells which it is."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from sostav.dependency.tags import features, part_of_speech, relation
from sostav.dependency.tree import DependencyTree
from sostav.errors import InputError
from sostav.formats.conllu_reader import ConlluSentence, read_parsed
from sostav.formats.deep_json import json_values
from sostav.formats.json_reader import field, read_sentence
from sostav.grammar.convert import GIVEN, to_sentence
from sostav.reading.decoding import lines
from sostav.scoring.bundled import suite
from sostav.scoring.corpus import Annotated, Corpus, annotated, ud_word
from sostav.scoring.placing import placed_units
from sostav.text.segment import Segment

SUITE = "suite"  # the name of the bundled corpus
_SECTION = re.compile(r"#\s*(?:section|genre)\s*=\s*(.*)")
_PARAGRAPH = re.compile(r"#\s*new(?:par|doc)\b")


def read_corpus(text: str, name: str) -> Corpus:
    start = text.lstrip("\ufeff \t\r\n")[:1]
    items: Iterable[Annotated | InputError]
    if start == "<":
        from sostav.scoring.etap import read_etap

        kind, items = "xml", read_etap(text.lstrip("\ufeff"), name)
    elif start in ("[", "{"):
        kind, items = "json", _json_items("\n".join(line.rstrip("\r\n") for line in lines([text])), name)
    else:
        found = read_parsed(lines([text]), name)
        kind, items = (
            "conllu",
            (item if isinstance(item, InputError) else _from_conllu(item) for item in found),
        )
    items = list(items)
    sentences = tuple(item for item in items if isinstance(item, Annotated))
    unreadable = tuple(str(item) for item in items if isinstance(item, InputError))
    if not sentences:
        cause = unreadable[0] if unreadable else f"{name} has no sentences"
        raise InputError(f"{cause}; a corpus is in CoNLL-U, the `units` or `json` format, or ETAP-3's XML")
    return Corpus(name, kind, sentences, unreadable)


def as_gold(corpus: Corpus) -> Corpus:
    """JSON states units, and its dependencies are only some parser's. CoNLL-U states dependencies alone."""
    if corpus.kind == "json":
        return replace(corpus, sentences=tuple(replace(item, words=()) for item in corpus.sentences))
    if corpus.kind == "conllu":
        sentences = (replace(item, units=(), converted=item.units) for item in corpus.sentences)
        return replace(corpus, sentences=tuple(sentences))
    return corpus


def bundled_corpus() -> Corpus:
    sentences = []
    for case in suite():
        made = _converted(case.segment, case.dependencies, case.section)
        sentences.append(replace(made, units=placed_units(case.units, made.text), converted=made.units))
    return Corpus(SUITE, SUITE, tuple(sentences))


def _converted(segment: Segment, tree: DependencyTree, section: str) -> Annotated:
    return annotated(to_sentence(segment, tree, GIVEN), section)


def _from_conllu(given: ConlluSentence) -> Annotated:
    """The dependencies are scored as they are written; only the units come from a repaired tree."""
    section = next((match[1] for comment in given.comments if (match := _SECTION.match(comment))), "")
    made = _converted(given.segment, given.tree(), section)
    tags, feats, relations = (
        map(part_of_speech, given.upos),
        map(features, given.feats),
        map(relation, given.deprels),
    )
    texts = (word.text for word in made.words)
    words = tuple(map(ud_word, texts, given.lemmas, tags, feats, given.heads, relations))
    return replace(made, words=words, opens_paragraph=any(map(_PARAGRAPH.match, given.comments)))


def _json_items(text: str, name: str) -> Iterator[Annotated | InputError]:
    items = (
        item
        for _, value in json_values(text, name)
        for item in (value if isinstance(value, list) else [value])
    )
    for number, item in enumerate(items, 1):
        try:
            yield _from_json(item)
        except InputError as error:
            yield InputError(f"{name}: sentence {number}: {error}; correct it")


def _from_json(item: Any) -> Annotated:
    text, section = field(item, "text", str), str(item.get("section") or "")
    if "tokens" in item:
        return annotated(read_sentence(item), section)
    return Annotated(text, section, units=placed_units(field(item, "tree", dict), text))
