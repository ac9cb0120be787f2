"""Whether a verb is passive, and who then acts."""

from typing import Final

from sostav.lexicon import lists
from sostav.lexicon.valency import FURNISHING_VERBS, PASSIVE_REFLEXIVES, is_transitive
from sostav.syntax.nodes import Node

_AGENTS: Final = frozenset(("obl", "iobj", "obj", "nmod"))


def _is_instrumental(word: Node) -> bool:
    return word.rel in _AGENTS and word.group_case == "Ins" and not word.preposition


def agent_of(verb: Node) -> Node | None:
    """Of a passive: «построен рабочими», but not «построен летом» or «избран мэром»."""
    found = [dep for dep in verb.deps if dep.deprel == "obl:agent" and not dep.preposition]
    if not found and verb.lemma not in lists.JUDGING_VERBS:
        found = [dep for dep in verb.deps if _is_instrumental(dep) and dep.role == "object"]
    if verb.lemma in FURNISHING_VERBS:
        found = [dep for dep in found if dep.is_animate]
    return max(found, key=lambda dep: dep.is_animate, default=None)


def is_passive(verb: Node, subject: Node | None) -> bool:
    """«построен», «построенный», and «строится» where it means that someone builds."""
    if verb.upos != "VERB":
        return False
    if not verb.lemma.endswith(("ся", "сь")):
        return verb.verb_form == "Part" and (verb.feats.get("Voice") == "Pass" or verb.is_short)
    if (
        verb.feats.get("Aspect") == "Perf"
        or verb.lemma in lists.COPULAS
        or not is_transitive(verb.lemma[:-2])
    ):
        return False
    is_a_thing = subject is None or not subject.is_animate
    if verb.feats.get("Voice") == "Pass" or (verb.lemma in PASSIVE_REFLEXIVES and is_a_thing):
        return True
    for dep in verb.deps:
        if dep.deprel in {"nsubj:pass", "csubj:pass", "obl:agent"}:
            return True
        if is_a_thing and dep.is_animate and _is_instrumental(dep):  # «заверяется нотариусом»
            return subject is not None and verb.lemma not in lists.GOVERNMENT["Ins"]
    return False
