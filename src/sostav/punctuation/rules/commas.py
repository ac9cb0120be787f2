"""The rules of a comma or a semicolon that parts two things and encloses neither."""

from typing import Final

from sostav.lexicon import lists
from sostav.punctuation.rules.places import Place, Rule
from sostav.punctuation.rules.words import SECOND_HALVES
from sostav.syntax.links import COORDINATION
from sostav.syntax.nodes import Node
from sostav.syntax.spelling import DASH

SINGLE: Final = frozenset(("и", "или", "либо", "иль"))  # no comma goes before one that joins two members
_LISTING: Final = frozenset(
    ("amod", "acl", "advmod", "obj", "nsubj", "obl", "nmod", "iobj", "xcomp", "det", "appos")
)


def is_series(at: Place) -> bool:
    """The place parts two members of one clause that are joined as equals."""
    later = at.later
    if at.clauses or later is at.head:
        return False
    return at.is_forward and (later.rel == "conj" or later.series is not None)


def is_repeated(at: Place) -> bool:
    """«и лес, и поле», «лес, и поле, и река»: another member of the series has the same conjunction."""
    word = at.right.form
    others = [at.head, *(dep for dep in at.head.deps if dep.rel == "conj" and dep is not at.later)]
    return any(_is_led_by(other, word, at) for other in others if other.part is at.later.part)


def _is_led_by(member: Node, conjunction: str, at: Place) -> bool:
    """«И» at the start of a clause joins that clause, unless the member comes straight after it."""
    if member is not at.head:
        return at.tree.forms[member.first] == conjunction
    if member.role == "predicate":
        return at.tree.forms[member.id - 1] == conjunction and member.id > 2
    return conjunction in (at.tree.forms[member.first], at.tree.forms[member.first - 1])


def _only_exclaim(words: list[Node]) -> bool:
    """«ну да», «ах вот», «ишь»."""
    are_small = all(word.upos in {"INTJ", "PART"} or word.form in lists.INTERJECTIONS for word in words)
    is_plain = words[0].form not in lists.PARTICLES and words[0].form not in {"и", "не"}
    return are_small and is_plain and not any(word.child("nsubj", "obl", "obj") for word in words)


def interjections_end(at: Place) -> bool:
    return _only_exclaim(at.behind) or (
        at.left.form == "а" and at.left is at.tree.words[0] and not at.later.deps
    )


def before_a_list(at: Place) -> bool:
    """«…, а именно: …»."""
    opener = at.starts(lists.EXPLAINING_CONJUNCTIONS | {"как то", "как-то"})
    return bool(opener) and at.tree.forms[at.right.id + len(opener.split())] == ":"


def source_follows(at: Place) -> bool:
    """«Рейс отменён, пишет газета»."""
    return (
        at.is_forward
        and at.later.part is not None
        and at.later.part.reports
        and at.later is at.later.part.head
    )


def incomplete_clause(at: Place) -> bool:
    """«…, а из сказки — волшебство»: the dash shows a clause of its own."""
    end = at.ahead[-1].id + 1
    has_a_verb = any(word.verb_form == "Fin" for word in at.ahead)
    return (
        is_series(at)
        and at.right.form in {"а", "но"}
        and len(at.ahead) > 1
        and at.tree.forms[end] == DASH
        and not (has_a_verb or added(at))
    )


def repeated_word(at: Place) -> bool:
    return at.left.form == at.right.form and not at.right.outsider


def repeated_conjunction(at: Place) -> bool:
    return is_series(at) and at.right.form in lists.COORDINATORS and not opposed(at) and is_repeated(at)


def double_conjunction(at: Place) -> bool:
    if not is_series(at) or not at.starts(SECOND_HALVES):
        return False
    return not {"как", "только", "столько", "если"}.isdisjoint(at.tree.forms[: at.left.id])


def opposed(at: Place) -> bool:
    is_adversative = lists.COORDINATORS.get(at.right.form) == "adversative" or at.right.form in {"да", "хотя"}
    return is_adversative and not at.clauses and not added(at)


def opposed_members(at: Place) -> bool:
    return opposed(at) and (is_series(at) or (at.right.form in {"а", "но"} and not at.is_forward))


def added(at: Place) -> bool:
    return is_series(at) and bool(at.starts({"а также", "да и", "а то и", "а равно", "равно как"}))


def listed(at: Place) -> bool:
    return is_series(at) and at.right.form not in SINGLE


