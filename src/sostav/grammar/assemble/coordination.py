"""Compound sentences and homogeneous members, and what the members of a series share."""

from sostav.grammar.assemble.joiners import add_joiner, conjunction_kind, conjunctions, lone_word
from sostav.grammar.draft import Draft
from sostav.grammar.links import CLAUSE_LEVEL, Link
from sostav.grammar.word import Word, by_position
from sostav.syntax.nodes import VERBS
from sostav.syntax.spelling import DASH

_OBJECTS = (Link.DIRECT_OBJECT, Link.INDIRECT_OBJECT)


def _join(series: Word, members: list[Word], draft: Draft, marks: list[int]) -> None:
    """Add the joiner: what stands between the members, and the first half of a paired conjunction."""
    words: list[Word] = []
    for member in members[1:]:
        marks += draft.claim(draft.run(member.first - 1, -1))
        words += conjunctions(member) or _disguised_conjunction(member, draft)
    kind = conjunction_kind(words)
    later = {word.form for word in words}
    if len(members) == 2 and (members[0].clause or (series.first_linked(Link.OPENER) and not marks)):
        later.discard("и")  # «И он встал и ушёл»: the first «и» opens the sentence
    add_joiner(series, marks, words + _opening_half(series, members[0], later), kind)


def _disguised_conjunction(member: Word, draft: Draft) -> list[Word]:
    """The first word of a member, if it is a conjunction that was parsed as a particle or an adverb."""
    form = draft.forms[member.first]
    word = lone_word(draft, member.first, member) if form in ("ни", "то", "зато", "однако") else None
    return [word] if word and (form != "ни" or word.head is member) else []


def _opening_half(series: Word, first: Word, later: set[str]) -> list[Word]:
    """Of «и…, и», «не…, а», «как…, так и», «не только…, но и». `later` are the conjunctions after it."""
    before = [dep for dep in first.deps + series.deps if dep.id < first.id and not dep.deps and dep.rel]
    expected = later - {"а", "но"}
    if later & {"так и", "так"}:
        expected.add("как")
    if later & {"но и", "но", "а"}:
        expected.add("не просто")
        if any("только" in dep.form for dep in before):
            expected |= {"не", "только", "не только"}
    if "а" in later and not first.predicative and not first.clause:
        expected.add("не")
        # In «не старый дом, а новый сарай» the particle hangs on the definition.
        opening = (
            dep for own in first.deps if own.rel == "amod" for dep in own.deps if dep.id == first.first
        )
        before += [dep for dep in opening if dep.form == "не" and not dep.deps]
    return [dep for dep in before if dep.form in expected]


def compound_sentence(word: Word, draft: Draft) -> None:
    """Put a clause and those coordinate with it side by side. Its final mark and its openers stay outside."""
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
        return all(_may_share_preposition(other, first) for other in others)
    return False


def _may_share_preposition(word: Word, first: Word) -> bool:
    """«в лесу и поле»; not «в лесу и в поле», «в лесу и дома», «в отпуске и отдыхает», «в долгах и банкрот»."""
    is_adverb = word.upos == "ADV" and not word.form.endswith(".")  # «и др.» stands for any words
    if is_adverb or word.first_linked(Link.PREPOSITION):
        return False
    is_another_predicate = word.is_clause or (word.case == "Nom" and first.case != "Nom")
    return not (first.predicative and is_another_predicate)


def _common_object(word: Word, members: list[Word]) -> Word | None:
    """«живу и работаю в Твери», «в Твери живу и работаю»: the only object of verbs that stand side by side."""
    if not all(member.upos in VERBS for member in members) or not conjunctions(members[-1]):
        return None
    objects = [dep for member in [word, *members] for dep in member.linked(_OBJECTS)]
    between = (dep for member in members for dep in member.deps if members[0].id < dep.id < members[-1].id)
    if len(objects) != 1 or any(dep.link not in (Link.CONJUNCTION, Link.PARTICLE) for dep in between):
        return None
    beside = objects[0].first == members[-1].id + 1 or objects[0].last == members[0].id - 1
    return objects[0] if beside and objects[0].link == Link.INDIRECT_OBJECT else None


def homogeneous(word: Word, others: list[Word], draft: Draft) -> None:
    """Make a series of a word and its conjuncts. What they share stays outside it."""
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
        marks += draft.claim(draft.run(first.last + 1, 1), DASH)
    own = [dep for dep in word.deps if dep is not first and dep.link not in CLAUSE_LEVEL]
    summary = word.nest(Link.SUMMARY, own)
    summary.clause = False
    for member in members:
        word.take_part(member, Link.MEMBER)
    _join(word, members, draft, marks)
