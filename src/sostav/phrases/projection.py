"""The phrases that one word heads, made from those of its dependents."""

from collections.abc import Iterable, Mapping, Sequence

from sostav.phrases.categories import category
from sostav.phrases.draft import Draft, Item
from sostav.phrases.functions import function
from sostav.phrases.placement import place
from sostav.phrases.word import ATTRIBUTES, Layer, Word

_BARE = frozenset({"case", "mark", "aux", "cc", "particle"})
_CLAUSES = frozenset({"S", "FRAG", "SBARQ"})
_HAS_WH_FORM = frozenset({"NP", "PP", "ADJP", "ADVP"})
_MODIFIERS = frozenset({"ADJP", "ADVP", "QP"})
_ET_CETERA = frozenset({"т.", "т.д.", "т.п.", "др.", "др", "пр.", "пр"})


class Projection:
    """Wraps a word in its layers from the inside out. After each, the conjuncts of that layer join it."""

    def __init__(self, word: Word, built: Mapping[Word, Draft]) -> None:
        self._word, self._built = word, built
        self._own: list[list[Word]] = [[] for _ in Layer]
        self._shared: list[list[Word]] = [[] for _ in Layer]  # they follow a series and belong to all of it
        self._conjuncts: list[list[Word]] = [[] for _ in Layer]
        self._wh: Draft | None = None  # a predicate that is itself the question word
        # A conjunction before the first conjunct: «и день и ночь», «Но он ушёл».
        self._openers = word.having(("cc",)) if word.rel != "conj" else []
        conjuncts = word.having(("conj",))
        for conjunct in conjuncts:
            self._conjuncts[conjunct.joins_at].append(conjunct)
        for dep, layer in place(word).items() if word.deps else ():
            passed = [
                one.joins_at for one in conjuncts if word.id < one.id < dep.id and one.joins_at >= layer
            ]
            if passed and dep.rel not in ("aux", "case", "mark"):
                self._shared[max(passed)].append(dep)
            else:
                self._own[layer].append(dep)

    def build(self) -> Draft:
        phrase = self._joined(self._core(), Layer.CORE)
        phrase = self._joined(self._prepositional(phrase), Layer.PREPOSITION)
        phrase = self._joined(self._predicate(phrase), Layer.PREDICATE)
        phrase = self._joined(self._clause(phrase), Layer.CLAUSE)
        phrase = self._joined(self._subordinate(phrase), Layer.SUBORDINATE)
        phrase.add(self._items(self._openers, phrase.label))
        return phrase

    # The layers

    def _core(self) -> Draft:
        word, label, deps = self._word, category(self._word), self._own[Layer.CORE]
        if label != "NP":
            return Draft(label, word.id, [*word.tokens, *self._items(deps, label)])
        inside = self._base(deps)
        base = Draft("NP", word.id, [*word.tokens, *self._items(inside, "NP", bare=True)])
        outside = [dep for dep in deps if dep not in inside]
        return Draft("NP", word.id, [base, *self._items(outside, "NP")]) if outside else base

    def _base(self, deps: Sequence[Word]) -> list[Word]:
        """The dependents in a base NP: the run of those next to the noun that hold no NP themselves."""
        word, inside = self._word, []
        for dep in reversed([dep for dep in deps if dep.id < word.tokens[-1]]):
            if not self._holds_noun(dep):
                inside.append(dep)
            elif dep.id < word.id:
                break
        end = word.tokens[-1]
        for dep in (dep for dep in deps if dep.id > word.tokens[-1]):
            is_attribute = dep.rel in ATTRIBUTES and not self._holds_noun(dep)
            if dep.first != end + 1 or not (is_attribute or dep.is_particle):
                break
            inside.append(dep)
            end = dep.last
        return inside

    def _holds_noun(self, dep: Word) -> bool:
        """A single attribute or pronoun is a bare word, whatever its tag: «бизнес центр», «его дом»."""
        is_plain = dep.is_single and (dep.rel in ATTRIBUTES or dep.upos not in ("NOUN", "PROPN"))
        return self._built[dep].holds_noun and not is_plain and dep.rel not in _BARE

    def _prepositional(self, phrase: Draft) -> Draft:
        case = self._word.child("case")
        if case is None:
            return phrase
        return Draft("PP", case.id, [phrase, *self._items(self._own[Layer.PREPOSITION], "PP")])

    def _predicate(self, phrase: Draft) -> Draft:
        word = self._word
        is_whole = word.rel != "conj" or word.joins_at >= Layer.PREDICATE  # and not a part of a series
        if word.is_predicate and is_whole and phrase.label != "VP" and not word.child("orphan"):
            phrase.function = "PRD"
        inner = [phrase]
        is_alone = not any(self._conjuncts[Layer.PREDICATE : Layer.SUBORDINATE])
        if word.wh is word and is_alone and word.subject in self._own[Layer.CLAUSE]:
            self._wh, inner = phrase, []
        if word.auxiliary is None:
            return phrase
        return Draft("VP", word.auxiliary.id, [*inner, *self._items(self._own[Layer.PREDICATE], "VP")])

    def _clause(self, phrase: Draft) -> Draft:
        word = self._word
        if not word.is_clause:
            return phrase
        label = "S" if word.is_predicate else "FRAG"
        items = self._items(self._own[Layer.CLAUSE], label)
        if phrase is self._wh and word.subject:  # «кто он»: the subject is all that can head the S
            return Draft(label, self._built[word.subject].head, items)
        return Draft(label, phrase.head, [phrase, *items])

    def _subordinate(self, phrase: Draft) -> Draft:
        word, deps = self._word, self._own[Layer.SUBORDINATE]
        items = self._items([dep for dep in deps if dep is not word.wh], "SBAR")
        if mark := word.child("mark"):
            if len(mark.tokens) > 2:  # «после того как» has the SBAR that «после того, как» has
                items.remove(last := mark.tokens[-1])
                phrase = Draft("SBAR", last, [last, phrase])
            return Draft("SBAR", mark.id, [phrase, *items])
        if wh := self._wh_phrase():
            if word.position == "root":
                return Draft("SBARQ", phrase.head, [wh, phrase, *items])
            return Draft("SBAR", wh.head, [wh, phrase, *items])
        phrase.add(items)
        is_indirect = word.is_clause and word.position in ("ccomp", "csubj", "acl")
        if is_indirect and _has_question_particle(word):
            return Draft("SBAR", phrase.head, [phrase])
        return phrase

    def _wh_phrase(self) -> Draft | None:
        word, phrase = self._word.wh, self._wh
        if word and word in self._own[Layer.SUBORDINATE]:
            phrase = self._built[word]
            phrase.function = function(word)
        if phrase and word and word.wh_word:
            _relabel(phrase, word.wh_word.id)
        return phrase

    # Coordination

    def _joined(self, phrase: Draft, layer: Layer) -> Draft:
        conjuncts = self._conjuncts[layer]
        if not conjuncts:
            return phrase
        members = [phrase, *(self._built[one] for one in conjuncts)]
        named = (self._built[one] for one in conjuncts if one.form not in _ET_CETERA)
        label = _common_label({member.label for member in (phrase, *named)})
        items: list[Item] = [*members]
        if label in _MODIFIERS:
            items = [member.head if member.size == 1 else member for member in members]
        joiners = [cc for one in conjuncts for cc in one.having(("cc",))]
        if self._openers and _opens_series(self._openers[-1], phrase, joiners):
            joiners.append(self._openers.pop())
        phrase = Draft(label, phrase.head, [*items, *self._items(joiners, label)])
        if shared := self._shared[layer]:
            phrase = Draft(label, phrase.head, [phrase, *self._items(shared, label)])
        return phrase

    # Dependents

    def _items(self, deps: Iterable[Word], label: str, *, bare: bool = False) -> list[Item]:
        """What the dependents are inside a phrase of this category. In a `bare` one, no single word has a node."""
        items: list[Item] = []
        for dep in deps:
            phrase = self._built[dep]
            if dep.rel == "cc" and len(dep.tokens) > 1:
                items.append(Draft("CONJP", dep.id, dep.tokens))
            elif dep.rel in _BARE or (dep.is_single and _is_bare(dep, label, bare)):
                items += dep.tokens
            elif bare and dep.rel in ATTRIBUTES and _has_only_clitics(dep):
                items += [*dep.tokens, *(id for clitic in dep.deps for id in clitic.tokens)]
            elif dep.rel == "aside":
                items.append(Draft("PRN", phrase.head, [phrase]))
            else:
                phrase.function = function(dep)
                items.append(phrase)
        return items


