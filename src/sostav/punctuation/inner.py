"""The commas, dashes, colons and semicolons between the words of one tree: which of the rules that apply count."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Final

from sostav.punctuation.rules import commas, dashes, relations, speech
from sostav.punctuation.rules.enclosed import INSERTED, Enclosed, enclosed_in
from sostav.punctuation.rules.places import Finding, Place, first_finding
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree
from sostav.units.sentence import Token

INNER: Final = frozenset((",", ";", ":", DASH))
_WITH_DASHES: Final = frozenset(
    ("definition", "apposition", "clarifying", "insertion", "introduction", "adverbial")
)
_VAGUE: Final = frozenset(("clarifying", "ellipsis", "homogeneous"))  # they yield to the phrase after a dash


def _listed(finding: Finding | None) -> list[Finding]:
    return [finding] if finding else []


class Inner:
    """The findings for each mark, and the marks that pair with it, by token id."""

    def __init__(self, tree: Tree, tokens: Sequence[Token]) -> None:
        self.findings: defaultdict[int, list[Finding]] = defaultdict(list)
        self.pairs: defaultdict[int, list[int]] = defaultdict(list)
        places = [
            Place(tree, tokens, left, right)
            for left, right in pairwise(tree.words)
            if not INNER.isdisjoint(tree.forms[left.id + 1 : right.id])
        ]
        self.seams = speech.seams(places)
        self._before, self._after = {at.right.id: at for at in places}, {at.left.id: at for at in places}
        self._parting = {at: first_finding(commas.RULES, at) for at in places if {",", ";"} & {*at.marks}}
        found = enclosed_in(tree, tokens) if places else []
        self._phrases = [*self._interruptions(places), *(one for one in found if not one.finding.is_optional)]
        for phrase in found:
            if phrase.finding.is_optional and self._is_needed(phrase):
                self._phrases.append(phrase)
        for at in places:
            self._explain(at)
        for phrase in self._phrases:
            self._pair(phrase)

    def _interruptions(self, places: list[Place]) -> Iterator[Enclosed]:
        with_dashes = [at for at in places if DASH in at.marks]
        for opening, closing in pairwise(with_dashes[:2]):
            if self.seams.keys().isdisjoint((opening.right.id, closing.right.id)) and dashes.interrupts(
                opening, closing
            ):
                first, last = opening.right.id, closing.left.id
                says = INSERTED.format(phrase=opening.quote(first, last))
                yield Enclosed(first, last, opening.right, Finding("insertion", says))

    def _closed(self, at: Place) -> list[Enclosed]:
        found = [phrase for phrase in self._phrases if phrase.last == at.left.id]
        return sorted(found, key=lambda phrase: -phrase.first)

    def _opened(self, at: Place) -> list[Enclosed]:
        return [phrase for phrase in self._phrases if phrase.first == at.right.id]

    def _is_needed(self, phrase: Enclosed) -> bool:
        """A phrase that may go without marks is set off only if it has one that nothing else calls for."""
        before, after = self._before.get(phrase.first), self._after.get(phrase.last)
        if after and after.marks.count(",") and not (self._comma(after) or after.right.id in self.seams):
            return True
        if before is None or before.right.id in self.seams:
            return False
        if DASH in before.marks:
            return True
        is_own = before.dependent is phrase.word and (
            phrase.word.rel != "conj" or phrase.word.turn is phrase.word
        )
        return not (self._closed(before) or self._opened(before)) and (
            is_own or not self._parting.get(before)
        )

    def _explain(self, at: Place) -> None:
        ids = [id for id in range(at.left.id + 1, at.right.id) if at.tree.forms[id] in INNER]
        for id in ids:
            mark = at.tree.forms[id]
            if at.right.id in self.seams:
                self.findings[id] = [self.seams[at.right.id]]
            elif mark == ",":
                self.findings[id] = self._comma(at)
            elif mark == DASH:
                self.findings[id] = self._dash(at)
            elif mark == ":":
                self.findings[id] = _related(at, first_finding(dashes.COLON_RULES, at), relations.AT_A_COLON)
            else:
                self.findings[id] = _listed(self._parting[at]) or [one.finding for one in self._opened(at)]
        if at.marks[-2:] == [",", DASH]:  # the two may be one sign
            comma, dash = ids[-2:]
            self.findings[comma] = (
                self.findings[comma] or self.findings[dash] or self._comma(at, is_alone=True)
            )
            self.findings[dash] = self.findings[dash] or self.findings[comma]

    def _comma(self, at: Place, is_alone: bool = False) -> list[Finding]:
        phrases = self._closed(at)
        if DASH in at.marks and not is_alone:
            return [one.finding for one in phrases if at.tree.mark_before(one.first) != DASH]
        phrases += self._opened(at)
        found, parting = [phrase.finding for phrase in phrases], self._parting.get(at)
        are_gerunds = at.dependent.verb_form == at.head.verb_form == "Conv" and at.dependent.rel == "conj"
        if parting is None or (any(phrase.word is at.dependent for phrase in phrases) and not are_gerunds):
            return found
        is_said = parting.rule in {"subordinate", "interjection"} and any(
            one.rule in {parting.rule, "comparison", "introduction", "address"} for one in found
        )
        return found if is_said else [*found, parting]

    def _dash(self, at: Place) -> list[Finding]:
        for phrase in self._closed(at) + self._opened(at):
            edges = self._before.get(phrase.first), self._after.get(phrase.last)
            if phrase.finding.rule in _WITH_DASHES and all(edge and DASH in edge.marks for edge in edges):
                return [phrase.finding]
        found = first_finding(dashes.DASH_RULES, at)
        own = [
            one.finding
            for one in self._opened(at)
            if one.word is at.dependent and one.finding.rule in _WITH_DASHES
        ]
        if own and (found is None or (found.rule in _VAGUE and not own[0].is_optional)):
            return own
        return _related(at, found, relations.AT_A_DASH)

    def _pair(self, phrase: Enclosed) -> None:
        before, after = self._before.get(phrase.first), self._after.get(phrase.last)
        if before and after:
            opening = [
                id for id in range(before.left.id, phrase.first) if phrase.finding in self.findings[id]
            ]
            closing = [id for id in range(phrase.last, after.right.id) if phrase.finding in self.findings[id]]
            if opening and closing:
                self.pairs[opening[-1]].append(closing[-1])
                self.pairs[closing[-1]].append(opening[-1])


def _related(at: Place, found: Finding | None, among: tuple[relations.Relation, ...]) -> list[Finding]:
    if found and found.rule == "conjunctionless" and (relation := relations.relation_at(at, among)):
        return [found._replace(explanation=f"{found.explanation} {relation.says}", relation=relation.name)]
    return _listed(found)
