"""A teacher's choice becomes a change of the dependency tree, from which every view follows.

School and treebanks do not always choose the same heads. So a choice is first written in the treebanks' way and then
literally, and the first tree whose analysis says what the teacher said is taken.
"""

from collections.abc import Iterable, Iterator
from typing import Literal

from sostav.correcting.choices import MEMBERS, PREDICATES, Choice, choice_of, holds
from sostav.correcting.editing import Draft, Word
from sostav.dependency.tags import MEMBER
from sostav.errors import InputError
from sostav.syntax.given import FUNCTION_WORDS, OUTSIDERS
from sostav.syntax.nodes import NOUNS, VERBS, Node
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Sentence

Reason = Literal["unknown", "itself", "circle", "headless", "outside", "unjoined", "unfit"]
_REASONS: dict[Reason, str] = {
    "unknown": f"a choice needs the ids of words and one of these members: {', '.join(MEMBERS)}",
    "itself": "a word cannot depend on itself; choose another word",
    "circle": "the chosen word depends on this one; first say what else that word depends on",
    "headless": "such a member depends on some word; choose one",
    "outside": "the chosen word is no member of the sentence; choose another, or first make it one",
    "unjoined": "a subordinate clause needs a conjunction or a relative word; first attach one to its predicate",
    "unfit": "this does not fit the rest of the analysis; first correct the subject and the predicate",
}


class RefusedError(InputError):
    """A choice that makes no tree."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(_REASONS[reason])
        self.reason = reason


class _Edit:
    """One way to write a choice. Its nodes are those of the analysis before it."""

    def __init__(self, sentence: Sentence, nodes: list[Node], *, is_literal: bool) -> None:
        self.draft, self._nodes, self._is_literal = Draft(sentence), nodes, is_literal

    def _place(self, node: Node) -> Word:
        """The word that holds a node's place in the tree: «полке» for «была» in «была на полке»."""
        draft = self.draft
        word = top = draft.words[node.id]
        while top.head and node.is_above(self._nodes[top.head]):
            top = draft.words[top.head]
        if self._is_literal and top is not word:
            draft.promote(word, top, with_clause=node.role == "predicate")
            return word
        return top

    def _host(self, node: Node) -> Word:
        """The word to hang others on. In a treebank a copula has no dependents."""
        word = self._place(node)
        return self.draft.words[word.head] if word.rel in {"cop", "aux"} and not self._is_literal else word

    def _hang(self, word: Word, head: Word, relation: str) -> None:
        if self.draft.is_above(word, head):
            self.draft.promote(head, word, with_clause=relation not in {"advcl", "acl", "ccomp", "conj"})
        if word is not head:
            self.draft.attach(word, head.id, relation)

    def _head_the_clause(self, node: Node, neighbour: Node) -> Word:
        """Make a word the head of the clause that its neighbour is in."""
        draft, part = self.draft, neighbour.part or node.part
        word = draft.words[node.id]
        old = self._place(part.head) if part else draft.root
        if old is not word:
            if draft.is_above(word, old):  # the neighbour's clause is below it
                draft.attach(old, word.id, draft.likeliest_relation(old, word))
            else:
                draft.promote(word, old)
        return word

    def base(self, subject: Node, predicate: Node) -> None:
        """Either may be the top, which stands for none."""
        draft = self.draft
        if not predicate.id:
            self._name(subject)
            return
        if predicate.role == "predicate" and (predicate.verdict or predicate.given != "joined"):
            head = self._host(predicate.main)
        else:
            draft.retag(draft.words[predicate.id], "predicate")
            head = self._new_predicate(predicate, subject)
            head.feats[MEMBER] = "predicate"
        if not subject.id:
            return
        word = self._place(subject)
        draft.retag(word, "subject")
        self._hang(word, head, "csubj" if word.verb_form == "Inf" else "nsubj")
        draft.words[subject.id].feats[MEMBER] = "subject"
        for rival in draft.deps(head, "nsubj", "csubj"):
            if rival is not word:
                self._demote(rival, head)

    def _name(self, node: Node) -> None:
        """A subject with no predicate. It cannot take the place of a verb, so it stands beside the verb's clause."""
        draft, part = self.draft, node.part
        draft.retag(word := draft.words[node.id], "subject")
        if part and node is part.head and node.role == "subject":
            return
        if part and node is not part.head and (part.head.verb_form == "Fin" or part.head.is_short):
            self._hang(word, self._host(part.head), "parataxis")
            return
        for rival in draft.deps(self._head_the_clause(node, node), "nsubj", "csubj"):
            draft.attach(rival, word.id, draft.relation(rival, "definition", word))

    def _new_predicate(self, node: Node, subject: Node) -> Word:
        """Beside a full base that has another subject, it begins a clause of its own."""
        part = node.part
        is_full = part and part.subjects and part.predicates and part.head.verb_form == "Fin"
        if part and is_full and subject.id and subject.role != "subject" and node.role != "subject":
            self._hang(word := self.draft.words[node.id], self._host(part.head), "conj")
            return word
        return self._head_the_clause(node, subject if subject.role == "subject" else node)

    def _demote(self, subject: Word, head: Word) -> None:
        draft = self.draft
        is_direct = (
            head.upos == "VERB" and not head.lemma.endswith(("ся", "сь")) and not draft.deps(head, "obj")
        )
        draft.retag(subject, member := "direct-object" if is_direct else "indirect-object")
        draft.attach(subject, head.id, draft.relation(subject, member, head))

    def clause(self, node: Node, head: Node, member: str) -> None:
        draft = self.draft
        word = self._place(node) if node.role == "predicate" else draft.words[node.id]
        draft.retag(draft.words[node.id], "predicate")
        if not head.id:
            return
        host = self._host(head.part.head if member == "independent" and head.part else head)
        if member == "independent":
            relation = "conj"
        elif host.upos in NOUNS and head.role != "predicate":
            relation = "acl"
        else:
            is_governed = any(dep.lemma in {"что", "ли"} for dep in draft.deps(word))
            relation = (
                word.rel if word.rel in {"ccomp", "csubj", "advcl"} else "ccomp" if is_governed else "advcl"
            )
        self._hang(word, host, relation)

    def dependent(self, node: Node, head: Node, member: str) -> None:
        draft = self.draft
        if not node.phrase:
            draft.retag(draft.words[node.id], member)
        word = self._place(node)
        if not head.id:
            return
        stays = head.main is node.head.main and draft.is_above(word, draft.words[head.id])
        if stays and not self._is_literal:  # «на полке» heads «была» in a treebank
            return
        host = self._host(head)
        if host is word:
            host = draft.words[head.id]
        if (
            member == "homogeneous"
            and head.role != "predicate"
            and host.rel == "conj"
            and host.head != word.id
        ):
            host = draft.words[host.head]  # all hang on the first
        is_same = (member, head.id) == choice_of(node)[1:] and word.head == host.id
        self._hang(word, host, word.rel if is_same else draft.relation(word, member, host))

    def write(self, choice: Choice) -> None:
        node, head = self._nodes[choice.word], self._nodes[choice.head]
        given = choice.member
        if given == "subject":
            self.base(node, head)
        elif given == "predicate":
            if node.owner and node.role == "predicate":  # it takes the place of the predicate's main word
                self._head_the_clause(node, node)
            self.base(head, node)
            given = "homogeneous" if node.series and node.role == "predicate" else given
        elif given in PREDICATES:
            self.clause(node, head, given)
            given = "predicate"
        else:
            self.dependent(node, head, given)
        self.draft.words[choice.word].feats[MEMBER] = given


