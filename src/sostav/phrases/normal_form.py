"""A noun phrase in the nominative. The noun keeps its number, and what the noun governs keeps its case."""

import re
from collections.abc import Mapping, Sequence
from enum import Enum
from itertools import zip_longest

from sostav.dependency.tags import Features
from sostav.dictionary import Inflection, inflections
from sostav.phrases.prepare import is_mark
from sostav.text.normalize import fold, normalize
from sostav.units.sentence import Sentence, Token, spelled

_NOMINATIVE = {"Case": "Nom"}
_AGREEMENT = ("Case", "Number", "Gender")
_NOUNS = frozenset({"NOUN", "PROPN", "PRON"})
_DECLINABLE = re.compile(r"[\w-]*[а-я]")
_PAUCAL = frozenset({"два", "две", "три", "четыре", "оба", "обе", "полтора", "полторы"})
_COUNTING_FORMS = {"год": "лет", "человек": "человек", "раз": "раз"}  # after «пять»
_GOVERNING = frozenset({"более", "менее", "больше", "меньше"})
_SMALL_WORDS = frozenset({"PART", "CCONJ", "SCONJ"})


class _Count(Enum):
    """What a number in the nominative asks of its noun."""

    ONE = (("Case", "Nom"), ("Number", "Sing"))
    FEW = (("Case", "Gen"), ("Number", "Sing"))
    MANY = (("Case", "Gen"), ("Number", "Plur"))


def _count(number: Token) -> _Count:
    digits = re.search(r"(\d[.,/])?(\d+)\Z", number.text)
    if digits is None:
        lemma = fold(number.lemma)
        return _Count.ONE if lemma == "один" else _Count.FEW if lemma in _PAUCAL else _Count.MANY
    tens, units = divmod(int(digits[2][-2:]), 10)
    if digits[1] or (tens != 1 and units in (2, 3, 4)):  # a fraction takes the genitive singular too
        return _Count.FEW
    return _Count.ONE if tens != 1 and units == 1 else _Count.MANY


def _relation(token: Token) -> str:
    return token.deprel.partition(":")[0]


def _agreement(feats: Mapping[str, str]) -> dict[str, str]:
    return {name: feats[name] for name in _AGREEMENT if name in feats}


def _inflection(token: Token, known: Mapping[str, str], wanted: Mapping[str, str]) -> Inflection | None:
    """Of the dictionary's readings, that which fits the tagger and what is `known` from the word's noun."""

    def fit(reading: Inflection) -> float:
        same_class = (reading.upos in _NOUNS) == (token.upos in _NOUNS)
        from_noun, from_tagger = (
            len(reading.feats.items() & feats.items()) for feats in (known, token.feats)
        )
        return (
            6 * same_class + (reading.upos == token.upos) + 2 * from_noun + from_tagger + reading.probability
        )

    if not _DECLINABLE.fullmatch(fold(token.text)):
        return None
    best = max(inflections(normalize(token.text), Features(wanted)), key=fit, default=None)
    if best and (best.is_guess or token.upos in ("PROPN", "X")):  # an unknown name may not decline at all
        case = known.get("Case") or token.feats.get("Case", "Nom")
        return best if best.feats.get("Case") == case and not token.text.isupper() else None
    return best


def _cased(form: str, written: str) -> str:
    """The form with the capitals of the word as it was written."""
    if written.isupper() and len(written) > 1:
        return form.upper()
    parts = zip_longest(form.split("-"), written.split("-"), fillvalue="")
    return "-".join(
        "".join(
            new.upper() if old.isupper() else new
            for new, old in zip(part, own.ljust(len(part)), strict=False)
        )
        for part, own in parts
        if part
    )


