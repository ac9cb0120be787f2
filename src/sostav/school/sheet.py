"""Writes what the steps have noted on the tree into the values that users get."""

from collections.abc import Sequence

from sostav.school.analysis import DOUBT, Clause, Combination, Member, Word
from sostav.school.combinations import link_of, spell_pair
from sostav.school.questions import question_of, question_to, source_of
from sostav.school.scheme import brackets
from sostav.school.speech_parts import speech_part
from sostav.school.traits import clause_traits, composition_of
from sostav.syntax.nodes import Node, Part
from sostav.syntax.tree import Tree
from sostav.units.sentence import Token

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_IN_A_PHRASE = "входит в оборот, который подчёркивается как один член"
_OF_A_MARK = Word(0, "", 0, 0)[4:]
# Makes a named tuple from all of its fields, in half the time that its own constructor takes.
_make = tuple.__new__


class Sheet:
    def __init__(self, tree: Tree, parts: list[Part]) -> None:
        self.tree = tree
        self.before = [""] * len(tree.nodes)
        self.after = self.before.copy()
        self.member_of: dict[Node, Member] = {}  # by its main word; those inside a phrase are here too
        self.members: list[Member] = []
        self.combinations: list[Combination] = []
        groups: dict[Node, tuple[int, ...]] = {}
        phrases: dict[Node, list[int]] = {}
        for word in tree.words:
            main = word
            while main.owner:
                main = main.owner
            if main.verdict:
                groups[main] = (*groups[main], word.id) if main in groups else (word.id,)
            if word.turn:
                phrases.setdefault(word.turn, []).append(word.id)
        self._add_members(groups)
        if phrases:
            for main, ids in phrases.items():
                self._enclose(main, ids)
            self.members.sort(key=lambda member: member.words)
        for part in reversed(parts):
            opening, closing = brackets(part)
            self.before[part.first] = opening + self.before[part.first]
            self.after[part.last] += closing + str(part.number).translate(_SUBSCRIPTS) * (len(parts) > 1)

    def _spell(self, ids: Sequence[int]) -> str:
        return " ".join(map(self.tree.texts.__getitem__, ids))

    def _add_members(self, groups: dict[Node, tuple[int, ...]]) -> None:
        """Each with the word combination in which it is the dependent."""
        texts = self.tree.texts
        for main, ids in groups.items():
            assert main.verdict
            rule, role, kind, _, also = main.verdict
            question, head = question_of(main, main.verdict), source_of(main, role)
            text = texts[main.id] if len(ids) == 1 else self._spell(ids)
            member = _make(
                Member,
                (
                    role,
                    ids,
                    main.id,
                    text,
                    kind,
                    also,
                    question,
                    head,
                    False,
                    rule,
                    main.construction or None,
                ),
            )
            self.member_of[main] = member
            if main.turn is None:
                self.members.append(member)
            if head and (link := link_of(main, self.tree.nodes[head], role, kind)):
                text = spell_pair(self.tree.nodes[head], main, ids, link, self.tree)
                self.combinations.append(_make(Combination, (head, main.id, text, link, question)))

    def _enclose(self, main: Node, ids: list[int]) -> None:
        self.before[ids[0]] += "|"
        self.after[ids[-1]] += "|"
        member = self.member_of[main]
        self.members.append(member._replace(words=tuple(ids), text=self._spell(ids), detached=True))

    def words(self, tokens: Sequence[Token]) -> tuple[Word, ...]:
        tree, member_of, words = self.tree, self.member_of, []
        before, after = self.before, self.after
        for token, node in zip(tokens, tree.nodes[1:], strict=False):
            id = node.id
            if not id:
                words.append(_make(Word, token[:4] + _OF_A_MARK))
                continue
            if member := member_of.get(node.main if node.owner else node):
                role, _, _, _, kind, also, question, head, _, rule, _ = member
                also = node.also or also
            else:
                role, kind, also, question, head, rule = None, None, None, None, None, ""
            if node.turn and (phrase := member_of[node.turn]) is not member:
                also = None if role == phrase.role else role
                role, kind, rule = phrase.role, phrase.kind, _IN_A_PHRASE
            confidence = token.confidence
            fields = (
                speech_part(node),
                role,
                kind,
                also,
                question,
                head,
                node.outsider,
                node.part and node.part.number,
                before[id],
                after[id],
                confidence is not None and confidence < DOUBT,
                rule,
            )
            words.append(_make(Word, token[:4] + fields))
        return tuple(words)

    def _side(self, members: list[Member]) -> tuple[tuple[int, ...], str]:
        """The words of a clause's subjects or of its predicates, and their text."""
        if len(members) == 1:
            return members[0].words, members[0].text
        ids = sorted([id for member in members for id in member.words])
        return tuple(ids), ", ".join([member.text for member in members])

    def clause(self, part: Part) -> Clause:
        subjects = list(map(self.member_of.__getitem__, part.subjects))
        predicates = list(map(self.member_of.__getitem__, part.predicates))
        if len(subjects) > 1:
            subjects.sort(key=lambda member: member.words)
        (subject, who), (predicate, what) = self._side(subjects), self._side(predicates)
        is_inverted = subjects and predicates and predicates[0].words < subjects[0].words
        base = f"{what} {who}" if is_inverted else f"{who} {what}".strip()
        composition = composition_of(part, self.tree)
        traits, rule = clause_traits(part, composition)
        rules: tuple[str, ...] = (rule,)
        parent = question = None
        if part.parent:
            kind, rule = part.kind, part.rule
            traits, rules = (f"придаточное {kind}", *traits), (f"придаточное {kind}: {rule}", *rules)
            parent, question = part.parent.number, question_to(part, kind)
        kinds = tuple([member.kind or "" for member in predicates])
        return Clause(
            part.number,
            part.first,
            part.last,
            subject,
            predicate,
            base,
            traits,
            kinds,
            parent,
            question,
            rules,
            composition.omitted,
            composition.restored,
        )
