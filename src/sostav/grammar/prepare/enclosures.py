"""Quotes and brackets, paired by their position, and the marks that end a sentence."""

from sostav.grammar.draft import Draft
from sostav.grammar.links import Link
from sostav.grammar.word import Word
from sostav.syntax.spelling import is_final
from sostav.text.pairs import BRACKETS, find_pairs
from sostav.units.labels import Type


def enclose(draft: Draft) -> None:
    """Put a construction around the words of each pair. What depends on them from outside stays outside."""
    marks = [(id, draft.forms[id]) for id in sorted(draft.free) if draft.forms[id] not in ",."]
    for first, last in find_pairs(marks) if marks else ():
        top = draft.gather(first, last)
        if top is None:
            continue
        link = Link.BRACKETED if draft.forms[first] in BRACKETS else Link.QUOTED
        inner = top.nest(link, [dep for dep in top.deps if first < dep.id < last])
        end_sentence(draft, inner, [id for id in draft.run(last - 1, -1) if is_final(draft.forms[id])])
        draft.free -= {first, last}
        top.take_part(Word.leaf([first, last], Type.PUNCT, Link.MARKS), Link.MARKS)


def end_sentence(draft: Draft, word: Word, marks: list[int]) -> None:
    if marks and not word.child("end"):
        draft.free.difference_update(marks)
        end = Word.leaf(sorted(marks), Type.ENDPUNCT, Link.END, "is_final_mark")
        end.rel = "end"
        word.adopt(end)


def end_root(draft: Draft) -> None:
    trailing = draft.run(draft.size, -1)
    final = [id for id in trailing if is_final(draft.forms[id])]
    end_sentence(draft, draft.root, final or [id for id in trailing[:1] if draft.forms[id] in ";:"])
