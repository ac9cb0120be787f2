"""Word combinations. A base, a series, a set phrase, an apposition, a detached noun and a relative word make none."""

from sostav.lexicon import lists
from sostav.syntax.nodes import AGREED, APPOSITION, Node, Role
from sostav.syntax.tree import Tree

AGREEMENT, GOVERNMENT, ADJUNCTION = "согласование", "управление", "примыкание"
_UNCHANGING = frozenset(("ADV", "SCONJ", "PART"))


def link_of(word: Node, head: Node, role: Role, kind: str | None) -> str | None:
    """How the main word of a member is tied to the word that its question is asked from."""
    if role == "predicate" or kind == APPOSITION or head.role is None:
        return None
    if word.part and word is word.part.joiner:
        return None
    if word.turn is word and not word.verb_form and kind != AGREED:  # «внизу, у воды», «кроме нас»
        return None
    if kind == AGREED and not head.case and head.upos in {"VERB", "AUX", "ADV"}:  # «сам пришёл»
        return None
    if word.deps and (word.preposition in lists.COMPARING or word.child("mark")):
        return None
    if kind == AGREED:
        return ADJUNCTION if word.feats.get("Degree") == "Cmp" else AGREEMENT
    if word.upos in _UNCHANGING or word.verb_form in {"Inf", "Conv"} or word.rel == "advmod":
        return ADJUNCTION
    return ADJUNCTION if role == "definition" and word.form in {"его", "ее", "их"} else GOVERNMENT


def _as_written(id: int, tree: Tree) -> str:
    """Without the capital that only opens a sentence or a line of verse."""
    text, word = tree.texts[id], tree.nodes[id]
    if text[0].islower() or word.upos in {"PROPN", "X"} or text[1:] != text[1:].lower():
        return text
    is_a_name = word.upos in {"NOUN", "ADJ"} and not tree.is_pause[id - 1] and id != tree.words[0].id
    return text if is_a_name else text.lower()


def spell_pair(head: Node, word: Node, ids: tuple[int, ...], link: str, tree: Tree) -> str:
    """«в конце августа», «в старом доме», «не знал ответа», «девочка, читавшая»."""
    own = " ".join([_as_written(id, tree) for id in ids])
    main, opening = _as_written(head.id, tree), ""
    if head.preposition and head.preposition not in lists.COMPARING:
        case = head.child("case")
        opening = f"{case.form if case and not case.phrase else head.preposition} "
    elif head.verb_form and tree.forms[head.id - 1] == "не" and head.id - 1 not in ids:
        main = f"не {main}"
    if word.turn is word and word.id > head.id:
        return f"{opening}{main}{',' * (link == AGREEMENT)} {own}"
    is_an_adverb = link == ADJUNCTION and not word.verb_form
    if link == AGREEMENT or (is_an_adverb and word.id < head.id):
        return f"{opening}{own} {main}" if word.role == "definition" else f"{own} {opening}{main}"
    return f"{opening}{main} {own}"
