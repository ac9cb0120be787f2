"""A place without a comma, and the kinds of such places."""

from sostav.lexicon import lists
from sostav.punctuation.rules.commas import SINGLE, is_repeated, is_series
from sostav.punctuation.rules.phrases import CONCEDING
from sostav.punctuation.rules.places import Place
from sostav.punctuation.rules.words import NO_INTRODUCTIONS, OPTIONAL_INTRODUCTIONS
from sostav.syntax.forms import finite
from sostav.syntax.nodes import NOUNS, SUBJECTS, Node, Part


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
    def false_introduction(self) -> str:
        if words := self.starts(NO_INTRODUCTIONS):
            return self.quote(self.right.id, self.right.id + words.count(" "))
        return self.quote(self.left.id - self.ends(NO_INTRODUCTIONS).count(" "), self.left.id)

    @property
    def dependent_words(self) -> str:
        return self.quote(self.dependent.first, self.dependent.last)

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
    return (
        one.rel == other.rel == "amod"
        and one.upos == other.upos == "ADJ"
        and other.id < at.head.id
        and at.right.rel != "cc"
    )


def phrase_before_its_noun(at: Blank) -> bool:
    word = at.earlier
    is_phrase = word.verb_form == "Part" and word.turn is word and not word.complication
    return is_phrase and not at.is_forward and at.head.upos in NOUNS


def set_phrase(at: Blank) -> bool:
    """«бежал сломя голову», «как ни в чём не бывало»."""
    return at.right.phrase in lists.FROZEN


def opening_however(at: Blank) -> bool:
    return at.left.form == "однако" and at.tree.is_pause[at.left.id - 1]


def no_introduction(at: Blank) -> bool:
    word = at.ends(NO_INTRODUCTIONS)
    is_whole = all(one.rel not in {"mark", "det"} for one in at.behind)
    return bool(word) and len(at.behind) == len(word.split()) and is_whole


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
    noun = at.right.head
    is_a_role = noun.upos in NOUNS and noun.id > at.right.id and noun.rel not in SUBJECTS
    return _is_bare_as(at) and at.right.form == "как" and is_a_role and at.left.form not in {"же", "время"}


def may_be_introduction(at: Blank) -> bool:
    return bool(at.ends(OPTIONAL_INTRODUCTIONS) or at.starts(OPTIONAL_INTRODUCTIONS))


def may_be_detached(at: Blank) -> bool:
    prepositions = lists.DETACHING_PREPOSITIONS | lists.EXCEPTING_PREPOSITIONS
    return at.dependent.preposition in prepositions - CONCEDING


def may_be_split(at: Blank) -> bool:
    """«потому(,) что»."""
    head = at.right.head
    return (
        at.right.rel == "fixed"
        and head.rel == "mark"
        and at.right.form in {"что", "чтобы", "как"}
        and (head.form not in {"так", "тогда"})
    )


def beside_no_introduction(at: Blank) -> bool:
    is_next = at.starts(NO_INTRODUCTIONS) and at.right.rel in {"advmod", "discourse"}
    is_last = at.ends(NO_INTRODUCTIONS) and at.earlier.rel in {"advmod", "discourse", "obl"}
    return bool(is_next or is_last) and not at.clauses and at.later.rel != "conj"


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
