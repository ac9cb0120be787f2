"""The rules behind each mark of a sentence."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Final

from sostav.punctuation.inner import INNER, Inner
from sostav.punctuation.rules import speech
from sostav.punctuation.rules.places import Finding, Quoting
from sostav.punctuation.values import Mark, Reason
from sostav.syntax.spelling import DASH, is_final
from sostav.syntax.steps import find_syntax, syntax_of
from sostav.syntax.tree import QUOTES, Tree
from sostav.text.pairs import BRACKETS, find_pairs
from sostav.units.sentence import Sentence, Token

UNEXPLAINED: Final = (
    "Ни одно из правил не объясняет этот знак: он авторский, лишний или предложение разобрано неверно."
)
_BRACKETS: Final = frozenset((*BRACKETS, *BRACKETS.values()))
_QUOTES: Final = QUOTES | frozenset("‘’‹›")
_ENDS: Final = (
    ("?!", "Предложение содержит вопрос и произносится с восклицанием."),
    ("?", "Вопросительный знак ставится в конце предложения, которое содержит вопрос."),
    ("!", "Восклицательный знак ставится в конце восклицательного предложения."),
    ("…", "Многоточие показывает, что высказывание прервано или не закончено."),
    (".", "Точка ставится в конце законченного повествовательного предложения."),
)


def _end(mark: str) -> Finding:
    signs = set(mark.replace("..", "…"))
    return Finding("end", next(says for needed, says in _ENDS if signs.issuperset(needed)))


class _Marks(Quoting):
    """All the marks of a sentence. What stands in brackets or quotes is also read as a sentence of its own."""

    def __init__(self, tree: Tree, tokens: Sequence[Token]) -> None:
        super().__init__(tree, tokens)
        whole = Inner(self.tree, self.tokens)
        self.findings, self.pairs, self._seams = whole.findings, whole.pairs, whole.seams
        marks = [(id, form) for id, form in enumerate(self.tree.forms) if self.tree.is_mark[id]]
        for first, last in reversed(find_pairs(marks)):
            self._enclose(first, last)
            self._look_inside(first, last)
        for id, form in marks[1:-1]:
            if not self.findings[id]:
                self._explain_alone(id, form)

    def _enclose(self, first: int, last: int) -> None:
        """A half whose other half is in another sentence reaches to the edge of this one."""
        if _BRACKETS.isdisjoint((self.tree.forms[first], self.tree.forms[last])):
            finding = speech.quoted(self, first, last, self._seams)
        else:
            inside = f" {self.quote(first + 1, last - 1)}" if last > first + 1 else ""
            finding = Finding(
                "insertion", f"Вставная конструкция{inside} даёт добавочные сведения и заключается в скобки."
            )
        for id, other in ((first, last), (last, first)):
            self.findings[id] = [finding]
            self.pairs[id] = [other] if 0 < other <= len(self.tokens) else []

    def _look_inside(self, first: int, last: int) -> None:
        ids = [id for id in range(first + 1, last) if self.tree.forms[id] in INNER]
        words = [word for word in self.tree.words if first < word.id < last]
        if ids and all(
            word.outsider or word.rel == "fixed" or not first < word.head.id < last for word in words
        ):
            inner = Inner(find_syntax(self.tree.rows, {word.id for word in words}), self.tokens)
            for id in ids:
                self.findings[id], self.pairs[id] = inner.findings[id], inner.pairs[id]

    def _explain_alone(self, id: int, form: str) -> None:
        tree = self.tree
        is_first = not tree.words or id < tree.words[0].id
        if is_final(form):
            self.findings[id] = [_end(form)]
        elif form == DASH and is_first and tree.words:
            self.findings[id] = [speech.REPLY]
        elif form in _QUOTES or (form in _BRACKETS and not self._is_a_smile(id)):
            opens = form in BRACKETS or is_first or self.tokens[id - 2].end < self.tokens[id - 1].start
            self._enclose(*((id, len(self.tokens) + 1) if opens else (0, id)))

    def _is_a_smile(self, id: int) -> bool:
        """Or the bracket of a list's number: «а)»."""
        return self.tree.forms[id] == ")" and not is_final(self.tree.forms[id - 1])

    def is_mark(self, id: int) -> bool:
        form, token = self.tree.forms[id], self.tokens[id - 1]
        if token.text == "-" and 1 < id < len(self.tokens):
            is_hyphen = self.tokens[id - 2].end == token.start and token.end == self.tokens[id].start
            return not (is_hyphen and not self.tree.is_mark[id - 1])
        return form in INNER or form in _QUOTES or form in _BRACKETS or is_final(form)

    def reason(self, id: int) -> Reason:
        found = list(dict.fromkeys(self.findings[id]))
        if not found:
            return Reason((), UNEXPLAINED, is_explained=False)
        rules = tuple(dict.fromkeys(one.rule for one in found if one.rule))
        return Reason(
            rules, " ".join(one.explanation for one in found), all(one.is_optional for one in found)
        )

    def mark(self, id: int) -> Mark:
        token, reason = self.tokens[id - 1], self.reason(id)
        pairs = tuple(sorted({self.tokens[other - 1].start for other in self.pairs[id]}))
        relation = next((one.relation for one in self.findings[id] if one.relation), None)
        return Mark(
            token.start, token.text, reason.rules, reason.explanation, pairs, relation, reason.is_optional
        )


# The checker asks about the commas of a sentence one by one.
_latest = lru_cache(maxsize=1)(_Marks)


def marks_of(sentence: Sentence) -> tuple[Mark, ...]:
    found = _Marks(syntax_of(sentence), sentence.tokens)
    return tuple(found.mark(token.id) for token in sentence.tokens if found.is_mark(token.id))


def why_comma(sentence: Sentence, id: int) -> Reason:
    """Of the comma that is the token with this id."""
    return _latest(syntax_of(sentence), sentence.tokens).reason(id)
