"""Punctuation, which is placed by position when the words have their tree.

Quotes stand inside the phrase that they enclose, brackets make a PRN, and any other mark stands in the lowest
phrase that has the words on both its sides.
"""

from bisect import bisect_left, bisect_right

from sostav.phrases.draft import Draft, extent
from sostav.text.pairs import BRACKETS, find_pairs


class _Tree:
    def __init__(self, root: Draft) -> None:
        self.root = root
        self.holders = {id: one for one, _ in root.walk() for id in one.children if isinstance(id, int)}
        self.words = sorted(self.holders)

    def _above(self, id: int) -> list[Draft]:
        path = [self.holders[id]]
        while path[-1].parent:
            path.append(path[-1].parent)
        return path

    def lowest(self, one: int, other: int) -> Draft:
        """The lowest phrase with both words."""
        above = set(self._above(one))
        return next(draft for draft in self._above(other) if draft in above)

    def between(self, mark: int) -> Draft:
        index = bisect_left(self.words, mark)
        return self.lowest(*self.words[index - 1 : index + 1]) if 0 < index < len(self.words) else self.root

    def deeper(self, one: Draft, other: Draft) -> Draft:
        above: Draft | None = one
        while above and above is not other:
            above = above.parent
        return one if above else other

    def enclosed(self, first: int, last: int, is_bracket: bool) -> Draft:
        """The phrase for the marks around these words."""
        holder = self.lowest(first, last)
        if first <= holder.first and holder.last <= last:
            while holder.parent and holder.parent.size == holder.size:
                if holder.parent is self.root and self.root.label == "FRAG" and not is_bracket:
                    break
                holder = holder.parent
            if not is_bracket or holder.label == "PRN" or holder.parent is None:
                return holder
            holder = holder.parent
        return self._parenthesize(holder, first, last) if is_bracket else holder

    def _parenthesize(self, holder: Draft, first: int, last: int) -> Draft:
        inside = [item for item in holder.children if first <= extent(item)[0] and extent(item)[1] <= last]
        size = sum(item.size if isinstance(item, Draft) else 1 for item in inside)
        if size != bisect_right(self.words, last) - bisect_left(self.words, first) or holder.head in inside:
            return holder
        top = next((item.head for item in inside if isinstance(item, Draft)), first)
        holder.children = [item for item in holder.children if item not in inside]
        made = Draft("PRN", top, inside)
        made.parent = holder
        holder.children.append(made)
        self.holders |= {id: made for id in inside if isinstance(id, int)}
        return made


def add_marks(root: Draft, forms: dict[int, str]) -> None:
    """`forms` are the marks, by id."""
    tree = _Tree(root)
    hosts: dict[int, Draft] = {}
    for opening, closing in find_pairs(forms.items()):
        words = tree.words[bisect_left(tree.words, opening) : bisect_left(tree.words, closing)]
        if words:
            holder = tree.enclosed(words[0], words[-1], forms[opening] in BRACKETS)
            for edge in (range(opening, words[0]), range(words[-1] + 1, closing + 1)):
                host = tree.deeper(holder, tree.between(edge[0]))
                hosts = dict.fromkeys(edge, host) | hosts
    for id in forms:
        (hosts.get(id) or tree.between(id)).children.append(id)
