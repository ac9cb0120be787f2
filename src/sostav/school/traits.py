"""The traits of a sentence and of its clauses, in the textbooks' wording."""

from sostav.syntax.forms import agree, finite, is_impersonal
from sostav.syntax.links import COORDINATION, NO_CONJUNCTION, SPEECH, SUBORDINATION
from sostav.syntax.nodes import Node, Part
from sostav.syntax.tree import Tree

_KINDS = {COORDINATION: "сложносочинённое", SUBORDINATION: "сложноподчинённое", NO_CONJUNCTION: "бессоюзное"}
_TWO, _ONE, _INCOMPLETE = "двусоставное", "односоставное", "неполное"
_SECONDARY = frozenset(("object", "definition", "adverbial"))
_URGING = ("пусть", "пускай", "давай", "давайте")
_YOU = frozenset(("ты", "твой"))

Composition = tuple[tuple[str, ...], str]  # the traits, and the rule behind them


def _is_about_anyone(tree: Tree) -> bool:
    """The second person singular is general unless someone is spoken to."""
    spoken_to = (
        w.lemma in _YOU or w.outsider == "address" or w.feats.get("Mood") == "Imp" for w in tree.words
    )
    return "?" not in tree.forms and not any(spoken_to)


def _has_a_subject_nearby(part: Part) -> bool:
    """«Они сказали, что придут»: the main clause has named who acts."""
    above = part.parent
    if above is None or not above.subjects or not above.predicates or not agree(part.head, above.head):
        return False
    subject = above.subjects[0]
    return subject.is_animate and not any(
        w.upos == "PRON" and w.role == "object" and w.lemma in {subject.lemma, "они"} for w in part.words
    )


def _without_a_subject(part: Part, tree: Tree) -> Composition:
    head = part.head
    verb = finite(head)
    feats = verb.feats
    if feats.get("Mood") == "Imp" or (verb.verb_form == "Fin" and feats.get("Person") in {"1", "2"}):
        is_general = feats.get("Person") == "2" and feats.get("Number") == "Sing" and _is_about_anyone(tree)
        if is_general:
            return (_ONE, "обобщённо-личное"), "глагол во 2-м лице относится к любому человеку"
        return (_ONE, "определённо-личное"), "глагол в 1-м или 2-м лице либо в повелительном наклонении"
    if is_impersonal(head) or verb.verb_form == "Inf":
        return (_ONE, "безличное"), "при таком сказуемом подлежащего нет и быть не может"
    if (
        verb.verb_form == "Fin"
        and head.verb_form in {"Fin", "Inf"}
        and feats.get("Number") == "Plur"
        and not _has_a_subject_nearby(part)
    ):
        return (_ONE, "неопределённо-личное"), "глагол во множественном числе, а деятель не назван"
    return (_TWO, _INCOMPLETE), "подлежащее пропущено, но форма сказуемого на него указывает"


def _composition(part: Part, tree: Tree) -> Composition:
    if part.subjects and part.predicates:
        return (_TWO,), "есть подлежащее и сказуемое"
    if part.predicates:
        return _without_a_subject(part, tree)
    if not part.subjects:
        if part.head.case == "Gen" and part.head.has("ни"):
            return (_ONE, "безличное"), "родительный падеж с «ни» при пропущенном «нет»"
        return (_INCOMPLETE,), "главные члены пропущены"
    head = part.head
    if (
        head.is_remnant
        or any(word.form == "тоже" for word in part.words)
        or any(dep.rel == "iobj" or (dep.role == "adverbial" and not dep.owner) for dep in head.deps)
    ):
        return (_TWO, _INCOMPLETE), "сказуемое пропущено, а зависящие от него слова остались"
    return (_ONE, "назывное"), "есть только подлежащее"


def clause_traits(part: Part, tree: Tree) -> Composition:
    composition, rule = _composition(part, tree)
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
    return (*composition, extent, *complications), f"{', '.join(composition)}: {rule}"


def _purpose(parts: list[Part], tree: Tree, ending: str) -> str:
    if "?" in ending:
        return "вопросительное"
    for part in parts:
        head = part.head
        if part.parent is None and part.link != SPEECH:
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


def sentence_traits(parts: list[Part], tree: Tree) -> tuple[str, ...]:
    ending = "".join(tree.forms[tree.words[-1].id + 1 : -1]) if tree.words else ""
    intonation = "восклицательное" if "!" in ending else "невосклицательное"
    return (_purpose(parts, tree, ending), intonation, *_structure(parts))
