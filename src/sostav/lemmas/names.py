"""The lemmas of names and acronyms, which keep their capitals, their gender and often their whole shape."""

import re
from functools import lru_cache

from sostav.dependency.tags import Features
from sostav.lemmas.candidates import rank
from sostav.lemmas.gender import PERSONAL, SURNAME, gender_of
from sostav.lemmas.hyphenated import nominative_by_parts
from sostav.lemmas.parsed import Parsed
from sostav.lexicon.dictionary import Reading, analyses

_NOMINAL = ("PROPN", "NOUN", "ADJ", "X")
_MANS_SURNAME = re.compile(r".{2,}(?:[оеё]в|[иы]н)")
_DECLINED_SURNAME = re.compile(r"(.{2,}(?:[оеё]в|[иы]н))(а|у|е|ой|ым)")
_ACRONYM = re.compile(r"([А-ЯЁ][А-яЁё]*[А-ЯЁ])(?:а|у|е|ом|ы|ов|ам|ами|ах)")  # with an ending: «ВУЗов»
_LONGEST_ACRONYM = 5


def name_lemma(sentence: Parsed, index: int) -> str | None:
    """The lemma of a word that has a capital, if it is a name or an acronym."""
    word, upos, feats = sentence.words[index], sentence.upos[index], sentence.feats[index]
    if word.isascii():
        return word if upos in _NOMINAL and not word[0].isdigit() else None
    if len(word) <= 2 and _is_initial(sentence, index):
        return word[0]
    if given := _given_name(sentence, index):
        return given
    if not word.istitle() and upos in _NOMINAL and (acronym := _acronym(sentence, index)):
        return acronym
    if upos not in ("PROPN", "X") and not _is_mistagged_surname(sentence, index):
        return None
    if _has_one_form(word) or _does_not_decline(sentence, index):
        return word
    if _has_initial(sentence, index):
        feats = Features({**feats, "NameType": "Sur"})
    is_subject = sentence.deprels[index].startswith("nsubj")
    gender = None if _is_place(word) else gender_of(sentence, index)
    return _name(word, feats, gender, is_subject)


def sure_nominative(sentence: Parsed, index: int) -> str | None:
    """The nominative of a name, where its other parts or its verb say more than the word and its tags do."""
    word = sentence.words[index]
    if given := _given_name(sentence, index):
        return given
    if sentence.upos[index] != "PROPN":
        return None
    if "-" in word:
        return nominative_by_parts(word, sentence.feats[index].get("Case"))
    is_surname = _DECLINED_SURNAME.fullmatch(word) and gender_of(sentence, index)
    return name_lemma(sentence, index) if is_surname else None


def _is_initial(sentence: Parsed, index: int) -> bool:
    """«В.» beside a name is not «век». The last dot of a sentence is a token of its own: «Орлов Н. В.»."""
    words = sentence.words
    if words[index][1:] != "." and not (len(words[index]) == 1 and "." in words[index + 1 : index + 2]):
        return False
    return sentence.upos[index] == "PROPN" or (
        any(word.istitle() for word in (*words[max(0, index - 1) : index], *words[index + 1 : index + 2]))
        and words[index] != "Я"
        and not any(word[0].isdigit() for word in words[max(0, index - 1) : index])
    )


def _has_initial(sentence: Parsed, index: int) -> bool:
    around = sentence.words[max(0, index - 1) : index + 2]
    return any(len(word) == 2 and word[1] == "." and word.isupper() for word in around)


def _given_name(sentence: Parsed, index: int) -> str | None:
    """A first name that is spelt like another word is known by the surname that agrees with it: «Тому Крузу»."""
    after = index + 1
    if after == len(sentence.words) or sentence.upos[after] != "PROPN" or not sentence.words[index].istitle():
        return None
    if sentence.upos[index] == "NOUN" and sentence.feats[index].get("Case") == "Nom":
        return None  # «Вилла Боргезе»
    return _agreeing(sentence.words[index], sentence.words[after])


@lru_cache(maxsize=4096)
def _agreeing(word: str, surname: str) -> str | None:
    def forms(reading: Reading) -> tuple[str | None, ...]:
        return reading.feats.get("Case"), reading.feats.get("Gender"), reading.feats.get("Number")

    known = analyses(surname)
    is_foreign = surname[-1] in "ио" and not surname.endswith("го")
    if is_foreign or any(one.lemma == surname.lower() and one.feats.get("Case") != "Nom" for one in known):
        return None  # it may not decline, and then agrees with anything
    surnames = (one for one in known if one.feats.get("NameType") in ("Sur", "Pat") or one.source == "guess")
    wanted = {forms(one) for one in surnames if "Sing" in forms(one)}
    names = [one for one in analyses(word) if one.feats.get("NameType") == "Giv" and forms(one) in wanted]
    declined = [one for one in names if "Ind" not in one.feats.values()] or names
    lemmas = {one.lemma for one in declined if one.source == "dictionary"}
    return _with_capitals_of(word, lemmas.pop()) if len(lemmas) == 1 else None


@lru_cache(maxsize=8192)
def _is_place(word: str) -> bool:
    """And nothing else, so that nobody's gender matters."""
    return all(one.feats.get("NameType") == "Geo" and one.source == "dictionary" for one in analyses(word))


@lru_cache(maxsize=8192)
def _has_one_form(word: str) -> bool:
    lower = word.lower()
    return all(one.lemma == lower for one in analyses(word))


