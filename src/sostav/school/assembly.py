"""From a sentence to its school analysis."""

from sostav.school.analysis import DOUBT, OUTSIDER_NAMES, ROLE_NAMES, Analysis, Clause, Member, Word
from sostav.units.sentence import Sentence
from sostav.views.description import describe
from sostav.views.school import marked, parts

_SPEECH_PARTS = {"NOUN": "существительное", "PROPN": "существительное", "ADJ": "прилагательное"}
_SPEECH_PARTS |= {"VERB": "глагол", "AUX": "глагол", "ADV": "наречие", "NUM": "числительное"}
_SPEECH_PARTS |= {"PRON": "местоимение", "DET": "местоимение", "ADP": "предлог", "PART": "частица"}
_SPEECH_PARTS |= {"CCONJ": "союз", "SCONJ": "союз", "INTJ": "междометие"}


def analyse(sentence: Sentence) -> Analysis:
    words = tuple(
        Word(
            *token[:4],
            speech_part=_SPEECH_PARTS.get(token.upos),
            member=next((role for role in ROLE_NAMES if role == part), None),
            outsider=next((name for name in OUTSIDER_NAMES if name == part), None),
            head=token.head or None,
            before=before,
            after=after,
            doubtful=token.upos != "PUNCT" and (token.confidence or 1.0) < DOUBT,
        )
        for token, part, before, after, _ in marked(sentence)
    )
    clauses, schemes = [], []
    for number, part in enumerate(parts(sentence), 1):
        own = [words[id - 1] for id in sorted({unit.head.id for unit in part.units})]
        subject, predicate = (tuple(w.id for w in own if w.member == r) for r in ("subject", "predicate"))
        base = " ".join(words[id - 1].text for id in subject + predicate)
        traits = ("двусоставное" if subject and predicate else "односоставное",)
        clauses.append(Clause(number, part.first, part.last, subject, predicate, base, traits))
        signs = " ".join(["—"] * bool(subject) + ["="] * bool(predicate))
        schemes.append(f"({signs})" if part.place.kind == "subordinate" else f"[{signs}]")
    members = tuple(Member(w.member, (w.id,), w.id, w.text, head=w.head) for w in words if w.member)
    kind = describe(sentence).split(",")[0].split(":")[0].lower()
    return Analysis(sentence.text, (kind,), ", ".join(schemes) + ".", tuple(clauses), words, members)
