"""Compound sentences and homogeneous members, and what the members of a series share."""

from sostav.grammar.assemble.joiners import add_joiner, conjunction_kind, conjunctions, lone_word
from sostav.grammar.draft import DASH, Draft
from sostav.grammar.links import CLAUSE_LEVEL, Link
from sostav.grammar.word import VERBS, Word, by_position

_OBJECTS = (Link.DIRECT_OBJECT, Link.INDIRECT_OBJECT)


def _join(series: Word, members: list[Word], draft: Draft, marks: list[int]) -> None:
    """Add the joiner: what stands between the members, and the first half of a paired conjunction."""
    words = []
    for member in members[1:]:
        marks += draft.claim(draft.run(member.left - 1, -1))
        own = conjunctions(member) or [
            dep for dep in member.deps if dep.form == "ни" and dep.id == member.left and not dep.deps
        ]
        if not own and draft.forms[member.left] in ("то", "зато", "однако"):
            own = [word for word in [lone_word(draft, member.left, member)] if word]
        words += own
    kind = conjunction_kind(words)
    add_joiner(series, marks, words + _opening_half(series, members, {word.form for word in words}), kind)


def _opening_half(series: Word, members: list[Word], later: set[str]) -> list[Word]:
    """«и…, и», «не…, а», «как…, так и», «не только…, но и»."""
    first = members[0]
    small = [dep for dep in first.deps + series.deps if dep.id < first.id and not dep.deps and dep.rel]
    expected = later - {"а", "но"}
    if later & {"так и", "так"}:
        expected |= {"как"}
    if later & {"но и", "но", "а"} and any("только" in dep.form for dep in small):
        expected |= {"не", "только", "не только"}
    if "а" in later and not first.predicative and not first.clause:
        expected |= {"не"}
        opening = (dep for own in first.deps if own.rel == "amod" for dep in own.deps if dep.id == first.left)
        small += [
            dep for dep in opening if dep.form == "не" and not dep.deps
        ]  # «не старый дом, а новый сарай»
    if len(members) == 2 and first.clause:
        expected -= {"и"}  # it opens the sentence
    return [dep for dep in small if dep.form in expected]


def compound_sentence(word: Word, draft: Draft) -> None:
    clauses = word.linked((Link.COORDINATE_CLAUSE,))
    outside = (Link.END, Link.OPENER, Link.COORDINATE_CLAUSE)
    first = word.nest(Link.SENTENCE, [dep for dep in word.deps if dep.link not in outside])
    for clause in clauses:
        word.take_part(clause, Link.SENTENCE)
    _join(word, sorted([first, *clauses], key=by_position), draft, [])


def _is_shared(dep: Word, first: Word, others: list[Word]) -> bool:
    """Whether a dependent of the first member belongs to the whole series."""
    if dep.link in CLAUSE_LEVEL or (dep.id > others[-1].id and dep.link != Link.CONJUNCT):
        return True
    if dep.link in (Link.PREPOSITION, Link.FOCUS):
        named = (
            first.predicative and first.case != "Nom"
        )  # «в шоке и обида»: no preposition takes a nominative
        return not any(
            other.linked((Link.PREPOSITION,)) or (named and other.case == "Nom") for other in others
        )
    return False


def _common_object(word: Word, members: list[Word]) -> Word | None:
    """«живу и работаю в Твери», «в Твери живу и работаю»: the only object of verbs that stand side by side."""
    if not all(member.upos in VERBS for member in members) or not conjunctions(members[-1]):
        return None
    objects = [dep for member in [word, *members] for dep in member.linked(_OBJECTS)]
    between = (dep for member in members for dep in member.deps if members[0].id < dep.id < members[-1].id)
    if len(objects) != 1 or any(dep.link not in (Link.CONJUNCTION, Link.PARTICLE) for dep in between):
        return None
    beside = objects[0].left == members[-1].id + 1 or objects[0].right == members[0].id - 1
    return objects[0] if beside and objects[0].link == Link.INDIRECT_OBJECT else None


def homogeneous(word: Word, others: list[Word], draft: Draft) -> None:
    others.sort(key=by_position)
    later = set(others)
    first = word.nest(
        Link.MEMBER, [dep for dep in word.deps if dep not in later and not _is_shared(dep, word, others)]
    )
    first.clause = False
    for other in others:
        word.take_part(other, Link.MEMBER)
    members = sorted([first, *others], key=by_position)
    if word.predicative and (common := _common_object(word, members)):
        word.take_part(common, Link.COMMON_OBJECT)
    _join(word, members, draft, [])


def summarised(word: Word, draft: Draft) -> None:
    """A list with its summary word: the list's construction takes the summary word's place."""
    first, *extra = word.linked((Link.LIST,))
    for other in extra:
        other.link = Link.DEFINITION
    members = sorted([first, *first.linked((Link.CONJUNCT,))], key=by_position)
    marks = draft.claim(draft.gap(first))
    if first.id > word.id:
        marks += draft.claim(draft.run(first.right + 1, 1), DASH)
    word.nest(
        Link.SUMMARY, [dep for dep in word.deps if dep is not first and dep.link not in CLAUSE_LEVEL]
    ).clause = False
    for member in members:
        word.take_part(member, Link.MEMBER)
    _join(word, members, draft, marks)
