"""What `[key=value]` can ask about a unit or a phrase."""

from collections.abc import Callable, Iterable

from sostav.phrases.labels import CATEGORIES
from sostav.text.normalize import fold
from sostav.units.sentence import Node, Token

LABELS = ("type", "role", "function")
KEYS: dict[str, Callable[[Node, Token], str]] = {
    "type": lambda node, head: node.type,
    "role": lambda node, head: node.role,
    "function": lambda node, head: node.role,
    "form": lambda node, head: head.text,
    "lemma": lambda node, head: head.lemma,
    "upos": lambda node, head: head.upos,
    "deprel": lambda node, head: head.deprel,
}
# The features of Universal Dependencies. Russian treebanks agree on the values of these, so a wrong one is refused.
FEATURE_VALUES = {
    "case": ("Nom", "Gen", "Dat", "Acc", "Ins", "Loc", "Par", "Voc"),
    "number": ("Sing", "Plur", "Ptan", "Coll"),
    "gender": ("Masc", "Fem", "Neut", "Com"),
    "animacy": ("Anim", "Inan"),
    "person": ("1", "2", "3"),
    "tense": ("Past", "Pres", "Fut"),
    "aspect": ("Imp", "Perf"),
    "mood": ("Ind", "Imp", "Cnd"),
    "voice": ("Act", "Mid", "Pass"),
    "verbform": ("Fin", "Inf", "Part", "Conv"),
    "degree": ("Pos", "Cmp", "Sup"),
}
FEATURES = (
    *FEATURE_VALUES,
    *("variant", "polarity", "prontype", "poss", "reflex", "numtype", "numform", "nametype"),
    *("abbr", "foreign", "typo", "extpos", "inflclass", "style", "polite", "definite"),
)


def values_of(key: str, node: Node, head: Token) -> Iterable[str]:
    """Folded. A phrase has its category both with and without its tag, and a feature may have several values."""
    if key not in KEYS:
        return next(
            (value.lower().split(",") for name, value in head.feats.items() if name.lower() == key), ()
        )
    value = fold(KEYS[key](node, head))
    is_tagged = key == "type" and node.role and node.type in CATEGORIES
    return (value, f"{value}-{node.role.lower()}") if is_tagged else (value,)
