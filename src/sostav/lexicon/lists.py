"""The word lists of `words/`, in which each fact about Russian stands once.

A file holds entries separated by commas, under `[headings]`, with comments after `#`. A heading such as `[a; b]`
puts its entries in both lists. Capitals and the dots of «ё» do not count.
"""

from collections.abc import Iterator
from importlib.resources import files
from itertools import product
from typing import Final

_PREFIXES = (
    "в во вз взо вс воз вос вы до за из ис на над о об обо от ото пере по под подо при про раз рас с со у"
)
_HARD_SIGN_PREFIXES = ("в", "из", "об", "от", "под", "раз", "с")


def _reflexive(verb: str) -> str:
    return verb + ("сь" if verb.endswith("и") else "ся")


def _expanded(entry: str) -> Iterator[str]:
    if not (entry.startswith("-") and entry.endswith(("ть", "ти", "чь", "ся", "сь"))):
        yield entry
        return
    for prefix in ("", *_PREFIXES.split()):
        verb = prefix + "ъ" * (entry[1] == "е" and prefix in _HARD_SIGN_PREFIXES) + entry[1:]
        yield from (verb, _reflexive(verb))


def load(name: str) -> dict[str, frozenset[str]]:
    """The lists of `words/NAME.txt`, by heading."""
    text = files("sostav.lexicon").joinpath("words", f"{name}.txt").read_text(encoding="utf-8-sig")
    lists: dict[str, set[str]] = {}
    headings = [""]
    for line in map(str.strip, text.splitlines()):
        if line.startswith("["):
            headings = [heading.strip() for heading in line.strip("[]").split(";")]
        elif line and not line.startswith("#"):
            entries = filter(None, map(str.strip, line.lower().replace("ё", "е").split(",")))
            words = [word for entry in entries for word in _expanded(entry)]
            for heading in headings:
                lists.setdefault(heading, set()).update(words)
    return {heading: frozenset(words) for heading, words in lists.items()}


def _with_reflexives(words: frozenset[str]) -> frozenset[str]:
    return words | {_reflexive(word) for word in words if word.endswith(("ть", "ти", "чь"))}


def _headings(lists: dict[str, frozenset[str]], *passed_over: str) -> dict[str, str]:
    """The heading that each entry stands under."""
    return {entry: name for name, entries in lists.items() if name not in passed_over for entry in entries}


def _lemmas(entries: frozenset[str]) -> dict[str, str]:
    return {form: entry.partition(":")[0] for entry in entries for form in entry.replace(":", "").split()}


def _by_verb(entries: frozenset[str]) -> dict[str, dict[str, list[list[str]]]]:
    """For a verb and a last word, the words that must come with them, the most first."""
    found: dict[str, dict[str, list[list[str]]]] = {}
    for entry in sorted(entries, key=lambda entry: (-entry.count(" "), entry)):
        verbs, *others, lasts = entry.split()
        for verb, last in product(verbs.split("/"), lasts.split("/")):
            found.setdefault(verb, {}).setdefault(last, []).append(others)
    return found


GOVERNMENT: Final = {
    preposition: _with_reflexives(words) for preposition, words in load("government").items()
}
FROZEN: Final = _headings(load("frozen"))

_ADVERBS = load("adverbs")
ADVERBS: Final = _headings(_ADVERBS, "strengthening") | FROZEN  # each with its question
DEGREE_ADVERBS: Final = _ADVERBS["strengthening"]

_PREPOSITIONS = load("prepositions")
PREPOSITIONS: Final = _headings(_PREPOSITIONS, "detaching", "excepting")  # each with its question or meaning
DETACHING_PREPOSITIONS: Final = _PREPOSITIONS["detaching"]
EXCEPTING_PREPOSITIONS: Final = _PREPOSITIONS["excepting"]

_CONJUNCTIONS = load("conjunctions")
COORDINATORS: Final = _headings(
    {kind: _CONJUNCTIONS.pop(kind) for kind in ("coordinative", "adversative", "divisive")}
)
EXPLAINING_CONJUNCTIONS: Final = _CONJUNCTIONS.pop("explaining")
COMPARING: Final = _CONJUNCTIONS.pop("comparing")
CORRELATIVES: Final = _CONJUNCTIONS.pop("correlative")
CONJUNCTIONS: Final = _headings(_CONJUNCTIONS)  # the subordinating ones, each with its kind of clause

_PARTICLES = load("particles")
PREDICATE_PARTICLES: Final = _PARTICLES.pop("with the predicate")
LIKENING_PARTICLES: Final = _PARTICLES.pop("before the predicate")
GRADATION_PARTICLES: Final = _PARTICLES.pop("gradation")
PARTICLE_KINDS: Final = _headings(_PARTICLES, "ambiguous", "other")
PARTICLES: Final = (frozenset(PARTICLE_KINDS) - _PARTICLES["ambiguous"]) | _PARTICLES["other"]

_OUTSIDERS = load("outsiders")
INTRODUCTIONS: Final = _OUTSIDERS["introduction"]
REPLIES: Final = _OUTSIDERS["reply"]
EXCLAMATIONS: Final = _OUTSIDERS["exclamation"]
INTERJECTIONS: Final = _OUTSIDERS["interjection"] | EXCLAMATIONS

