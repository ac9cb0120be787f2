"""Gives each predication the arguments that stand elsewhere, and turns a passive into its active paraphrase."""

from collections.abc import Callable
from typing import Final

from sostav.events.predications import Predication, is_predicate
from sostav.events.roles import Slot, own_slots, speech_above
from sostav.events.values import Role
from sostav.lexicon import lists, valency
from sostav.syntax.antecedents import antecedent, described
from sostav.syntax.extents import series
from sostav.syntax.forms import agree, finite, is_impersonal, is_infinitival, is_state, subject_of
from sostav.syntax.nodes import NOMINALS, Node
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree
from sostav.syntax.voice import agent_of, is_passive

_SETTING: Final = ("time", "place")


class Frames:
    """The slots of a sentence's predications as it puts them: the subject of a passive is still a subject."""

    def __init__(self, predications: list[Predication], tree: Tree) -> None:
        self.tree = tree
        helped = {word.id for one in predications for word in one.words[1:]}
        self.slots = {one: own_slots(one, helped, tree) for one in predications}
        self.by_word: dict[int, Predication] = {}
        for one in reversed(predications):
            for word in one.words:
                self.by_word[word.id] = one
        for one in predications:
            self._resolve_relatives(one)
            if one.source:
                self._fill_gap(one, one.source)
            elif not self.words(one, "subject") and not speech_above(one.top):
                self.slots[one] += [Slot("subject", word, True) for word in self._subjects(one)]
        for one in predications:
            if one.head.rel in {"conj", "parataxis"} and (first := self.by_word.get(one.head.head.id)):
                self._share(first, one)

    def words(self, one: Predication | None, role: Role) -> list[Node]:
        return [slot.word for slot in self.slots[one] if slot.role == role] if one else []

    def is_passive(self, one: Predication) -> bool:
        one = one.source or one
        subjects = self.words(one, "subject")
        return is_passive(one.head, subjects[0] if subjects else None)

    def active(self, one: Predication) -> list[Slot]:
        if not self.is_passive(one):
            return self.slots[one]
        agent = agent_of(one.head) or self._shared_agent(one)
        agents = series(agent) if agent else []
        slots = [Slot("subject", word, word.head is not one.head and word is agent) for word in agents]
        for slot in self.slots[one]:
            if slot.word not in agents:
                slots.append(Slot("object", slot.word, slot.restored) if slot.role == "subject" else slot)
        return slots

    def _shared_agent(self, one: Predication) -> Node | None:
        """«переведён и издан издательством»."""
        verb = one.head
        later = verb.child("conj")
        if later is not None and _are_adjacent(verb, later):
            return agent_of(later)
        return agent_of(verb.head) if verb.rel == "conj" and _are_adjacent(verb.head, verb) else None

    def _resolve_relatives(self, one: Predication) -> None:
        slots: list[Slot] = []
        for slot in self.slots[one]:
            noun = antecedent(slot.word)
            slots += [Slot(slot.role, word, True) for word in described(noun, slot.word)] if noun else [slot]
        self.slots[one] = slots

    def _subjects(self, one: Predication) -> list[Node]:
        for rule in _SUBJECT_RULES:
            if (found := rule(one.top, self)) is not None:
                return found
        return []

    def _fill_gap(self, gap: Predication, source: Predication) -> None:
        """What is left stands for its like in the full clause, and the rest of that clause is understood."""
        slots, given = self.slots[gap], self.slots[source]
        subjects = [slot for slot in slots if slot.role == "subject" and not slot.word.series]
        if self.words(source, "object") and not self.words(gap, "object") and subjects:
            # The nominative and the accusative often look alike: «а брат — осень», «а вечером — чай».
            last = max(subjects, key=lambda slot: slot.word.id)
            if not last.word.is_animate and (
                len(subjects) > 1 or self.tree.mark_before(last.word.first) == DASH
            ):
                slots[slots.index(last)] = Slot("object", last.word)
        for index, slot in enumerate(slots):
            alike = [other for other in given if _are_alike(slot.word, other.word)]
            if (
                alike
                and slot.role not in {"subject", "object"}
                and all(other.role != slot.role for other in alike)
            ):
                slots[index] = Slot(alike[-1].role, slot.word)
        roles = {slot.role for slot in slots}
        slots += [Slot(slot.role, slot.word, True) for slot in given if slot.role not in roles]

    def _share(self, first: Predication, one: Predication) -> None:
        """Among homogeneous predicates: an object beside the whole series, and a time or a place before it."""
        if first is one or first.head.part is not one.head.part or one.source or speech_above(one.top):
            return
        has_a_subject = any(slot.role == "subject" and not slot.restored for slot in self.slots[one])
        opening = 0 if has_a_subject else first.top.id
        roles = {slot.role for slot in self.slots[one]}
        self.slots[one] += [
            Slot(slot.role, slot.word, True)
            for slot in self.slots[first]
            if slot.role in _SETTING and slot.role not in roles and slot.word.id < opening
        ]
        verbs = [first.head, *(dep for dep in first.head.deps if dep.rel == "conj" and dep.id <= one.head.id)]
        earlier = [
            self.by_word[verb.id] for verb in verbs if verb is not one.head and verb.id in self.by_word
        ]
        if not earlier:
            return
        if objects := self._things(one):
            later = one
            for other in reversed(earlier):
                if not (_are_adjacent(other.head, later.head) and self._lacks_an_object(other)):
                    break
                self.slots[other] += [Slot("object", word, True) for word in objects]
                later = other
        elif self._lacks_an_object(one):
            self.slots[one] += [Slot("object", word, True) for word in self._things(earlier[-1])]

    def _things(self, one: Predication) -> list[Node]:
        return [
            word for word in self.words(one, "object") if word.id not in self.by_word or word.upos in NOMINALS
        ]

    def _lacks_an_object(self, one: Predication) -> bool:
        verb = one.head
        if verb.upos != "VERB" or self.words(one, "object") or self.is_passive(one):
            return False
        if verb.child("xcomp", "ccomp") or (
            verb.lemma in lists.SPEECH_VERBS and verb.child("parataxis", "obl")
        ):
            return False
        return valency.is_transitive(verb.lemma)


