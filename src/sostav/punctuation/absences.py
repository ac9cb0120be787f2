"""Why no comma stands between two words."""

from itertools import pairwise
from typing import Final

from sostav.lexicon import lists
from sostav.punctuation.commas import SINGLE, is_repeated, is_series
from sostav.punctuation.places import Place, Rule, first_finding
from sostav.punctuation.values import Absence, Reason
from sostav.punctuation.words import NO_INTRODUCTIONS, OPTIONAL_INTRODUCTIONS
from sostav.syntax.forms import finite
from sostav.syntax.nodes import NOUNS, SUBJECTS, Node, Part
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Sentence

_UNEXPLAINED: Final = "Ни одно из правил не требует здесь запятой."


class Blank(Place):
    """A place without a comma."""

    @property
    def shared(self) -> Node | None:
        """What opens the first of two clauses, and so may belong to both."""
        if not (self.clauses and _joins_clauses(self)):
            return None
        first = self.clauses[0]
        opening = [dep for dep in first.head.deps if dep.id < first.head.id and dep.rel != "cc"]
        is_own = opening and (opening[0].rel in SUBJECTS or opening[0].owner)
        return None if is_own or not opening else opening[0]

    @property
    def shared_words(self) -> str:
        assert self.shared
        return self.quote(self.shared.first, self.shared.last)

    @property
    def what_precedes(self) -> str:
        return self.quote(min(self.earlier.first, self.left.id), self.left.id)

    @property
    def second_half(self) -> Node | None:
        """The «то» of «и когда…, то»."""
        clause = _opened_clause(self)
        if clause is None:
            return None
        after = next((word for word in self.tree.words if word.id > clause.head.last), None)
        return after if after and after.form in {"то", "так", "но", "тем"} else None


def _opened_clause(at: Place) -> Part | None:
    parts = (word.part for word in at.beginning if word.part and word is word.part.head)
    return next((part for part in parts if part.parent and part.head.first == at.right.id), None)


def _joins_clauses(at: Place) -> bool:
    return at.right.form in SINGLE and at.right.rel == "cc" and at.clauses is not None and at.is_forward


def single_conjunction(at: Blank) -> bool:
    return at.right.form in SINGLE | {"да"} and is_series(at) and not is_repeated(at)


def first_of_repeated(at: Blank) -> bool:
    word = at.later
    repeats = any(dep.rel == "conj" and at.tree.forms[dep.first] == at.right.form for dep in word.deps)
    return at.right.form in SINGLE | {"ни"} and word.rel != "conj" and word is not at.head and repeats


def unlike_definitions(at: Blank) -> bool:
    one, other = at.earlier, at.later
    return one.rel == other.rel == "amod" and one.upos == other.upos == "ADJ" and other.id < at.head.id


def phrase_before_its_noun(at: Blank) -> bool:
    word = at.earlier
    is_phrase = word.verb_form == "Part" and word.turn is word and not word.complication
    return is_phrase and not at.is_forward and at.head.upos in NOUNS


def set_phrase(at: Blank) -> bool:
    phrase = at.starts(lists.FROZEN)
    return " " in phrase or (
        at.right.phrase != "" and at.right.form.endswith("я") and at.right.verb_form == "Conv"
    )


def opening_however(at: Blank) -> bool:
    return at.left.form == "однако" and at.tree.is_pause[at.left.id - 1]


def no_introduction(at: Blank) -> bool:
    word = at.ends(NO_INTRODUCTIONS)
    return bool(word) and at.tree.is_pause[at.left.id - word.count(" ") - 1] and at.left.rel != "mark"


def member_of_the_sentence(at: Blank) -> bool:
    """«Наконец пришла весна»: here it is no introduction."""
    return (
        at.left.form in lists.INTRODUCTIONS and at.left.rel == "advmod" and at.tree.is_pause[at.left.id - 1]
    )


def conjunction_of_an_introduction(at: Blank) -> bool:
    return at.left.form in {"а", "и", "но"} and bool(at.right.outsider) and at.tree.is_pause[at.left.id - 1]


def shared_introduction(at: Blank) -> bool:
    return at.shared is not None and at.shared.outsider == "introduction"


def shared_subordinate(at: Blank) -> bool:
    return at.shared is not None and at.shared.part is not None and at.shared.part is not at.shared.head.part


def shared_member(at: Blank) -> bool:
    return at.shared is not None and at.shared.role in {"adverbial", "object"}


