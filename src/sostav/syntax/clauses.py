"""Which words head clauses, and which are homogeneous predicates."""

from operator import attrgetter
from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import (
    agree,
    finite,
    is_impersonal,
    is_infinitival,
    is_predicative,
    is_state,
    subject_of,
)
from sostav.syntax.given import opens_a_clause
from sostav.syntax.links import GOVERNED, SIDE_BY_SIDE, conjunction_of, joiner_of, link, relative_of
from sostav.syntax.nodes import NOUNS, Node, Part
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree

_ID = attrgetter("id")
_CLAUSAL = GOVERNED | SIDE_BY_SIDE | {"xcomp"}
_NEVER_CLAUSES: Final = frozenset(
    ("case", "cc", "mark", "cop", "aux", "fixed", "flat", "det", "discourse", "expl")
)
_MINOR: Final = frozenset(("amod", "nmod", "nummod", "nsubj", "obj", "iobj", "obl"))  # alone, it is no clause
_PERSONS = {"я": "1", "мы": "1", "ты": "2", "вы": "2", "он": "3", "она": "3", "оно": "3", "они": "3"}
_OF_NOUNS: Final = frozenset(("nsubj", "obj", "iobj", "obl", "nmod"))


def _opens_a_clause(word: Node, tree: Tree) -> bool:
    if word.upos == "NOUN" and word.rel in _OF_NOUNS:
        return is_predicative(word)
    if (
        word.rel in {"amod", "advmod", "xcomp"}
        and word.verb_form != "Fin"
        and not word.child("nsubj", "mark")
    ):
        return False
    if word.rel == "xcomp" and word.id == word.head.id + 1 and not word.child("nsubj", "mark"):
        return False  # «пойду посмотрю»
    if word.form == "нет" and word.rel in SIDE_BY_SIDE and _stands_alone(word):
        return False
    if is_predicative(word):
        return not word.is_short or word.rel != "acl" or bool(word.child("nsubj", "cop") or joiner_of(word))
    if word.rel not in _CLAUSAL:
        return False
    if word.verb_form == "Inf" or word.form in lists.STATE_WORDS:  # «чтобы успеть», «когда темно»
        joiner = joiner_of(word)
        if joiner and (joiner.rel == "mark" or tree.mark_before(word.first)):
            return not (word.rel == "conj" and word.head.upos == "ADV" and not word.head.part)
    if word.rel == "acl" and not word.verb_form and tree.mark_before(word.first) == ",":
        relative = relative_of(word)
        return relative is not None and relative.lemma == "который"  # «люди, которым всего мало»
    beside_a_predicate = word.rel in SIDE_BY_SIDE and _is_a_head(word.head)
    if not beside_a_predicate or word.verb_form == "Conv":
        return word.rel == "ccomp" and word.verb_form != "Inf" and bool(joiner_of(word))
    if word.rel == "conj" and word.head.verb_form != "Fin":
        return True
    if word.verb_form == "Inf" and word.rel == "parataxis":  # «верю: не выжить тому»
        return any(dep.case == "Dat" and not dep.preposition for dep in word.deps)
    is_naming = (
        word.upos in NOUNS
        and word.case == "Nom"
        and not word.preposition
        and bool(tree.mark_before(word.first) or (word.child("cc") and word.head.lemma not in lists.COPULAS))
    )
    return is_state(word) or (is_naming and not _follows_a_summary(word, tree))


def _follows_a_summary(word: Node, tree: Tree) -> bool:
    subject = subject_of(word.head)
    return bool(subject and subject.lemma in lists.SUMMARY_WORDS and tree.mark_before(word.first) == ":")


def _is_a_head(word: Node) -> bool:
    return word.part is not None and word in word.part.heads


