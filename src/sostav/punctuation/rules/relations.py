"""What the second part of a conjunctionless sentence says of the first, where its words show it."""

from collections.abc import Callable
from typing import Final, NamedTuple

from sostav.lexicon import lists
from sostav.punctuation.rules.places import Place
from sostav.punctuation.rules.words import FEELINGS, LOOKING_VERBS, RESULT_WORDS
from sostav.syntax.forms import finite, is_state
from sostav.syntax.nodes import Node


class Relation(NamedTuple):
    name: str
    holds: Callable[[Node, Node, Place], bool]  # of the predicates of the two parts
    says: str


def _is_negated(word: Node) -> bool:
    return word.has("не") or word.form in {"нет", "нельзя"}


def _is_unreal(word: Node) -> bool:
    feats = finite(word).feats
    is_future = feats.get("Tense") == "Fut" or (
        feats.get("Tense") == "Pres" and feats.get("Aspect") == "Perf"
    )
    return is_future or feats.get("Mood") == "Imp" or feats.get("Person") == "2" or word.has("бы", "б")


def completes(first: Node, second: Node, at: Place) -> bool:
    verb = first.child("xcomp") or first
    return (
        verb.lemma in lists.REPORTING_VERBS
        and not verb.child("obj", "ccomp", "obl")
        and not _is_negated(first)
    )


def shows(first: Node, second: Node, at: Place) -> bool:
    return first.lemma in LOOKING_VERBS and not _is_negated(first)


def reacts(first: Node, second: Node, at: Place) -> bool:
    """«Птицы замолчали: приближалась гроза»: a change, and then what was going on or had happened."""
    is_a_change = first.verb_form == "Fin" and first.feats.get("Aspect") == "Perf" and not first.child("obj")
    return is_a_change and second.part is not None and bool(second.part.subjects)


def results(first: Node, second: Node, at: Place) -> bool:
    are_done = all(
        word.feats.get("Aspect") == "Perf" and word.feats.get("Tense") == "Past" for word in (first, second)
    )
    return are_done and second.lemma not in lists.SPEECH_VERBS


def announces(first: Node, second: Node, at: Place) -> bool:
    words = first.part.words if first.part else []
    pointers = {"так", "такой", "таков", "один", "одно", "следующий", "вот"}
    return any(word.lemma in pointers and word.id < at.right.id for word in words)


def gives_a_cause(first: Node, second: Node, at: Place) -> bool:
    """A denial, a feeling, a need or a request calls for its reason."""
    is_felt = (
        is_state(first) or first.lemma in lists.MODAL_ADJECTIVES or first.lemma in lists.IMPERSONAL_MODALS
    )
    is_felt |= first.lemma in FEELINGS
    is_urged = finite(first).feats.get("Mood") == "Imp"
    return (
        _is_negated(first)
        or is_felt
        or is_urged
        or any(dep.lemma in lists.FEELING_NOUNS for dep in first.deps)
    )


def describes(first: Node, second: Node, at: Place) -> bool:
    """The first part gives a quality or a general word, and the second spells it out."""
    is_general = any(
        dep.lemma in lists.ABSTRACT_NOUNS or lists.names_an_action(dep.lemma)
        for dep in first.having(("obj", "nsubj"))
    )
    is_a_quality = first.upos in {"ADJ", "NOUN"} or first.lemma in lists.COPULAS
    return is_a_quality or is_general or bool(second.child("conj"))


def compares(first: Node, second: Node, at: Place) -> bool:
    return at.right.form in lists.COMPARING and at.right.form not in {"как", "чем"}


def follows(first: Node, second: Node, at: Place) -> bool:
    return bool(at.starts(RESULT_WORDS))


def comments(first: Node, second: Node, at: Place) -> bool:
    return at.right.lemma in {"это", "этот", "так", "такой", "таков"}


def supposes(first: Node, second: Node, at: Place) -> bool:
    """The first part tells what may happen, and the second what will then."""
    is_real = finite(second).feats.get("Tense") == "Past" and not second.has("бы", "б")
    return (
        _is_unreal(first) and not is_real and (_is_unreal(second) or finite(first).feats.get("Mood") != "Imp")
    )


def opposes(first: Node, second: Node, at: Place) -> bool:
    return _is_negated(first) != _is_negated(second) and first.lemma == second.lemma


_COMPLETION = Relation(
    "дополнение", completes, "Вторая часть дополняет первую: между ними можно вставить «что»."
)
_SIGHT = Relation(
    "дополнение", shows, "Вторая часть дополняет первую: между ними можно вставить «и увидел, что»."
)
_BECAUSE = "Вторая часть называет причину: между частями можно вставить «потому что»."
_EXPLAINS = "Вторая часть поясняет первую: между ними можно вставить «а именно»."
AT_A_COLON: Final = (
    Relation("пояснение", announces, _EXPLAINS),
    _SIGHT,
    _COMPLETION,
    Relation("причина", gives_a_cause, _BECAUSE),
    Relation("пояснение", describes, _EXPLAINS),
    Relation("причина", reacts, _BECAUSE),
)
AT_A_DASH: Final = (
    Relation("сравнение", compares, "Вторая часть содержит сравнение."),
    Relation("следствие", follows, "Вторая часть называет следствие или вывод."),
    Relation("присоединение", comments, "Вторая часть добавляет замечание к первой."),
    _SIGHT,
    _COMPLETION,
    Relation("условие", supposes, "Первая часть называет условие: перед ней можно вставить «если»."),
    Relation("противопоставление", opposes, "Части противопоставлены: между ними можно вставить «а»."),
    Relation(
        "следствие", results, "Вторая часть называет результат или событие, которое сразу следует за первым."
    ),
)


def relation_at(at: Place, relations: tuple[Relation, ...]) -> Relation | None:
    if at.clauses is None:
        return None
    first = max(
        (head for head in at.clauses[0].heads if head.id < at.right.id),
        key=lambda head: head.id,
        default=None,
    )
    second = at.clauses[1].head
    return next((one for one in relations if first and one.holds(first, second, at)), None)