def one_intonation(at: Blank) -> bool:
    if not (at.clauses and _joins_clauses(at)):
        return False
    are_urged = all(
        finite(part.head).feats.get("Mood") == "Imp" or part.head.has("пусть") for part in at.clauses
    )
    are_named = not any(part.predicates for part in at.clauses)
    return are_urged or are_named or at.tree.forms[-2][0] in "?!"


def fellow_subordinates(at: Blank) -> bool:
    return _joins_clauses(at) and at.later.part is not None and at.later.part.sibling is not None


def conjunctions_meet(at: Blank) -> bool:
    return at.left.rel in {"cc", "mark"} and at.second_half is not None


def opening_conjunction(at: Blank) -> bool:
    return at.left.rel == "cc" and at.left is at.tree.words[0] and _opened_clause(at) is not None


def _is_bare_as(at: Place) -> bool:
    return (
        at.right.form in lists.COMPARING
        and at.right.rel in {"case", "mark"}
        and not at.clauses
        and at.left.rel != "cc"
    )


def as_in_the_predicate(at: Blank) -> bool:
    return _is_bare_as(at) and at.right.head.role == "predicate"


def as_after_a_particle(at: Blank) -> bool:
    return _is_bare_as(at) and at.left.form in {
        "не",
        "совсем",
        "почти",
        "прямо",
        "просто",
        "именно",
        "совершенно",
    }


def as_a_role(at: Blank) -> bool:
    return _is_bare_as(at) and at.right.form == "как" and at.right.head.upos in NOUNS


# The places where pupils expect a comma, in the order of Rosenthal's handbook but for the narrower rules.
EXPECTED: Final[tuple[Rule[Blank], ...]] = (
    Rule(
        "homogeneous",
        single_conjunction,
        "Однородные члены {previous} и {later} связаны одиночным союзом {next_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "homogeneous",
        first_of_repeated,
        "Перед первым из повторяющихся союзов {next_word} запятая не ставится: с него начинается ряд"
        " однородных членов.",
    ),
    Rule(
        "homogeneous",
        unlike_definitions,
        "Определения {earlier} и {later} характеризуют предмет с разных сторон: они неоднородны и не разделяются.",
    ),
    Rule(
        "definition",
        phrase_before_its_noun,
        "Причастный оборот {what_precedes} стоит перед определяемым словом {head} и не обособляется.",
    ),
    Rule("adverbial", set_phrase, "Устойчивое выражение {conjunction} запятыми не выделяется."),
    Rule(
        "introduction",
        opening_however,
        "В начале предложения {last_word} является союзом со значением «но», и запятая после него не ставится.",
    ),
    Rule("introduction", no_introduction, "Слово {left} не бывает вводным и запятой не отделяется."),
    Rule(
        "introduction",
        member_of_the_sentence,
        "Слово {last_word} здесь не вводное, а член предложения, и запятой не отделяется.",
    ),
    Rule(
        "introduction",
        conjunction_of_an_introduction,
        "Союз {last_word} образует одно целое с вводным словом {next_word} и от него не отделяется.",
        True,
    ),
    Rule(
        "subordinate",
        fellow_subordinates,
        "Однородные придаточные, {bases}, связаны одиночным союзом {next_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "compound",
        shared_introduction,
        "У частей {bases} общее вводное слово {shared_words}, поэтому запятая перед союзом {next_word} не ставится.",
    ),
    Rule(
        "compound",
        shared_subordinate,
        "У частей {bases} общее придаточное {shared_words}, поэтому запятая перед союзом {next_word} не ставится.",
    ),
    Rule(
        "compound",
        shared_member,
        "У частей {bases} общий второстепенный член {shared_words}, поэтому запятая перед союзом"
        " {next_word} не ставится.",
    ),
    Rule(
        "compound",
        one_intonation,
        "Части {bases} обе вопросительные, побудительные, восклицательные или назывные, поэтому запятая"
        " перед союзом {next_word} не ставится.",
    ),
    Rule(
        "subordinate",
        conjunctions_meet,
        "На стыке союзов {last_word} и {conjunction} запятая не ставится: за придаточным следует {second_half}.",
    ),
    Rule(
        "subordinate",
        opening_conjunction,
        "После союза {last_word}, который начинает предложение, запятая перед придаточным обычно не ставится.",
        True,
    ),
    Rule(
        "comparison", as_in_the_predicate, "Оборот {next_words} входит в сказуемое и запятой не отделяется."
    ),
    Rule(
        "comparison",
        as_after_a_particle,
        "Перед оборотом {next_words} стоит слово {last_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "comparison",
        as_a_role,
        "Оборот {what_follows} значит «в качестве» или тесно связан со сказуемым и запятой не отделяется.",
    ),
)


