"""The `joined-by` leaf: all the marks and conjunctions that join the parts of one construction."""

from typing import Final

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.lexicon import lists
from sostav.units.labels import Type

CORRELATIVES = lists.CORRELATIVES - {"тогда"} | {"но"}  # «хотя…, но» too; «тогда» is an adverbial
_PLAIN_MEMBERS = (Link.SUBJECT, Link.DIRECT_OBJECT, Link.INDIRECT_OBJECT, Link.ACTION_OBJECT, Link.ADVERBIAL)
_RELATIVE_LINKS: Final = frozenset({*_PLAIN_MEMBERS, Link.DEFINITION, Link.NOMINAL, Link.PARTICLE})
_FUNCTION_LINKS = (Link.PREPOSITION, Link.PARTICLE, Link.FOCUS, Link.CONJUNCTION)
_RELATIVE_REACH = 6  # how many tokens into its clause «который» may stand: «на берегу одной из которых»


def add_joiner(construction: Word, marks: list[int], words: list[Word], kind: Type) -> None:
    """Take the words out of the tree and into one leaf with the marks. With no word it is `punct`."""
    tokens = list(marks)
    for word in words:
        word.detach()
        tokens += word.tokens
    if tokens:
        construction.take_part(
            Word.leaf(sorted(tokens), kind if words else Type.PUNCT, Link.JOINER), Link.JOINER
        )


def conjunctions(word: Word) -> list[Word]:
    """Those that join a word to what is outside it. In «что если…, то…» the last belongs to «если»."""
    return [
        dep
        for dep in word.deps
        if dep.link == Link.CONJUNCTION and dep.id < word.id and not dep.deps and not _is_correlative(dep)
    ]


def _is_correlative(word: Word) -> bool:
    if word.form not in CORRELATIVES:
        return False
    return any(clause.id < word.id for clause in word.head.linked((Link.SUBORDINATE_CLAUSE,)))


def lone_word(draft: Draft, id: int, under: Word) -> Word | None:
    """The word at a position, if it is a plain member or function word below `under` with nothing below it."""
    word = draft.words.get(id)
    if word is None or word is under or word.deps or word.rel == "" or not under.is_above(word):
        return None
    is_plain = word.link in _RELATIVE_LINKS or word.link in _FUNCTION_LINKS or word.link == Link.INTRODUCTION
    return word if is_plain else None


def subordinators(clause: Word, draft: Draft) -> list[Word]:
    """The conjunctions of a dependent clause, or else its relative word with its preposition."""
    found = [word for word in conjunctions(clause) if word.rel != "cc" or word.form in lists.CONJUNCTIONS]
    if found:
        return found
    for id in range(clause.first, min(clause.id, clause.first + _RELATIVE_REACH)):
        word = draft.words.get(id)
        if word is None or word.inner or word.rel == "" or not clause.is_above(word):
            continue
        can_join = word.lemma in lists.RELATIVE_WORDS or word.form in lists.CONJUNCTIONS
        can_join &= word.lemma not in ("насколько", "сколь")  # the experts leave a degree with its word
        if word.lemma == "который" or (can_join and word.first == clause.first):
            is_bare = all(dep.link in _FUNCTION_LINKS and not dep.deps for dep in word.deps)
            return [word, *word.deps] if is_bare and word.link in _RELATIVE_LINKS and not word.counted else []
    return []


def conjunction_kind(words: list[Word]) -> Type:
    """The kind of the last coordinating conjunction, which is the one that sets the sense of a series."""
    for word in sorted(words, key=lambda word: -word.id):
        if kind := lists.COORDINATORS.get(word.form) or lists.COORDINATORS.get(word.form.split()[0]):
            return Type(f"{kind}-conjunction")
    subordinating = any(word.form in lists.CONJUNCTIONS for word in words)
    return Type.SUBORDINATIVE_CONJUNCTION if subordinating else Type.COORDINATIVE_CONJUNCTION
