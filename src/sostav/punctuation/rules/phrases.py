"""The kinds of phrase that marks set off."""

from typing import Final

from sostav.lexicon import lists
from sostav.punctuation.rules.places import written_from
from sostav.punctuation.rules.subtrees import Phrase
from sostav.punctuation.rules.words import ADDING, NO_INTRODUCTIONS, OPTIONAL_INTRODUCTIONS
from sostav.syntax.forms import is_predicative
from sostav.syntax.links import NO_CONJUNCTION
from sostav.syntax.nodes import APPOSITION, NOMINALS, NOUNS, Node
from sostav.syntax.outsiders import INSERTION
from sostav.syntax.spelling import DASH

CONCEDING: Final = frozenset(("несмотря на", "невзирая на"))  # their phrase is always set off
_ATTRIBUTES: Final = frozenset(("amod", "det", "acl", "nummod"))
_CIRCUMSTANCES: Final = frozenset(("obl", "advmod", "nmod", "parataxis", "advcl", "iobj", "appos"))


def _is_member(it: Phrase) -> bool:
    return not (it.is_clause or it.word.outsider or it.word.series)


def _describes(it: Phrase) -> bool:
    word = it.word
    is_agreed = word.is_attributive and not word.preposition and word.rel not in {"nsubj", "obj", "conj"}
    return (
        is_agreed
        and _is_member(it)
        and not _is_marked(it)
        and word.lemma != "который"
        and word.form[0].isalpha()
    )


def _is_marked(it: Phrase) -> bool:
    """A word at its start tells what it is: «как…», «то есть…», «особенно…»."""
    return _compares(it) or _explains(it) or (_adds(it) and not it.word.is_attributive)


def _is_participial(word: Node) -> bool:
    return word.verb_form == "Part" and any(dep.rel not in {"conj", "cc"} for dep in word.deps)


def participial_phrase(it: Phrase) -> bool:
    is_at_a_pause = it.before or (it.after and it.head.upos in NOUNS and it.word.rel == "acl")
    return (
        _describes(it) and it.follows and _is_participial(it.word) and bool(is_at_a_pause) and _of_a_noun(it)
    )


def _of_a_noun(it: Phrase) -> bool:
    return it.head.upos in NOMINALS or it.head.upos == "DET" or it.head.rel in {"nsubj", "obj", "obl", "nmod"}


def definition_of_a_pronoun(it: Phrase) -> bool:
    return _describes(it) and it.head.upos == "PRON" and it.is_set_off


def definition_after_its_noun(it: Phrase) -> bool:
    return _describes(it) and it.follows and it.is_set_off and _of_a_noun(it) and not _is_predicate(it)


def _is_predicate(it: Phrase) -> bool:
    """«Ночь — тёмная»: the clause has no other."""
    part = it.word.part
    return it.before == DASH and it.after != DASH and part is not None and not part.predicates


def definition_apart(it: Phrase) -> bool:
    """«Испуганный шумом, конь встал»; but a comma between two definitions only parts them."""
    if not (_describes(it) and it.is_set_off) or it.before == DASH:
        return False
    if _of_a_noun(it) and not it.follows:
        later = next(
            (dep for dep in it.head.deps if it.word.id < dep.id < it.head.id and not dep.outsider), None
        )
        is_listed = later is not None and later.rel in _ATTRIBUTES and later.upos != "DET"
        return not is_listed and it.after == "," and not it.tree.nodes[it.last + 2].outsider
    return not _of_a_noun(it) and it.word.rel != "xcomp" and not it.head.is_attributive


def apposition(it: Phrase) -> bool:
    word = it.word
    if word.upos not in NOMINALS or not _is_member(it) or _is_marked(it) or not it.is_set_off:
        return False
    if _is_predicate(it) or word.preposition or word.role == "subject":
        return False
    is_named = word.rel == "appos" or (word.verdict is not None and word.verdict.kind == APPOSITION)
    agrees = word.rel == "nmod" and word.case == it.head.case != "Gen" and it.follows
    return (is_named or agrees) and not _sums_up(it)


