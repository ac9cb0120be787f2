"""Word combinations. A base, homogeneous members, a set phrase and an apposition make none."""

from sostav.school import lexicon
from sostav.school.members import APPOSITION
from sostav.school.nodes import Node

AGREEMENT, GOVERNMENT, ADJUNCTION = "согласование", "управление", "примыкание"


def link_of(word: Node) -> str | None:
    """How the main word of a member is tied to the word that its question is asked from."""
    verdict = word.verdict
    assert verdict
    if verdict.role in ("subject", "predicate") or verdict.kind == APPOSITION:
        return None
    if word.preposition in lexicon.COMPARING or word.child("mark"):
        return None
    if verdict.kind == "согласованное":
        return ADJUNCTION if word.feats.get("Degree") == "Cmp" else AGREEMENT
    is_possessive = verdict.role == "definition" and word.form in ("его", "ее", "их")
    is_unchanging = (
        word.upos in ("ADV", "SCONJ", "PART") or word.verb_form in ("Inf", "Conv") or word.rel == "advmod"
    )
    return ADJUNCTION if is_possessive or is_unchanging else GOVERNMENT
