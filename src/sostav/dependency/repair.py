"""Repair of heads that come without scores: one new arc for each detached piece, and no other change."""

from collections.abc import Sequence

from sostav.dependency.defects import find_cycles

_FITNESS_AS_HEAD = {"VERB": 3, "AUX": 2, "ADJ": 2, "NOUN": 2, "PROPN": 2, "PRON": 2, "ADV": 1, "PUNCT": -1}


def repair_heads(heads: Sequence[int], upos: Sequence[str], deprels: Sequence[str]) -> list[int]:
    """Choose one root among the tops of the pieces, and hang the other pieces on it."""
    size = len(heads)

    def fitness(word: int) -> tuple[bool, bool, int, int]:
        tag = upos[word - 1]
        return tag != "PUNCT", deprels[word - 1] == "root", _FITNESS_AS_HEAD.get(tag, 0), -word

    roots = [word for word, head in enumerate(heads, 1) if head == 0]
    loose = [word for word, head in enumerate(heads, 1) if not 0 <= head <= size]
    loose += [max(cycle, key=fitness) for cycle in find_cycles(heads)]
    root = max(roots or loose, key=fitness)
    repaired = list(heads)
    for word in roots + loose:
        repaired[word - 1] = 0 if word == root else root
    return repaired


def repair_relations(heads: Sequence[int], upos: Sequence[str], deprels: Sequence[str]) -> list[str]:
    """Give the relation `root` to the root and to no other word."""
    former_root = {"PUNCT": "punct", "VERB": "parataxis", "AUX": "parataxis"}
    return [
        "root" if head == 0 else former_root.get(tag, "dep") if deprel == "root" else deprel
        for head, tag, deprel in zip(heads, upos, deprels, strict=True)
    ]