class _Declension:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.forms: dict[int, str] = {}
        self._deps: dict[int, list[Token]] = {token.id: [] for token in tokens}
        for token in tokens:
            self._deps.get(token.head, []).append(token)

    def _below(self, token: Token, *relations: str) -> list[Token]:
        return [dep for dep in self._deps[token.id] if _relation(dep) in relations]

    def _inflect(self, token: Token, known: Mapping[str, str], wanted: Mapping[str, str]) -> dict[str, str]:
        """Returns the case, number and gender that the word had."""
        found = _inflection(token, known, wanted)
        if found:
            self.forms[token.id] = _cased(found.form, token.text)
        return _agreement(found.feats if found else token.feats)

    def decline(self, head: Token) -> None:
        """The noun, and each noun that shares its case: conjuncts, appositions and the parts of a name."""
        waiting: list[tuple[Token, dict[str, str]]] = [(head, {})]
        for noun, known in waiting:
            had = self._noun(noun, known)
            case = {name: value for name, value in had.items() if name == "Case"}
            for dep in self._below(noun, "conj", "appos", "flat", "nummod"):
                is_name = _relation(dep) == "flat" and dep.upos == "PROPN" and noun.upos == "PROPN"
                is_date = _relation(dep) == "flat" and noun.upos not in _NOUNS and dep.upos == "NOUN"
                if _relation(dep) == "nummod":
                    waiting += [(dep, had if dep.upos == "NUM" else {})] if self._is_free(noun) else []
                elif is_name:
                    waiting.append((dep, had))
                elif not is_date and not self._below(dep, "case") and _shares_case(dep, noun):
                    waiting.append((dep, case if _relation(dep) != "conj" else {}))

    def _is_free(self, noun: Token) -> bool:
        """Whether no word in the phrase fixes the case of its number, as in «около ста», «более двух»."""
        numbers = self._below(noun, "nummod")
        around = [dep for one in (noun, *numbers) for dep in self._deps[one.id]] if numbers else []
        return not any(_relation(dep) == "case" or fold(dep.text) in _GOVERNING for dep in around)

    def _noun(self, noun: Token, known: Mapping[str, str]) -> dict[str, str]:
        if not self._is_free(noun):
            return _agreement(noun.feats)
        number = self._number(noun)
        count = _count(number) if number else None
        wanted = dict(count.value) if count else _NOMINATIVE
        is_counted = count in (_Count.FEW, _Count.MANY)
        had = _agreement(noun.feats)
        if is_counted and noun.upos == "ADJ":  # «два рабочих»
            wanted = dict(_Count.MANY.value)
        if count == _Count.MANY and fold(noun.lemma) in _COUNTING_FORMS:
            self.forms[noun.id] = _cased(_COUNTING_FORMS[fold(noun.lemma)], noun.text)
        elif not (is_counted and wanted.items() <= had.items()):
            had = self._inflect(noun, known, wanted)
        for attribute in self._attributes(noun):
            if not is_counted:
                self._inflect(attribute, had, _NOMINATIVE)
            else:  # «последние два трудных года», but «две новые книги»
                follows = number is not None and number.id < attribute.id < noun.id
                is_genitive = follows and not (count == _Count.FEW and had.get("Gender") == "Fem")
                self._inflect(attribute, {}, {"Case": "Gen" if is_genitive else "Nom", "Number": "Plur"})
        return had

    def _number(self, noun: Token) -> Token | None:
        """The last word of the number that counts the noun. In «в 1990 году» the number counts nothing."""
        words = [one for one in self._below(noun, "nummod") if one.id < noun.id]
        for word in words:
            words += self._below(word, "flat", "compound", "conj", "nummod", "nmod")
        last = max((word for word in words if word.id < noun.id), default=None)
        if last is None or not last.text.isdigit() or noun.feats.get("Number") != "Sing":
            return last
        is_year = len(last.text) == 4 and fold(noun.lemma) == "год"
        is_ordinal = noun.feats.get("Case") in ("Dat", "Ins", "Loc") and _count(last) != _Count.ONE
        return None if is_year or is_ordinal else last

    def _attributes(self, noun: Token) -> list[Token]:
        found = [dep for dep in self._below(noun, "amod", "det", "acl") if self._agrees(dep)]
        for attribute in found:
            found += filter(self._agrees, self._below(attribute, "conj", "amod", "det"))
        return found

    def _agrees(self, word: Token) -> bool:
        is_attribute = word.upos in ("ADJ", "DET", "NUM") or word.feats.get("VerbForm") == "Part"
        is_fixed = word.feats.get("Variant") == "Short" or fold(word.text) in ("его", "ее", "их")
        return is_attribute and not is_fixed and not self._below(word, "nsubj", "cop", "mark", "case")


def _shares_case(word: Token, noun: Token) -> bool:
    case = word.feats.get("Case")
    return case is not None and (_relation(word) == "conj" or case == noun.feats.get("Case"))


def _is_capital_by_position(tokens: Sequence[Token], head: Token, sentence: Sentence) -> bool:
    """Whether the first word has its capital only because it opens the sentence or a speech in it."""
    first, before, after = tokens[0], sentence.tokens[: tokens[0].id - 1], sentence.tokens[tokens[-1].id :]
    opens = all(map(is_mark, before)) or any(token.text == ":" for token in before[-2:])
    is_title = bool(before and after) and before[-1].text + after[0].text in ("«»", '""', "„“", "“”")
    has_capitals = any(not token.text.islower() and token.text.isalpha() for token in tokens[1:2])
    is_name = first.upos in ("PROPN", "X") or head.upos == "PROPN" or has_capitals
    return opens and first.text[1:] == first.text[1:].lower() and not (is_name or is_title)


def normal_form(tokens: Sequence[Token], head: Token, sentence: Sentence) -> str:
    """The noun's particles and conjunctions at the edges of the phrase are left out, except «не»."""
    content = [
        token.id
        for token in tokens
        if token.upos not in _SMALL_WORDS or token.head != head.id or fold(token.text) == "не"
    ]
    kept = [token for token in tokens if content[0] <= token.id <= content[-1]]
    declension = _Declension(kept)
    declension.decline(head)
    text = spelled([token._replace(text=declension.forms.get(token.id, token.text)) for token in kept])
    return text[0].lower() + text[1:] if _is_capital_by_position(kept, head, sentence) else text
