"""The school's parts of speech, which differ from those of Universal Dependencies."""

from sostav.lexicon import lists
from sostav.syntax.forms import STATES
from sostav.syntax.nodes import Node

_BY_TAG = {
    "NOUN": "существительное",
    "PROPN": "существительное",
    "X": "существительное",
    "ADJ": "прилагательное",
    "NUM": "числительное",
    "PRON": "местоимение",
    "DET": "местоимение",
    "VERB": "глагол",
    "AUX": "глагол",
    "ADV": "наречие",
    "ADP": "предлог",
    "CCONJ": "союз",
    "SCONJ": "союз",
    "PART": "частица",
    "INTJ": "междометие",
}
_PLAIN_TAGS = frozenset(("NOUN", "PROPN", "PRON", "CCONJ", "PART"))  # school always agrees with these
_BY_FORM = {"Part": "причастие", "Conv": "деепричастие"}


def _names_a_state(word: Node) -> bool:
    """«Мне холодно» has a word of state, «Море холодно» a short adjective, «смотрел холодно» an adverb."""
    if word.role != "predicate" or word.part is None or word.verb_form == "Part":
        return False
    return all(subject.verb_form == "Inf" for subject in word.part.subjects)


def speech_part(word: Node) -> str | None:
    if word.speech_part:
        return word.speech_part
    upos = word.upos
    if word.form in STATES and _names_a_state(word):
        return "слово состояния"
    if upos in _PLAIN_TAGS:
        return _BY_TAG[upos]
    if upos in {"VERB", "AUX"}:
        return "частица" if word.form in {"бы", "б"} else _BY_FORM.get(word.verb_form, "глагол")
    if upos in {"ADJ", "NUM", "DET"}:
        if word.lemma in lists.PRONOUNS:
            return "местоимение"
        if word.lemma in lists.ORDINALS or word.lemma == "один" or word.form[0].isdigit():
            return "числительное"
    elif upos == "ADV" and word.role is None and not word.outsider:
        if word.rel in {"mark", "cc"}:
            return "союз"
        return "частица" if word.form in lists.PARTICLES or word.form == "еще" else "наречие"
    elif upos == "SCONJ" and word.verdict:
        return "местоимение" if word.form == "что" else "наречие"
    elif upos == "ADP" and word.form in lists.COMPARING:
        return "союз"
    return _BY_TAG.get(upos)
