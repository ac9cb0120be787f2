"""Whether a dot ends the sentence when it may also belong to an abbreviation or an initial."""

from sostav.text import vocabulary
from sostav.text.abbreviations import ITEM_NUMBER, is_label, opens_sentence
from sostav.text.clauses import has_verb
from sostav.text.marks import DASHES, OPENING
from sostav.text.normalize import fold
from sostav.text.stops import Rule, Stop, first_verdict
from sostav.text.stumps import (
    ABBREVIATIONS,
    LEADING,
    OPENERS,
    SHORT_FORMS,
    TRAILING,
    WORDS_TOO,
    ends_in_abbreviation,
)
from sostav.text.vocabulary import CLUES, cases, is_name, is_nominal, is_oblique, is_predicate

_LEADING_PAIRS = SHORT_FORMS["leading pair"]
_CLOSING_PAIRS = SHORT_FORMS["closing pair"]
_DATES = SHORT_FORMS["date"]
_TIMES = CLUES["time"]
_UNITS = TRAILING | SHORT_FORMS["unit"]
_LETTERED = CLUES["lettered"]
_PRONOUNS = CLUES["pronoun"]
_BEFORE_NUMBERS = SHORT_FORMS["before a number"]
_BEFORE_WORDS = {
    stem: frozenset(entry.partition(":")[2].split())
    for entry in SHORT_FORMS["before a word"]
    for stem in entry.partition(":")[0].split()
}
_WORDS_BEFORE_NAMES = SHORT_FORMS["before a name"]


def ends_after_short_form(stop: Stop) -> bool | None:
    """None unless the word before the dot may be an abbreviation or an initial."""
    if stop.sign != "." or not stop.tokens.touches_previous(stop.mark):
        return None
    stem = _stem(stop)
    is_short = stem.isalpha() and (len(stem) == 1 or ends_in_abbreviation(fold(stop.before)))
    return first_verdict(_RULES, stop) if is_short else None


def _stem(stop: Stop) -> str:
    return fold(stop.before).rpartition("-")[2]


def _pair(stop: Stop) -> str:
    return f"{stop.earlier(3)}.{stop.before}".lower() if stop.earlier(2) == "." else ""


def _next_word(stop: Stop) -> str:
    """The word after the dot, behind an opening quote or the dash of a line of dialogue."""
    is_mark = stop.following in OPENING or stop.following in DASHES
    return stop.tokens.word(stop.end + 1) if is_mark else stop.following


def _follows_number(stop: Stop) -> bool:
    number = stop.earlier(2)
    return number[-1:].isdigit() or bool(ITEM_NUMBER.fullmatch(number)) or number in TRAILING


def _is_initial(stop: Stop) -> bool:
    """Whether the token after the dot is one."""
    return len(stop.following) <= 2 and stop.following.istitle() and stop.tokens.word(stop.end + 1) == "."


def _whole_word(stop: Stop) -> bool | None:
    """«США.», «это я.», a hyphenated word, and a name that the dictionary lacks."""
    word, stem = stop.before, _stem(stop)
    if word == "я" or (word.isupper() and len(word) > 1 and stem not in ABBREVIATIONS and ".-" not in word):
        return True
    is_unlisted_name = (
        word.istitle() and len(stem) > 3 and stem not in ABBREVIATIONS and stop.mark > stop.start + 1
    )
    if is_unlisted_name and (
        _next_word(stop)[:1].isupper() or (len(stem) > 5 and stop.following[0].isdigit())
    ):
        return True
    is_compound = "-" in word and ".-" not in word
    return True if is_compound and (stem not in ABBREVIATIONS or vocabulary.is_known(word)) else None


def _leading_pair(stop: Stop) -> bool | None:
    """«т. е. Иван», «P. S. Я забыл»."""
    return False if _pair(stop) in _LEADING_PAIRS else None


def _label(stop: Stop) -> bool | None:
    return False if is_label(stop.tokens, stop.end) else None


def _function_word(stop: Stop) -> bool | None:
    return True if opens_sentence(stop.tokens, stop.end) else None


def _capital_letter(stop: Stop) -> bool | None:
    """An initial, unless the letter names a thing («витамин С.») or stands after its surname."""
    if len(stop.before.rpartition("-")[2]) > 1 or not stop.before[-1].isupper():
        return None
    noun, word = stop.earlier(2), _next_word(stop)
    names_thing = _names_thing(stop)
    if _is_initial(stop) or not word[:1].isupper():
        return names_thing and word in _PRONOUNS
    if not noun:
        return False
    if stop.before in "IVX" and not word.isascii():
        return True  # Пётр I.
    if is_name(word):
        return names_thing and not vocabulary.is_genitive(word)
    if names_thing or not is_nominal(word) or (stop.before.isascii() and not word.isascii()):
        return True
    surname = stop.earlier(4) if noun == "." else noun
    if noun == "." and surname.istitle() and len(surname) > 2 and is_name(surname):
        return True
    return (vocabulary.is_thing(noun) or noun.isdigit()) and "Gen" not in cases(word)


def _names_thing(stop: Stop) -> bool:
    """Whether the letter before the dot does: «витамин С», «витамины А и Е», «20 °С»."""
    distance = 2
    while stop.earlier(distance) in (",", "и", "или") and len(stop.earlier(distance + 1)) == 1:
        distance += 2
    noun = stop.earlier(distance)
    return noun in ("°", "º") or not _LETTERED.isdisjoint(vocabulary.lemmas(noun))


