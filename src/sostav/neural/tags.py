"""The tags that the network reads and predicts. Saved models depend on these lists: add nothing to them."""

from functools import lru_cache

import numpy as np

from sostav.neural.arrays import Floats

_VALUES = {
    "": "X ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB",
    "Abbr": "_ Yes",
    "Animacy": "_ Anim Inan",
    "Aspect": "_ Imp Perf",
    "Case": "_ Nom Gen Dat Acc Ins Loc Par Voc",
    "Degree": "_ Pos Cmp Sup",
    "Foreign": "_ Yes",
    "Gender": "_ Masc Fem Neut",
    "Mood": "_ Ind Imp Cnd",
    "Number": "_ Sing Plur",
    "Person": "_ 1 2 3",
    "Polarity": "_ Neg",
    "Tense": "_ Past Pres Fut",
    "Variant": "_ Short",
    "VerbForm": "_ Fin Inf Part Conv",
    "Voice": "_ Act Mid Pass",
}
# The part of speech, then each feature. The first item of a category stands for its absence.
CATEGORIES = [
    [f"{name}={value}" if name else value for value in values.split()] for name, values in _VALUES.items()
]
TAGS = [tag for category in CATEGORIES for tag in category]
# What only the dictionary knows: where a reading comes from, and OpenCorpora's labels.
_LABELS = """rule guess intr tran Qual Anph Subx Sgtm Fixd Prdx Prnt Impe Coun Poss=Yes Reflex=Yes
PronType=Prs PronType=Dem PronType=Tot PronType=Rel PronType=Int,Rel PronType=Ind PronType=Neg PronType=Emp
NumType=Card NumType=Ord NumForm=Digit NumForm=Roman NameType=Giv NameType=Sur NameType=Pat NameType=Geo NameType=Com"""
COLUMNS = {
    tag: column for column, tag in enumerate([tag for tag in TAGS if tag[-1] != "_"] + _LABELS.split())
}
_PARTS = 16  # more than any tag has


@lru_cache(maxsize=8192)
def columns(tag: str) -> bytes:
    """The column of each part of a tag such as `NOUN|Case=Nom`, padded to one length with a column past the last."""
    own = dict.fromkeys(COLUMNS[part] for part in tag.split("|") if part in COLUMNS)
    return bytes(own).ljust(_PARTS, bytes([len(COLUMNS)]))[:_PARTS]


def indicators(tag: str) -> Floats:
    """A 1 for each part of a tag."""
    row = np.zeros(len(COLUMNS) + 1, np.float32)
    row[list(columns(tag))] = 1
    return row[:-1]
