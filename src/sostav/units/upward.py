"""What methods such as `sentence.clauses()` take from the later steps.

Those steps import the values, so the values cannot import them. A name here is looked up when it is first used.
`upward.pyi` lists the same names for type checkers.
"""

from importlib import import_module

HOMES = {
    "Clause": "sostav.views.clauses",
    "Labels": "sostav.views.names",
    "clauses": "sostav.views.clauses",
    "section": "sostav.render.pictures",
    "to_nltk": "sostav.views.brackets",
    "unit_svg": "sostav.render.pictures",
}


def __getattr__(name: str) -> object:
    if name not in HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(HOMES[name]), name)
