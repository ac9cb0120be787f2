"""The clauses of a sentence, and their members."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sostav.events.roles import ATTRIBUTES
from sostav.lexicon import lists
from sostav.syntax.extents import group, series, with_marks
from sostav.syntax.forms import is_predicative
from sostav.syntax.links import SPEECH
from sostav.syntax.nodes import NOMINALS, Node, Part
from sostav.syntax.predicates import SIMPLE
from sostav.syntax.steps import insertions, syntax_of
from sostav.syntax.tree import Tree
from sostav.units.labels import CLAUSE_HOLDERS
from sostav.units.sentence import Sentence, Token, Unit, spelled

Kind = Literal["main", "subordinate", "speech", "inserted"]

_COMPLEMENTS = frozenset(("xcomp", "csubj", "ccomp", "obl", "iobj", "obj", "advmod", "acl"))


@dataclass(frozen=True, slots=True, repr=False)
class Member:
    """A member of a clause. One of a homogeneous series has the words that the series shares."""

    role: str
    head: Token
    tokens: tuple[Token, ...]

    @property
    def text(self) -> str:
        return spelled(self.tokens)

    def __repr__(self) -> str:
        return f"<Member {self.role} {self.text!r}>"


@dataclass(frozen=True, slots=True)
class Clause:
    """One predicate with what belongs to it. The clauses of homogeneous predicates have the same `unit`."""

    unit: Unit
    kind: Kind
    subjects: tuple[Member, ...]
    predicate: Member | None  # a naming or an elliptic clause has none
    objects: tuple[Member, ...]
    adverbials: tuple[Member, ...]


def clauses(sentence: Sentence) -> list[Clause]:
    whole = syntax_of(sentence)
    inner = [tree for tree in insertions(whole) if any(is_predicative(part.head) for part in tree.parts)]
    units = _units(sentence, {word.id: word.part for tree in (whole, *inner) for word in tree.words})
    found: list[Clause] = []
    for tree in (whole, *inner):
        for part in tree.parts:
            kind = _kind(part, tree)
            kind = "inserted" if kind == "main" and tree is not whole else kind
            found += _clauses(part, tree, units.get(part, sentence.tree), kind)
    return sorted(found, key=lambda clause: (clause.predicate or clause.unit).head.id)


def _units(sentence: Sentence, parts: dict[int, Part | None]) -> dict[Part | None, Unit]:
    """The largest unit of each clause that is not a frame around clauses."""
    found: dict[Part | None, Unit] = {}
    for unit in sentence.tree.walk():
        part = parts.get(unit.head.id)
        is_enclosure = unit.type.endswith("-group") and any(child.type == "core" for child in unit)
        is_frame = is_enclosure or unit.type in CLAUSE_HOLDERS
        if not is_frame and unit.role != "joined-by":
            found.setdefault(part, unit)
        elif is_frame and part in found and found[part].head == unit.head:
            del found[part]
    return found


def _above(part: Part) -> Part | None:
    """The first clause may hang on a word that is no member and has been counted into it."""
    above = part.head.head.part
    return None if above is part else above


def _speech_of(part: Part) -> Part | None:
    """The first clause of the speech that the author's words follow."""
    speech = _above(part) if part.reports else None
    while speech and (above := _above(speech)):
        speech = above
    return speech


def _kind(part: Part, tree: Tree) -> Kind:
    """A clause that stands side by side with another is of the same kind."""
    while not (part.parent or part.reports):
        above = _above(part)
        if part.link == SPEECH or any(_speech_of(other) is part for other in tree.parts):
            return "speech"
        if above is None:
            break
        part = above
    return "subordinate" if part.parent else "main"


