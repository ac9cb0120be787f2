"""Hyphenated names whose first part declines: «в Каменске-Уральском», «у Римского-Корсакова»."""

import re

from sostav.lexicon.dictionary import Reading, analyses, inflect

_ADJECTIVE = re.compile(r".{3,}(?:ого|его|ому|ему|ом|ем|ым|им|ой|ую|ых|ыми)")


def nominative_by_parts(word: str, case: str | None) -> str | None:
    """In lower case. None if the dictionary has the whole name, or if only its end declines, as in «Нью-Йорке»."""
    first, *middle, last = word.split("-")
    if case == "Nom" or analyses(word)[0].source == "dictionary":
        return None
    heads = sorted(_declined(first), key=lambda one: one.feats["Case"] != case)
    if middle:  # «Славянске-на-Кубани»
        form = inflect(heads[0], Case="Nom") if heads and middle == ["на"] else None
        return form and f"{form}-на-{last.lower()}"
    tails = _declined(last)
    tails.sort(key=lambda one: not (one.pos == "ADJ" and _ADJECTIVE.fullmatch(last)))
    for head in heads:
        for tail in tails:
            if _agree(head, tail) and _are_sure(head, tail, case):
                return f"{inflect(head, Case='Nom')}-{inflect(tail, Case='Nom')}"
    adjective = next(
        (
            one
            for one in tails
            if one.pos == "ADJ" and one.feats["Case"] == case == "Loc" and one.feats.get("Gender") == "Masc"
        ),
        None,
    )
    if adjective and last.endswith("ском"):  # «Каменец-Подольском»
        return f"{first.lower()}-{inflect(adjective, Case='Nom')}"
    return None


def _are_sure(head: Reading, tail: Reading, case: str | None) -> bool:
    """A foreign name may look like two declined words by chance: «Аль-Кудс», «Лома-Приета»."""
    if tail.pos == "ADJ":
        return True
    is_known = head.source == "dictionary" and (head.pos == "PROPN" or tail.source == "dictionary")
    return is_known and head.feats.get("Number") == "Sing" and case in (None, head.feats["Case"])


def _declined(part: str) -> list[Reading]:
    """Its readings as a noun or an adjective in which it differs from its nominative."""
    return [
        one
        for one in (analyses(part) if part else ())
        if one.pos in ("PROPN", "NOUN", "ADJ") and "Case" in one.feats
        if inflect(one, Case="Nom") not in (None, part.lower())
    ]


def _agree(head: Reading, tail: Reading) -> bool:
    names = ("Case", "Number") if head.feats.get("Number") == "Plur" else ("Case", "Number", "Gender")
    return all(head.feats.get(name) == tail.feats.get(name) for name in names)
