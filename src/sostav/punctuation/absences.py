"""Why no comma stands between two words."""

from itertools import pairwise
from typing import Final

from sostav.punctuation.rules import blanks
from sostav.punctuation.rules.blanks import Blank
from sostav.punctuation.rules.places import Rule, first_finding
from sostav.punctuation.values import Absence, Reason
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Sentence

_UNEXPLAINED: Final = "Ни одно из правил не требует здесь запятой."


# The places where pupils expect a comma, in the order of Rosenthal's handbook but for the narrower rules.
EXPECTED: Final[tuple[Rule[Blank], ...]] = (
    Rule(
        "homogeneous",
        blanks.single_conjunction,
        "Однородные члены {previous} и {later} связаны одиночным союзом {next_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "homogeneous",
        blanks.first_of_repeated,
        "Перед первым из повторяющихся союзов {next_word} запятая не ставится: с него начинается ряд"
        " однородных членов.",
    ),
    Rule(
        "definition",
        blanks.phrase_before_its_noun,
        "Причастный оборот {what_precedes} стоит перед определяемым словом {head} и не обособляется.",
    ),
    Rule("adverbial", blanks.set_phrase, "Устойчивое выражение {conjunction} запятыми не выделяется."),
    Rule(
        "introduction",
        blanks.opening_however,
        "В начале предложения {last_word} является союзом со значением «но», и запятая после него не ставится.",
    ),
    Rule(
        "introduction",
        blanks.no_introduction,
        "Вводным словом {last_words} не бывает, и запятая после него не ставится.",
    ),
    Rule(
        "introduction",
        blanks.member_of_the_sentence,
        "Слово {last_word} здесь не вводное, а член предложения, и запятой не отделяется.",
    ),
    Rule(
        "introduction",
        blanks.conjunction_of_an_introduction,
        "Союз {last_word} образует одно целое с вводным словом {next_word} и от него не отделяется.",
        True,
    ),
    Rule(
        "subordinate",
        blanks.fellow_subordinates,
        "Однородные придаточные, {bases}, связаны одиночным союзом {next_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "compound",
        blanks.shared_introduction,
        "У частей {bases} общее вводное слово {shared_words}, поэтому запятая перед союзом {next_word} не ставится.",
    ),
    Rule(
        "compound",
        blanks.shared_subordinate,
        "У частей {bases} общее придаточное {shared_words}, поэтому запятая перед союзом {next_word} не ставится.",
    ),
    Rule(
        "compound",
        blanks.shared_member,
        "У частей {bases} общий второстепенный член {shared_words}, поэтому запятая перед союзом"
        " {next_word} не ставится.",
    ),
    Rule(
        "compound",
        blanks.one_intonation,
        "Части {bases} обе вопросительные, побудительные, восклицательные или назывные, поэтому запятая"
        " перед союзом {next_word} не ставится.",
    ),
    Rule(
        "subordinate",
        blanks.conjunctions_meet,
        "На стыке союзов {last_word} и {conjunction} запятая не ставится: за придаточным следует {second_half}.",
    ),
    Rule(
        "subordinate",
        blanks.opening_conjunction,
        "После союза {last_word}, который начинает предложение, запятая перед придаточным обычно не ставится.",
        True,
    ),
    Rule(
        "comparison",
        blanks.as_in_the_predicate,
        "Оборот {next_words} входит в сказуемое и запятой не отделяется.",
    ),
    Rule(
        "comparison",
        blanks.as_after_a_particle,
        "Перед оборотом {next_words} стоит слово {last_word}, поэтому запятая не ставится.",
    ),
    Rule(
        "comparison",
        blanks.as_a_role,
        "Оборот {what_follows} значит «в качестве» или тесно связан со сказуемым и запятой не отделяется.",
    ),
)


FREE: Final[tuple[Rule[Blank], ...]] = (
    Rule(
        "introduction",
        blanks.may_be_introduction,
        "Эти слова можно выделять как вводные, а можно и не выделять.",
        True,
    ),
    Rule(
        "adverbial",
        blanks.may_be_detached,
        "Оборот с предлогом при слове {dependent} можно обособлять, а можно и не обособлять.",
        True,
    ),
    Rule(
        "subordinate",
        blanks.may_be_split,
        "Запятая может стоять и перед составным союзом, и внутри него, перед словом {next_word}.",
        True,
    ),
)
# Such places are too many to list, but writers do put commas in them.
UNEXPECTED: Final[tuple[Rule[Blank], ...]] = (
    Rule(
        "homogeneous",
        blanks.unlike_definitions,
        "Определения {earlier} и {later} характеризуют предмет с разных сторон: они неоднородны и не разделяются.",
    ),
    Rule(
        "introduction",
        blanks.beside_no_introduction,
        "Вводным словом {false_introduction} не бывает и запятыми не выделяется.",
    ),
    Rule(
        "subject-predicate",
        blanks.subject_and_predicate,
        "Подлежащее {dependent} не отделяется запятой от сказуемого {head}.",
    ),
    Rule(
        "",
        blanks.after_a_conjunction,
        "Союз {earlier} не отделяется запятой от слов, которые он присоединяет.",
    ),
    Rule(
        "adverbial",
        blanks.circumstance,
        "Обстоятельство {dependent_words} здесь не обособляется: пауза не требует запятой.",
    ),
    Rule(
        "",
        blanks.one_phrase,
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
