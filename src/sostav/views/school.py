"""The school analysis: how each word is underlined, and where the clauses' brackets go."""

from typing import NamedTuple

from sostav.units.sentence import Sentence, Token, Unit
from sostav.views.clauses import EMBEDDED, OUTSIDERS, Place, places, relatives

MEMBERS = ("subject", "predicate", "object", "definition", "adverbial")


class Part(NamedTuple):
    """A clause with its own units, apart from those of the clauses in it, and the ids of its ends."""

    place: Place
    units: list[Unit]
    first: int
    last: int


class Marked(NamedTuple):
    token: Token
    part: str  # one of MEMBERS or OUTSIDERS, or empty
    before: str  # opening brackets
    after: str
    leaf: Unit


def parts(sentence: Sentence) -> list[Part]:
    """In the order of their first words. An inserted clause is no part: it complicates the one around it."""
    found = [place for place in places(sentence) if place.kind != "inserted"]
    starts = {place.unit for place in found}
    made = []
    for place in found:
        units, stack = [], [place.unit]
        while stack:
            units.append(unit := stack.pop())
            stack += (below for below in unit if below not in starts and below.type not in EMBEDDED)
        ids = [
            token.id
            for unit in units
            if unit.is_leaf and unit.role not in ("punctuation", "endpunct")
            for token in unit.tokens
            if unit.role != "joined-by" or token.upos != "PUNCT"
        ]
        if ids:
            first = min(ids)
            joining = (
                {token.id for token in place.joiner.tokens if token.upos != "PUNCT"} if place.joiner else ()
            )
            while first - 1 in joining:
                first -= 1
            made.append(Part(place, units, first, max(ids)))
    return sorted(made, key=lambda part: (part.first, -part.last))


def is_opening_conjunction(unit: Unit) -> bool:
    """The grammar makes an opening «Но» an introduction; school does not."""
    return unit.type == "introduction" and unit.is_leaf and unit.head.upos in ("CCONJ", "SCONJ")


def _underlines(sentence: Sentence) -> dict[int, str]:
    """A preposition, «не» and «бы» go with their word. A comparison is an adverbial, and a relative word a member."""
    found: dict[int, str] = {}
    parts = {token.id: token.part for token in sentence.tokens}
    parts |= {unit.head.id: "adverbial" for unit in sentence.tree.find_all("comparative-clause")}
    above: list[tuple[str, bool]] = []  # by depth: the unit's part, and whether it takes its parent's
    for unit in sentence.tree.walk():
        del above[unit._node.depth :]
        outer, leans = above[-1] if above else ("", False)
        leans |= unit.type in ("preposition", "negative-particle")
        leans |= unit.type == "particle" and unit.head.lemma in ("бы", "б")
        own = outer if leans else "" if is_opening_conjunction(unit) else parts[unit.head.id]
        above.append((own, leans))
        if unit.is_leaf and unit.role != "punctuation" and own in (*MEMBERS, *OUTSIDERS):
            found |= {token.id: own for token in unit.tokens}
    for place in places(sentence):
        for member in relatives(place.joiner):
            found |= {token.id: member.role.rpartition("-")[2] for token in member.tokens}
    return found


def marked(sentence: Sentence) -> list[Marked]:
    """A subordinate clause is in round brackets and any other in square ones. Several are numbered."""
    before, after = [""] * (len(sentence.tokens) + 1), [""] * (len(sentence.tokens) + 1)
    found = parts(sentence)
    for number, part in enumerate(found, 1):
        opening, closing = "()" if part.place.kind == "subordinate" else "[]"
        index = "".join("₀₁₂₃₄₅₆₇₈₉"[int(digit)] for digit in str(number)) if len(found) > 1 else ""
        before[part.first] += opening
        after[part.last] = closing + index + after[part.last]
    underlines = _underlines(sentence)
    leaves = {id: unit for unit in sentence.tree.walk() for id in unit._node.tokens}
    return [
        Marked(token, underlines.get(token.id, ""), before[token.id], after[token.id], leaves[token.id])
        for token in sentence.tokens
    ]
