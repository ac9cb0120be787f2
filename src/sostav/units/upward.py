"""What methods such as `sentence.clauses()` take from the later steps.

Those steps import the values, so the values cannot import them. A name here is looked up when it is first used.
`upward.pyi` lists the same names for type checkers.
"""

from importlib import import_module

HOMES = {
    "Analysis": "sostav.school",
    "Clause": "sostav.events.clauses",
    "Event": "sostav.events.values",
    "Labels": "sostav.render.label_sets",
    "NounPhrase": "sostav.phrases.nouns",
    "Phrase": "sostav.phrases.tree",
    "Punctuation": "sostav.punctuation.view",
    "analyse": "sostav.school",
    "clauses": "sostav.events.clauses",
    "draw_unit": "sostav.render.terminal",
    "events": "sostav.events.build",
    "misnamed": "sostav.search.misnamed",
    "misnamed_phrase": "sostav.search.misnamed",
    "noun_phrases": "sostav.phrases.nouns",
    "phrase_tree": "sostav.phrases.build",
    "section": "sostav.render.pictures",
    "sections": "sostav.render.pictures",
    "select": "sostav.search.patterns",
    "to_dict": "sostav.formats.json_lines",
    "to_nltk": "sostav.formats.branches",
    "unit_svg": "sostav.render.pictures",
}


def __getattr__(name: str) -> object:
    if name not in HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(HOMES[name]), name)
