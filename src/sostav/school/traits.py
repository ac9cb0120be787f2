"""The traits of a sentence and of its clauses, in the textbooks' wording."""

from typing import NamedTuple

from sostav.lexicon import lists
from sostav.syntax.antecedents import gapped_verb, understood_subjects
from sostav.syntax.forms import finite, is_impersonal
from sostav.syntax.links import COORDINATION, NO_CONJUNCTION, SPEECH, SUBORDINATION
from sostav.syntax.nodes import Node, Part, Role
from sostav.syntax.tree import QUOTES, Tree

_KINDS = {COORDINATION: "сложносочинённое", SUBORDINATION: "сложноподчинённое", NO_CONJUNCTION: "бессоюзное"}
_TWO, _ONE = "двусоставное", "односоставное"
_SECONDARY = frozenset(("object", "definition", "adverbial"))
_URGING = ("пусть", "пускай", "давай", "давайте")
_OF_NATURE = lists.ELEMENTAL_VERBS | lists.IMPERSONAL_VERBS
_YOU = frozenset(("ты", "твой"))


class Composition(NamedTuple):
    traits: tuple[str, ...]
    rule: str
    omitted: tuple[Role, ...] = ()
    restored: tuple[int, ...] = ()


def _is_about_anyone(tree: Tree) -> bool:
    """The second person singular is general unless someone is spoken to."""
    spoken_to = (
        w.lemma in _YOU or w.outsider == "address" or w.feats.get("Mood") == "Imp" for w in tree.words
    )
    return "?" not in tree.forms and not any(spoken_to)


def _is_without_a_doer(part: Part) -> bool:
    """«В трубе гудит», «меня качает»; but someone is meant in «режет хлеб» and «стучит и кричит»."""
    acts = any(dep.rel == "obj" and dep.upos == "NOUN" and dep.id > part.head.id for dep in part.head.deps)
    has_a_place = any(dep.role == "adverbial" and dep.preposition for dep in part.head.deps)
    return (has_a_place or not acts) and all(word.lemma in _OF_NATURE for word in part.heads)


def _without_a_subject(part: Part, tree: Tree) -> Composition:
    head = part.head
    verb = finite(head)
    feats = verb.feats
    if feats.get("Mood") == "Imp" or (verb.verb_form == "Fin" and feats.get("Person") in {"1", "2"}):
        is_general = feats.get("Person") == "2" and feats.get("Number") == "Sing" and _is_about_anyone(tree)
        if is_general:
            return Composition((_ONE, "обобщённо-личное"), "глагол во 2-м лице относится к любому человеку")
        return Composition(
            (_ONE, "определённо-личное"), "глагол в 1-м или 2-м лице либо в повелительном наклонении"
        )
    if is_impersonal(head) or verb.verb_form == "Inf":
        return Composition((_ONE, "безличное"), "при таком сказуемом подлежащего нет и быть не может")
    if understood := understood_subjects(part):
        ids = tuple([word.id for word in understood])
        return Composition((_TWO,), "подлежащее пропущено, но названо в другой части", ("subject",), ids)
    if verb.verb_form == "Fin" and head.verb_form in {"Fin", "Inf"} and feats.get("Number") == "Plur":
        return Composition(
            (_ONE, "неопределённо-личное"), "глагол во множественном числе, а деятель не назван"
        )
    if feats.get("Person") == "3" and _is_without_a_doer(part):
        return Composition((_ONE, "безличное"), "личный глагол в безличном значении")
    return Composition((_TWO,), "подлежащее пропущено, но форма сказуемого на него указывает", ("subject",))


def _gapped(part: Part) -> tuple[int, ...]:
    """Only a clause that is built alike lends its predicate: «Он спал, а в лесу туман» has no gap."""
    verb = gapped_verb(part.head)
    if verb is None or verb.part is None or verb.part is part:
        return ()
    left = [
        word
        for word in (part.head, *part.head.deps)
        if word.part is part and word.role in {"object", "adverbial"}
    ]
    roles = {word.role for word in verb.part.words if word.id < part.first}
    return (verb.id,) if part.head.child("orphan") or all(word.role in roles for word in left) else ()


