"""The question that is asked of a member, and the word that it is asked from."""

from sostav.lexicon import lists
from sostav.syntax.antecedents import antecedent
from sostav.syntax.forms import finite, is_state
from sostav.syntax.nodes import AGREED, APPOSITION, NOUNS, Node, Part, Role, Verdict
from sostav.syntax.predicates import NOMINAL, VERBAL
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
_SERVING = frozenset(("cop", "aux", "case", "fixed", "expl", "discourse", "amod", "det", "nummod"))
_SHORT = {"Masc": "каков?", "Fem": "какова?", "Neut": "каково?", "Plur": "каковы?"}


def _gender(word: Node) -> str:
    gender = "Plur" if word.feats.get("Number") == "Plur" else word.feats.get("Gender", "")
    return gender if gender in _PAST else "Masc"


def _is_someone(word: Node) -> bool:
    """«который» is what it stands for, «двое из нас» what it counts, and «каждый» a person unless it is neuter."""
    if word.upos == "NOUN" and not word.deps:
        return word.is_animate
    meant = antecedent(word) or next((dep for dep in word.deps if dep.rel == "nmod" and dep.owner), word)
    if meant.upos in {"DET", "ADJ", "NUM"} and "Animacy" not in meant.feats and meant.form.isalpha():
        return _gender(meant) != "Neut" and (meant.upos != "NUM" or meant.lemma in {"оба", "двое", "трое"})
    return meant.is_animate


def of_a_case(word: Node) -> str:
    """«о ком?», «чем?»"""
    pronouns = _WHO if _is_someone(word) else _WHAT
    pronoun = pronouns.get(word.group_case) or pronouns["Acc"]
    preposition = "во" if (word.preposition, pronoun) == ("в", "что") else word.preposition
    return f"{preposition} {pronoun}?".lstrip()


def of_an_attribute(noun: Node, question: str = "какой?") -> str:
    """The question in the form that agrees with the noun: «какую?», «чьими?»"""
    gender, case = _gender(noun), noun.case if noun.case in _CASES else "Nom"
    if case == "Acc" and noun.is_animate and gender in {"Masc", "Plur"}:
        case = "Gen"
    return _DECLINED[question, gender, case]


def _last_part(word: Node) -> Node:
    """The word of a compound predicate that has its meaning: «врачом» in «хотел стать врачом»."""
    while below := [
        dep
        for dep in word.deps
        if dep.owner and dep.rel not in _SERVING and dep.upos not in {"PART", "SCONJ"} and dep.lemma != "себя"
    ]:
        if word.upos in NOUNS and not is_state(word):
            break
        word = below[-1]
    return word


def _of_a_nominal_part(word: Node) -> str:
    if word.verb_form == "Inf":
        return "что?"
    if word.upos in NOUNS and not is_state(word):
        return of_a_case(word) if word.case != "Gen" or word.preposition else "каков?"
    if word.is_attributive and word.case and not word.is_short:
        return of_an_attribute(word)
    return _SHORT["Neut" if word.upos == "ADV" or is_state(word) else _gender(word)]


def _of_a_predicate(word: Node) -> str:
    verb = finite(word)
    assert word.verdict
    if word.verdict.kind == NOMINAL:
        return _of_a_nominal_part(_last_part(word))
    if word.verdict.kind == VERBAL and word.verb_form != "Fin" and not word.preposition:  # «надо идти»
        return f"что {word.form} {'с' * (_last_part(word).feats.get('Aspect') == 'Perf')}делать?"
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
    first = word.series or word
    if (
        first.rel in {"appos", "parataxis"}
        and first.verdict is first.head.verdict
        and first.verdict
        and first.verdict.kind != APPOSITION
    ):
        first = first.head.series or first.head  # a list and its summary word answer one question
    head = first.head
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
        return "кто?" if _is_someone(word) else "что?"
    return _of_a_predicate(word) if role == "predicate" else of_a_case(word)


def question_to(part: Part, kind: str) -> str | None:
    """From the main clause to a subordinate one."""
    anchor = (part.sibling or part).head.head
    if kind == "определительное" and anchor.case:
        return of_an_attribute(anchor)
    if kind == "изъяснительное" and anchor.lemma in {"то", "тот"}:
        return of_a_case(anchor)
    return QUESTIONS[kind]