_FORMS = load("forms")
DECLINED_WORDS: Final = _lemmas(_FORMS["declined"])
SHORT_PREPOSITIONS: Final = _lemmas(_FORMS["preposition"])

_IDIOMS = load("idioms")
IDIOMS: Final = _by_verb(_IDIOMS["idiom"] | _IDIOMS["periphrasis"])
DISPUTED_PREDICATES: Final = _by_verb(_IDIOMS["periphrasis"] | _IDIOMS["collocation"])

_VERBS = load("verbs")
MOTION_VERBS: Final = _with_reflexives(_VERBS["motion"])
POSITION_VERBS: Final = _with_reflexives(_VERBS["position"])
ERRAND_VERBS: Final = _VERBS["errand"]
INDUCING_VERBS: Final = _VERBS["inducing"]
COPULAS: Final = _VERBS["copula"]
BEING_VERBS: Final = _VERBS["being"]
NAMING_VERBS: Final = _VERBS["naming"]
JUDGING_VERBS: Final = _VERBS["judging"] | NAMING_VERBS
PHASE_VERBS: Final = _VERBS["phase"]
MODAL_VERBS: Final = _VERBS["modal"]
MODAL_ADJECTIVES: Final = _VERBS["modal adjective"]
IMPERSONAL_MODALS: Final = _VERBS["impersonal modal"]
LACKING_VERBS: Final = _VERBS["lacking"]
IMPERSONAL_VERBS: Final = _VERBS["impersonal"] | IMPERSONAL_MODALS | LACKING_VERBS
SUBJECTLESS_VERBS: Final = _VERBS["subjectless"]
ELEMENTAL_VERBS: Final = _VERBS["elemental"]
DEFINING_VERBS: Final = _VERBS["defining"]
ACTING_VERBS: Final = _VERBS["acting"]
FEELING_VERBS: Final = _VERBS["feeling"]
SPENDING_VERBS: Final = _VERBS["spending"]
SPEECH_VERBS: Final = _VERBS["speech"]
REPORTING_VERBS: Final = _VERBS["thought"] | SPEECH_VERBS

_NOUNS = load("nouns")
TIME_NOUNS: Final = _NOUNS["time"]
STAGE_NOUNS: Final = _NOUNS["stage"]
EVENT_NOUNS: Final = _NOUNS["event"]
PLACE_NOUNS: Final = _NOUNS["place"]
HINDRANCE_NOUNS: Final = _NOUNS["hindrance"]
PATH_NOUNS: Final = _NOUNS["path"]
FEELING_NOUNS: Final = _NOUNS["feeling"]
CONDITION_NOUNS: Final = _NOUNS["condition"] | FEELING_NOUNS
MANNER_NOUNS: Final = _NOUNS["manner"] | FEELING_NOUNS
WAY_NOUNS: Final = _NOUNS["way"]
ONLY_WAY_NOUNS: Final = _NOUNS["only way"]
MEASURE_NOUNS: Final = _NOUNS["measure"]
DISTANCE_NOUNS: Final = _NOUNS["distance"]
CROWD_NOUNS: Final = _NOUNS["crowd"]
NUMBER_NOUNS: Final = _NOUNS["number"]
QUANTITY_NOUNS: Final = _NOUNS["quantity"] | CROWD_NOUNS
PORTION_NOUNS: Final = _NOUNS["portion"]
ABSTRACT_NOUNS: Final = _NOUNS["abstract"] | FEELING_NOUNS
INTRANSITIVE_NOUNS: Final = _NOUNS["intransitive"]
TREATMENT_NOUNS: Final = _NOUNS["treatment"]
MODAL_NOUNS: Final = _NOUNS["modal"]
PARAMETER_NOUNS: Final = _NOUNS["parameter"]
MOTIVE_NOUNS: Final = _NOUNS["motive"]
NAMES: Final = _NOUNS["name"]
SOURCE_NOUNS: Final = _NOUNS["source"]

_SMALL = load("small-words")
MODAL_WORDS: Final = _SMALL["modal"]
STATE_WORDS: Final = _SMALL["state"] | MODAL_WORDS
CONDITIONS: Final = _SMALL["condition"]
RELATIVE_WORDS: Final = _SMALL["relative"]
PRONOUNS: Final = _SMALL["pronoun"]
POSSESSIVES: Final = _SMALL["possessive"]
ORDINALS: Final = _SMALL["ordinal"]
SIZES: Final = _SMALL["size"]
AMOUNTS: Final = _SMALL["amount"]
SELECTING_WORDS: Final = _SMALL["selecting"]
SUMMARY_WORDS: Final = _SMALL["summary"]
DEGREE_POINTERS: Final = _SMALL["degree pointer"]
POINTING_WORDS: Final = _SMALL["pointing"]
NARROWING_WORDS: Final = _SMALL["narrowing"]
CAPACITIES: Final = _SMALL["capacity"]
APPROXIMATORS: Final = _SMALL["approximating"]


def names_an_action(noun: str) -> bool:
    if noun.endswith(("ние", "нье", "тие", "ция")):
        return noun not in _NOUNS["no action"]
    return noun in _NOUNS["action"]
