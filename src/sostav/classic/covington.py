"""Covington's LSUP (2001), with a given tree to say which word can depend on which.

As published, the search for a word's head starts at the word before it. If that word has just become its dependent, the
search climbs back to the word itself and ends (Spiritseva, 2021). Corrected, it starts before the word's whole subtree.
"""

from collections.abc import Iterator, Sequence

from sostav.classic.transitions import LEFT, RIGHT, SHIFT, Arc, Step

NO_ARC, ROOT = "NoArc", "Root"


def lsup(gold: Sequence[int], *, corrected: bool) -> Iterator[Step]:
    """The stack is Covington's Headlist, the words with no head yet. The front of the buffer is his W."""
    headlist: list[int] = []
    heads: dict[int, int] = {}
    starts: dict[int, int] = {}  # the first word of each subtree

    def step(word: int, transition: str, arc: Arc | None = None) -> Step:
        return Step(tuple(headlist), tuple(range(word, len(gold) + 1)), transition, arc)

    for word in range(1, len(gold) + 1):
        starts[word] = word
        while headlist:
            dependent = headlist[-1]
            if gold[dependent - 1] != word:
                yield step(word, NO_ARC, (word, dependent))
                break
            yield step(word, LEFT, (word, dependent))
            heads[headlist.pop()], starts[word] = word, starts[dependent]

        head = (starts[word] if corrected else word) - 1
        while head and gold[word - 1] != head:
            yield step(word, NO_ARC, (head, word))
            head = heads.get(head, 0)
        if head:
            yield step(word, RIGHT, (head, word))
            heads[word] = head
        else:
            yield step(word, SHIFT)
            headlist.append(word)

    if len(headlist) == 1:
        yield step(len(gold) + 1, ROOT, (0, headlist[0]))
    yield step(len(gold) + 1, "")