def _check(choice: Choice, node: Node, head: Node) -> None:
    member = choice.member
    if node is head:
        raise RefusedError("itself")
    if not head.id:
        if member not in {"subject", "predicate"} and node.head.id:
            raise RefusedError("headless")
        return
    if member in {"subject", "predicate"}:
        return
    if head.outsider and member not in {"joined", *OUTSIDERS, *FUNCTION_WORDS} and not node.is_above(head):
        raise RefusedError("outside")
    # A clause may have the wrong head. Otherwise the two words would depend on each other.
    may_head = head.upos in VERBS or head.is_short or head.role in {"subject", "predicate"}
    heads_a_clause = node.part is None or node is node.part.head
    is_turned = (heads_a_clause and (may_head or member in PREDICATES)) or head.main is node.main
    if node.is_above(head) and not is_turned:
        raise RefusedError("circle")


def corrected(sentence: Sentence, choice: Choice) -> Sentence:
    """The sentence in whose analysis the choice holds. Raises `RefusedError` if there is none."""
    nodes = syntax_of(sentence).nodes
    is_known = all(0 <= id < len(nodes) - 1 and nodes[id].id == id for id in (choice.word, choice.head))
    if not (is_known and choice.word and choice.member in MEMBERS):
        raise RefusedError("unknown")
    _check(choice, nodes[choice.word], nodes[choice.head])
    for is_literal in (False, True):
        edit = _Edit(sentence, nodes, is_literal=is_literal)
        edit.write(choice)
        result = edit.draft.sentence(choice.word)
        after = syntax_of(result).nodes
        if after[choice.word].id and holds(choice, after[choice.word], after[choice.head]):
            return result
    raise RefusedError("unjoined" if choice.member == "subordinate" else "unfit")


def other_readings(sentence: Sentence, word: int, arcs: Iterable[tuple[int, str]]) -> Iterator[Choice]:
    """What a word would be with each of these heads and relations, where that is something new and can be chosen."""
    seen = {choice_of(syntax_of(sentence).nodes[word])}
    for head, relation in arcs:
        draft = Draft(sentence)
        own = draft.words[word]
        if not head:
            if own.head:
                draft.promote(own, draft.root)
        else:
            if draft.is_above(own, draft.words[head]):
                draft.promote(draft.words[head], own)
            draft.attach(own, head, relation)
            if member := {"nsubj": "subject", "obj": "direct-object"}.get(own.rel):
                draft.retag(own, member)
                for rival in draft.deps(draft.words[head], own.rel):
                    rival.deprel = rival.deprel if rival is own else "obl"
        own.feats.pop(MEMBER, None)
        choice = choice_of(syntax_of(draft.sentence(word)).nodes[word])
        if choice not in seen:
            seen.add(choice)
            try:
                corrected(sentence, choice)
            except RefusedError:
                continue
            yield choice
