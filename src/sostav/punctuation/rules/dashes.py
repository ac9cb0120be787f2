"""The rules of a dash and of a colon."""

from typing import Final

from sostav.lexicon import lists
from sostav.punctuation.rules import commas
from sostav.punctuation.rules.places import Place, Rule
from sostav.syntax.forms import finite, is_counted, is_predicative
from sostav.syntax.nodes import NOMINALS, SUBJECTS, Node


def limits(at: Place) -> bool:
    """«1941—1945», «поезд Москва — Тверь»."""
    left, right = at.left, at.right
    if at.right.id != left.id + 2:
        return False
    is_close = at.tokens[left.id - 1].end + 1 == at.tokens[right.id - 1].start
    are_numbers = (
        _is_number(left)
        and _is_number(right)
        and (is_close or at.dependent.rel in {"nmod", "nummod", "conj", "flat", "compound", "amod"})
    )
    are_names = left.upos == right.upos == "PROPN" and at.later.rel in {"flat", "conj", "nmod", "compound"}
    return are_numbers or are_names


def _is_number(word: Node) -> bool:
    return word.form[0].isdigit() or word.upos == "NUM" or not word.form.strip("ivx")


def _has_a_verb(word: Node) -> bool:
    return finite(word).verb_form == "Fin"


def _is_nominative(word: Node) -> bool:
    is_named = word.upos in NOMINALS or word.is_attributive
    return word.verb_form == "Inf" or (is_named and not word.preposition and word.group_case in {"Nom", ""})


def linking_word(at: Place) -> bool:
    """«Чтение — это труд», «Понять — значит простить»."""
    part = at.right.part
    has_own_subject = (
        part is not None and at.right in part.subjects and at.clauses and _has_a_verb(at.clauses[0].head)
    )
    is_link = at.right.form == "это" or (at.right.form in {"вот", "значит"} and _is_nominative(at.earlier))
    return is_link and not has_own_subject and not (at.is_forward and _has_a_verb(at.head))


def nominal_predicate(at: Place) -> bool:
    head = at.head
    if at.is_forward:
        if at.later.rel in SUBJECTS:  # «Лучший отдых — сон»
            return _is_nominative(head) and not _has_a_verb(head)
        is_bare = head.part is not None and not head.part.predicates and head is head.part.head
        is_said = at.later.rel in {"appos", "parataxis", "acl", "amod", "nmod"} and not at.later.child(
            "nsubj", "cop"
        )
        return (
            is_bare and is_said and _is_nominative(head) and _is_nominative(at.later) and not head.is_remnant
        )
    has_subject = any(dep.rel in SUBJECTS and dep.id < at.right.id for dep in head.deps)
    return has_subject and not _has_a_verb(head) and not head.is_remnant and not _is_left_over(head)


def _is_left_over(word: Node) -> bool:
    """«Один стал врачом, другой — учителем»: no predicate without a verb has this form."""
    if (
        word.rel in {"conj", "appos"}
        and word.head.rel in {"nsubj", "obj"}
        and word.head.head.verb_form == "Fin"
    ):
        return True
    is_oblique = word.group_case in {"Ins", "Acc", "Dat"} or (word.group_case == "Gen" and word.rel != "root")
    if is_counted(word):  # «Длина составляет сто метров, ширина — сорок»
        earlier = (word.head, *word.head.deps) if word.rel in {"conj", "parataxis"} else ()
        is_parallel = any(one.rel in {"obj", "obl"} and is_counted(one) for one in earlier)
        return is_parallel or word.preposition in {"в", "на", "за", "через", "с", "к"}
    return bool(word.preposition) or is_oblique


def gap(at: Place) -> bool:
    """The words on both sides are of one clause, and it has no verb."""
    head, word = at.head, at.dependent
    if word.rel == "orphan":
        return True
    if at.clauses or head.part is None or word.rel in {"conj", "appos"}:
        return False
    is_verbless = not _has_a_verb(head) and head.verb_form not in {"Conv", "Part"}
    return is_verbless and (head.is_remnant or head in head.part.heads or head.rel == "conj")


def parallel_gap(at: Place) -> bool:
    """«…, а сестра — книгу»: a stretch without a verb is set against one that has it."""
    words = at.behind + at.ahead
    is_opposed = words[0].form in {"а", "но"} or at.tree.forms[words[0].id - 1] == ";"
    has_a_model = any(word.verb_form == "Fin" for word in at.tree.words if word.id < words[0].id)
    return (
        is_opposed
        and has_a_model
        and len(at.behind) > 1
        and not any(map(is_predicative, at.ahead))
        and not any(word.verb_form == "Fin" for word in words)
    )


def after_a_conjunction(at: Place) -> bool:
    """«Хотел встать и — не смог»."""
    return at.left.rel == "cc" and at.left.head.rel == "conj"


def between_joined_clauses(at: Place) -> bool:
    return after_a_conjunction(at) and at.left.head.series is None


def summary_after(at: Place) -> bool:
    is_summary = any(word.lemma in lists.SUMMARY_WORDS for word in at.ahead[:2])
    is_list = any(word.rel == "conj" and not is_predicative(word) for word in at.ending)
    return is_summary and is_list


def _is_list(word: Node) -> bool:
    return any(dep.rel == "conj" and dep.part is word.part for dep in word.deps)


def _is_clause(word: Node) -> bool:
    return is_predicative(word) or (word.part is not None and word in word.part.predicates and not word.case)


