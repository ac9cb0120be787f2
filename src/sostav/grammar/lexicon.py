"""The word lists of `words/`: entries separated by commas, in lower case, with е for ё."""

from functools import partial

from sostav.text.word_lists import load_words
from sostav.units.labels import Type

_load = partial(load_words, "sostav.grammar")

VERBAL_COPULAS = _load("copulas-verbal")
NOMINAL_COPULAS = _load("copulas-nominal")
JUDGEMENT_COPULAS = _load("copulas-of-judgement")
NAMING_COPULAS = _load("copulas-of-naming")
MODAL_ADJECTIVES = _load("modal-adjectives")
PREDICATIVES = _load("predicatives")
STATE_WORDS = _load("state-words")
ADVERBIAL_PREPOSITIONS = _load("adverbial-prepositions")
COMPOUND_PREPOSITIONS = _load("compound-prepositions")
QUANTITY_PREPOSITIONS = _load("quantity-prepositions")
VERBAL_PREPOSITIONS = _load("verbal-prepositions")
TOPIC_PREPOSITIONS = _load("topic-prepositions")
TIME_WORDS = _load("time-words")
EVENTS = _load("events")
TIME_PARTS = _load("time-parts")
MANNER_PHRASES = _load("manner-phrases")
CONDITION_PHRASES = _load("condition-phrases")
FIXED_ADVERBS = _load("fixed-adverbs")
INTRODUCTIONS = _load("introductions")
SOURCE_NOUNS = _load("source-nouns")
SPEECH_VERBS = _load("speech-verbs")
SUBJECTLESS_VERBS = _load("subjectless-verbs")
GENITIVE_VERBS = _load("genitive-verbs")
CIRCUMSTANTIAL_ADVERBS = _load("circumstantial-adverbs")
MOTION_VERBS = _load("motion-verbs")
INSTRUMENTAL_VERBS = _load("instrumental-verbs")
VERBAL_NOUNS = _load("verbal-nouns")
DEGREE_ADVERBS = _load("degree-adverbs")
RELATIVE_WORDS = _load("relative-words")
SUBORDINATORS = _load("subordinators")
COMPARATIVE_CONJUNCTIONS = _load("comparative-conjunctions")
GRADATION_PARTICLES = _load("gradation-particles")
INTERJECTIONS = _load("interjections")
SUMMARY_WORDS = _load("summary-words")
POINTING_WORDS = _load("pointing-words")

DECLINED_WORDS = {
    form: entry.partition(":")[0]
    for entry in _load("declined-words")
    for form in entry.replace(":", "").split()
}
COORDINATORS = {
    entry: kind
    for kind in (Type.COORDINATIVE_CONJUNCTION, Type.ADVERSATIVE_CONJUNCTION, Type.DIVISIVE_CONJUNCTION)
    for entry in _load(f"{kind}s")
}
PARTICLES = dict.fromkeys(_load("plain-particles"), Type.PARTICLE) | {
    entry: kind
    for kind in (Type.NEGATIVE_PARTICLE, Type.RESTRICTIVE_PARTICLE, Type.AMPLIFYING_PARTICLE)
    for entry in _load(f"{kind}s")
}