def _sums_up(it: Phrase) -> bool:
    return it.word.lemma in lists.SUMMARY_WORDS or (
        it.head.lemma in lists.SUMMARY_WORDS and bool(it.word.child("conj"))
    )


def unagreed_definition(it: Phrase) -> bool:
    word = it.word
    is_of_a_noun = word.rel in {"nmod", "acl"} and it.head.upos in NOMINALS and it.head.role != "adverbial"
    is_pair = it.follows and it.before == "," and bool(it.after)
    return is_of_a_noun and is_pair and _is_member(it) and not (_is_marked(it) or _is_object(it))


def gerund(it: Phrase) -> bool:
    return it.word.verb_form == "Conv" and not (it.word.phrase or it.word.outsider or it.word.child("mark"))


def gerund_phrase(it: Phrase) -> bool:
    is_copula = it.word.has("будучи") and not it.is_clause
    return (gerund(it) and it.last > it.first + it.word.has("не")) or is_copula


def concession(it: Phrase) -> bool:
    return it.word.preposition in CONCEDING and not it.word.series


def with_a_detaching_preposition(it: Phrase) -> bool:
    is_long = " " in it.word.preposition or it.word.preposition in lists.DETACHING_PREPOSITIONS
    return is_long and it.is_set_off and not (it.is_clause or it.word.series or _is_object(it))


def _is_object(it: Phrase) -> bool:
    return it.word.preposition in lists.EXCEPTING_PREPOSITIONS


def exception(it: Phrase) -> bool:
    return _is_object(it) and _is_member(it) and it.is_set_off


def firm_exception(it: Phrase) -> bool:
    return exception(it) and it.word.preposition in {"кроме", "включая", "исключая", "за исключением"}


def _explains(it: Phrase) -> bool:
    is_renamed = it.word.rel == "appos" and it.tree.forms[it.first] == "или"
    return is_renamed or bool(written_from(it.tree, it.first, lists.EXPLAINING_CONJUNCTIONS))


def explanation(it: Phrase) -> bool:
    return _explains(it) and it.follows and bool(it.before) and not (it.is_clause or it.word.outsider)


def _adds(it: Phrase) -> bool:
    opener = written_from(it.tree, it.first, ADDING)
    return bool(opener) and it.word.id > it.first + opener.count(" ")


def addition(it: Phrase) -> bool:
    is_listed = it.word.series and len(it.head.having(("conj",))) > 1
    is_free = not (it.is_clause or it.word.outsider or is_listed)
    return (
        _adds(it) and is_free and it.is_set_off and it.before in {",", DASH} and it.word.role != "predicate"
    )


def narrowing(it: Phrase) -> bool:
    """«Внизу, у самой воды, …»: a circumstance between pauses, straight after another."""
    word, before = it.word, it.neighbour
    if word.complication.startswith("уточняющим"):
        return True
    if not (_is_circumstance(it) and it.before in {",", DASH} and it.after and before.id < word.id):
        return False
    is_circumstance = before.role == "adverbial" or bool(before.preposition)
    return is_circumstance and not (before.outsider or before.verb_form or before.part is not word.part)


def _is_circumstance(it: Phrase) -> bool:
    word = it.word
    if word.form.isdigit() and any(dep.lemma in lists.TIME_NOUNS for dep in word.deps):  # «в среду, 5 мая, …»
        return not it.is_clause
    is_formed = word.upos == "ADV" or bool(word.preposition) or word.case == "Ins" or word.role == "adverbial"
    return is_formed and word.rel in _CIRCUMSTANCES and _is_member(it) and not _compares(it)


def remark(it: Phrase) -> bool:
    """A circumstance that the writer has put between commas to stress it."""
    is_inside = (
        it.before == "," and bool(it.after) and it.word.part is not None and it.first > it.word.part.first
    )
    before = it.tree.nodes[it.first - 2]
    is_own_comma = before.part is it.word.part and not (before.outsider or before.turn)
    return _is_circumstance(it) and is_inside and (is_own_comma or it.after == ",") and not it.head.is_remnant