def _shares_the_subject(word: Node, other: Node, tree: Tree) -> bool:
    """Whether a predicate without a subject is homogeneous with an earlier one."""
    assert other.part
    subject = subject_of(other.part.head)
    if word.verb_form == "Inf" and word.rel == "conj" and not word.child("aux", "nsubj"):
        has_a_doer = any(dep.case == "Dat" and not dep.preposition and dep.id < word.id for dep in word.deps)
        if not has_a_doer and any(
            is_infinitival(dep) and dep.rel in {"xcomp", "csubj"} for dep in other.deps
        ):
            return True  # «можно прийти, обнять, сказать»
    if subject is None:
        if not (is_impersonal(word) or is_impersonal(other)):
            nouns = (word.upos in NOUNS) + (other.upos in NOUNS)
            return nouns == 2 or (nouns == 0 and agree(word, other))
        # «Стало холодно и сыро» is one clause; «Стемнело, и стало холодно» is two.
        is_bare = finite(word).verb_form != "Fin" and all(
            dep.rel in {"cc", "advmod", "conj"} for dep in word.deps
        )
        is_bare |= is_state(word) and finite(other) is not other and not word.child("cop", "iobj")
        is_alike = (
            is_impersonal(word) and is_impersonal(other) and not (other.form == "нет" and is_state(word))
        )
        is_listed = (is_bare and other.verb_form != "Fin") or (
            not word.deps and word.verb_form == other.verb_form
        )
        return is_alike and (is_listed or not tree.mark_before(word.first))
    takes_none = word.lemma in lists.LACKING_VERBS or word.lemma in lists.SUBJECTLESS_VERBS
    if (
        takes_none
        or word.form in lists.MODAL_WORDS
        or word.child("nsubj", "csubj")
        or _differ_in_person(word, subject)
    ):
        return False
    if is_impersonal(word):
        is_parted = word.lemma in lists.IMPERSONAL_VERBS and word.has("и") and tree.mark_before(word.first)
        if is_parted or word.lemma in lists.IMPERSONAL_MODALS or not _suits_a_neuter(word, other):
            return False
    # «Мы пришли, и нас накормили»: a subject is not its own object.
    if subject.lemma in {"мы", "они", "вы"} and any(
        d.lemma == subject.lemma and not d.preposition for d in word.deps
    ):
        return False
    is_nominal = finite(word).verb_form != "Fin" and not word.is_short
    if is_nominal and word.upos in NOUNS and word.case == "Nom" and _is_another_subject(word, other):
        return False
    return is_nominal or agree(word, other)


def _differ_in_person(word: Node, subject: Node) -> bool:
    """«Он ушёл, и жду»: the past tense has no person, so the subject has to show it."""
    person = finite(word).feats.get("Person")
    is_known = (subject.upos == "NOUN" or subject.lemma in _PERSONS) and not subject.child("conj")
    return is_known and person is not None and person != _PERSONS.get(subject.lemma, "3")


def _is_another_subject(noun: Node, other: Node) -> bool:
    """«Ты устал, да и я тоже», «Я выбрал чай, а сестра кофе»: a noun is not homogeneous with a full verb."""
    if other.verb_form == "Fin" and (noun.upos == "PRON" or other.lemma not in lists.COPULAS):
        return True
    return noun.has("тоже")


def _suits_a_neuter(word: Node, other: Node) -> bool:
    """A predicate that could be impersonal may also go on about «солнце», or about anyone in the present."""
    verb, earlier = finite(word).feats, finite(other).feats
    if "Gender" in verb:
        return earlier.get("Gender", "Neut") == "Neut" and earlier.get("Number") != "Plur"
    if is_state(word) and other.verb_form == "Fin":
        return False
    is_future = word.verb_form == "Inf" and "Person" in verb  # «будет сниться»
    return is_future or word.verb_form in ("Fin", other.verb_form)


def _goes_on(word: Node, mark: str, tree: Tree) -> bool:
    """«Он не сидел без дела: читал, писал»: after a colon or a dash, the same subject is still meant."""
    if (mark != ":" and mark != DASH) or tree.is_mark[word.first - 2] or is_impersonal(word):
        return False
    head = word.head
    is_verbal = word.verb_form == "Fin" or word.is_short
    return is_verbal and bool(subject_of(head)) and lists.REPORTING_VERBS.isdisjoint((head.lemma, word.lemma))


