"""The question that is asked of a member, and the word that it is asked from."""

from sostav.lexicon import lists
from sostav.syntax.forms import finite
from sostav.syntax.nodes import AGREED, NOUNS, Node, Part, Role, Verdict
from sostav.syntax.predicates import NOMINAL
from sostav.syntax.subordinates import QUESTIONS

_CASES = ("Nom", "Gen", "Dat", "Acc", "Ins", "Loc")
_WHO = dict(zip(_CASES, ("кто", "кого", "кому", "кого", "кем", "ком"), strict=True))
_WHAT = dict(zip(_CASES, ("что", "чего", "чему", "что", "чем", "чём"), strict=True))
_PARADIGMS = {
    "какой?": {
        "Masc": "какой какого какому какой каким каком",
        "Neut": "какое какого какому какое каким каком",
        "Fem": "какая какой какой какую какой какой",
        "Plur": "какие каких каким какие какими каких",
    },
    "чей?": {
        "Masc": "чей чьего чьему чей чьим чьём",
        "Neut": "чьё чьего чьему чьё чьим чьём",
        "Fem": "чья чьей чьей чью чьей чьей",
        "Plur": "чьи чьих чьим чьи чьими чьих",
    },
}
_DECLINED = {
    (question, gender, case): f"{form}?"
    for question, paradigm in _PARADIGMS.items()
    for gender, forms in paradigm.items()
    for case, form in zip(_CASES, forms.split(), strict=True)
}
_PAST = {"Masc": "делал", "Fem": "делала", "Neut": "делало", "Plur": "делали"}
_PRESENT = {"1": ("делаю", "делаем"), "2": ("делаешь", "делаете"), "3": ("делает", "делают")}
_SHORT = {"Masc": "каков?", "Fem": "какова?", "Neut": "каково?", "Plur": "каковы?"}


def _gender(word: Node) -> str:
    gender = "Plur" if word.feats.get("Number") == "Plur" else word.feats.get("Gender", "")
    return gender if gender in _PAST else "Masc"


def of_a_case(word: Node) -> str:
    """«о ком?», «чем?»"""
    pronouns = _WHO if word.is_animate else _WHAT
    pronoun = pronouns.get(word.group_case) or pronouns["Acc"]
    preposition = "во" if (word.preposition, pronoun) == ("в", "что") else word.preposition
    return f"{preposition} {pronoun}?".lstrip()


def of_an_attribute(noun: Node, question: str = "какой?") -> str:
    """The question in the form that agrees with the noun: «какую?», «чьими?»"""
    gender, case = _gender(noun), noun.case if noun.case in _CASES else "Nom"
    if case == "Acc" and noun.is_animate and gender in {"Masc", "Plur"}:
        case = "Gen"
    return _DECLINED[question, gender, case]


def _of_a_predicate(word: Node) -> str:
    verb = finite(word)
    assert word.verdict
    if word.verdict.kind == NOMINAL and word.verb_form != "Fin":
        if word.upos in NOUNS and word.case in {"Nom", "Ins"}:
            return of_a_case(word)
        return _SHORT[_gender(word) if word.upos != "ADV" else "Neut"]
    prefix = "с" * (word.feats.get("Aspect") == "Perf")
    is_plural = verb.feats.get("Number") == "Plur"
    if verb.verb_form != "Fin":
        return f"что {prefix}делать?" if word.verb_form == "Inf" else "что происходит?"
    if verb.feats.get("Mood") == "Imp":
        return f"что {prefix}делай{'те' * is_plural}?"
    if verb.feats.get("Tense") == "Past":
        return f"что {prefix}{_PAST[_gender(verb)]}?"
    if verb.form.startswith("буд") and verb.lemma == "быть":
        return f"что {verb.form} делать?" if verb is not word or word.child("xcomp") else "что будет?"
    return f"что {prefix}{_PRESENT.get(verb.feats.get('Person', ''), _PRESENT['3'])[is_plural]}?"


def source_of(word: Node, role: Role) -> int | None:
    """A subject depends on nothing, and its predicate is asked about from it."""
    if role == "subject":
        return None
    if role == "predicate":
        return word.part.subjects[0].id if word.part and word.part.subjects else None
    head = (word.series or word).head
    return head.id if head.part is word.part and (role == "definition" or not head.is_remnant) else None


def question_of(word: Node, verdict: Verdict) -> str:
    _, role, kind, question, _ = verdict
    if role == "definition":
        noun = word if kind == AGREED and word.case else (word.series or word).head
        is_possessive = question or (word.lemma in lists.POSSESSIVES and not word.preposition)
        return of_an_attribute(noun, "чей?" if is_possessive else "какой?")
    if question:
        return question
    if role == "subject":
        return "кто?" if word.is_animate else "что?"
    return _of_a_predicate(word) if role == "predicate" else of_a_case(word)


def question_to(part: Part, kind: str) -> str | None:
    """From the main clause to a subordinate one."""
    anchor = (part.sibling or part).head.head
    if kind == "определительное" and anchor.case:
        return of_an_attribute(anchor)
    if kind == "изъяснительное" and anchor.lemma in {"то", "тот"}:
        return of_a_case(anchor)
    return QUESTIONS[kind]
