"""From a sentence's syntax to its events."""

from typing import Final

from sostav.events.predications import Predication, find_predications
from sostav.events.restoring import Frames
from sostav.events.roles import ATTRIBUTES, Slot
from sostav.events.values import ROLES, Argument, Event
from sostav.lexicon import lists, valency
from sostav.syntax.extents import group, with_marks
from sostav.syntax.nodes import Node
from sostav.syntax.steps import insertions, syntax_of
from sostav.syntax.tree import Tree
from sostav.units.sentence import Sentence, Token

_ORDER: Final = {role: place for place, role in enumerate(ROLES)}
_OF_A_NOUN: Final = ATTRIBUTES | {"case", "flat", "fixed", "compound"}
_ABSENCE: Final = frozenset(("нет", "нету"))


def _is_negation(word: Node) -> bool:
    return word.form == "не" and word.rel != "cc" and not word.child("fixed")


def _is_negated(one: Predication, tree: Tree) -> bool:
    """Two negations cancel each other: «не мог не заметить»."""
    is_negated = False
    for word in one.words:
        if word.form in _ABSENCE or word.form in valency.DENYING_WORDS:
            is_negated = not is_negated
        for dep in word.deps:
            is_inside = dep.rel in {"cop", "aux", "amod"} and dep.has("не")  # «не первый раз»
            if is_inside or (_is_negation(dep) and tree.forms[dep.id + 1] != "только"):
                is_negated = not is_negated
    return is_negated


def _main_word(word: Node) -> Node:
    """The title in «поэт Пушкин», and what is counted in «много людей» and «три миллиона рублей»."""
    for dep in word.deps:
        if dep.rel == "appos" and word.arc_head == dep.id:
            return dep
        is_a_count = (
            word.form in lists.AMOUNTS or word.lemma.rstrip(".") in lists.NUMBER_NOUNS or word.upos == "NUM"
        )
        if is_a_count and dep.rel == "nmod" and dep.case == "Gen" and not dep.preposition:
            return _main_word(dep)
    return word


