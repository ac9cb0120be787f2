"""What the form of a word and its function words say: whether it can be a predicate, and of what subject."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.nodes import NOUNS, Node

_OF_A_CLAUSE: Final = frozenset(("nsubj", "cop", "csubj", "aux"))
STATES = lists.STATE_WORDS | {"нет", "нету"}
ESTIMATING: Final = frozenset(("около", "свыше"))
_OF_A_LACK: Final = lists.AMOUNTS | lists.MODAL_WORDS  # «мало воды», «нужно много сил»
_FULL_ACTIVE = ("ший", "шая", "шее", "шие")  # «уснувший было» is still a definition


def finite(word: Node) -> Node:
    """The word of a predicate that has the tense: the verb itself, or its copula."""
    if word.verb_form != "Fin":
        for dep in word.deps:
            if dep.rel in {"cop", "aux"} and dep.form not in {"бы", "б", "это"}:
                return dep
    return word


def is_state(word: Node) -> bool:
    """«холодно», «надо», «нет», «всё равно»."""
    return (word.phrase or word.form) in STATES


def is_predicative(word: Node) -> bool:
    """It is a predicate by its own form, or has a subject or a copula."""
    if word.verb_form == "Fin" or word.is_remnant:
        return True
    if word.verb_form == "Conv":
        return False
    for dep in word.deps:
        if dep.rel in _OF_A_CLAUSE and dep.form not in {"будучи", "быть"}:
            return not (dep.rel == "aux" and word.rel == "acl" and word.form.endswith(_FULL_ACTIVE))
    if word.upos == "NOUN":
        return False
    return word.is_short or word.form in lists.MODAL_WORDS or (word.upos == "VERB" and not word.verb_form)


def is_counted(word: Node) -> bool:
    if word.upos == "NUM":
        return True
    return any(dep.rel == "nummod" or (dep.form in lists.AMOUNTS and word.case == "Gen") for dep in word.deps)


def names_a_condition(word: Node, preposition: str) -> bool:
    """«в восторге», «под угрозой»: how someone is, and not where."""
    if preposition == "в" and word.lemma in lists.CONDITION_NOUNS:
        return True
    if preposition == "до" and word.has("не"):  # «не до шуток»
        return word.lemma != "конец"
    return f"{preposition} {word.form}" in lists.CONDITIONS


def is_infinitival(word: Node) -> bool:
    """An infinitive, or a nominal part whose copula is one: «быть честным»."""
    if word.verb_form == "Inf":
        return True
    for dep in word.deps:  # noqa: SIM110 (`any` over a generator takes three times as long)
        if dep.form == "быть" and dep.rel in {"cop", "aux"}:
            return True
    return False


def subject_of(word: Node) -> Node | None:
    """What treebanks call the subject is an object at school if it is not in the nominative: «нет времени»."""
    for dep in word.deps if word.form not in {"нет", "нету"} else ():
        if dep.rel == "nsubj" and not dep.outsider and dep.given in {"", "subject"}:
            if dep.given or dep.preposition in ESTIMATING:
                return dep
            if dep.case == "Dat" or (dep.preposition and not is_counted(dep)):
                continue
            is_lacking = word.lemma in lists.LACKING_VERBS or word.form in _OF_A_LACK
            if dep.case != "Gen" or (is_counted(dep) and not is_lacking and not dep.has("ни")):
                return dep
            if not is_lacking and finite(word).feats.get("Number") == "Plur":
                return dep
    return None


def is_impersonal(word: Node) -> bool:
    """Its form allows no subject, or is one that commonly has none: «надо», «пришлось», «стемнело»."""
    verb = finite(word)
    feats = verb.feats
    is_felt = word.preposition and word.child("iobj")  # «мне не до шуток»
    if verb.verb_form != "Fin" and (is_state(word) or word.form in lists.AMOUNTS or is_felt):
        return True
    if word.is_short and word.feats.get("Gender") == "Neut":  # «здесь накурено»
        return True
    if word.upos == "NUM" and word.child("nsubj"):  # «нас было трое»
        return True
    gender, person = feats.get("Gender"), feats.get("Person")
    if feats.get("Number") == "Plur" or gender in {"Masc", "Fem"} or person in {"1", "2"}:
        return word.form in lists.MODAL_WORDS
    if word.verb_form == "Inf" and person == "3":  # «будет ждать», «будет темнеть»
        return word.lemma in lists.IMPERSONAL_VERBS
    if word.verb_form != "Fin":
        if word.preposition and verb is not word and gender == "Neut":  # «было не по себе»
            return True
        return is_state(word) or word.form in lists.AMOUNTS or (word.upos not in NOUNS and not word.case)
    if gender == "Neut" or word.lemma in lists.IMPERSONAL_VERBS or is_state(word):
        return feats.get("Mood") != "Imp" and not _describes_something(word)
    return any(_shows_no_subject(dep, word) for dep in word.deps)


def _describes_something(copula: Node) -> bool:
    """«становится сильным» is said of someone, and «стало ясным, что…» is not."""
    is_declined = any(
        dep.rel == "xcomp" and dep.case == "Ins" and not dep.child("cop") for dep in copula.deps
    )
    return is_declined and not copula.child("csubj", "ccomp", "nsubj")


def _shows_no_subject(dep: Node, verb: Node) -> bool:
    """«мне не спится», «сообщается, что…», «может быть холодно», «стоит подумать»."""
    if dep.rel == "xcomp":
        is_bare_being = dep.form == "быть" and not dep.deps
        return (
            is_bare_being
            or is_state(dep)
            or verb.form == "стоит"
            or any(is_state(d) for d in dep.deps if d.rel == "xcomp")
        )
    if verb.form.endswith("ся") and dep.rel == "ccomp":
        return verb.lemma[:-2] in lists.REPORTING_VERBS
    return dep.rel in {"nsubj", "csubj"} or (
        verb.form.endswith("ся") and dep.case == "Dat" and not dep.preposition
    )


def agree(one: Node, other: Node) -> bool:
    """Whether two predicates, or a predicate and a subject, can be said of the same thing."""
    first, second = finite(one).feats, finite(other).feats
    if (first.get("Mood") == "Imp") != (second.get("Mood") == "Imp"):
        return False
    names = ("Number", "Person") if first.get("Number") == "Plur" else ("Number", "Person", "Gender")
    return all(first[name] == second[name] for name in names if name in first and name in second)
