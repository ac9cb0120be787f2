"""The subject of a clause, with the words that are homogeneous with it."""

from sostav.lexicon import lists
from sostav.syntax.forms import is_infinitival, is_state, subject_of
from sostav.syntax.given import RULE
from sostav.syntax.nodes import NOUNS, Node, Part, Verdict
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree

_SUBJECT = Verdict("именительный падеж при сказуемом", "subject")
_NAMED = Verdict("именительный падеж без сказуемого", "subject")
_INFINITIVE = Verdict("инфинитив перед сказуемым", "subject", question="что?")
_GIVEN = Verdict(RULE, "subject")
_SUMMED_UP = Verdict("однородные члены при обобщающем слове", "subject")


def _infinitive_subject(head: Node, part: Part) -> Node | None:
    """«Курить вредно», «Учиться — наша задача»; but «Вредно курить» and «Идти надо» are impersonal."""
    if head.form in lists.MODAL_WORDS or head.lemma in lists.IMPERSONAL_MODALS or head.form == "нет":
        return None
    for dep in head.deps:
        if is_infinitival(dep) and dep.rel in {"csubj", "nsubj", "xcomp"} and part.is_free(dep):
            is_verb = head.upos == "VERB" and not is_state(head)
            if dep.rel == "xcomp" and not (is_state(head) or (is_verb and _links_an_infinitive(head))):
                continue
            if dep.id < head.id or (head.upos == "NOUN" and not is_state(head)):
                return dep
    return None


def _links_an_infinitive(verb: Node) -> bool:
    """«Спорить стало трудно», «Быть честным — значит говорить правду»."""
    return verb.lemma == "значить" or (verb.lemma in lists.COPULAS and any(map(is_state, verb.deps)))


def _has_one_actor(word: Node) -> bool:
    """«Начать работать трудно» has one subject; in «Заставить работать трудно» the second verb is an object."""
    return word.verb_form == "Inf" and not (
        word.lemma in lists.INDUCING_VERBS or word.lemma in lists.ERRAND_VERBS
    )


def _add_subject(word: Node, verdict: Verdict, part: Part, tree: Tree) -> None:
    """With those that are homogeneous with it, and those that it sums up: «всё: лес, поле, река»."""
    found = [(word, verdict)]
    for node, why in found:
        node.verdict, node.owner = why, None
        part.subjects.append(node)
        for dep in node.deps:
            if not part.is_free(dep):
                continue
            if dep.rel == "conj":
                dep.series = node.series or node
                found.append((dep, why))
            elif dep.rel in {"appos", "parataxis"} and sums_up(node, dep, tree):
                found.append((dep, _SUMMED_UP))
            elif dep.rel == "cop" or (dep.rel == "xcomp" and _has_one_actor(node)):
                dep.owner = node


def sums_up(word: Node, listed: Node, tree: Tree) -> bool:
    """Whether one of the two is a summary word for the list that the other begins."""
    mark = tree.mark_before(listed.first)
    if listed.lemma in lists.SUMMARY_WORDS:
        return mark == DASH and bool(word.child("conj"))
    is_list = bool(listed.child("conj")) and listed.upos != "ADJ"
    return is_list and (mark == ":" or (word.lemma in lists.SUMMARY_WORDS and mark != ""))


def _is_named(head: Node) -> bool:
    """A noun in the nominative that is said of nothing: the subject of a naming or an incomplete clause."""
    if head.given:
        return head.given == "subject"
    if head.is_remnant:
        return head.case in {"Nom", ""} or head.form in lists.AMOUNTS or bool(head.child("nummod"))
    is_noun = (
        head.upos in {"NOUN", "PROPN", "PRON", "NUM", "X"} and not head.preposition and not head.child("cop")
    )
    is_a_state = is_state(head) and any(
        dep.verb_form == "Inf" or dep.case in {"Dat", "Gen"} for dep in head.deps
    )
    if head.form in lists.MODAL_WORDS:  # «Пора домой», but «Унылая пора» and «Пора любви»
        is_a_state = not any(
            dep.rel in {"amod", "det"} or (dep.rel == "nmod" and dep.case == "Gen") for dep in head.deps
        )
    is_a_count = head.form in lists.AMOUNTS or (head.upos == "NUM" and head.child("nsubj"))  # «нас трое»
    is_nominative = head.case in {"Nom", ""} or (head.case == "Gen" and bool(head.child("nummod")))
    return is_noun and is_nominative and not (is_a_state or is_a_count)


def find_subjects(part: Part, tree: Tree) -> None:
    head = part.head
    for word in part.words if tree.has_given else ():
        if word.given == "subject" and word not in part.heads and not word.outsider:
            _add_subject(word, _GIVEN, part, tree)
    for word in () if part.subjects else part.heads:
        subject = subject_of(word)
        if subject and subject.part is part and subject.verb_form != "Inf" and subject not in part.heads:
            _add_subject(subject, _SUBJECT, part, tree)
            for dep in word.deps:  # the rest of a list that stands apart from its summary word
                is_listed = (
                    dep.rel in {"nsubj", "parataxis", "conj"} and dep.case == "Nom" and dep.upos in NOUNS
                )
                if is_listed and part.is_free(dep):
                    if dep.form == "это":
                        dep.owner = word
                    else:
                        dep.series = subject if dep.child("cc") else None
                        _add_subject(dep, _SUMMED_UP, part, tree)
    if part.subjects:
        return
    pointer = next((dep for dep in head.deps if dep.rel == "expl" and dep.form in {"это", "то"}), None)
    if (
        pointer
        and pointer.form == "то"
        and any(dep.rel == "advcl" and dep.id < pointer.id for dep in head.deps)
    ):
        pointer = None  # «когда…, то было грустно»
    if infinitive := _infinitive_subject(head, part):
        _add_subject(infinitive, _INFINITIVE, part, tree)
    elif pointer and head.verb_form != "Fin" and part.is_free(pointer):
        _add_subject(pointer, _SUBJECT, part, tree)
    elif _is_named(head):
        for word in part.heads:
            word.series = None if word is head else head
            _add_subject(word, _NAMED, part, tree)
