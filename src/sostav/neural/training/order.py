"""Other word orders. Russian allows them all, and running text has few."""

import random

from sostav.neural.training.labelled import Tree, Word, dependents, is_unbroken, rearranged, subtrees

_MOVABLE = ("nsubj", "nsubj:pass", "obj", "iobj", "obl", "obl:tmod")
_FIXED = frozenset({"который", "которая", "которое", "которые", "которую", "которого", "кто", "кого", "что"})
_WITH_THE_VERB = ("advmod", "aux", "aux:pass")


def reordered(tree: Tree, chance: random.Random) -> Tree:
    """The tree with the verb and the nominal members of one clause in another order, where it has such a clause."""
    below = subtrees(tree)
    verbs = [id for id, word in enumerate(tree, 1) if word.upos == "VERB" and "VerbForm=Fin" in word.feats]
    clauses = [blocks for id in verbs if len(blocks := _blocks(tree, below, id)) > 1]
    if not clauses:
        return tree
    blocks = chance.choice(clauses)
    first, last = blocks[0][0], blocks[-1][-1]
    chance.shuffle(blocks)
    order = [*range(1, first), *(id for block in blocks for id in block), *range(last + 1, len(tree) + 1)]
    return rearranged(tree, order)


def _blocks(tree: Tree, below: list[list[int]], verb: int) -> list[list[int]]:
    """The verb with the small words before it, and the unbroken run of plain members around them."""
    own = [verb]
    while (id := own[0] - 1) and tree[id - 1].head == verb and tree[id - 1].relation in _WITH_THE_VERB:
        own = below[id] + own
    members = [
        below[id]
        for id, word in enumerate(tree, 1)
        if word.head == verb
        and word.relation in _MOVABLE
        and not any(tree[at - 1].upos == "PUNCT" or tree[at - 1].form.lower() in _FIXED for at in below[id])
    ]
    blocks = [own]
    for member in sorted(members, key=lambda member: abs(member[0] - verb)):
        if member[-1] + 1 == blocks[0][0]:
            blocks.insert(0, member)
        elif member[0] - 1 == blocks[-1][-1]:
            blocks.append(member)
    ids = [id for block in blocks for id in block]
    return blocks if ids == list(range(ids[0], ids[-1] + 1)) else []


def displaced(tree: Tree, chance: random.Random) -> Tree:
    """The tree with one phrase moved as verse and speech move it, which often makes arcs cross."""
    below, under = subtrees(tree), dependents(tree)
    moves = [
        (below[id], places)
        for id, word in enumerate(tree, 1)
        if word.head
        and is_unbroken(below[id])
        and (
            places := [
                place
                for place in _other_places(tree, below, under, id)
                if not below[id][0] - 1 <= place <= below[id][-1]
                and all(map(_is_plain, tree[min(place, below[id][0] - 1) : max(place, below[id][-1])]))
            ]
        )
    ]
    if not moves:
        return tree
    phrase, places = chance.choice(moves)
    place, rest = chance.choice(places), [id for id in range(1, len(tree) + 1) if id not in phrase]
    return rearranged(tree, [id for id in rest if id <= place] + phrase + [id for id in rest if id > place])


def _is_plain(word: Word) -> bool:
    """Nothing moves across a mark, a conjunction or a relative word."""
    return word.upos not in ("PUNCT", "CCONJ", "SCONJ") and word.form.lower() not in _FIXED


def _other_places(tree: Tree, below: list[list[int]], under: list[list[int]], id: int) -> list[int]:
    """The ids of the words after which this word's phrase may stand."""
    word = tree[id - 1]
    noun = tree[word.head - 1]
    verb = noun.head if noun.head and tree[noun.head - 1].upos == "VERB" else 0
    before_verb = [verb - 1 - (verb > 1 and tree[verb - 2].form.lower() == "не")] if verb else []
    is_bare = not any(tree[own - 1].kind == "case" for own in under[word.head])
    if word.kind in ("amod", "det") and noun.upos == "NOUN" and word.form.isalpha():
        places = [below[word.head][-1]]  # «берег реки крутой»
        if verb and noun.kind in ("nsubj", "obj", "iobj", "obl"):
            # «Ветер подул холодный», «Холодный подул ветер»
            places += [verb] * 2 if word.head < verb else before_verb * 2 * is_bare
        return places
    if (
        word.kind == "nmod"
        and word.upos == "NOUN"
        and "Case=Gen" in word.feats
        and below[id][0] == word.head + 1
    ):
        is_clear = word.head == 1 or tree[word.head - 2].upos not in ("NOUN", "PROPN", "NUM")
        has_preposition = any(tree[own - 1].kind == "case" for own in under[id])
        return (
            [word.head - 1] if is_clear and not has_preposition and len(below[id]) < 3 else []
        )  # «реки шум»
    if word.kind in ("obj", "iobj") and noun.kind in ("xcomp", "csubj") and "VerbForm=Inf" in noun.feats:
        return [
            noun.head - 1 - (noun.head > 1 and tree[noun.head - 2].form.lower() == "не")
        ]  # «сеть хочу купить»
    return []