def _partner(word: Node, parts: list[Part], tree: Tree) -> Part | None:
    """The clause in which a predicate is a homogeneous one."""
    head = word.head
    if word.rel not in SIDE_BY_SIDE or head.id > word.id or head.part is None or conjunction_of(word):
        return None
    mark = tree.mark_before(word.first)
    if word.is_remnant or (word.rel == "parataxis" and mark != "," and not _goes_on(word, mark, tree)):
        return None
    if subject := subject_of(word):  # «Шумит и гудит ветер»
        is_shared = not mark and subject.id > word.id and not head.child("nsubj") and agree(word, head)
        return head.part if is_shared and _is_a_head(head) and not is_impersonal(head) else None
    relative = relative_of(word)
    if relative and (head.part.parent or (relative.lemma == "что" and relative.preposition and mark == ",")):
        return None  # «…, после чего ушёл» is a clause too
    # Treebanks hang every conjunct on the first, though it goes on from the nearest.
    earlier = [dep for dep in head.deps[::-1] if dep.id < word.id and dep.rel == "conj" and _is_a_head(dep)]
    for other in (*earlier, head if _is_a_head(head) else head.part.head):
        if _shares_the_subject(word, other, tree):
            return other.part
        if word.feats.get("Person") in {
            "1",
            "2",
        }:  # it needs no subject, and does not reach past a clause for one
            return None
    if word.verb_form == "Fin" and word.feats.get("Gender") in {"Masc", "Fem"}:  # it must have a subject
        for part in sorted(parts, key=lambda part: -part.head.id):
            if part.head.id < word.id and subject_of(part.head) and agree(word, part.head):
                return part
    return None


def _stands_alone(word: Node) -> bool:
    """«Да.», «Спасибо!»: a word-sentence, which has no base."""
    is_a_particle = word.upos in {"PART", "INTJ", "SYM", "CCONJ", "SCONJ", "ADP"} or word.form == "нет"
    if word.form in lists.REPLIES:
        return all(
            dep.rel in SIDE_BY_SIDE or dep.outsider or dep.upos in {"PART", "CCONJ"} for dep in word.deps
        )
    return is_a_particle and not word.child("nsubj", "obl", "obj", "iobj", "cop", "csubj", "xcomp")


def _bound(parts: list[Part], tree: Tree) -> None:
    """A conjunction between clauses is in neither. Brackets nest and never cross."""
    for part in parts:
        own = sorted(map(_ID, part.words))
        count = 0
        while count < len(own) - 1 and _stands_between(tree.nodes[own[count]], part):
            count += 1
        # A sentence's first conjunction is in the bracket, unless another clause comes next: «А если…, мы…».
        if count and (own[0] != tree.words[0].id or tree.is_mark[own[0] : own[count]].count(False) > count):
            part.links = [tree.nodes[id] for id in own[:count]]
            own = own[count:]
        part.first, part.last = own[0], own[-1]
    parts.sort(key=lambda part: part.first)
    for number, part in reversed(list(enumerate(parts, 1))):
        part.number = number
        for later in parts[number:]:
            if later.first > part.last:
                break
            part.last = max(part.last, later.last)


def _stands_between(word: Node, part: Part) -> bool:
    word = word.head if word.rel == "fixed" else word
    return word is not part.joiner and (
        word.rel == "cc" or (word.rel == "mark" and word.form in {"то", "так", "тем"})
    )


def find_clauses(tree: Tree) -> list[Part]:
    """In the order of their first words. Each word gets its clause."""
    parts: list[Part] = []
    strays: list[Node] = []
    for word in tree.order:
        part = word.head.part
        if word.given and not word.outsider:
            if part and word.given == "homogeneous" and opens_a_clause(word):
                part.heads.append(word)
            elif part is None or opens_a_clause(word):
                parts.append(part := Part(word))
                link(part, parts, tree)
        elif word.rel in _NEVER_CLAUSES or word.outsider or (part and word.rel in _MINOR and not word.deps):
            pass
        elif (not _stands_alone(word)) if part is None else _opens_a_clause(word, tree):
            if part := _partner(word, parts, tree):
                part.heads.append(word)
            else:
                parts.append(part := Part(word))
                link(part, parts, tree)
        word.part = part
        if part:
            part.words.append(word)
        elif word.outsider:
            strays.append(word)
    for word in strays if parts else ():
        word.part = parts[0]
        parts[0].words.append(word)
    _bound(parts, tree)
    return parts
