"""How many subtrees of the gold dependency trees come out as the phrase that a syntactician expects."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from sostav.grammar.convert import GIVEN, to_sentence
from sostav.lexicon import lists
from sostav.units.sentence import Sentence, Token
from treebanks import treebanks

LEAST = 0.97
NOUNS, INFINITIVES, CLAUSES = "noun subtrees", "infinitive complements", "clauses with a conjunction"
EVERY_NOUN = "subtrees of every noun"  # no target: those that `NOUNS` leaves out are not meant to be NPs
_LABELS = {NOUNS: ("NP", "WHNP"), INFINITIVES: ("VP",), CLAUSES: ("SBAR",), EVERY_NOUN: ("NP", "WHNP")}
_BEFORE_A_NOUN = ("case", "cc", "mark")
_IN_PREPOSITIONS = {tuple(phrase.split()[:2]) for phrase in lists.PREPOSITIONS}


def _relation(token: Token) -> str:
    return token.deprel.partition(":")[0]


def _kinds(token: Token, deps: list[Token]) -> Iterator[str]:
    """A noun with a subject or a copula heads a clause, and a later word of a name or a preposition heads nothing.

    Treebanks make the noun of «во время» `fixed` in some sentences, and a head in others.
    """
    below = set(map(_relation, deps))
    is_part = _relation(token) in ("flat", "fixed", "goeswith") or any(
        dep.id + 1 == token.id and (dep.text.lower(), token.text.lower()) in _IN_PREPOSITIONS for dep in deps
    )
    if token.upos in ("NOUN", "PROPN"):
        yield EVERY_NOUN
        if not is_part and not below & {"nsubj", "csubj", "cop"}:
            yield NOUNS
    if _relation(token) == "xcomp" and token.feats.get("VerbForm") == "Inf":
        yield INFINITIVES
    if _relation(token) in ("advcl", "ccomp", "csubj", "acl") and "mark" in below:
        yield CLAUSES


def _outcomes(sentence: Sentence) -> Iterator[tuple[str, bool]]:
    """The kind of each continuous subtree, and whether its words are the expected phrase."""
    marks = {token.id for token in sentence.tokens if token.upos == "PUNCT"}
    phrases = {
        (one.label, frozenset(token.id for token in one.tokens) - marks) for one in sentence.phrases().walk()
    }
    deps = defaultdict(list)
    for token in sentence.tokens:
        deps[token.head].append(token)
    for token in sentence.tokens:
        for kind in _kinds(token, deps[token.id]):
            left_out = _BEFORE_A_NOUN if kind in (NOUNS, EVERY_NOUN) else ()
            below = [dep for dep in deps[token.id] if _relation(dep) not in left_out]
            for dep in below:
                below += deps[dep.id]
            words = frozenset(one.id for one in (token, *below)) - marks
            if set(range(min(words), max(words))) <= words | marks:
                yield kind, any((label, words) in phrases for label in _LABELS[kind])


def coverage(sentences: Iterable[Sentence]) -> dict[str, tuple[float, int]]:
    """For each kind of subtree, the share that is right and the number of all."""
    found = Counter(outcome for sentence in sentences for outcome in _outcomes(sentence))
    totals = {kind: found[kind, True] + found[kind, False] for kind in _LABELS}
    return {kind: (found[kind, True] / total, total) for kind, total in totals.items()}


def gold_sentences(pattern: str) -> Iterator[Sentence]:
    return (to_sentence(given.segment, given.tree(), GIVEN) for given in treebanks(pattern))


def main() -> bool:
    is_met = True
    for pattern in ("ud/eval/*.conllu", "ud/train/*.conllu"):
        for kind, (share, total) in coverage(gold_sentences(pattern)).items():
            print(f"{pattern:<20} {kind:<28} {share:.3f} of {total}")
            is_met &= share >= LEAST or kind == EVERY_NOUN
    return is_met


if __name__ == "__main__":
    sys.exit(not main())