def _are_adjacent(verb: Node, later: Node) -> bool:
    """Nothing of the first verb's own stands between them."""
    return not any(verb.id < dep.id < later.id and dep.rel != "conj" for dep in verb.deps)


def _are_alike(one: Node, other: Node) -> bool:
    return one.preposition == other.preposition and one.group_case == other.group_case


# Each rule gives the subjects of a predication that has none of its own, or `None` to leave it to the next.


def homogeneous(word: Node, frames: Frames) -> list[Node] | None:
    part = word.part
    assert part
    if word in part.heads and len(part.heads) > 1:
        others = [head for head in reversed(part.heads) if head.id < word.id]
        for other in others or part.heads:
            found = frames.words(frames.by_word.get(other.id), "subject")
            if found and _has_the_person(word, found) and not _is_a_state_beside(word, other):
                return found
        return None
    if word.rel == "conj" and word.part is word.head.part and word.head.id in frames.by_word:
        return frames.words(frames.by_word[word.head.id], "subject")
    return None


def participle(word: Node, frames: Frames) -> list[Node] | None:
    if word.verb_form != "Part" or is_predicate(word):
        return None
    noun = word.head
    if noun.upos == "VERB" and noun.id in frames.by_word:  # «нашли его убитым»
        above = frames.by_word[noun.id]
        return frames.words(above, "object") or frames.words(above, "subject")
    return described(noun, word) if word.rel in {"amod", "acl", "appos"} else []


def gerund(word: Node, frames: Frames) -> list[Node] | None:
    if finite(word).verb_form != "Conv" and not word.has("будучи"):
        return None
    return frames.words(frames.by_word.get(word.head.id), "subject")


