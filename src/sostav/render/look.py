"""How a sentence is to be drawn."""

from typing import Literal, NamedTuple, Self

from sostav.render.label_sets import Labels

Language = Literal["en", "ru"]

WIDTH = 1000
NARROW = 720  # with less room than this, arcs that do not fit run down the page


class Look(NamedTuple):
    labels: Labels = "en"
    language: Language = "en"  # of tooltips, notes and legends
    width: int = WIDTH  # the room, in pixels
    explain: bool = False  # every level of a group, and the rules of the school analysis
    folded: frozenset[int] = frozenset()  # the places of clauses in their tree's preorder
    can_fold: bool = False  # the picture is for a page that draws it again on a click

    @classmethod
    def of(cls, labels: Labels, width: int = WIDTH, *, explain: bool = False) -> Self:
        return cls(labels, "ru" if labels == "ru" else "en", width, explain)