def _common_label(labels: set[str]) -> str:
    if len(labels) == 1:
        return labels.pop()
    return "S" if labels & _CLAUSES and labels <= _CLAUSES | {"SBAR"} else "UCP"


def _opens_series(conjunction: Word, first: Draft, joiners: Sequence[Word]) -> bool:
    """The first part of a double or a repeated conjunction: «не только пел, но и…», «то пел, то…»."""
    is_paired = len(conjunction.tokens) > 1 or any(conjunction.form == joiner.form for joiner in joiners)
    return is_paired and conjunction.last + 1 == first.first


def _is_bare(word: Word, label: str, in_base: bool) -> bool:
    """Whether a single word has no phrase of its own."""
    if word.rel == "aside":
        return False
    if in_base or (word.upos in ("SYM", "X") and word.rel == "discourse"):
        return True
    if word.rel in ("amod", "det") and label in _MODIFIERS:  # «самый большой»
        return True
    if word.rel == "advmod":
        return label not in ("VP", "S", "FRAG")
    return word.rel == "nummod" or word.upos in ("CCONJ", "SCONJ", "ADP")


def _has_only_clitics(word: Word) -> bool:
    """«Тот же», «какой бы»."""
    return bool(word.deps) and all(dep.is_particle and dep.id > word.id for dep in word.deps)


def _has_question_particle(word: Word) -> bool:
    return any(one.form in ("ли", "ль") for dep in word.deps for one in (dep, *dep.deps) if one.is_particle)


def _relabel(phrase: Draft, wh_word: int) -> None:
    """Each phrase on the way down to the relative or question word gets its WH form."""
    found: Draft | None = phrase
    while found:
        found.label = f"WH{found.label}" if found.label in _HAS_WH_FORM else found.label
        below = (one for one in found.children if isinstance(one, Draft) and one.first <= wh_word <= one.last)
        found = next(below, None)
