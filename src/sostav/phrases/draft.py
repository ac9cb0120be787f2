"""A phrase while it is being built."""

from collections.abc import Iterable, Iterator

from sostav.units.sentence import Node


class Draft:
    """Its children are drafts and the ids of bare words. `first` and `last` count words only, never marks."""

    __slots__ = ("children", "first", "function", "head", "holds_noun", "label", "last", "parent", "size")

    def __init__(self, label: str, head: int, children: Iterable["Item"]) -> None:
        self.label, self.function, self.head = label, "", head
        self.children: list[Item] = []
        self.parent: Draft | None = None
        self.first = self.last = head
        self.size = 0  # in words
        self.holds_noun = label == "NP"  # it is an NP or has one below it
        self.add(children)

    def add(self, children: Iterable["Item"]) -> None:
        for child in children:
            self.children.append(child)
            first, last = extent(child)
            self.first, self.last = min(self.first, first), max(self.last, last)
            if isinstance(child, Draft):
                child.parent = self
                self.holds_noun |= child.holds_noun
            self.size += child.size if isinstance(child, Draft) else 1

    def walk(self) -> Iterator[tuple["Draft", int]]:
        """Each draft from this one down with its depth, in preorder."""
        stack = [(self, 0)]
        while stack:
            draft, depth = stack.pop()
            yield draft, depth
            below = sorted((child for child in draft.children if isinstance(child, Draft)), key=extent)
            stack += ((child, depth + 1) for child in reversed(below))

    def nodes(self) -> tuple[Node, ...]:
        return tuple(
            Node(
                one.label,
                one.function,
                depth,
                one.head,
                tuple(sorted(id for id in one.children if isinstance(id, int))),
            )
            for one, depth in self.walk()
        )


Item = Draft | int


def extent(item: Item) -> tuple[int, int]:
    return (item.first, item.last) if isinstance(item, Draft) else (item, item)
