"""A unit tree or a phrase tree, as the nodes that a picture and an outline show."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from sostav.phrases.tree import Phrase
from sostav.render.canvas import COLOURS, INK
from sostav.render.label_sets import role_name
from sostav.render.look import Look
from sostav.school.analysis import DOUBT
from sostav.units.labels import russian
from sostav.units.sentence import Token, Unit, spelled

_CLAUSE_TYPES = ("core", "compound-sentence", "divided-complex-sentence", "subordinative", "direct-speech")
_CLAUSE_CATEGORIES = ("S", "SBAR", "SBARQ")
_MARKS = ("punct", "endpunct")
_PHRASE_COLOURS = {
    "NP": "subject",
    "VP": "predicate",
    "PP": "object",
    "ADJP": "definition",
    "ADVP": "adverbial",
}


@dataclass(eq=False, slots=True)
class Node:
    index: int  # of its unit or phrase, in preorder
    role: str  # empty where the name says it all
    name: str
    kind: str  # the member whose colour it has, if any
    head: Token
    tokens: tuple[Token, ...]  # all below it
    is_clause: bool
    details: list[str]  # for the tooltip
    is_broken: bool = False  # other words stand between its own
    words: list[Token] = field(default_factory=list)  # directly under it
    children: list["Node"] = field(default_factory=list)

    @property
    def label(self) -> str:
        return f"{self.role}: {self.name}" if self.role else self.name

    @property
    def colour(self) -> str:
        return COLOURS.get(self.kind, INK)

    @property
    def title(self) -> list[str]:
        return [self.label, spelled(self.tokens[:100]), *dict.fromkeys(self.details)]


def is_doubtful(token: Token) -> bool:
    return token.upos != "PUNCT" and token.confidence is not None and token.confidence < DOUBT


def nodes_of(top: Unit | Phrase, look: Look) -> list[Node]:
    """In preorder. A mark that joins nothing is among the `tokens` of the nodes above it, and in no `words`."""
    nodes = _unit_nodes(top, look) if isinstance(top, Unit) else _phrase_nodes(top, look)
    places = {id: place for place, id in enumerate(sorted(word.id for node in nodes for word in node.words))}
    for node in nodes:
        own = [places[token.id] for token in node.tokens if token.id in places]
        node.is_broken = bool(own) and own[-1] - own[0] >= len(own)
        node.is_clause &= len(node.tokens) < len(nodes[0].tokens) - 1  # the whole sentence does not fold
    return nodes


def _unit_nodes(top: Unit, look: Look) -> list[Node]:
    nodes = [_unit_node(top, look)]
    shown_by = {top._index: nodes[0]}
    for unit in top.walk():
        if (node := shown_by.get(unit._index)) is None:
            continue
        if node.index == unit._index and unit != top:
            nodes.append(node)
        if unit.is_leaf:
            node.words += _own_words(unit, look)
        if node.index == unit._index or not unit.is_leaf:
            node.details.append(_rule(unit, look))
        for below in unit:
            if below.role == "punctuation":
                continue
            if not look.explain and _needs_no_node(below, unit):
                shown_by[below._index] = node
            else:
                node.children.append(shown_by.setdefault(below._index, _unit_node(below, look)))
    return nodes


def _own_words(leaf: Unit, look: Look) -> Sequence[Token]:
    """The commas that go with a conjunction may be a whole clause away, and their lines would cross it."""
    if leaf.role != "joined-by" or look.explain:
        return leaf.tokens
    return [token for token in leaf.tokens if token.upos != "PUNCT"] or leaf.tokens


def _needs_no_node(unit: Unit, parent: Unit) -> bool:
    """The grammar takes a group's dependents off one at a time, and each rest is the same group again."""
    return unit.role == unit.type == parent.type or (unit.is_leaf and unit.type in _MARKS)


def _unit_node(unit: Unit, look: Look) -> Node:
    """«direct-object» says all that «object» does, and so does «negative-particle» of «particle»."""
    role, type = unit.role, unit.type
    if role.endswith(f"-{type}"):
        role, type = "", role
    elif role in ("root", type) or type.endswith(f"-{role}"):
        role = ""
    is_clause = not unit.is_leaf and (unit.type in _CLAUSE_TYPES or unit.role.endswith("sentence"))
    kind = unit.type.removeprefix("homogeneous-").removesuffix("s")
    names = (role and role_name(role, look.language)), role_name(type, look.language)
    return Node(unit._index, *names, kind, unit.head, unit.tokens, is_clause, [])


def _rule(unit: Unit, look: Look) -> str:
    """The criteria have only English names, so in Russian a unit tells what it is made of."""
    if look.language == "en":
        return unit.rule
    parts = [russian(below.role) for below in unit if below.role != "punctuation"]
    return f"состав: {' + '.join(parts)}" if parts else ""


def _phrase_nodes(top: Phrase, look: Look) -> list[Node]:
    nodes = {phrase._index: _phrase_node(phrase, look) for phrase in top.walk()}
    for phrase in top.walk():
        node = nodes[phrase._index]
        for below in phrase:
            if isinstance(below, Phrase):
                node.children.append(nodes[below._index])
            else:
                node.words.append(below)
    return list(nodes.values())


def _phrase_node(phrase: Phrase, look: Look) -> Node:
    name, meanings = phrase.label, [CATEGORIES[phrase.label]]
    if phrase.function and look.labels == "penn-functions":
        name, meanings = f"{name}-{phrase.function}", [*meanings, FUNCTIONS[phrase.function]]
    details = [meaning[look.language == "ru"] for meaning in meanings]
    kind, is_clause = _PHRASE_COLOURS.get(phrase.label, ""), phrase.label in _CLAUSE_CATEGORIES
    return Node(phrase._index, "", name, kind, phrase.head, phrase.tokens, is_clause, details)
