"""The lemmas of names and acronyms, which keep their capitals, their gender and often their whole shape."""

import re
from collections.abc import Iterator
from functools import lru_cache

from sostav.dependency.tags import Features
from sostav.lemmas.candidates import rank
from sostav.lemmas.parsed import Parsed
from sostav.lexicon.dictionary import Reading, analyses

_NOMINAL = ("PROPN", "NOUN", "ADJ", "X")
_PERSONAL = ("Giv", "Pat", "Sur")
_MANS_SURNAME = re.compile(r".{2,}(?:[оеё]в|[иы]н)")
_SURNAME = re.compile(r".{2,}(?:(?:[оеё]в|[иы]н)(?:а|у|ой)?|[сц]к(?:ая|ую|ой))")
_DECLINED_SURNAME = re.compile(r"(.{2,}(?:[оеё]в|[иы]н))(а|у|е|ой|ым)")
_ACRONYM = re.compile(r"([А-ЯЁ][А-яЁё]*[А-ЯЁ])(?:а|у|е|ом|ы|ов|ам|ами|ах)")  # with an ending: «ВУЗов»
_LONGEST_ACRONYM = 5


def name_lemma(sentence: Parsed, index: int) -> str | None:
    """The lemma of a word that has a capital, if it is a name or an acronym."""
    word, upos, feats = sentence.words[index], sentence.upos[index], sentence.feats[index]
    if word.isascii():
        return word if upos in _NOMINAL and not word[0].isdigit() else None
    if not word.istitle() and upos in _NOMINAL and (acronym := _acronym(sentence, index)):
        return acronym
    if upos not in ("PROPN", "X") and not _is_mistagged_surname(sentence, index):
        return None
    if all(one.lemma == word.lower() for one in analyses(word)):
        return word
    is_subject = sentence.deprels[index].startswith("nsubj")
    return _name(word, feats, _gender(sentence, index), is_subject)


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
    if sentence.upos[index] not in ("NOUN", "ADJ") or deprel == "amod" or not _SURNAME.fullmatch(word):
        return False
    if _MANS_SURNAME.fullmatch(word) and not any(one.lemma == word.lower() for one in analyses(word)):
        head = sentence.feats[sentence.heads[index] - 1]
        has_man_as_subject = deprel.startswith("nsubj") and head.get("Gender") == "Masc"
        return has_man_as_subject or (feats.get("Case"), feats.get("Number")) == ("Nom", "Sing")
    return sum(one.prob for one in analyses(word) if one.feats.get("NameType") == "Sur") > 0.5


def _gender(sentence: Parsed, index: int) -> str | None:
    """What the rest of the name, a title or the verb says, which is surer than the tag of the word itself."""
    return next(filter(None, _genders(sentence, index)), None)


def _genders(sentence: Parsed, index: int) -> Iterator[str | None]:
    words, upos = sentence.words, sentence.upos
    first = last = index
    while first > max(0, index - 3) and upos[first - 1] == "PROPN":
        first -= 1
    while last + 1 < min(len(words), index + 3) and upos[last + 1] == "PROPN":
        last += 1
    yield from (_own_gender(words[other]) for other in range(first, last + 1) if other != index)
    for member in range(first, last + 1):
        head, deprel = sentence.heads[member] - 1, sentence.deprels[member]
        if deprel.startswith("nsubj") and upos[head] in ("VERB", "ADJ"):
            yield sentence.feats[head].get("Gender")
        elif head >= 0 and upos[head] == "NOUN" and _is_womans_title(sentence, head, deprel):
            yield "Fem"


def _is_womans_title(sentence: Parsed, index: int, link: str) -> bool:
    """«врач Петрова» may be a woman, but «актриса Петрова» and «врач Петрова ушла» must be."""
    title = sentence.feats[index]
    if title.get("Animacy") != "Anim":
        return False
    if title.get("Gender") == "Fem":
        return link in ("appos", "flat:name")
    verb = sentence.feats[sentence.heads[index] - 1]
    return sentence.deprels[index].startswith("nsubj") and verb.get("Gender") == "Fem"


@lru_cache(maxsize=4096)
def _own_gender(word: str) -> str | None:
    """The gender of a person's name, if its form leaves no doubt: «Анна» and «Ивановой», but not «Петрова»."""
    known = [one for one in analyses(word) if one.feats.get("NameType") in _PERSONAL]
    if word.endswith(".") or sum(one.prob for one in known) < 0.5:
        return None
    if all(one.feats["NameType"] == "Sur" for one in known) and not _SURNAME.fullmatch(word):
        return None  # a woman may be «Смит» too
    genders = {one.feats.get("Gender") for one in known if one.prob > 0.02}
    return genders.pop() if len(genders) == 1 else None


@lru_cache(maxsize=8192)
def _name(word: str, feats: Features, gender: str | None, is_subject: bool) -> str:
    known = [one for one in analyses(word) if one.pos in _NOMINAL]
    if is_subject and (gender in ("Masc", "Fem") or feats.get("Case") != "Gen"):  # but «Ивана нет»
        feats = Features({**feats, "Case": "Nom"})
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
        return bool(gender) or feats.get("Number") != "Plur" or known[0].feats.get("NameType") in _PERSONAL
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
