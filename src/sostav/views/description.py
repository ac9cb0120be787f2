"""A sentence's description in school terms, on one line."""

from collections.abc import Iterator

from sostav.grammar import lexicon
from sostav.text.normalize import fold
from sostav.units.labels import split_number
from sostav.units.sentence import Sentence, Unit
from sostav.views.clauses import Clause, child, clauses_at
from sostav.views.school import Part, is_opening_conjunction, parts

_KINDS = {
    "сочинительной": "сложносочинённое",
    "подчинительной": "сложноподчинённое",
    "бессоюзной": "бессоюзное",
}
_COMPLICATIONS = {
    "homogeneous-subjects": "однородными подлежащими",
    "homogeneous-predicates": "однородными сказуемыми",
    "homogeneous-main-verbs": "однородными сказуемыми",
    "homogeneous-main-nominatives": "однородными сказуемыми",
    "homogeneous-objects": "однородными дополнениями",
    "homogeneous-definitions": "однородными определениями",
    "homogeneous-adverbials": "однородными обстоятельствами",
    "comparative-clause": "сравнительным оборотом",
    "bracketed-group": "вставной конструкцией",
    "introduction": "вводной конструкцией",
    "address": "обращением",
    "interjection": "междометием",
}
_INCOMPLETE = "двусоставное, неполное"


def _listed(items: list[str]) -> str:
    return " и ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _one_member(clause: Clause) -> str:
    """By the form of the finite verb."""
    if clause.predicate is None:
        return "неполное"
    verbs = [token for token in clause.predicate.tokens if token.feats.get("VerbForm") == "Fin"]
    word = verbs[0] if verbs else clause.predicate.head
    feats = word.feats
    if verbs and (feats.get("Person") in ("1", "2") or feats.get("Mood") == "Imp"):
        return "односоставное (определённо-личное)"
    if feats.get("Number") == "Plur":
        return "односоставное (неопределённо-личное)" if verbs else _INCOMPLETE
    if feats.get("Gender") in ("Masc", "Fem"):
        return _INCOMPLETE
    if verbs and feats.get("Person") == "3" and fold(word.lemma) not in lexicon.IMPERSONAL_VERBS:
        has_dative = any(member.head.feats.get("Case") == "Dat" for member in clause.objects)
        if not (has_dative and word.lemma.endswith("ся")):
            return _INCOMPLETE
    return "односоставное (безличное)"


def _composition(clause: Clause) -> str:
    if not clause.subjects:
        return _one_member(clause)
    if clause.predicate:
        return "двусоставное"
    return _INCOMPLETE if clause.objects or clause.adverbials else "односоставное (назывное)"


def _is_set_off(unit: Unit, marks: set[int]) -> bool:
    tokens = [token for token in unit.tokens if token.id not in marks]
    if (
        not tokens
        or unit.type == "bracketed-group"
        or not (parent := unit.parent)
        or parent.head == unit.head
    ):
        return False
    if unit.head.id > parent.head.id:
        return tokens[0].id - 1 in marks
    return tokens[-1].id + 1 in marks and (parent.head.upos == "PRON" or not unit.is_leaf)


def _complications(part: Part, marks: set[int]) -> Iterator[str]:
    titles = {unit for group in part.units if group.type == "quoted-group" for unit in group.walk()}
    for unit in sorted(part.units, key=lambda unit: unit.head.id):
        if unit in titles or is_opening_conjunction(unit):
            continue
        if unit.type in _COMPLICATIONS:
            if unit.type != "introduction" or unit.role == "introduction":
                yield _COMPLICATIONS[unit.type]
        elif unit.role == "introduction":
            yield _COMPLICATIONS["introduction"]
        if unit.role == "adverbial" and unit.head.feats.get("VerbForm") == "Conv":
            yield "обособленным обстоятельством"
        elif unit.role == "definition" and _is_set_off(unit, marks):
            yield f"обособленным {'приложением' if unit.head.upos in ('NOUN', 'PROPN') else 'определением'}"


def _describe_part(part: Part, marks: set[int]) -> str:
    clause = next(clauses_at(part.place))
    is_extended = (
        clause.objects
        or clause.adverbials
        or any(unit.is_leaf and unit.type in ("object", "definition", "adverbial") for unit in part.units)
    )
    found = list(dict.fromkeys(_complications(part, marks)))
    complications = f"осложнено {_listed(found)}" if found else "не осложнено"
    return f"{_composition(clause)}, {'' if is_extended else 'не'}распространённое, {complications}"


def _links(sentence: Sentence) -> set[str]:
    """Coordinated subordinate clauses are still joined by subordination alone."""
    found, stack = set(), [(sentence.tree, False)]
    while stack:
        unit, is_subordinate = stack.pop()
        joiner = child(unit, "joined-by")
        conjunctions = sum(token.upos != "PUNCT" for token in joiner.tokens) if joiner else 0
        if unit.type == "subordinative":
            found.add("подчинительной")
        elif unit.type == "divided-complex-sentence":
            found.add("подчинительной" if joiner and joiner.type != "punct" else "бессоюзной")
        elif unit.type == "compound-sentence" and not is_subordinate:
            found |= {"сочинительной"} if conjunctions else set()
            if conjunctions < sum(bool(split_number(below.role)[0]) for below in unit) - 1:
                found.add("бессоюзной")
        for below in unit:
            if below.role != "introduction" and below.type != "bracketed-group":
                joined = below.role == "subordinated-sentence" and conjunctions > 0
                stack.append((below, joined or unit.type == "subordinative"))
    return found


def describe(sentence: Sentence) -> str:
    found = parts(sentence)
    if not found:
        return "Нечленимое: грамматической основы нет."
    marks = {unit.head.id for unit in sentence.tree.find_all(role="punctuation") if unit.text in ",—–"}
    if len(found) == 1:
        return f"Простое, {_describe_part(found[0], marks)}."
    links = sorted(_links(sentence), key=list(_KINDS).index)
    if any(part.place.kind == "speech" for part in found):
        kind = "С прямой речью"
    elif len(links) > 1:
        kind = f"Сложное, с {_listed(links)} связью"
    else:
        kind = f"Сложное, {_KINDS[links[0] if links else 'бессоюзной']}"
    return f"{kind}: {'; '.join(f'{n}) {_describe_part(part, marks)}' for n, part in enumerate(found, 1))}."
