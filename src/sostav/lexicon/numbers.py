"""What a number asks of its noun: «один дом», «два дома», «пять домов»."""

import re
from enum import Enum

from sostav.lexicon.dictionary import analyses
from sostav.lexicon.inflection import DECLENSION, forms_under
from sostav.lexicon.lists import MEASURE_NOUNS, TIME_NOUNS
from sostav.text.normalize import fold, normalize
from sostav.units.sentence import Sentence, Token

AFTER_FIVE = forms_under("after five")
_FEW = {form: forms for forms in map(str.split, DECLENSION["few"]) for form in forms[:2]}
_ENDING = re.compile(r"(?<=\d)-?(?:[тм]и|[уеё]?х|[уеё]?мя?|ть?ю)\Z")
_ADJECTIVE = re.compile(r".{2,}(?:[ыио]й|[ая]я|[ое]е|[ыи]е)(?:ся)?")
_ADJECTIVE_IN_PLURAL = re.compile(r".{2,}[ыи](?:е|х|м|ми)(?:ся)?")


class Count(Enum):
    """What a number in the nominative asks of its noun."""

    ONE = (("Case", "Nom"), ("Number", "Sing"))
    FEW = (("Case", "Gen"), ("Number", "Sing"))
    MANY = (("Case", "Gen"), ("Number", "Plur"))


def without_ending(number: Token) -> str:
    """«5» for «5-ти»."""
    return _ENDING.sub("", number.text)


def count_of(number: Token) -> Count:
    digits = re.search(r"(\d[.,/])?(\d+)\Z", without_ending(number))
    if digits is None:
        lemma = fold(number.lemma)
        return Count.ONE if lemma == "один" else Count.FEW if lemma in _FEW else Count.MANY
    tens, units = divmod(int(digits[2][-2:]), 10)
    if digits[1] or (tens != 1 and units in (2, 3, 4)):  # a fraction takes the genitive singular too
        return Count.FEW
    return Count.ONE if tens != 1 and units == 1 else Count.MANY


def few(number: Token, noun: Token, gender: str | None) -> str | None:
    """The nominative of a small number for this noun: «полтора часа», «полторы недели», «двое суток»."""
    forms = _FEW.get(fold(number.lemma))
    if forms is None or (forms[0] == "оба" and not has_no_singular(noun)):
        return None  # «обоих» and «обеих» show their own gender
    return forms[2 if has_no_singular(noun) else gender == "Fem"]


def is_ordinal(number: Token, noun: Token, sentence: Sentence) -> bool:
    """Whether digits give a rank, and count nothing: «в 1990 году», «платье 46 размера»."""
    count, case, lemma = count_of(number), noun.feats.get("Case"), fold(noun.lemma)
    if not without_ending(number).isdigit() or noun.feats.get("Number") != "Sing" or count == Count.ONE:
        return False
    if _completes_date(noun):
        return False
    if count == Count.MANY or case in ("Dat", "Ins", "Loc") or (len(number.text) == 4 and lemma == "год"):
        return True
    if not any(one.feats.get("Case") == "Gen" for one in analyses(normalize(noun.text))):
        return True  # «3 этаж»
    # «3 класса» may be either. After «до» or as an attribute, three of them would be «3 классов».
    prepositions = [
        fold(one.lemma) for one in sentence.tokens if one.head == noun.id and one.deprel == "case"
    ]
    is_genitive = prepositions[0] in DECLENSION["genitive"] if prepositions else noun.deprel == "nmod"
    return is_genitive and lemma in DECLENSION["ranked"]


def is_counted_already(noun: Token, number: Token) -> bool:
    """Whether the noun has a form that it may have after the nominative of this number: «много времени»."""
    word, count = normalize(noun.text), count_of(number)
    if not without_ending(number)[-1].isdigit():
        cases = {one.feats["Case"] for one in analyses(normalize(number.text)) if "Case" in one.feats}
        return not cases or "Nom" in cases
    if is_adjectival(noun):
        return word.endswith(("ых", "их", "хся")) or (count == Count.FEW and noun.feats.get("Case") == "Nom")
    wanted = set(count.value)
    return (
        _completes_date(noun)
        or (wanted <= noun.feats.items() and fold(word) != "годов")
        or (count == Count.FEW and any(wanted <= one.feats.items() for one in analyses(word)))
    )


def _completes_date(noun: Token) -> bool:
    """«5 мая» and «7 утра» stay as they are."""
    return fold(noun.text) in DECLENSION["after a date or an hour"]


def is_rough_amount(noun: Token, numbers: list[Token]) -> bool:
    """«минут 40», «года три»: the noun has the case that the number after it asks for."""
    is_measure = fold(noun.lemma) in TIME_NOUNS or fold(noun.lemma) in MEASURE_NOUNS
    follows = any(one.id == noun.id + 1 and not re.fullmatch(r"\d{4}", one.text) for one in numbers)
    return follows and is_measure and noun.feats.get("Case") == "Gen"


def is_adjectival(noun: Token) -> bool:
    """Whether the noun, which is in the plural, declines as an adjective: «рабочих», «учащимися»."""
    word = fold(noun.text)
    return bool(_ADJECTIVE_IN_PLURAL.fullmatch(word)) and (
        noun.upos != "NOUN" or bool(_ADJECTIVE.fullmatch(fold(noun.lemma)))
    )


def has_no_singular(noun: Token) -> bool:
    known = [one for one in analyses(normalize(noun.text)) if fold(one.lemma) == fold(noun.lemma)]
    return bool(known) and all("Pltm" in one.labels for one in known)
