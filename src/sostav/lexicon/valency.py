"""What a verb or a participle can take, by the dictionary and by `words/control.txt`."""

from functools import lru_cache
from typing import Final

from sostav.lexicon import lists
from sostav.lexicon.dictionary import analyses

_CONTROL = lists.load("control")
COMMITTING_VERBS: Final = _CONTROL["committing"]
OWN_ACTS: Final = _CONTROL["own act"]
OTHERS_ACTS: Final = _CONTROL["another's act"]
PASSIVE_REFLEXIVES: Final = _CONTROL["passive"]
FURNISHING_VERBS: Final = _CONTROL["furnishing"]
DENYING_WORDS: Final = _CONTROL["denying"]
# With an infinitive these name no action of their own. The first two lists have lemmas, and the last has forms.
PERSONAL_MODALITY: Final = (_CONTROL["modality"] | lists.PHASE_VERBS | lists.MODAL_ADJECTIVES) - _CONTROL[
    "no modality"
]
IMPERSONAL_MODALITY: Final = lists.IMPERSONAL_MODALS - _CONTROL["no modality"]
MODALITY_WORDS: Final = (lists.MODAL_WORDS | _CONTROL["impersonal modality"]) - _CONTROL["no modality"]


@lru_cache(maxsize=8192)
def is_transitive(verb: str) -> bool:
    """Whether a verb, given by its lemma, can have a direct object."""
    return any("tran" in reading.labels for reading in analyses(verb))


@lru_cache(maxsize=8192)
def is_also_an_adjective(participle: str) -> bool:
    """«выдающийся», «вооружённый»: the dictionary knows the form as an adjective or a noun too."""
    return any(reading.pos in ("ADJ", "NOUN") for reading in analyses(participle))
