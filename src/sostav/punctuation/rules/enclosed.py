"""The phrases that marks set off on both sides, and the rule for each."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from sostav.punctuation.rules import phrases
from sostav.punctuation.rules.places import Finding, Rule, first_finding
from sostav.punctuation.rules.subtrees import Phrase
from sostav.syntax.nodes import Node
from sostav.syntax.tree import Tree
from sostav.units.sentence import Token

_FUNCTION_RELATIONS: Final = frozenset(("case", "cc", "mark", "fixed", "flat", "cop", "aux", "root"))


class Enclosed(NamedTuple):
    first: int
    last: int
    word: Node
    finding: Finding


INSERTED: Final = "Вставная конструкция {phrase} содержит попутное замечание и выделяется с обеих сторон."
_DETACHED: Final = "и поэтому обособляется."
RULES: Final[tuple[Rule[Phrase], ...]] = (
    Rule(
        "introduction",
        phrases.optional_introduction,
        "Слова {phrase} выделены как вводные; их можно и не выделять.",
        True,
    ),
    Rule(
        "introduction",
        phrases.introduction,
        "Вводная конструкция {phrase} не является членом предложения и выделяется запятыми.",
    ),
    Rule(
        "introduction",
        phrases.aside,
        "Вводное предложение {phrase} выражает отношение к сказанному и выделяется запятыми.",
    ),
    Rule(
        "address",
        phrases.address,
        "Обращение {phrase} называет того, к кому обращена речь, и выделяется запятыми.",
    ),
    Rule(
        "interjection",
        phrases.yes_or_no,
        "Слово {phrase} выражает утверждение или отрицание и отделяется от предложения.",
    ),
    Rule(
        "interjection",
        phrases.interjection,
        "Междометие {phrase} не является членом предложения и отделяется от него.",
    ),
    Rule(
        "definition",
        phrases.participial_phrase,
        f"Причастный оборот {{phrase}} стоит после определяемого слова {{head}} {_DETACHED}",
    ),
    Rule(
        "definition",
        phrases.definition_of_a_pronoun,
        f"Определение {{phrase}} относится к местоимению {{head}} {_DETACHED}",
    ),
    Rule("clarifying", phrases.example, "Оборот {phrase} поясняет слово {head} примерами и обособляется."),
    Rule(
        "definition",
        phrases.definition_after_its_noun,
        "Определение {phrase} стоит после определяемого слова {head} и обособляется.",
    ),
    Rule(
        "definition",
        phrases.definition_apart,
        "Определение {phrase} обособляется: оно оторвано от определяемого слова или имеет добавочное"
        " значение обстоятельства.",
    ),
    Rule(
        "apposition",
        phrases.apposition,
        "Приложение {phrase} даёт другое название тому, что обозначено словом {head}, и обособляется.",
    ),
    Rule(
        "adverbial",
        phrases.gerund_phrase,
        "Обстоятельство {phrase} выражено деепричастным оборотом и поэтому обособляется.",
    ),
    Rule(
        "adverbial",
        phrases.gerund,
        "Обстоятельство {phrase} выражено одиночным деепричастием и поэтому обособляется.",
    ),
    Rule(
        "adverbial",
        phrases.concession,
        "Обстоятельство уступки {phrase} обособляется в любом месте предложения.",
    ),
    Rule(
        "adverbial",
        phrases.with_a_detaching_preposition,
        "Обстоятельство с производным предлогом {phrase} может обособляться.",
        True,
    ),
    Rule(
        "object",
        phrases.firm_exception,
        "Дополнение {phrase} имеет значение исключения или включения и обособляется.",
    ),
    Rule(
        "object",
        phrases.exception,
        "Дополнение {phrase} имеет значение замещения или сопоставления и может обособляться.",
        True,
    ),
    Rule("clarifying", phrases.explanation, "Оборот {phrase} поясняет сказанное перед ним и обособляется."),
    Rule(
        "clarifying",
        phrases.addition,
        "Оборот {phrase} уточняет или дополняет сказанное перед ним и обособляется.",
    ),
    Rule(
        "clarifying",
        phrases.narrowing,
        "Обстоятельство {phrase} уточняет предыдущее, {neighbour}, и поэтому обособлено.",
        True,
    ),
    Rule(
        "definition",
        phrases.unagreed_definition,
        "Несогласованное определение {phrase} при слове {head} обособлено, чтобы его подчеркнуть.",
        True,
    ),
    Rule(
        "apposition", phrases.second_name, "Приложение {phrase} поясняет слово {head} и обособляется.", True
    ),
    Rule(
        "clarifying",
        phrases.second_thought,
        "Оборот {phrase} уточняет или дополняет слово {head} и поэтому обособлен.",
        True,
    ),
    Rule(
        "adverbial",
        phrases.remark,
        "Обстоятельство {phrase} обособлено как попутное пояснение; это выбор автора.",
        True,
    ),
    Rule(
        "insertion",
        phrases.insertion,
        INSERTED,
    ),
    Rule(
        "subordinate",
        phrases.subordinate,
        "Придаточное {kind} {clause} отделяется от главной части ({main_clause}).",
    ),
    Rule("comparison", phrases.comparison, "Сравнительный оборот {phrase} выделяется запятыми."),
)


def enclosed_in(tree: Tree, tokens: Sequence[Token]) -> list[Enclosed]:
    """Each before those inside it."""
    found = []
    for word in tree.order:
        is_at_a_mark = word.deps or tree.is_mark[word.id - 1] or tree.is_mark[word.id + 1]
        if is_at_a_mark and word.rel not in _FUNCTION_RELATIONS:
            phrase = Phrase(tree, tokens, word)
            if (phrase.before or phrase.after) and (finding := first_finding(RULES, phrase)):
                found.append(Enclosed(phrase.first, phrase.last, word, finding))
    return found
