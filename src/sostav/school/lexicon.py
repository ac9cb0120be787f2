"""The word lists of `words/`: entries separated by commas, under `[headings]`, with «е» for «ё»."""

from collections.abc import Iterator
from importlib.resources import files

from sostav.grammar import lexicon as grammar

_PREFIXES = (
    "в во вз взо вс воз вос вы до за из ис на над о об обо от ото пере по под подо при про раз рас с со у"
)
_HARD_SIGN_PREFIXES = ("в", "из", "об", "от", "под", "раз", "с")


def _reflexive(verb: str) -> str:
    return verb + ("сь" if verb.endswith("и") else "ся")


def _expanded(entry: str) -> Iterator[str]:
    if not entry.startswith("-"):
        yield entry
        return
    for prefix in ("", *_PREFIXES.split()):
        verb = prefix + "ъ" * (entry[1] == "е" and prefix in _HARD_SIGN_PREFIXES) + entry[1:]
        yield from (verb, _reflexive(verb))


def _load(name: str) -> dict[str, frozenset[str]]:
    text = files("sostav.school").joinpath("words", f"{name}.txt").read_text(encoding="utf-8")
    lists: dict[str, set[str]] = {}
    heading = ""
    for line in text.splitlines():
        if line.startswith("["):
            heading = line.strip("[]")
        elif not line.startswith("#"):
            entries = filter(None, map(str.strip, line.lower().replace("ё", "е").split(",")))
            lists.setdefault(heading, set()).update(word for entry in entries for word in _expanded(entry))
    return {heading: frozenset(words) for heading, words in lists.items()}


def _with_reflexives(words: frozenset[str]) -> frozenset[str]:
    return words | {_reflexive(word) for word in words if word.endswith(("ть", "ти", "чь"))}


def _headings(name: str) -> dict[str, str]:
    """The heading that each entry stands under."""
    return {entry: heading for heading, entries in _load(name).items() for entry in entries}


def _idioms() -> dict[str, list[tuple[str, ...]]]:
    found: dict[str, list[tuple[str, ...]]] = {}
    for entry in sorted(_load("idioms")[""], key=lambda entry: (-entry.count(" "), entry)):
        verbs, *rest = entry.split()
        for verb in verbs.split("/"):
            found.setdefault(verb, []).append(tuple(rest))
    return found


GOVERNMENT = {preposition: _with_reflexives(words) for preposition, words in _load("government").items()}
FROZEN = _headings("frozen")
ADVERBS = _headings("adverbs") | FROZEN
PREPOSITIONS = _headings("prepositions")
CONJUNCTIONS = _headings("conjunctions")
IDIOMS = _idioms()

_VERBS = _load("verbs")
MOTION_VERBS = _with_reflexives(_VERBS["motion"])
POSITION_VERBS = _with_reflexives(_VERBS["position"])
ERRAND_VERBS = _VERBS["errand"]
INDUCING_VERBS = _VERBS["inducing"]
COPULAS = _VERBS["copula"]
NAMING_VERBS = _VERBS["naming"]
IMPERSONAL_MODALS = _VERBS["impersonal modal"]
LACKING_VERBS = _VERBS["lacking"]
IMPERSONAL_VERBS = _VERBS["impersonal"] | IMPERSONAL_MODALS | LACKING_VERBS
SPEECH_VERBS = grammar.SPEECH_VERBS
REPORTING_VERBS = _VERBS["thought"] | SPEECH_VERBS

_NOUNS = _load("nouns")
TIME_NOUNS = _NOUNS["time"]
STAGE_NOUNS = _NOUNS["stage"]
EVENT_NOUNS = _NOUNS["event"]
PLACE_NOUNS = _NOUNS["place"]
PATH_NOUNS = _NOUNS["path"]
FEELING_NOUNS = _NOUNS["feeling"]
CONDITION_NOUNS = _NOUNS["condition"] | FEELING_NOUNS
MANNER_NOUNS = _NOUNS["manner"] | FEELING_NOUNS
WAY_NOUNS = _NOUNS["way"]
MEASURE_NOUNS = _NOUNS["measure"]
CROWD_NOUNS = _NOUNS["crowd"]
QUANTITY_NOUNS = _NOUNS["quantity"] | CROWD_NOUNS
PORTION_NOUNS = _NOUNS["portion"]
ABSTRACT_NOUNS = _NOUNS["abstract"] | FEELING_NOUNS
INTRANSITIVE_NOUNS = _NOUNS["intransitive"]
MODAL_NOUNS = _NOUNS["modal"]
PARAMETER_NOUNS = _NOUNS["parameter"]
MOTIVE_NOUNS = _NOUNS["motive"]
NAMES = _NOUNS["name"]
SOURCE_NOUNS = grammar.SOURCE_NOUNS

_SMALL = _load("small-words")
MODAL_WORDS = _SMALL["modal"]
STATE_WORDS = _SMALL["state"] | MODAL_WORDS
CONDITIONS = _SMALL["condition"]
RELATIVE_WORDS = _SMALL["relative"]
PRONOUNS = _SMALL["pronoun"]
POSSESSIVES = _SMALL["possessive"]
ORDINALS = _SMALL["ordinal"]
SIZES = _SMALL["size"]
AMOUNTS = _SMALL["amount"]
SELECTING_WORDS = _SMALL["selecting"]
SUMMARY_WORDS = _SMALL["summary"]
PARTICLES = _SMALL["particle"]
PREDICATE_PARTICLES = _SMALL["with the predicate"]
COMPARING = _SMALL["comparing"]
DEGREE_POINTERS = _SMALL["degree pointer"]
INTERJECTIONS = _SMALL["interjection"]
INTRODUCTIONS = _SMALL["introduction"] | grammar.INTRODUCTIONS


def names_an_action(noun: str) -> bool:
    if noun.endswith(("ние", "нье", "тие", "ция")):
        return noun not in _NOUNS["no action"]
    return noun in _NOUNS["action"]