def _does_not_decline(sentence: Parsed, index: int) -> bool:
    """A surname that could not be in the case of its first name: «Жанны Фриске», «Анджелина Джоли»."""
    if (
        sentence.words[index][-1] not in "еи"
        or sentence.heads[index] != index
        or not sentence.deprels[index].startswith("flat")
    ):
        return False
    given = {
        one.feats.get("Case")
        for one in analyses(sentence.words[index - 1])
        if one.feats.get("NameType") == "Giv"
    }
    own = {
        one.feats.get("Case") for one in analyses(sentence.words[index]) if one.feats.get("Number") == "Sing"
    }
    return bool(given - {None}) and given.isdisjoint(own)


def _acronym(sentence: Parsed, index: int) -> str | None:
    word = sentence.words[index]
    if declined := _ACRONYM.fullmatch(word):
        return declined[1]
    if not word.isupper() or not word.isalpha():
        return None
    known = analyses(word)
    if sum(one.prob for one in known if "Abbr" in one.feats and one.lemma == word.lower()) > 0.3:
        return word
    # Among words in lower case, a short name in capitals is an acronym whatever word it looks like.
    stands_out = any(other.islower() for other in sentence.words[max(0, index - 2) : index + 3])
    is_common = known[0].source == "dictionary" and sentence.upos[index] != "PROPN"
    is_place = known[0].source == "dictionary" and known[0].pos == "PROPN"
    return word if len(word) <= _LONGEST_ACRONYM and stands_out and not (is_common or is_place) else None


def _is_mistagged_surname(sentence: Parsed, index: int) -> bool:
    """A surname is easily taken for a noun or an adjective: «Плужников пришёл», «у Ивановой»."""
    word, feats, deprel = sentence.words[index], sentence.feats[index], sentence.deprels[index]
    if sentence.upos[index] not in ("NOUN", "ADJ") or deprel == "amod" or not SURNAME.fullmatch(word):
        return False
    if _MANS_SURNAME.fullmatch(word) and not any(one.lemma == word.lower() for one in analyses(word)):
        head = sentence.feats[sentence.heads[index] - 1]
        has_man_as_subject = deprel.startswith("nsubj") and head.get("Gender") == "Masc"
        return has_man_as_subject or (feats.get("Case"), feats.get("Number")) == ("Nom", "Sing")
    return sum(one.prob for one in analyses(word) if one.feats.get("NameType") == "Sur") > 0.5


@lru_cache(maxsize=8192)
def _name(word: str, feats: Features, gender: str | None, is_subject: bool) -> str:
    known = [one for one in analyses(word) if one.pos in _NOMINAL]
    if is_subject and (gender in ("Masc", "Fem") or feats.get("Case") != "Gen"):  # but «Ивана нет»
        feats = Features({**feats, "Case": "Nom"})
    if "-" in word and (by_parts := nominative_by_parts(word, feats.get("Case"))):
        return _with_capitals_of(word, by_parts)
    if not known or _is_own_lemma(word, known, feats, gender):
        return word
    if all(one.pos != "PROPN" for one in known) and (surname := _surname_by_shape(word, feats, gender)):
        return surname
    if gender:
        known = [one for one in known if one.feats.get("Gender") == gender and one.pos == "PROPN"] or known
    lemmas = {one.lemma for one in known}
    return _with_capitals_of(word, lemmas.pop() if len(lemmas) == 1 else rank(known, "PROPN", feats)[0][0])


def _surname_by_shape(word: str, feats: Features, gender: str | None) -> str | None:
    """For a surname that the dictionary knows only as a common word: «Тростникова» is not «тростниковый»."""
    declined = _DECLINED_SURNAME.fullmatch(word)
    if not declined or feats.get("NameType") != "Sur":
        return None
    stem, ending = declined.groups()
    is_womans = ending == "ой" or (ending in ("а", "у") and (gender or feats.get("Gender")) == "Fem")
    return f"{stem}а" if is_womans else stem


def _is_own_lemma(word: str, known: list[Reading], feats: Features, gender: str | None) -> bool:
    """Whether the dictionary only knows the name as a form of some other word, or merely guesses at it."""
    # «Афин» looks like a surname too.
    is_plural_place = any("Pltm" in one.labels and one.feats.get("NameType") != "Sur" for one in known)
    if _MANS_SURNAME.fullmatch(word) and not is_plural_place:
        return bool(gender) or feats.get("Number") != "Plur" or known[0].feats.get("NameType") in PERSONAL
    is_unknown = known[0].source == "guess" or all(one.pos != "PROPN" for one in known)
    can_be_nominative = any(one.feats.get("Case") == "Nom" for one in known)
    is_nominative = feats.get("Case") == "Nom" and feats.get("Number") != "Plur"
    return is_unknown and is_nominative and (known[0].source == "guess" or not can_be_nominative)


def _with_capitals_of(word: str, lemma: str) -> str:
    if word.istitle() and "-" not in word:
        return lemma.capitalize()
    if word.isupper() and len(word.rstrip(".")) > 1:
        return lemma.upper()
    if word.count("-") != lemma.count("-"):
        return letter_by_letter(word, lemma)
    return "-".join(map(letter_by_letter, word.split("-"), lemma.split("-")))


def letter_by_letter(word: str, lemma: str) -> str:
    """The lemma, or any other form, with a capital at each place where the word has one."""
    return "".join(
        letter.upper() if word[place : place + 1].isupper() else letter for place, letter in enumerate(lemma)
    )