def _at_its_edge(at: Blank) -> list[Node]:
    return [word for word in at.ending if word.last == at.left.id] + [
        word for word in at.beginning if word.first == at.right.id
    ]


def may_be_introduction(at: Blank) -> bool:
    return bool(at.ends(OPTIONAL_INTRODUCTIONS) or at.starts(OPTIONAL_INTRODUCTIONS))


def may_be_detached(at: Blank) -> bool:
    prepositions = lists.DETACHING_PREPOSITIONS | lists.EXCEPTING_PREPOSITIONS
    return at.dependent.preposition in prepositions


def may_be_split(at: Blank) -> bool:
    """«потому(,) что»."""
    head = at.right.head
    return (
        at.right.rel == "fixed"
        and head.rel == "mark"
        and at.right.form in {"что", "чтобы", "как"}
        and (head.form not in {"так", "тогда"})
    )


def subject_and_predicate(at: Blank) -> bool:
    return at.dependent.rel in SUBJECTS and not at.clauses and not at.dependent.outsider


def after_a_conjunction(at: Blank) -> bool:
    return (
        at.earlier.rel in {"cc", "mark"} and not at.is_forward and not at.later.outsider and not at.later.turn
    )


def circumstance(at: Blank) -> bool:
    word = at.dependent
    return word.role == "adverbial" and not at.clauses and word.verb_form != "Conv" and word.rel != "conj"


def one_phrase(at: Blank) -> bool:
    word = at.dependent
    is_loose = word.rel in {"conj", "parataxis", "vocative", "discourse", "advcl", "acl", "root"}
    return not (at.clauses or is_loose or word.outsider)


FREE: Final[tuple[Rule[Blank], ...]] = (
    Rule(
        "introduction",
        may_be_introduction,
        "Эти слова можно выделять как вводные, а можно и не выделять.",
        True,
    ),
    Rule(
        "adverbial",
        may_be_detached,
        "Оборот с предлогом при слове {dependent} можно обособлять, а можно и не обособлять.",
        True,
    ),
    Rule(
        "subordinate",
        may_be_split,
        "Запятая может стоять и перед составным союзом, и внутри него, перед словом {next_word}.",
        True,
    ),
)
# Nobody is taught to expect a comma here, but writers put one.
UNEXPECTED: Final[tuple[Rule[Blank], ...]] = (
    Rule("", subject_and_predicate, "Подлежащее {dependent} не отделяется запятой от сказуемого {head}."),
    Rule("", after_a_conjunction, "Союз {earlier} не отделяется запятой от слов, которые он присоединяет."),
    Rule(
        "adverbial",
        circumstance,
        "Обстоятельство {dependent} здесь не обособляется: пауза не требует запятой.",
    ),
    Rule(
        "",
        one_phrase,
        "Слова {dependent} и {head} связаны по смыслу и грамматически, и запятая их не разделяет.",
    ),
)


def absences_of(sentence: Sentence) -> tuple[Absence, ...]:
    tree, found = syntax_of(sentence), []
    for left, right in pairwise(tree.words):
        if any(tree.is_pause[left.id : right.id]):
            continue
        if finding := first_finding(EXPECTED, Blank(tree, sentence.tokens, left, right)):
            last = max(id for id in range(left.id, right.id) if id == left.id or tree.forms[id] == "»")
            found.append(Absence(sentence.tokens[last - 1].end, (finding.rule,), finding.explanation))
    return tuple(found)


def why_no_comma(sentence: Sentence, id: int) -> Reason:
    """Of the place after the token with this id."""
    tree = syntax_of(sentence)
    for left, right in pairwise(tree.words):
        if left.id <= id < right.id:
            at = Blank(tree, sentence.tokens, left, right)
            if found := first_finding(FREE + EXPECTED + UNEXPECTED, at):
                return Reason((found.rule,) if found.rule else (), found.explanation, found.is_optional)
    return Reason((), _UNEXPLAINED, is_explained=False)
