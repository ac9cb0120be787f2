"""Writes what the steps have noted on the tree into the values that users get."""

from collections.abc import Sequence

from sostav.school.analysis import DOUBT, Clause, Combination, Member, Word
from sostav.school.combinations import AGREEMENT, link_of
from sostav.school.nodes import Node, Part, Tree
from sostav.school.questions import question_of, question_to, source_of
from sostav.school.scheme import brackets
from sostav.school.speech_parts import speech_part
from sostav.school.subordinates import kind_of
from sostav.school.traits import clause_traits
from sostav.units.sentence import Token

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_IN_A_PHRASE = "входит в оборот, который подчёркивается как один член"


class Sheet:
    def __init__(self, tokens: Sequence[Token], tree: Tree, parts: list[Part]) -> None:
        self.tree = tree
        self.texts = ["", *[token.text for token in tokens]]
        self.before = [""] * len(self.texts)
        self.after = self.before.copy()
        groups: dict[Node, list[int]] = {}
        phrases: dict[Node, list[int]] = {}
        for word in tree.words:
            main = word.main if word.owner else word
            if main.verdict:
                groups.setdefault(main, []).append(word.id)
            if word.turn:
                phrases.setdefault(word.turn, []).append(word.id)
        self.member_of: dict[int, Member] = {}  # by each of its words; those in a phrase are here too
        self.members: list[Member] = []
        self.combinations: list[Combination] = []
        for main, ids in groups.items():
            member = self._member(main, ids)
            if main.turn is None:
                self.members.append(member)
        for main, ids in phrases.items():
            self._enclose(main, ids)
        self.members.sort(key=lambda member: member.words)
        for part in reversed(parts):
            opening, closing = brackets(part)
            self.before[part.first] = opening + self.before[part.first]
            self.after[part.last] += closing + str(part.number).translate(_SUBSCRIPTS) * (len(parts) > 1)

    def _spell(self, ids: Sequence[int]) -> str:
        return self.texts[ids[0]] if len(ids) == 1 else " ".join([self.texts[id] for id in ids])

    def _member(self, main: Node, ids: list[int]) -> Member:
        assert main.verdict
        rule, role, kind, _, also = main.verdict
        question, source = question_of(main), source_of(main)
        head = source.id if source else None
        member = Member(role, tuple(ids), main.id, self._spell(ids), kind, also, question, head, False, rule)
        for id in ids:
            self.member_of[id] = member
        if head and (link := link_of(main)):
            self.combinations.append(
                Combination(
                    head,
                    main.id,
                    self._spell([*ids, head] if link == AGREEMENT else sorted([head, *ids])),
                    link,
                    question,
                )
            )
        return member

    def _enclose(self, main: Node, ids: list[int]) -> None:
        self.before[ids[0]] += "|"
        self.after[ids[-1]] += "|"
        self.members.append(
            self.member_of[main.id]._replace(words=tuple(ids), text=self._spell(ids), detached=True)
        )

    def word(self, token: Token) -> Word:
        id, text, start, end = token[:4]
        if self.tree.is_mark[id]:
            return Word(id, text, start, end)
        node = self.tree.nodes[id]
        role, kind, also, question, head, rule = None, None, None, None, None, ""
        if member := self.member_of.get(id):
            role, _, _, _, kind, also, question, head, _, rule = member
        if node.turn and (phrase := self.member_of[node.turn.id]) is not member:
            also = None if role == phrase.role else role
            role, kind, rule = phrase.role, phrase.kind, _IN_A_PHRASE
        return Word(
            id,
            text,
            start,
            end,
            speech_part(node),
            role,
            kind,
            also,
            question,
            head,
            node.outsider,
            node.part.number if node.part else None,
            self.before[id],
            self.after[id],
            token.confidence is not None and token.confidence < DOUBT,
            rule,
        )

    def clause(self, part: Part) -> Clause:
        subjects = sorted([self.member_of[main.id].words for main in part.subjects])
        predicates = [self.member_of[main.id].words for main in part.predicates]
        sides = sorted(filter(None, (subjects, predicates)))
        traits, rule = clause_traits(part, self.tree)
        rules: tuple[str, ...] = (rule,)
        question = None
        if part.parent:
            kind, rule = kind_of(part, self.tree)
            traits, rules = (f"придаточное {kind}", *traits), (f"придаточное {kind}: {rule}", *rules)
            question = question_to(part, kind)
        return Clause(
            part.number,
            part.first,
            part.last,
            tuple(sorted([id for ids in subjects for id in ids])),
            tuple(sorted([id for ids in predicates for id in ids])),
            " ".join([", ".join(map(self._spell, side)) for side in sides]),
            traits,
            tuple([self.member_of[main.id].kind or "" for main in part.predicates]),
            part.parent.number if part.parent else None,
            question,
            rules,
        )
