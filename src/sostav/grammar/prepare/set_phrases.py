"""Set phrases, found by their spelling whatever the parser made of them."""

from collections.abc import Callable
from typing import Final

from sostav.grammar import lexicon
from sostav.grammar.draft import Draft
from sostav.grammar.word import NOUNS, Word

# Reshapes the words of a phrase and returns True, or returns False if they are not that phrase here.
Reshape = Callable[[Draft, list[Word]], bool]
Entry = tuple[list[str], Reshape]


def introduction(draft: Draft, words: list[Word]) -> bool:
    """«к счастью,», «может быть,»: set off by marks on both sides, or by an opening conjunction and a comma.

    The hyphenated ones («во-первых») are hardly ever anything else, and need no comma after them.
    """
    before, after = words[0].id - 1, words[-1].id + 1
    opens = before == 0 or before in draft.free or draft.forms[before] in ("а", "и", "но")
    closes = (
        "-" in words[0].form
        or draft.forms[after] in (",", ")")
        or (after >= draft.size and draft.forms[before] == ",")
    )
    if not (opens and closes) or len(words) == len(draft.words):
        return False
    first = words[0]
    if len(words) == 1 and (first.rel in ("conj", "amod") or first.child("conj")) and first.upos == "ADJ":
        return False
    if first.is_root and after <= draft.size and draft.forms[after + 1] in ("что", "чтобы"):
        return False  # «Очевидно, что…» is a main clause
    top = _as_dependent(draft, words, words[-1])
    if top is None:
        return False
    top.rel = "intro"
    for word in words:
        if word is not top:
            word.rel = "case" if word is first and word.upos == "ADP" else "part"
    return True


def preposition(draft: Draft, words: list[Word]) -> bool:
    """«в связи с», «по поводу»: the noun that follows takes the phrase's place in the tree."""
    last = words[-1].id
    if draft.forms[last + 1] in ("", ",", ".", ":", ";", "!", "?"):
        return False
    if all(word.rel in ("case", "fixed") for word in words) and words[0].head.id > last:
        noun: Word | None = words[0].head
    else:
        near = [
            dep for word in words for dep in [*word.deps, word.head] if dep.id > last and dep.upos in NOUNS
        ]
        noun = min(near, key=lambda word: (_has_preposition_after(word, last), word.id), default=None)
    if noun is None or noun.id > last + 8 or _has_preposition_after(noun, last):
        return False
    top = _as_one(draft, words)
    if top.dominates(noun):
        draft.promote(noun, top, "case")
        if noun.rel in ("case", "advmod", "advcl", "mark", "fixed"):
            noun.rel = "obl"
    noun.adopt(top, *top.deps)
    top.become("ADP", "case")
    return True


def _has_preposition_after(noun: Word, id: int) -> bool:
    return any(dep.rel == "case" and dep.id > id for dep in noun.deps)


def subordinator(draft: Draft, words: list[Word]) -> bool:
    """«потому что», «так как»: one conjunction, of the clause that its last word belongs to."""
    last = words[-1].id
    clause = next((word.head for word in reversed(words) if word.head.id > last), None)
    if clause is None or any(word.dominates(clause) and word.is_root for word in words):
        return False
    top = _as_one(draft, words)
    if top.dominates(clause):
        draft.promote(clause, top, "mark")
    clause.adopt(top, *top.deps)
    top.become("SCONJ", "mark")
    if clause.rel in ("ccomp", "acl", "advmod", "obl", "parataxis", "conj") and not clause.child("cc"):
        clause.rel = "advcl"
    return True


def coordinator(draft: Draft, words: list[Word]) -> bool:
    """«а также», «то есть»; «так и» and «но и» only after a comma."""
    if not any(word.rel == "cc" for word in words) or draft.forms[words[0].id - 1] not in (",", "(", "—"):
        return False
    if words[-1].form == "и" and not {"как", "только"} & set(draft.forms[: words[0].id]):
        return False
    conjunct = next(word.head for word in words if word.rel == "cc")
    if conjunct in words or any(word.dominates(conjunct) for word in words):
        return False
    top = _as_one(draft, words)
    conjunct.adopt(top)
    top.become("CCONJ", "cc")
    return True


def adverb(draft: Draft, words: list[Word]) -> bool:
    """«до сих пор», «вряд ли»."""
    if draft.forms[words[-1].id + 1] == "как" or any(word.is_root for word in words):
        return False
    if any(word.child("iobj") or word.copula for word in words):  # «мне всё равно» is a clause
        return False
    top = _as_one(draft, words)
    top.become("ADV", "advmod")
    top.feats = {}
    return True


def _as_one(draft: Draft, words: list[Word]) -> Word:
    """Make a phrase one leaf."""
    top = draft.gather(words[0].id, words[-1].id)
    assert top
    top.form = top.lemma = " ".join(word.form for word in words)
    for word in words:
        if word is not top:
            top.absorb(word)
    return top


def _as_dependent(draft: Draft, words: list[Word], wanted: Word) -> Word | None:
    """Make a phrase a flat subtree under `wanted`, and give away whatever else depended on it."""
    top = draft.gather(words[0].id, words[-1].id)
    assert top
    outside = [dep for dep in top.deps if dep not in words]
    clauses = [dep for dep in outside if dep.is_clause]
    if top.is_root or (clauses and top.rel in ("ccomp", "conj", "advcl", "acl")):
        heir = max(clauses or outside, key=lambda word: len(word.subtree()), default=None)
        if heir is None:
            return None
        draft.promote(heir, top, "intro")
    top.head.adopt(*(dep for dep in top.deps if dep not in words))
    if wanted is not top:
        draft.promote(wanted, top, "part")
    wanted.adopt(*(word for word in words if word is not wanted))
    return wanted


def _index(*lists: tuple[frozenset[str], Reshape]) -> dict[str, dict[str, list[Entry]]]:
    """The phrases by their first word and their second, the longest first. A lone word has an empty second."""
    entries = [(phrase.split(), rule) for phrases, rule in lists for phrase in sorted(phrases)]
    index: dict[str, dict[str, list[Entry]]] = {}
    for words, rule in sorted(entries, key=lambda entry: -len(entry[0])):
        if len(words) > 1 or rule is introduction:
            index.setdefault(words[0], {}).setdefault("".join(words[1:2]), []).append((words, rule))
    return index


_PHRASES: Final = _index(
    (lexicon.INTRODUCTIONS, introduction),
    (lexicon.COMPOUND_PREPOSITIONS, preposition),
    (lexicon.SUBORDINATORS, subordinator),
    (frozenset(lexicon.COORDINATORS), coordinator),
    (lexicon.FIXED_ADVERBS, adverb),
)


def find_phrases(draft: Draft) -> None:
    """From left to right, the longest phrase first. Phrases do not overlap."""
    forms = draft.forms
    taken = 0  # the last token of the last phrase
    for id in draft.words:
        begun = _PHRASES.get(forms[id])
        if begun and id > taken and (forms[id + 1] in begun or "" in begun):
            for phrase, rule in begun.get(forms[id + 1], []) + begun.get("", []):
                end = id + len(phrase)
                if forms[id:end] == phrase and rule(draft, [draft.words[i] for i in range(id, end)]):
                    taken = end - 1
                    break