def _ends_no_list(it: Phrase) -> bool:
    """No comma closes a series, so the second of two members between commas is set off from the first."""
    is_second = it.word.rel == "conj" and len(it.head.having(("conj",))) == 1 and not it.is_clause
    opener = it.tree.forms[it.first]
    is_double = opener == "так" or it.tree.forms[it.first + 1] == "и" or opener in {"и", "ни"}
    return is_second and it.before == it.after == "," and not is_double and it.word.role != "predicate"


def second_name(it: Phrase) -> bool:
    return _ends_no_list(it) and it.word.upos in NOUNS and not it.word.child("case", "cc")


def second_thought(it: Phrase) -> bool:
    return _ends_no_list(it) and not (it.word.is_attributive and it.word.id < it.head.head.id)


def introduction(it: Phrase) -> bool:
    word = it.word
    if it.written in NO_INTRODUCTIONS or word.preposition in lists.DETACHING_PREPOSITIONS:
        return False
    if word.outsider:
        return word.outsider == "introduction" and word.complication != INSERTION and not word.head.outsider
    is_listed = it.written in lists.INTRODUCTIONS or it.written in OPTIONAL_INTRODUCTIONS
    is_loose = word.rel in _CIRCUMSTANCES and it.written != "однако"
    return is_listed and is_loose and it.tree.is_set_off(it.first, it.last)


def optional_introduction(it: Phrase) -> bool:
    return introduction(it) and it.written in OPTIONAL_INTRODUCTIONS


def insertion(it: Phrase) -> bool:
    """A clause or a phrase in the middle of another, and not joined to it."""
    word, outer = it.word, it.head.part
    if (
        outer is None
        or word.outsider
        or it.before != it.after
        or not outer.first < it.first <= it.last < outer.last
    ):
        return False
    is_loose = (
        it.is_clause and word.part is not outer and word.part is not None and word.part.link == NO_CONJUNCTION
    )
    if it.before == DASH:
        is_free = word.rel in {"parataxis", "advcl", "obl"} or (word.rel == "conj" and is_predicative(word))
        return is_free and not (word.part and word.part.reports)
    return it.before == "," and is_loose and word.rel == "parataxis" and is_predicative(word)


def aside(it: Phrase) -> bool:
    """«…, изволите видеть, …»: a short inserted clause of speech or thought."""
    is_reporting = any(word.lemma in lists.REPORTING_VERBS for word in (it.word, *it.word.having(("xcomp",))))
    return is_reporting and it.before == "," and insertion(it)


def address(it: Phrase) -> bool:
    return it.word.rel == "vocative" or (it.word.outsider == "address" and not it.head.outsider)


def interjection(it: Phrase) -> bool:
    word = it.word
    is_listed = it.written in lists.INTERJECTIONS and word.rel != "conj"
    is_found = word.outsider == "interjection" and not it.head.outsider
    return is_found or ((is_listed or word.rel == "discourse") and it.tree.is_set_off(it.first, it.last))


def yes_or_no(it: Phrase) -> bool:
    return it.written in {"да", "нет"} and interjection(it)


def subordinate(it: Phrase) -> bool:
    part = it.word.part
    return part is not None and it.word is part.head and part.parent is not None and it.word.rel != "conj"


def _compares(it: Phrase) -> bool:
    opener = it.tree.nodes[it.first]
    is_conjunction = opener.rel in {"case", "mark"} or opener.upos == "SCONJ"
    return opener.form in lists.COMPARING and is_conjunction and opener is not it.word


def comparison(it: Phrase) -> bool:
    return (
        _compares(it)
        and not (it.word.outsider or subordinate(it))
        and bool(it.before)
        and it.word.rel != "conj"
    )


def example(it: Phrase) -> bool:
    is_led = it.tree.forms[it.first + 1] == "как" and it.word.lemma == "такой" and it.first == it.word.id
    return is_led and it.is_set_off
