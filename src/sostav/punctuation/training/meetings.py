"""Conjunctions that meet: «и, когда стемнело, мы ушли», but «и когда стемнело, то мы ушли».

Running text has few, and the classics punctuate them by older rules. So their commas are put right, and more are
made by joining sentences.
"""

import random
from collections.abc import Iterator, Sequence

from sostav.neural.training.labelled import Tree, lowered, subtrees
from sostav.neural.training.teaching.sampling import Words
from sostav.punctuation.gaps import COMMA

_TAKE_SEQUEL = ("если", "когда", "так как", "поскольку", "раз")  # their main clause may open with «то»
_OPENERS = (
    *_TAKE_SEQUEL,
    "хотя",
    "пока",
    "чтобы",
    "как только",
    "прежде чем",
    "едва",
    "как ни",
    "сколько ни",
)
_FIRST_WORDS = frozenset(opener.split()[0] for opener in _OPENERS)
_SEQUELS = ("то", "так", "но", "тогда")
_JOINERS = (("и",), ("и",), ("и",), ("но",), ("но",), ("потому", "что"))


def _opens(tree: Tree, at: int, openers: Sequence[str]) -> bool:
    one, two = (" ".join(word.form.lower() for word in tree[at : at + size]) for size in (1, 2))
    return one in openers or two in openers


def _fronted(tree: Tree) -> Iterator[tuple[int, int, int]]:
    """Each clause that stands before its main one: the index of its first word, that of the comma after it, and
    the id of the main predicate."""
    if _FIRST_WORDS.isdisjoint(word.form.lower() for word in tree):
        return
    below = subtrees(tree)
    for id, word in enumerate(tree, 1):
        if word.relation == "advcl" and (own := [at for at in below[id] if tree[at - 1].form != COMMA]):
            start, end = min(own) - 1, max(own)
            if end < word.head and tree[end].form == COMMA and _opens(tree, start, _OPENERS):
                yield start, end, word.head


def meetings(tree: Tree) -> Iterator[tuple[int, bool]]:
    """The index of the first of two conjunctions that meet, and whether a comma belongs after it."""
    for start, end, main in _fronted(tree):
        at = start - 1 - (tree[start - 1].form == COMMA)
        if at < 1 or tree[at].upos not in ("CCONJ", "SCONJ") or tree[at].form == "а":
            continue
        is_inside = tree[at - 1].form == COMMA or tree[at - 1].upos != "PUNCT"
        joins_main = tree[at].head == main or tree[at - 1].head == main
        if is_inside and joins_main and tree[end + 1].form not in ("—", "–", "-", "значит"):
            yield at, tree[end + 1].form not in _SEQUELS


def _forms(tree: Tree) -> list[str]:
    return [word.form for word in tree]


def _is_plain(tree: Tree) -> bool:
    """A statement with no marks but commas."""
    marks = {word.form for word in tree[:-1] if word.upos == "PUNCT"}
    return tree[-1].form == "." and marks <= {COMMA} and len(tree) <= 26


def _beginnings(tree: Tree) -> Iterator[list[str]]:
    """The sentence as far as a «что» that opens what is said or thought."""
    for at, word in enumerate(tree):
        if word.form == "что" and word.relation == "mark" and tree[word.head - 1].relation == "ccomp":
            yield _forms(tree[: at + 1])


def joined(trees: Sequence[Tree], count: int, chance: random.Random) -> list[Words]:
    """Sentences in which a conjunction is followed by a sentence that opens with a subordinate clause."""
    plain = list(filter(_is_plain, trees))
    ends = [(tree, end) for tree in plain for start, end, _ in _fronted(tree) if start == 0]
    ends = [
        (tree, end) for tree, end in ends if tree[end + 1].form != "значит"
    ]  # a sequel, or an introduction
    whole = [
        tree for tree in plain if any(not word.head and "VerbForm=Fin" in word.feats for word in tree[:12])
    ]
    said = [words for tree in plain for words in _beginnings(tree)]
    made = []
    for tree, end in chance.choices(ends, k=min(count, 3 * len(ends))) if whole and said else ():
        first = [*_forms(chance.choice(whole)[:-1]), COMMA, *chance.choice(_JOINERS)]
        clause, main = _forms([lowered(tree[0]), *tree[1 : end + 1]]), _forms(tree[end + 1 :])
        if _opens(tree, 0, _TAKE_SEQUEL) and main[0] not in _SEQUELS and chance.random() < 0.3:
            main.insert(0, "то")
        between = [COMMA] * (main[0] not in _SEQUELS)
        made.append((*(chance.choice(said) if chance.random() < 0.3 else first), *between, *clause, *main))
    return made
