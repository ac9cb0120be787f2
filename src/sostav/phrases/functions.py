"""Function tags: what a phrase is to the word that it depends on."""

from collections.abc import Callable
from functools import partial

from sostav.grammar import lexicon
from sostav.phrases.word import NOUNS, SUBJECTS, Word
from sostav.text.word_lists import load_words

_load = partial(load_words, "sostav.phrases")
_TIME, _PURPOSE, _PLACE, _DIRECTION = map(_load, ("time", "purpose", "place", "direction"))
_DIRECTION_PREPOSITIONS = _load("direction-prepositions")
_MOTION_STEMS = tuple(_load("motion-stems"))
_GOVERNED = _load("governed-prepositions")
_NO_MANNER = _load("other-adverbs") | lexicon.DEGREE_ADVERBS
_ADVERBIALS = frozenset({"obl", "advmod", "advcl"})


def markers(word: Word) -> set[str]:
    """What tells the kind of an adverbial: its conjunction; its preposition alone, with the case and with the
    noun («в», «в+Loc», «в результате»); or the adverb itself."""
    if mark := word.child("mark"):
        return {mark.text}
    if case := word.child("case"):
        return {case.text, f"{case.text}+{word.case}", f"{case.text} {word.form}"}
    if word.wh and word.wh.wh_word:
        return {word.wh.wh_word.form}
    return {word.text}


def _is_literal(word: Word) -> bool:
    """Whether its preposition can name a place: not «сомневаться в друге», nor «в качестве врача»."""
    found = markers(word)
    is_governed = any(f"{word.head.lemma} {marker}" in _GOVERNED for marker in found)
    return not is_governed and not found & lexicon.COMPOUND_PREPOSITIONS - _PLACE


def _is_bare_noun(word: Word, case: str) -> bool:
    return word.rel in ("iobj", "obl") and word.case == case and not word.child("case")


def is_subject(word: Word) -> bool:
    return word.rel in SUBJECTS


def is_address(word: Word) -> bool:
    return word.rel == "vocative"


def is_fronted_complement(word: Word) -> bool:
    return word.rel == "ccomp" and word.id < word.head.id


def is_predicative(word: Word) -> bool:
    """«Стал врачом», «счёл его правым»."""
    if word.rel == "xcomp":
        return not (word.verb.verb_form or word.is_clause)
    return word.head.lemma in lexicon.NOMINAL_COPULAS and _is_bare_noun(word, "Ins") and not _names_time(word)


def is_agent(word: Word) -> bool:
    return word.token.deprel == "obl:agent"


def is_dative(word: Word) -> bool:
    return _is_bare_noun(word, "Dat")


def _names_time(word: Word) -> bool:
    """A noun of time, a part of one («в конце мая»), or a date."""
    is_number = word.is_figure or word.upos in ("ADJ", "NUM")
    if is_number or word.lemma in lexicon.TIME_PARTS:
        parts = (*word.parts, *word.having(("nmod",)))
        is_year = len(word.form) == 4 and word.form.isdigit()
        return is_year or any(part.lemma in lexicon.TIME_WORDS for part in parts)
    return word.lemma in lexicon.TIME_WORDS


def is_of_purpose(word: Word) -> bool:
    if word.verb_form == "Inf" and not word.is_clause:
        return word.rel == "advcl" or (word.rel == "xcomp" and word.head.lemma in lexicon.MOTION_VERBS)
    return word.rel in _ADVERBIALS and bool(markers(word) & _PURPOSE) and not is_of_direction(word)


def is_of_direction(word: Word) -> bool:
    if word.rel not in _ADVERBIALS or _names_time(word) or not _is_literal(word):
        return False
    moves = word.head.lemma.removesuffix("ся").removesuffix("сь").endswith(_MOTION_STEMS)
    return bool(markers(word) & (_DIRECTION | _DIRECTION_PREPOSITIONS if moves else _DIRECTION))


def is_of_time(word: Word) -> bool:
    if word.rel not in _ADVERBIALS or word.text in _DIRECTION:
        return False
    is_topic = bool(markers(word) & {"о", "об", "для", "без", "из"})
    return bool(markers(word) & _TIME) or (word.rel == "obl" and _names_time(word) and not is_topic)


def is_of_manner(word: Word) -> bool:
    if word.rel not in _ADVERBIALS or not word.head.verb_form:
        return False
    if word.upos == "ADV" and not word.is_clause:
        is_derived = word.form.endswith(("о", "е", "ски", "ом", "ую")) or word.form.startswith("по-")
        is_other = word.form in _NO_MANNER or word.form in _PLACE
        return (is_derived and not is_other) or word.text in ("как", "так")
    is_comparison = markers(word) & lexicon.COMPARATIVE_CONJUNCTIONS
    return bool(is_comparison or markers(word) & lexicon.MANNER_PHRASES)


def is_of_place(word: Word) -> bool:
    """«У реки» names a place, and «у брата» an owner."""
    is_thing = word.upos in NOUNS - {"PRON"} and word.feats.get("Animacy") != "Anim"
    names_place = bool(markers(word) & _PLACE) or ("у" in markers(word) and is_thing)
    return word.rel in _ADVERBIALS and names_place and _is_literal(word)


def is_adverbial_clause(word: Word) -> bool:
    return word.rel == "advcl" and (word.head.is_predicate or word.head.upos not in NOUNS)


# The first rule that holds gives the tag.
_FUNCTIONS: tuple[tuple[Callable[[Word], bool], str], ...] = (
    (is_subject, "SBJ"),
    (is_address, "VOC"),
    (is_fronted_complement, "TPC"),
    (is_predicative, "PRD"),
    (is_agent, "LGS"),
    (is_dative, "DTV"),
    (is_of_purpose, "PRP"),
    (is_of_time, "TMP"),
    (is_of_direction, "DIR"),
    (is_of_manner, "MNR"),
    (is_of_place, "LOC"),
    (is_adverbial_clause, "ADV"),
)
_UNTAGGED = frozenset({"nmod", "amod", "det", "obj", "acl", "appos", "nummod"})


def function(word: Word) -> str:
    if word.rel in _UNTAGGED:
        return ""
    return next((tag for holds, tag in _FUNCTIONS if holds(word)), "")


def is_circumstance(word: Word) -> bool:
    """Whether an oblique noun is an adverbial, and no object of its verb."""
    is_tagged = function(word) in ("TMP", "LOC", "DIR", "MNR", "PRP")
    return is_tagged or bool(markers(word) & lexicon.ADVERBIAL_PREPOSITIONS)