def list_follows(at: Place) -> bool:
    later = at.later
    if _is_clause(later) and at.is_forward:
        return False
    rest = [word for word in at.tree.words if word.id >= at.right.id]
    is_listed = any(word.rel == "conj" for word in rest) or {",", ";"} & {*at.tree.forms[at.right.id :]}
    return (at.is_forward and _is_list(later)) or (bool(is_listed) and not any(map(is_predicative, rest)))


def list_after_a_summary(at: Place) -> bool:
    return list_follows(at) and at.head.lemma in lists.SUMMARY_WORDS


def list_ends(at: Place) -> bool:
    """«Всё: лес, поле, река — спало»."""
    return ":" in at.tree.forms[at.earlier.first : at.left.id] and not at.is_forward and not at.clauses


def opposed_members(at: Place) -> bool:
    return commas.is_series(at)


def between_clauses(at: Place) -> bool:
    if commas.is_series(at) and at.right.rel == "cc":
        return False
    return at.clauses is not None or (_is_clause(at.dependent) and at.dependent.rel in {"parataxis", "conj"})


def subordinate(at: Place) -> bool:
    part = at.dependent.part
    return at.clauses is not None and part is not None and part.parent is not None and part.joiner is not None


def explaining_member(at: Place) -> bool:
    later = at.later
    has_a_clause = any(word.verb_form == "Fin" for word in at.ahead) or later.child("advcl", "ccomp")
    return (
        at.is_forward
        and not (_is_clause(later) or has_a_clause)
        and later.rel not in {"xcomp", "obj", "nsubj"}
    )


def words_follow(at: Place) -> bool:
    rest = (word for word in at.tree.words if word.id >= at.right.id)
    return explaining_member(at) or not (at.clauses or any(map(is_predicative, rest)))


def clause_follows(at: Place) -> bool:
    return between_clauses(at) or any(word.verb_form == "Fin" for word in at.ahead)


def interrupts(opening: Place, closing: Place) -> bool:
    """«Однажды — это было зимой — мы заблудились»: a clause between dashes comes before the verb of another."""
    stretches = opening.behind, opening.ahead, closing.ahead
    return [any(word.verb_form == "Fin" for word in words) for words in stretches] == [
        False,
        True,
        True,
    ] and (opening.behind[0] is opening.tree.words[0])


def after_the_subject(at: Place) -> bool:
    return not at.is_forward and at.earlier.rel in SUBJECTS


DASH_RULES: Final[tuple[Rule[Place], ...]] = (
    Rule("", limits, "Тире между словами {last_word} и {next_word} обозначает пределы: «от… до»."),
    Rule(
        "summary",
        summary_after,
        "Тире ставится после однородных членов перед обобщающим словом: {next_words}.",
    ),
    Rule(
        "subject-predicate",
        linking_word,
        "Тире ставится между подлежащим {subject} и сказуемым, которое присоединено словом {next_word}.",
    ),
    Rule(
        "summary",
        list_ends,
        "Однородные члены стоят после обобщающего слова, а предложение продолжается, поэтому после слова"
        " {last_word} ставится тире.",
    ),
    Rule(
        "subject-predicate",
        nominal_predicate,
        "Тире ставится между подлежащим {subject} и сказуемым {predicate} на месте отсутствующей связки.",
    ),
    Rule(
        "ellipsis",
        gap,
        "Предложение неполное: тире перед словами {next_words} стоит на месте пропущенного сказуемого.",
    ),
    Rule(
        "ellipsis",
        parallel_gap,
        "Эта часть неполная: тире перед словами {next_words} заменяет то, что уже названо в предыдущей.",
    ),
    Rule(
        "compound",
        between_joined_clauses,
        "Тире после союза {last_word} подчёркивает неожиданность второй части сложносочинённого предложения.",
    ),
    Rule(
        "homogeneous",
        after_a_conjunction,
        "Тире после союза {last_word} подчёркивает неожиданность следующего однородного члена.",
    ),
    Rule(
        "summary",
        list_after_a_summary,
        "Однородные члены {what_follows} раскрывают обобщающее слово {head} и отделяются от него.",
    ),
    Rule(
        "compound",
        commas.compound,
        "Тире разделяет части сложносочинённого предложения, {bases}: вторая сообщает о следствии или"
        " резкой смене событий.",
    ),
    Rule(
        "subordinate",
        subordinate,
        "Тире отделяет придаточное от главной части ({bases}) и подчёркивает паузу между ними.",
    ),
    Rule(
        "conjunctionless", between_clauses, "Тире разделяет части бессоюзного сложного предложения, {bases}."
    ),
    Rule(
        "homogeneous",
        opposed_members,
        "Тире разделяет однородные члены {previous} и {later}: второй противопоставлен первому или неожидан.",
    ),
    Rule(
        "clarifying",
        explaining_member,
        "Слова {what_follows} поясняют сказанное перед ними и отделяются с помощью тире.",
    ),
    Rule(
        "subject-predicate",
        after_the_subject,
        "Тире между подлежащим {subject} и сказуемым {predicate} передаёт паузу; это выбор автора.",
        True,
    ),
)
COLON_RULES: Final[tuple[Rule[Place], ...]] = (
    Rule(
        "summary",
        list_follows,
        "Двоеточие ставится перед однородными членами {what_follows}, которые раскрывают сказанное о слове {head}.",
    ),
    Rule(
        "clarifying",
        words_follow,
        "Слова {what_follows} поясняют сказанное перед ними, и двоеточие предупреждает об этом.",
    ),
    Rule(
        "conjunctionless",
        clause_follows,
        "Двоеточие разделяет части бессоюзного сложного предложения, {bases}.",
    ),
)
