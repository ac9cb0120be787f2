"""Word combinations. A base, homogeneous members, a set phrase and an apposition make none."""

from sostav.lexicon import lists
from sostav.syntax.nodes import AGREED, APPOSITION, Node, Role

AGREEMENT, GOVERNMENT, ADJUNCTION = "согласование", "управление", "примыкание"
_UNCHANGING = frozenset(("ADV", "SCONJ", "PART"))


def link_of(word: Node, role: Role, kind: str | None) -> str | None:
    """How the main word of a member is tied to the word that its question is asked from."""
    if role == "predicate" or kind == APPOSITION:
        return None
    if word.deps and (word.preposition in lists.COMPARING or word.child("mark")):
        return None
    if kind == AGREED:
        return ADJUNCTION if word.feats.get("Degree") == "Cmp" else AGREEMENT
    if word.upos in _UNCHANGING or word.verb_form in {"Inf", "Conv"} or word.rel == "advmod":
        return ADJUNCTION
    return ADJUNCTION if role == "definition" and word.form in {"его", "ее", "их"} else GOVERNMENT