def in_pairs(at: Place) -> bool:
    """Members that the parser hung side by side on one word: «тихая, тёплая ночь»."""
    one, other = at.earlier, at.later
    if at.head in (one, other) or one.outsider or other.outsider or one.part is not other.part:
        return False
    if one.is_attributive and other.rel in {"amod", "acl", "det", "nmod"} and other.id < at.head.id:
        return True
    is_alike = (one.rel, one.case, one.preposition) == (other.rel, other.case, other.preposition)
    return is_alike and one.rel in _LISTING and at.right.form not in SINGLE


def _side_by_side(at: Place) -> bool:
    return at.clauses is not None and not (at.dependent.part and at.dependent.part.parent)


def compound(at: Place) -> bool:
    if not _side_by_side(at):
        return False
    assert at.clauses
    is_joined = at.right.form in lists.COORDINATORS and (
        at.right.rel == "cc" or at.right.form in {"однако", "зато"}
    )
    return is_joined or (at.is_forward and at.clauses[1].link == COORDINATION and at.right.rel == "cc")


def fellow_subordinates(at: Place) -> bool:
    part = at.later.part
    is_fellow = (
        part is not None and at.later is part.head and at.later.rel == "conj" and part.parent is not None
    )
    return is_fellow and (at.right.form not in SINGLE or is_repeated(at))


def subordinating_word(at: Place) -> bool:
    """It opens a clause even if the rest is left out: «если можно», «не знаю, где»."""
    word = at.right
    is_relative = any(one.form.startswith("котор") for one in at.ahead[:2]) and word.upos in {
        "ADP",
        "PRON",
        "DET",
    }
    is_conjunction = (
        word.rel == "mark" and word.form not in lists.COMPARING and word.form not in lists.CORRELATIVES
    )
    is_asked = word.lemma in lists.RELATIVE_WORDS and at.later.rel in {
        "ccomp",
        "acl",
        "advcl",
        "csubj",
        "xcomp",
    }
    return (
        is_relative
        or (is_conjunction and bool(at.starts(lists.CONJUNCTIONS)))
        or (is_asked and at.is_forward)
    )


def correlative(at: Place) -> bool:
    return at.right.form in lists.CORRELATIVES and at.right.rel == "mark" and not is_series(at)


def conjunctionless(at: Place) -> bool:
    return _side_by_side(at)


_MEMBERS: Final = "Однородные члены {previous} и {later}"
RULES: Final[tuple[Rule[Place], ...]] = (
    Rule("interjection", interjections_end, "Междометное выражение {last_words} отделяется от предложения."),
    Rule(
        "summary",
        before_a_list,
        "Слова {next_words} стоят после обобщающего слова: перед ними ставится запятая, а после них двоеточие.",
    ),
    Rule(
        "compound",
        incomplete_clause,
        "Союз {next_word} присоединяет неполную часть сложносочинённого предложения: {what_follows}.",
    ),
    Rule(
        "homogeneous",
        repeated_word,
        "Слово {next_word} повторяется, и повторы разделяются, как однородные члены.",
    ),
    Rule(
        "homogeneous",
        double_conjunction,
        _MEMBERS + " связаны двойным союзом; запятая ставится перед его второй частью.",
    ),
    Rule(
        "homogeneous",
        repeated_conjunction,
        _MEMBERS + " связаны повторяющимся союзом {conjunction} и поэтому разделяются.",
    ),
    Rule(
        "homogeneous",
        opposed_members,
        _MEMBERS + " связаны противительным союзом {conjunction}; перед ним ставится запятая.",
    ),
    Rule(
        "homogeneous",
        added,
        _MEMBERS + " связаны присоединительным союзом {conjunction}; перед ним ставится запятая.",
    ),
    Rule("homogeneous", listed, _MEMBERS + " не соединены союзом и поэтому разделяются."),
    Rule(
        "introduction",
        source_follows,
        "Вводное предложение {next_words} называет источник сообщения и отделяется запятой.",
    ),
    Rule(
        "compound",
        compound,
        "Части сложносочинённого предложения, {bases}, связаны союзом {conjunction} и разделяются.",
    ),
    Rule(
        "subordinate",
        fellow_subordinates,
        "Однородные придаточные, {bases}, не связаны одиночным союзом «и» и поэтому разделяются.",
    ),
    Rule("subordinate", subordinating_word, "Придаточное {next_words} отделяется от главной части."),
    Rule(
        "subordinate",
        correlative,
        "Слово {next_word} начинает главную часть, которая отделяется от придаточного.",
    ),
    Rule("conjunctionless", conjunctionless, "Части бессоюзного сложного предложения, {bases}, разделяются."),
    Rule(
        "homogeneous",
        in_pairs,
        _MEMBERS + " относятся к слову {head}, не соединены союзом и поэтому разделяются.",
    ),
)
