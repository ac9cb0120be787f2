"""Sostav: Russian text in, a tree of syntactic units out.

>>> import sostav
>>> (sentence,) = sostav.load()("Я стал с силой стучаться в железную дверь.")
>>> sentence.tree.find("subject").text
'Я'

The names in `__all__` are the public interface. Everything in the submodules may change.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from sostav import moved

if TYPE_CHECKING:
    from sostav.analyzers.base import Analyzer
    from sostav.analyzers.foreign import convert
    from sostav.analyzers.local import load
    from sostav.dependency.tree import DependencyTree, Parser
    from sostav.errors import InputError, ParserNotAvailableError, SostavError
    from sostav.events.clauses import Clause, Member
    from sostav.events.values import Argument, Event
    from sostav.formats import dumps
    from sostav.formats.frames import rows
    from sostav.formats.json_reader import loads
    from sostav.phrases.nouns import NounPhrase
    from sostav.phrases.terms import Term, terms
    from sostav.phrases.tree import Phrase
    from sostav.punctuation.values import Absence, Mark, Problem
    from sostav.punctuation.view import Punctuation
    from sostav.reading.files import read_rows, read_text
    from sostav.render.glossary import explain
    from sostav.units.sentence import Sentence, Sentences, Token, Unit

sys.meta_path.append(moved.Finder())

__version__ = "0.3.0"
__all__ = [
    "Absence",
    "Analyzer",
    "Argument",
    "Clause",
    "DependencyTree",
    "Event",
    "InputError",
    "Mark",
    "Member",
    "NounPhrase",
    "Parser",
    "ParserNotAvailableError",
    "Phrase",
    "Problem",
    "Punctuation",
    "Sentence",
    "Sentences",
    "SostavError",
    "Term",
    "Token",
    "Unit",
    "connect",
    "convert",
    "dumps",
    "explain",
    "load",
    "loads",
    "read_rows",
    "read_text",
    "rows",
    "terms",
]
# A name is imported when it is first used, so a program pays only for what it uses.
_MODULES = {
    "analyzers.base": ("Analyzer",),
    "dependency.tree": ("DependencyTree", "Parser"),
    "analyzers.foreign": ("convert",),
    "errors": ("InputError", "ParserNotAvailableError", "SostavError"),
    "events.values": ("Argument", "Event"),
    "formats": ("dumps",),
    "formats.frames": ("rows",),
    "formats.json_reader": ("loads",),
    "analyzers.local": ("load",),
    "phrases.nouns": ("NounPhrase",),
    "phrases.terms": ("Term", "terms"),
    "phrases.tree": ("Phrase",),
    "punctuation.values": ("Absence", "Mark", "Problem"),
    "punctuation.view": ("Punctuation",),
    "reading.files": ("read_rows", "read_text"),
    "units.sentence": ("Sentence", "Sentences", "Token", "Unit"),
    "events.clauses": ("Clause", "Member"),
    "render.glossary": ("explain",),
}

if not TYPE_CHECKING:  # or a checker would take any misspelt name for one of ours

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = found = getattr(import_module(f"{__name__}.{module}"), name)
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def connect(
    address: str,
    parser: str | None = None,
    *,
    timeout: float = 120,
    api_key: str | None = None,
    tls_ca: str | None = None,
    tls_cert: str | None = None,
    tls_key: str | None = None,
) -> "Analyzer":
    """An analyzer that works through the gateway at `HOST:PORT`, with its default parser or the named one.

    The key and the PEM files default to `SOSTAV_API_KEY`, `SOSTAV_TLS_CA` and so on. Any of the files turns TLS on,
    and so does an address `tls://HOST:PORT`.
    """
    from sostav.wire.client import RemoteAnalyzer  # gRPC is slow to import

    return RemoteAnalyzer(
        address, parser, timeout, api_key=api_key, tls_ca=tls_ca, tls_cert=tls_cert, tls_key=tls_key
    )