def _clauses(part: Part, tree: Tree, unit: Unit, kind: Kind) -> Iterator[Clause]:
    """One for each of the homogeneous predicates."""
    # With no predicate, the other members hang on the subject or on one another, and are no part of it.
    remnants = [] if part.predicates else _beside([part.head])
    apart = {node for word in remnants for node in word.walk()}

    def member(role: str, head: Node, words: list[Node]) -> Member:
        tokens = unit.sentence.tokens
        return Member(role, tokens[head.id - 1], tuple(tokens[id - 1] for id in with_marks(words, tree)))

    def members(tops: list[Node], *roles: str) -> list[Member]:
        return [
            member(role, word, [node for node in group(word) if word in apart or node not in apart])
            for word in sorted({one for top in tops for one in series(top)}, key=lambda word: word.id)
            if (role := _role(word)) in roles
        ]

    def clause(predicate: Member | None, tops: list[Node], governed: list[Member]) -> Clause:
        objects = sorted(
            members(tops, "direct-object", "indirect-object") + governed, key=lambda one: one.head.id
        )
        return Clause(unit, kind, subjects, predicate, tuple(objects), tuple(members(tops, "adverbial")))

    summaries = [word.head for word in part.subjects if word.rel != "conj"]
    subjects = tuple(members([word for word in part.subjects if word not in summaries], "subject"))
    if not part.predicates:
        yield clause(None, [part.head, *remnants], [])
    for main in part.predicates:
        own = _whole_predicate(main, part)
        kept = [node for word in own for dep in word.deps if _stays(dep, own) for node in dep.walk()]
        predicate = member(
            "predicate", _meaningful(main, own), own + [node for node in kept if node.part is part]
        )
        governed = [member("indirect-object", *found) for found in _governed(own, tree)]
        yield clause(predicate, _beside(own) + _shared(part), governed)


def _role(word: Node) -> str | None:
    verdict = word.main.verdict
    if verdict and verdict.role == "object":
        return "direct-object" if verdict.kind == "прямое" else "indirect-object"
    return word.role


def _whole_predicate(main: Node, part: Part) -> list[Node]:
    """With the words that it shares: «начал петь и танцевать», «был умён и добр»."""
    own = [word for word in part.words if word.main is main]
    first = main.head
    if main.rel == "conj" and first.part is part and first.role == "predicate" and main.verb_form != "Fin":
        if first.owner:
            below = first.walk()
            own += [word for word in part.words if word.main is first.main and word not in below]
        if not main.child("cop", "aux"):
            own += first.having(("cop", "aux"))
    return own


def _meaningful(main: Node, own: list[Node]) -> Node:
    """The last infinitive or the nominal part."""
    is_compound = main.verdict is not None and main.verdict.kind != SIMPLE
    for word in own[::-1]:
        is_complement = word.rel in _COMPLEMENTS and word.form not in lists.PARTICLES
        if word.main is main and is_complement and (is_compound or word.verb_form == "Inf"):
            return word
    return main


def _stays(word: Node, own: list[Node]) -> bool:
    """What hangs on a predicate noun stays with it: «стал начальником штаба». So does a particle."""
    if word in own or word.part is not word.head.part or word.outsider or word.rel in ("cc", "mark", "conj"):
        return False
    if word.role is None:
        return word.form in lists.PARTICLE_KINDS
    is_of_a_noun = word.head.upos in NOMINALS and word.rel in ATTRIBUTES
    is_of_an_idiom = bool(word.preposition) and word.head.head.lemma in lists.IDIOMS  # «принял участие в бою»
    return word.role == "definition" or (is_of_a_noun and not is_of_an_idiom)


def _beside(own: list[Node]) -> list[Node]:
    """The objects and the adverbials of these words."""
    deps = [
        dep for word in own for dep in word.deps if dep.verdict and dep.part is word.part and not dep.series
    ]
    return [dep for dep in deps if dep.role in ("object", "adverbial") and not _stays(dep, own)]


def _shared(part: Part) -> list[Node]:
    """The members that serve all the predicates: «живу и работаю в Твери»."""
    first, last = part.predicates[0], part.predicates[-1]
    if first is last:
        return []
    of_first, of_last = (_beside(_whole_predicate(word, part)) for word in (first, last))
    are_bare = last.id == first.id + 2 and last.child("cc") is not None and len(of_first + of_last) == 1
    return [word for word in of_first if word.id > last.id] + [
        word for word in of_first + of_last if are_bare and word.preposition
    ]


def _governed(own: list[Node], tree: Tree) -> Iterator[tuple[Node, list[Node]]]:
    """The head and the words of each speech or clause that is an object of a predicate."""
    for part in tree.parts:
        head = part.head
        if head in own and (speech := _speech_of(part)):
            authors = set(head.walk())
            yield speech.head, [word for word in speech.head.walk() if word not in authors]
        elif (
            head.head in own and not part.reports and (head.rel in ("ccomp", "csubj") or part.link == SPEECH)
        ):
            yield head, head.walk()