class _Builder:
    def __init__(self, sentence: Sentence, tree: Tree) -> None:
        self._sentence, self._tree = sentence, tree
        found = find_predications(tree)
        self._frames = Frames(found, tree)
        self.predications = [one for one in found if self._is_an_event(one)]

    def _is_an_event(self, one: Predication) -> bool:
        """A clause with no verb to restore is an event if it tells where or when something is."""
        if not one.head.is_remnant or one.source:
            return True
        return bool(self._frames.words(one, "subject") and self._whereabouts(one))

    def _whereabouts(self, one: Predication) -> list[Node]:
        return [slot.word for slot in self._frames.slots[one] if slot.role in {"place", "time"}]

    def _tokens(self, words: list[Node]) -> tuple[Token, ...]:
        tokens = self._sentence.tokens
        return tuple([tokens[id - 1] for id in with_marks(words, self._tree)])

    def _lemma(self, word: Node) -> str:
        lemma = self._sentence.tokens[word.id - 1].lemma
        if word.form in valency.MODALITY_WORDS:
            return word.form
        return word.phrase or (word.lemma if lemma in {"", "_"} else lemma)

    def _modality(self, word: Node) -> str:
        """«вынуждена» has the lemma of its verb or of its long form, and neither is modal."""
        masculine = word.form.rstrip("аоы")
        return masculine if word.is_short and masculine.endswith(("ен", "ан")) else self._lemma(word)

    def _predicate_words(self, one: Predication) -> list[Node]:
        words = list(one.words)
        for word in one.words:
            for dep in word.deps:
                if dep.rel in {"cop", "aux", "fixed", "case"} or _is_negation(dep):
                    words += dep.walk()
                elif word.upos != "VERB" and dep.rel in _OF_A_NOUN and dep.part is word.part:
                    words += [] if dep.turn or dep.outsider else group(dep)
        return words

    def _noun_tokens(self, word: Node, one: Predication, with_preposition: bool = True) -> tuple[Token, ...]:
        """Without detached phrases, which are events or asides, and without the participle of this event."""
        words = group(word)
        dropped: set[int] = set()
        for node in words[1:]:
            is_preposition = node.rel == "case" and (node.head is word or node.head not in words)
            if (
                node.head.id in dropped
                or self._stands_apart(node, word, one)
                or (is_preposition and not with_preposition)
            ):
                dropped.add(node.id)
        return self._tokens([node for node in words if node.id not in dropped])

    def _stands_apart(self, node: Node, word: Node, one: Predication) -> bool:
        if node is one.top or node.outsider == "introduction" or node.rel == "parataxis":
            return True
        if node.head is word and (word.is_remnant or word.role == "predicate"):
            return node.rel not in _OF_A_NOUN
        return (
            node.rel in {"acl", "appos", "amod"}
            and node.id > node.head.id
            and bool(self._tree.mark_before(node.first))
        )

    def _clause_tokens(self, word: Node, one: Predication) -> tuple[Token, ...]:
        """With the clauses below it, but not those beside it."""
        words = [word]
        for node in words:
            words += [
                dep
                for dep in node.deps
                if dep is not one.top and not (node is word and dep.rel in {"conj", "cc"})
            ]
        return self._tokens(words)

    def _argument(self, slot: Slot, one: Predication, numbers: dict[Predication, int]) -> Argument:
        word, tokens = slot.word, self._sentence.tokens
        named = self._frames.by_word.get(word.id)
        is_clause = not word.is_remnant and (word.verb_form in {"Fin", "Inf"} or word.role == "predicate")
        # A nominal predicate may also be the noun of a participle or of a relative word below it.
        if named in numbers and is_clause and not (slot.restored and word.is_above(one.top)):
            assert named
            own, head = self._clause_tokens(word, one), tokens[named.head.id - 1]
            return Argument(self._sentence, slot.role, head, own, slot.restored, event_number=numbers[named])
        own = bare = self._noun_tokens(word, one)
        is_core = slot.role in {"subject", "object"}
        if word.preposition and not (is_core and word.preposition in lists.APPROXIMATORS):  # «около ста»
            bare = self._noun_tokens(word, one, with_preposition=False)
            # A noun that is restored from above leaves its preposition there: «в доме, построенном нами».
            own = bare if slot.restored and (is_core or word.is_above(one.top)) else own
        head = tokens[_main_word(word).id - 1]
        head = head if head in bare else tokens[word.id - 1]
        return Argument(self._sentence, slot.role, head, own, slot.restored, _bare=bare)

    def event(self, one: Predication, numbers: dict[Predication, int]) -> Event:
        slots = sorted(self._frames.active(one), key=lambda slot: (_ORDER[slot.role], slot.word.id))
        arguments = tuple([self._argument(slot, one, numbers) for slot in slots])
        said, is_passive = one.source or one, self._frames.is_passive(one)
        head, predicate = said.head, self._lemma(said.head)
        if head.is_remnant:
            head, predicate = self._whereabouts(one)[0], "быть"
            tokens = self._noun_tokens(head, one)
        else:
            tokens = self._tokens(self._predicate_words(said))
        if head.form in _ABSENCE:
            predicate = "быть"
        elif is_passive and predicate.endswith(("ся", "сь")):
            predicate = predicate[:-2]
        return Event(
            self._sentence,
            numbers[one],
            predicate,
            self._sentence.tokens[head.id - 1],
            tokens,
            arguments,
            _is_negated(said, self._tree),
            self._modality(said.modals[0]) if said.modals else None,
            is_passive,
            one.source is not None,
        )


def events(sentence: Sentence) -> tuple[Event, ...]:
    tree = syntax_of(sentence)
    builders = [_Builder(sentence, one) for one in (tree, *insertions(tree))]
    found = [(one, builder) for builder in builders for one in builder.predications]
    found.sort(key=lambda pair: pair[0].head.id)
    numbers = {one: number for number, (one, _) in enumerate(found, 1)}
    return tuple([builder.event(one, numbers) for one, builder in found])
