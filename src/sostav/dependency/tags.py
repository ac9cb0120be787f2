"""One spelling of Universal Dependencies tags, whichever parser or treebank they come from."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NoReturn

MEMBER = "Member"  # the feature that holds a member which a person has given; CoNLL-U has it in MISC

_UPOS = {"CONJ": "CCONJ", "SPACE": "X", "_": "X", "": "X"}
_RELATIONS = {
    "": "dep",
    "_": "dep",
    "dobj": "obj",
    "neg": "advmod",
    "mwe": "fixed",
    "name": "flat:name",
    "foreign": "flat:foreign",
    "remnant": "orphan",
    "nsubjpass": "nsubj:pass",
    "csubjpass": "csubj:pass",
    "auxpass": "aux:pass",
}
_FEATURES = {
    ("Person", "First"): ("Person", "1"),
    ("Person", "Second"): ("Person", "2"),
    ("Person", "Third"): ("Person", "3"),
    ("StyleVariant", "Short"): ("Variant", "Short"),
    ("Variant", "Brev"): ("Variant", "Short"),
    ("VerbForm", "Trans"): ("VerbForm", "Conv"),
}


class Features(dict[str, str]):
    """Morphological features: a dictionary that cannot be changed. `str()` gives the CoNLL-U column."""

    __slots__ = ("_text",)

    def __init__(self, pairs: Mapping[str, str] | Iterable[tuple[str, str]]) -> None:
        super().__init__(sorted(dict(pairs).items(), key=lambda pair: pair[0].lower()))
        self._text = "|".join(f"{name}={value}" for name, value in self.items()) or "_"

    def __str__(self) -> str:
        return self._text

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(self._text)

    def __reduce__(self) -> tuple[Any, ...]:
        return features, (self._text,)

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("features are shared between tokens and cannot be changed; copy them with dict()")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


@lru_cache(maxsize=8192)
def features(column: str) -> Features:
    """Read `Case=Nom|Number=Sing`. Anything that is not a name and a value is passed over."""
    pairs = (item.partition("=")[::2] for item in column.split("|"))
    return Features(dict(_FEATURES.get(pair, pair) for pair in pairs if all(pair)))


@lru_cache(maxsize=256)
def part_of_speech(tag: str) -> str:
    tag = tag.upper()
    return _UPOS.get(tag, tag)


@lru_cache(maxsize=1024)
def relation(label: str) -> str:
    label = label.lower()
    return _RELATIONS.get(label, label)