def composition_of(part: Part, tree: Tree) -> Composition:
    if part.subjects and part.predicates:
        return Composition((_TWO,), "есть подлежащее и сказуемое")
    if part.predicates:
        return _without_a_subject(part, tree)
    if not part.subjects:
        if part.head.case == "Gen" and part.head.has("ни"):
            return Composition((_ONE, "безличное"), "родительный падеж с «ни» при пропущенном «нет»")
        return Composition((), "главные члены пропущены", ("subject", "predicate"), _gapped(part))
    head = part.head
    if (
        head.is_remnant
        or any(word.form == "тоже" for word in part.words)
        or any(dep.rel == "iobj" or (dep.role == "adverbial" and not dep.owner) for dep in head.deps)
    ):
        rule = "сказуемое пропущено, а зависящие от него слова остались"
        return Composition((_TWO,), rule, ("predicate",), _gapped(part))
    return Composition((_ONE, "назывное"), "есть только подлежащее")


def clause_traits(part: Part, composition: Composition) -> tuple[tuple[str, ...], str]:
    """With the rule behind the first of them."""
    is_extended = False
    complicating: list[Node] = []
    for word in part.words:
        if word.verdict and word.verdict.role in _SECONDARY:
            is_extended = True
        if word.complication:
            complicating.append(word)
    complicating.sort(key=lambda word: word.id)
    complications = dict.fromkeys(f"осложнено {word.complication}" for word in complicating) or [
        "не осложнено"
    ]
    extent = "распространённое" if is_extended else "нераспространённое"
    fullness = "неполное" if composition.omitted else "полное"
    named = ", ".join((*composition.traits, fullness) if composition.omitted else composition.traits)
    return (*composition.traits, extent, fullness, *complications), f"{named}: {composition.rule}"


def _purpose(parts: list[Part], authors: list[Node], ending: str) -> str:
    if "?" in ending:
        return "вопросительное"
    for part in parts:
        head = part.head
        if part.parent is None and (not authors or head in authors):
            urges = head.has(*_URGING) or finite(head).feats.get("Mood") == "Imp"
            if urges or (head.verb_form == "Inf" and len(parts) == 1 and "!" in ending and not part.subjects):
                return "побудительное"
    return "повествовательное"


def _subordination(parts: list[Part]) -> list[str]:
    """Of several subordinate clauses."""
    subordinate = [part for part in parts if part.parent]
    firsts = [part.parent for part in subordinate if not part.sibling]
    found = {
        "однородным": any(part.sibling for part in subordinate),
        "параллельным": len(set(firsts)) < len(firsts),
        "последовательным": any(part.parent and part.parent.parent for part in subordinate),
    }
    return [f"с {kind} подчинением" for kind, is_there in found.items() if is_there]


def _structure(parts: list[Part]) -> list[str]:
    if len(parts) < 2:
        return ["простое" if parts else "нечленимое"]
    links = {part.link for part in parts}
    kinds = [link for link in _KINDS if link in links]
    if SPEECH in links:
        named = ["с прямой речью"]
    elif len(kinds) > 1:
        named = ["с разными видами связи", *(f"с {link} связью" for link in kinds)]
    else:
        named = [_KINDS[kinds[0] if kinds else NO_CONJUNCTION]]
    return ["сложное", *named, *_subordination(parts)]


def _ending(authors: list[Node], tree: Tree) -> str:
    """The sentence's own last marks: not those of direct speech, or of a quotation that it ends with."""
    if not tree.words or (authors and tree.words[-1] not in authors):
        return ""
    marks = tree.forms[tree.words[-1].id + 1 : -1]
    quotes = [index for index, mark in enumerate(marks) if mark in QUOTES]
    is_all_quoted = not QUOTES.isdisjoint(tree.forms[: tree.words[0].id])
    opens_later = not QUOTES.isdisjoint(tree.forms[tree.words[0].id : tree.words[-1].id])
    return "".join(marks[quotes[-1] :] if quotes and opens_later and not is_all_quoted else marks)


def sentence_traits(parts: list[Part], authors: list[Node], tree: Tree) -> tuple[str, ...]:
    """A sentence with direct speech has the purpose and the intonation of its author's words."""
    ending = _ending(authors, tree)
    intonation = "восклицательное" if "!" in ending else "невосклицательное"
    return (_purpose(parts, authors, ending), intonation, *_structure(parts))
