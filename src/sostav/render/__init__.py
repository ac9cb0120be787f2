"""Pictures of a sentence."""

from typing import Literal, get_args

View = Literal["tree", "school", "arcs"]
VIEWS: tuple[View, ...] = get_args(View)