def infinitive_of_a_noun(word: Node, frames: Frames) -> list[Node] | None:
    """«решение совета уйти», «принял решение уйти», «дал сыну совет уйти»."""
    noun = word.head
    if not is_infinitival(word) or noun.upos != "NOUN" or word.rel not in {"nmod", "acl", "xcomp"}:
        return None
    is_own, is_given = noun.lemma in valency.OWN_ACTS, noun.lemma in valency.OTHERS_ACTS
    for dep in noun.deps:
        acts = (dep.case == "Gen" and is_own) or (dep.case == "Dat" and is_given)
        if acts and dep.rel in {"nmod", "iobj"} and not dep.preposition:
            return series(dep)
    above = frames.by_word.get(noun.head.id)
    asked = [one for one in frames.words(above, "other") if one.preposition == "к" and one.is_animate]
    if is_given and (found := frames.words(above, "recipient") or asked):  # «обратился к мэру с просьбой»
        return found
    return frames.words(above, "subject") if is_own and noun.rel in {"obj", "obl"} else []


def infinitive(word: Node, frames: Frames) -> list[Node] | None:
    """«велел сыну прийти», «обещал сыну прийти», «послал сына купить», «встал, чтобы уйти»."""
    if not is_infinitival(word) or word.rel not in {"xcomp", "advcl", "csubj", "nsubj", "ccomp"}:
        return None
    above = frames.by_word.get(word.head.id)
    if above is None:
        return []
    subjects, verb = frames.words(above, "subject"), above.head
    if word in subjects:  # «новичку трудно найти»
        return frames.words(above, "recipient")
    if word.part is not verb.part and frames.is_passive(above):
        return []
    if frames.is_passive(above) or verb.lemma in valency.COMMITTING_VERBS or word.part is not verb.part:
        return [one for one in subjects if verb.upos == "VERB" or word.rel == "xcomp" or one.is_animate]
    is_inducing = verb.lemma in lists.INDUCING_VERBS
    things = [one for one in frames.words(above, "object") if one.upos in NOMINALS or one.case]
    people = [one for one in things if is_inducing or one.is_animate]
    if others := frames.words(above, "recipient") or people:
        return others if word.rel != "advcl" else subjects
    return [] if is_inducing else subjects


def subordinate(word: Node, frames: Frames) -> list[Node] | None:
    """«сказал, что придёт», «когда вернулся, он лёг»: a clause leaves out the subject of the one above it."""
    part = word.part
    if part is None or not is_predicate(word) or word.rel not in {"ccomp", "advcl", "conj", "parataxis"}:
        return None
    anchor = (part.sibling or part).head.head
    above = frames.by_word.get(anchor.id)
    if above is None or is_impersonal(word) or (finite(word).verb_form != "Fin" and not word.is_short):
        return None
    subjects = frames.words(above, "subject")
    if not subjects or subjects[0].upos not in NOMINALS or not _is_said_of(word, subjects, above.top):
        return None
    return subjects if part.parent else None


def _is_said_of(word: Node, subjects: list[Node], verb: Node) -> bool:
    is_alike = agree(word, verb) and (subject_of(verb) is not None or not is_impersonal(verb))
    return is_alike and _has_the_person(word, subjects) and subjects[0].is_animate


def _is_a_state_beside(word: Node, other: Node) -> bool:
    """«Номера хорошие, чисто»; but «Всё понятно и просто»."""
    is_bare = word.upos == "ADV" or (word.is_short and word.feats.get("Gender") == "Neut")
    return is_bare and is_state(word) and not is_impersonal(other)


def _has_the_person(verb: Node, subjects: list[Node]) -> bool:
    person = finite(verb).feats.get("Person")
    return person is None or any(person == word.feats.get("Person", "3") for word in subjects)


_SUBJECT_RULES: Final[tuple[Callable[[Node, Frames], list[Node] | None], ...]] = (
    homogeneous,
    participle,
    gerund,
    infinitive_of_a_noun,
    infinitive,
    subordinate,
)
