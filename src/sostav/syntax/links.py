"""How a clause is linked to the others: by which word, and whether it is subordinate or direct speech."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.forms import subject_of
from sostav.syntax.nodes import Node, Part
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import QUOTES, Tree

COORDINATION, SUBORDINATION, NO_CONJUNCTION, SPEECH = "сочинительной", "подчинительной", "бессоюзной", "речь"
SIDE_BY_SIDE: Final = frozenset(("conj", "parataxis"))
GOVERNED: Final = frozenset(("ccomp", "csubj", "advcl", "acl"))
_OTHER_CLAUSES: Final = frozenset(("conj", "parataxis", "advcl", "ccomp", "acl"))


def conjunction_of(word: Node) -> Node | None:
    for dep in word.deps:
        if dep.rel == "mark" and (dep.phrase or dep.form) in lists.CONJUNCTIONS:
            return dep
    return None


def _is_negative(word: Node) -> bool:
    """«ни о чём» and «не с кем» are negative pronouns that a preposition has split."""
    return bool(word.preposition) and any(
        dep.form in {"ни", "не", "кое"} and dep.id < word.id for dep in word.deps
    )


def relative_of(word: Node) -> Node | None:
    """A relative word of its own clause: «который», «в доме которого», «о чём»; or «ли»."""
    stack = [dep for dep in word.deps[::-1] if dep.rel not in _OTHER_CLAUSES]
    while stack:
        node = stack.pop()
        if node.outsider or node.verb_form == "Fin":
            continue
        is_relative = node.lemma in lists.RELATIVE_WORDS and node.rel not in {"case", "cc", "fixed"}
        if (
            is_relative
            and node.id < word.id
            and not (node.phrase or _is_negative(node))
            and (node.rel != "mark" or node.head is word)
        ):
            return node
        if node.form in {"ли", "ль"} and node.rel != "fixed" and (word.rel in GOVERNED or word.rel == "conj"):
            return node
        stack += [dep for dep in node.deps[::-1] if dep.rel not in _OTHER_CLAUSES]
    return word if word.lemma in lists.RELATIVE_WORDS else None


def joiner_of(word: Node) -> Node | None:
    return conjunction_of(word) or relative_of(word)


def _is_speech(word: Node, tree: Tree) -> bool:
    """Direct speech, or the author's words beside it."""
    is_said = word.lemma in lists.SPEECH_VERBS
    if word.rel not in {"parataxis", "ccomp"} and (word.rel != "conj" or word.child("cc") or not is_said):
        return False
    before = tree.forms[max(word.first - 2, 0) : word.first]
    if before[0] == ":" and (before[-1] in QUOTES or before[-1] == DASH):
        return True
    if before[-1] == DASH:
        subject = subject_of(word)
        is_inverted = bool(subject and subject.id > word.id)
        if before[0] == "," and tree.forms[word.first - 3] not in QUOTES:  # old prose parts any clauses so
            return (is_said and not subject) or bool(
                subject and is_inverted and word.verb_form == "Fin" and (is_said or subject.is_animate)
            )
        follows_a_mark = before[0] in QUOTES or (tree.is_pause[word.first - 2] and word.first > 2)
        is_a_reply = tree.forms[1] == DASH or tree.forms[word.first - 3] in QUOTES
        return follows_a_mark and (is_said or is_inverted or is_a_reply)
    return word.id < word.head.id and before[-1] in QUOTES and word.head.lemma in lists.REPORTING_VERBS


def _reports(part: Part, tree: Tree) -> bool:
    """«Иди, — сказал он»; also «Рейс отменён, пишет газета», which has no direct speech."""
    word, subject = part.head, subject_of(part.head)
    if (
        word.rel not in SIDE_BY_SIDE
        or word.verb_form != "Fin"
        or word.id < word.head.id
        or word.child("mark", "cc")
    ):
        return False
    is_said, is_inverted = word.lemma in lists.SPEECH_VERBS, subject is not None and subject.id > word.id
    if part.link == SPEECH:
        return (is_said or is_inverted) and ":" not in tree.forms[max(word.first - 2, 0) : word.first]
    is_impersonal = subject is None and (tree.forms[word.id - 2] in QUOTES or word.lemma.endswith("ся"))
    is_last = word.last >= tree.words[-1].id and tree.forms[word.id - 1] in {",", DASH}
    return is_said and is_last and (is_inverted or is_impersonal)


def _twin(part: Part, parts: list[Part]) -> Part | None:
    """An earlier clause that hangs on the same word, on the same side, by the same conjunction."""
    word = part.head
    for other in parts:
        if other.joiner and part.joiner and other is not part and other.head.head is word.head:
            is_alike = other.joiner.lemma == part.joiner.lemma and other.joiner.rel == part.joiner.rel
            if (
                is_alike
                and other.head.rel != "conj"
                and (other.head.id < word.head.id) == (word.id < word.head.id)
            ):
                return other.sibling or other
    return None


def _is_homogeneous(word: Node, joiner: Node | None, above: Part, mark: str) -> bool:
    if word.rel != "conj" or above.parent is None:
        return False
    if joiner is None:
        return not _leaves_the_subordinate(word, above, mark)
    if above.joiner is None or word.child("cc"):
        return True
    return not _turns_aside(joiner, above.joiner)


def _turns_aside(joiner: Node, earlier: Node) -> bool:
    """«…, который так устал, что уснул», «…, что он опоздал, из-за чего все ждали»."""
    if joiner.rel == "mark":
        return earlier.lemma == "который"
    looks_back = joiner.lemma in {"который", "отчего"} or (joiner.lemma == "что" and bool(joiner.preposition))
    return looks_back and earlier.rel == "mark"


def link(part: Part, parts: list[Part], tree: Tree) -> None:
    word = part.head
    above = word.head.part
    if above is None:
        return
    joiner, conjunction = joiner_of(word), word.child("cc")
    mark = tree.mark_before(word.first)
    if _is_speech(word, tree):
        part.link = SPEECH
    elif _is_homogeneous(word, joiner, above, mark):
        part.link, part.joiner = SUBORDINATION, joiner
        part.parent, part.sibling = above.parent, above.sibling or above
    elif joiner and _subordinates(joiner, word, mark, tree):
        part.link, part.joiner, part.parent = SUBORDINATION, joiner, above
        part.sibling = _twin(part, parts)
    else:
        part.link = COORDINATION if conjunction or word.has("однако", "зато") else NO_CONJUNCTION
    part.reports = _reports(part, tree)


def _leaves_the_subordinate(word: Node, above: Part, mark: str) -> bool:
    """Homogeneous clauses have no comma before a single «и», so one that has it goes on from the main clause."""
    assert above.parent
    return bool(mark) and (word.has("и") or mark != ",") and above.parent.head.id < word.id


def _subordinates(joiner: Node, word: Node, mark: str, tree: Tree) -> bool:
    """A question after a colon, or beside another, has a question word and yet depends on nothing."""
    if joiner.rel == "mark" or joiner.lemma == "который":
        return True
    if tree.forms[joiner.id - 1] == "вот":
        return False
    if word.rel not in SIDE_BY_SIDE:
        return mark != ":"
    if word.verb_form == "Inf" and word.head.lemma not in lists.REPORTING_VERBS:
        return False
    return mark == "," and not word.child("cc") and "?" not in tree.forms and "!" not in tree.forms
