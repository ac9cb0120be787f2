"""Whether a name is a man's or a woman's: «Орлову» is the dative of «Орлов» and the accusative of «Орлова»."""

import re
from collections.abc import Iterator
from functools import lru_cache

from sostav.lemmas.parsed import Parsed
from sostav.lexicon.dictionary import analyses
from sostav.lexicon.lists import REPORTING_VERBS, load

PERSONAL = ("Giv", "Pat", "Sur")
SURNAME = re.compile(r".{2,}(?:(?:[оеё]в|[иы]н)(?:а|у|ой)?|[сц]к(?:ая|ую|ой))")
_HIS_DATIVE_OR_HER_ACCUSATIVE = re.compile(r".{2,}(?:[оеё]в|[иы]н)у")
_TAKE_DATIVE = load("declension")["addressee"] | REPORTING_VERBS


def gender_of(sentence: Parsed, index: int) -> str | None:
    """What the rest of the name, a title or the verb says, which is surer than the tag of the word itself."""
    return next(filter(None, _genders(sentence, index)), None)


def _genders(sentence: Parsed, index: int) -> Iterator[str | None]:
    words, upos = sentence.words, sentence.upos
    first = last = index
    while first > max(0, index - 3) and upos[first - 1] == "PROPN" and not _starts_name(sentence, first):
        first -= 1
    while (
        last + 1 < min(len(words), index + 3)
        and upos[last + 1] == "PROPN"
        and not _starts_name(sentence, last + 1)
    ):
        last += 1
    nearest = sorted(range(first, last + 1), key=lambda other: abs(other - index))
    yield from (_own_gender(words[other]) for other in nearest[1:])
    for member in range(first, last + 1):
        head, deprel = sentence.heads[member] - 1, sentence.deprels[member]
        if deprel.startswith("nsubj") and upos[head] in ("VERB", "ADJ"):
            yield sentence.feats[head].get("Gender")
        elif head >= 0 and upos[head] == "NOUN" and _is_womans_title(sentence, head, deprel):
            yield "Fem"
    if _HIS_DATIVE_OR_HER_ACCUSATIVE.fullmatch(words[index]) and _may_be_surname(words[index]):
        yield {"Dat": "Masc", "Acc": "Fem"}.get(_governed_case(sentence, first, last))


def _starts_name(sentence: Parsed, index: int) -> bool:
    """Whether a first name and its surname follow another name: «дочь Ивана Орлова Анна Белова»."""
    known = analyses(sentence.words[index])
    if not known or known[0].feats.get("NameType") != "Giv" or index + 1 == len(sentence.words):
        return False
    return bool(SURNAME.fullmatch(sentence.words[index + 1])) and sentence.words[index + 1].istitle()


def _may_be_surname(word: str) -> bool:
    """Not «Ирину» or «Берлину»."""
    known = analyses(word)
    return (
        known[0].source == "guess"
        or sum(one.prob for one in known if one.feats.get("NameType") in ("Sur", None)) > 0.3
    )


def _governed_case(sentence: Parsed, first: int, last: int) -> str:
    """The dative or the accusative, if a title or the verb of the name from `first` to `last` allows only one."""
    member = next((one for one in range(first, last) if not first < sentence.heads[one] <= last + 1), last)
    head, link = sentence.heads[member] - 1, sentence.deprels[member]
    if head < 0:
        return ""
    known = analyses(sentence.words[head])
    if link in ("appos", "flat:name"):
        cases = {one.feats.get("Case", "") for one in known if one.feats.get("Animacy") == "Anim"} & {
            "Dat",
            "Acc",
        }
        return cases.pop() if len(cases) == 1 else ""
    verbs = [one for one in known if one.pos == "VERB"]
    if link not in ("obj", "iobj") or not verbs or "Pass" in sentence.feats[head].values():
        return ""
    if all("intr" in one.labels for one in verbs):
        return "Dat"
    has_other_object = any(
        sentence.heads[other] == head + 1 and other != member and relation in ("obj", "ccomp", "xcomp")
        for other, relation in enumerate(sentence.deprels)
    )
    return "" if has_other_object or verbs[0].lemma.replace("ё", "е") in _TAKE_DATIVE else "Acc"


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
    known = [one for one in analyses(word) if one.feats.get("NameType") in PERSONAL]
    if word.endswith(".") or sum(one.prob for one in known) < 0.5:
        return None
    if all(one.feats["NameType"] == "Sur" for one in known) and not SURNAME.fullmatch(word):
        return None  # a woman may be «Смит» too
    genders = {one.feats.get("Gender") for one in known if one.prob > 0.02}
    return genders.pop() if len(genders) == 1 else None