def _word_or_abbreviation(stop: Stop) -> bool | None:
    """«школа им. Пушкина» and «мы рады им. Петров ушёл»; «муж. род» and «пришёл муж. ужин остыл»."""
    stem, word = _stem(stop), _next_word(stop)
    if stem not in WORDS_TOO or (_follows_number(stop) and stem in _UNITS) or ".-" in stop.before:
        return None
    if stop.end > stop.mark + 1:
        return None
    if word[:1].islower():
        if stem in _BEFORE_WORDS:
            is_born = stem == "род" and stop.earlier(2) in ("(", ",")
            is_foreign = word.isascii()
            return not (word in _BEFORE_WORDS[stem] or is_born or is_foreign or _is_named_after(stop))
        if stem in _BEFORE_NUMBERS and stop.before.islower():
            return word not in ("в", "на") and vocabulary.part_of_speech(word) != "NUM"
        return word in _PRONOUNS or is_predicate(word)
    if stem == "им":
        return not _is_named_after(stop)
    if not word[:1].isupper() or word.isascii():
        return False  # рис. 3, нем. Berlin, пол. XIX века
    is_named = is_name(word) or stop.following in OPENING or stem == "пер"
    return not (stem in _WORDS_BEFORE_NAMES and is_named) or stop.parts_verbs


def _is_named_after(stop: Stop) -> bool:
    owner, word = stop.earlier(2), _next_word(stop)
    if stop.before.lower() != "им":
        return False
    if is_predicate(owner) or vocabulary.part_of_speech(owner) in ("VERB", "ADV", "PRON", "PART", "ADP"):
        return False
    if word.islower():
        return word in LEADING or (cases(word) <= {"Gen", "Acc"} and is_oblique(word))
    if _is_initial(stop) or not word.isalpha():
        return True
    return (is_name(word) or "Gen" in cases(word)) and not stop.parts_verbs


def _no_capital(stop: Stop) -> bool | None:
    """«разд. 3», «тыс. рублей». A stump that no list has may be slang: «полный кринж. мы ушли»."""
    word = _next_word(stop)
    if word[:1].isupper():
        return None
    if _pair(stop) in _CLOSING_PAIRS or _follows_number(stop):
        return word in _PRONOUNS and stop.began_in_lower_case and _stem(stop) not in _DATES
    if len(stop.before) == 1 or _stem(stop) in ABBREVIATIONS:
        return False
    return word in _PRONOUNS or (
        stop.began_in_lower_case and vocabulary.part_of_speech(word) in ("VERB", "ADV")
    )


def _end_of_series(stop: Stop) -> bool | None:
    """«и т. д.», «и др.», «и пр.», but «ул. Мира и пр. Ленина»."""
    is_last = _pair(stop) in _CLOSING_PAIRS or (
        stop.earlier(2) == "и" and stop.before in ("др", "пр", "проч")
    )
    if not is_last:
        return None
    return not (stop.before == "пр" and is_name(stop.following) and vocabulary.is_genitive(stop.following))


def _not_a_name(stop: Stop) -> bool | None:
    """A verb or an adverb has a capital only at the start of a sentence."""
    is_quoted = stop.following in OPENING
    return True if not is_quoted and not _is_initial(stop) and not is_nominal(_next_word(stop)) else None


def _date(stop: Stop) -> bool | None:
    """A date ends a clause that has its verb: «Дом построен в 1830 г.», but «В 1830 г. Пушкин уехал»."""
    if not (stop.before in _DATES and _follows_number(stop)) and _pair(stop) != "н.э":
        return None
    word = _next_word(stop)
    if stop.following == "(" or word == "N" or (stop.before == "г" and len(stop.earlier(2)) == 6):
        return False  # an aside, the number of a law, or a town after its postal code
    clause = _last_clause(stop)
    if has_verb(clause):  # but the doer may follow: «принят в 1995 г. Государственной думой»
        doer = stop.tokens.word(stop.end + 2) if _is_initial(stop) else stop.following
        return not ("Ins" in cases(doer) and is_oblique(doer) and fold(doer) not in _TIMES)
    if clause[:1] in (["как"], ["чем"]) or clause[:2] == ["что", "и"]:
        return True
    is_named = is_name(word) or _is_initial(stop) or stop.following in OPENING
    return not is_named and not (clause and fold(clause[0]) in OPENERS)


def _last_clause(stop: Stop) -> list[str]:
    """The words between the last comma and the word before the dot."""
    words = stop.tokens.words[max(stop.start, stop.mark - 30) : stop.mark - 1]
    commas = [place for place, word in enumerate(words) if word == ","]
    return words[commas[-1] + 1 :] if commas else words


def _unit(stop: Stop) -> bool | None:
    """«Стоит 300 р. Доставка бесплатна», but «дом 5 с. Кляшево» and «100 долл. США»."""
    stem, word = _stem(stop), _next_word(stop)
    if stem not in TRAILING and not (stem in _UNITS and _follows_number(stop)):
        return None
    if stop.following == "(" or (word.isupper() and len(word) > 1 and stem in ("долл", "дол")):
        return False
    return not (stem in LEADING and stem not in TRAILING and len(stem) == 1 and is_name(word))


def _before_name(stop: Stop) -> bool | None:
    """«ул. Мира», «ст. м. «Сокол»», «инж. Петров»."""
    if stop.end > stop.mark + 1 or stop.following in DASHES:
        return True
    if _stem(stop) in LEADING or stop.following == "(" or ".-" in stop.before:
        return _stem(stop) not in LEADING and not is_name(_next_word(stop))
    if stop.following in OPENING or _is_initial(stop):
        return False
    return not is_name(stop.following) or stop.parts_verbs  # «Я веду влог. Оля помогает»


_RULES: list[Rule] = [
    _whole_word,
    _leading_pair,
    _label,
    _function_word,
    _capital_letter,
    _word_or_abbreviation,
    _no_capital,
    _end_of_series,
    _not_a_name,
    _date,
    _unit,
    _before_name,
]
