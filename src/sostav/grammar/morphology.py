"""Endings that leave no doubt about a verb's form overrule the tagger. Only the grammar sees the change."""

import re
from collections.abc import Mapping

_INFINITIVE = re.compile(r"(?:[аеиоуыя]ть|[зйдс]ти|чь)(?:ся|сь)?$")
_PARTICIPLE = re.compile(r"(?:вш|[аяую]щ)(?:ий|ая|ее|ие|его|ей|их|ему|им|ую|ими|ем)(?:ся)?$")
_FINITE = re.compile(r"(?:л[аои]?|[еи]т|[еи]шь|[аяую]т)(?:ся|сь)?$")


def verb_form_by_ending(form: str, lemma: str) -> str:
    """The form of a word whose lemma is an infinitive; empty where it could be a noun such as «кровать»."""
    if not lemma.endswith(("ь", "ти", "ся")) or not _INFINITIVE.search(lemma):
        return ""
    if _PARTICIPLE.search(form):
        return "Part"
    if form == lemma:
        return (
            "Inf" if form.endswith(("ться", "тись", "овать", "ивать", "ывать")) and form != "кровать" else ""
        )
    is_short_participle = form + "ь" == lemma  # «открыт»
    return "Fin" if _FINITE.search(form) and not is_short_participle else ""


def corrected(verb_form: str, upos: str, feats: Mapping[str, str]) -> tuple[str, Mapping[str, str]]:
    if upos == "AUX" or (upos == "VERB" and feats.get("VerbForm") == verb_form):
        return upos, feats
    if verb_form == "Part":
        return (upos, feats) if upos in ("ADJ", "NOUN") else ("VERB", {**feats, "VerbForm": "Part"})
    return "VERB", {"VerbForm": verb_form}
