"""Other word orders of a clause. Russian allows them all, and running text has few."""

import random

from sostav.neural.training.augment import Tree, lowered, subtrees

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
    ids = {old: new for new, old in enumerate([0, *order])}
    words = [tree[id - 1]._replace(head=ids[tree[id - 1].head]) for id in order]
    if first == 1 and tree[0].form[0].isupper():  # the capital stays at the start
        words[ids[first] - 1] = lowered(words[ids[first] - 1])
        form = words[first - 1].form
        words[first - 1] = words[first - 1]._replace(form=form[0].upper() + form[1:])
    return words


def _blocks(tree: Tree, below: list[list[int]], verb: int) -> list[list[int]]:
    """The verb with the small words before it, and the unbroken run of plain members around them."""
    own = [verb]
    while (id := own[0] - 1) and tree[id - 1].head == verb and tree[id - 1].relation in _WITH_THE_VERB:
        own = sorted(below[id]) + own
    members = [
        sorted(below[id])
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
