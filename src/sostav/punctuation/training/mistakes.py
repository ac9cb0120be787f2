"""The mistakes that people make with commas, put into a sentence that has none.

Each kind of needless comma is a function from a tree without commas to its choices. A choice is the gaps that
get a comma together, and a gap has the index of the word before it.
"""

import random
from collections.abc import Callable, Iterator, Sequence

from sostav.lexicon import lists
from sostav.neural.training.labelled import Tree, subtrees
from sostav.punctuation.gaps import COMMA

Choices = Iterator[tuple[int, ...]]
Kind = Callable[[Tree], Choices]

_CLEAN, _ONE_SLIP = 0.3, 0.45  # shares of sentences; the rest are a careless writer's
_LEFT_OUT = 0.55  # the share of single slips that leave a comma out
_BOTH = 0.25  # the chance that a comma is left out together with the next one
_NO_OPENING_INTRODUCTIONS = lists.load("punctuation")["no introduction"] | {"однако"}
_PLAIN_PREPOSITIONS = ("в", "во", "на", "после", "с", "из", "у", "за", "через", "при", "до")


def _phrases(tree: Tree, *relations: str) -> Iterator[tuple[int, int, int]]:
    """The gap before and the gap after each phrase in one of these relations, and the index of its head."""
    below = subtrees(tree)
    for id, word in enumerate(tree, 1):
        if word.kind in relations:
            yield min(below[id]) - 2, max(below[id]) - 1, word.head - 1


def after_opening_adverbial(tree: Tree) -> Choices:
    """«После долгой зимы, река вскрылась»."""
    for before, after, head in _phrases(tree, "obl", "advmod"):
        opens = before < 0 or tree[before].upos in ("PUNCT", "CCONJ", "SCONJ")
        if opens and after < head and tree[after].upos != "PART":
            yield (after,)


def between_subject_and_predicate(tree: Tree) -> Choices:
    """«Жители дальних сёл, приехали утром»."""
    for before, after, head in _phrases(tree, "nsubj"):
        if after < head and (after - before > 1 or tree[after].upos != "PRON"):
            yield (after,)


def before_single_conjunction(tree: Tree) -> Choices:
    """«Он встал, и вышел»."""
    return ((at - 1,) for at, word in enumerate(tree) if word.form.lower() in ("и", "или"))


def before_any_kak(tree: Tree) -> Choices:
    """«Он известен, как поэт»."""
    return ((at - 1,) for at, word in enumerate(tree) if word.form.lower() == "как")


def _around_false_introduction(tree: Tree) -> Choices:
    """«Он, всё-таки, пришёл», «Однако, он пришёл»."""
    for before, after, _ in _phrases(tree, "advmod", "parataxis", "discourse"):
        if after - before <= 3 and tree[after].form.lower() not in ("не", "и", "же", "ли", "бы"):
            yield before, after


def _beside_conjunction(tree: Tree) -> Choices:
    """«Но, он не пришёл», «потому, что», «не более, чем»."""
    for at, word in enumerate(tree):
        if word.upos in ("CCONJ", "SCONJ") or word.form.lower() in ("что", "чем", "однако"):
            yield from ((at - 1,), (at,))


def _around_phrase(tree: Tree) -> Choices:
    """«Он, в силу привычки, молчал», «дом, с высоким крыльцом»."""
    for before, after, _ in _phrases(tree, "obl", "nmod", "xcomp", "appos", "acl", "advcl"):
        if after - before > 1:
            yield from ((before, after), (before,))


def _after_attribute(tree: Tree) -> Choices:
    """«большой, каменный дом», «покрытое снегом, поле»."""
    for before, after, head in _phrases(tree, "amod", "acl"):
        if after < head and (after - before > 1 or tree[after + 1].upos == "ADJ"):
            yield (after,)


def _anywhere(tree: Tree) -> Choices:
    return ((at,) for at in range(len(tree)))


_NEEDLESS: dict[Kind, float] = {
    after_opening_adverbial: 3,
    between_subject_and_predicate: 2,
    before_single_conjunction: 3,
    before_any_kak: 6,
    _around_false_introduction: 1.5,
    _beside_conjunction: 1.5,
    _around_phrase: 1.5,
    _after_attribute: 2,
    _anywhere: 0.7,
}


def needless(kind: Kind, tree: Tree, commas: Sequence[bool]) -> list[list[int]]:
    """The choices of that kind which add a comma between two words."""

    def is_free(gap: int) -> bool:
        is_inside = 0 <= gap < len(tree) - 1
        return is_inside and not commas[gap] and "PUNCT" not in (tree[gap].upos, tree[gap + 1].upos)

    return [free for choice in kind(tree) if (free := list(filter(is_free, choice)))]


def _put_in(tree: Tree, commas: Sequence[bool], chance: random.Random) -> list[int]:
    """The kinds are tried in a random order, the weightier ones sooner."""
    for kind in sorted(_NEEDLESS, key=lambda kind: chance.expovariate(_NEEDLESS[kind])):
        if choices := needless(kind, tree, commas):
            return chance.choice(choices)
    return []


def as_written(tree: Tree, commas: Sequence[bool], chance: random.Random) -> list[bool]:
    """The commas as some writer would put them: rightly, with one slip, or carelessly."""
    standing = [gap for gap, comma in enumerate(commas) if comma]
    wrong: list[int] = []
    if (writer := chance.random()) > _CLEAN + _ONE_SLIP:
        carelessness = chance.uniform(0.2, 1.1)
        wrong = [gap for gap in standing if chance.random() < carelessness]
        while carelessness < 0.8 and chance.random() < 0.4:
            wrong += _put_in(tree, commas, chance)
    elif writer > _CLEAN and chance.random() < _LEFT_OUT:
        first = chance.randrange(len(standing) or 1)
        wrong = standing[first : first + 1 + (chance.random() < _BOTH)]
    elif writer > _CLEAN and chance.random() < len(tree) / 12:  # a short sentence seldom tempts
        wrong = _put_in(tree, commas, chance)
    return [comma != (gap in wrong) for gap, comma in enumerate(commas)]


def has_usual_slip(tree: Tree) -> bool:
    """Whether the only comma before the predicate follows an opening adverbial, as in «В результате, он ушёл».

    Wikipedia and news have enough of these for a model to learn to trust them.
    """
    top = next(at for at, word in enumerate(tree) if not word.head)
    commas = [at for at in range(top) if tree[at].form == COMMA]
    if len(commas) != 1 or tree[top].upos != "VERB":
        return False
    opening = " ".join(word.form for word in tree[: commas[0]]).lower().replace("ё", "е")
    tops = [word.relation for word in tree[: commas[0]] if word.head > commas[0]]
    is_plain = tops == ["obl"] and opening.partition(" ")[0] in _PLAIN_PREPOSITIONS and commas[0] > 2
    return is_plain or opening in _NO_OPENING_INTRODUCTIONS
