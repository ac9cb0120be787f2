"""What each label means."""

from sostav.errors import InputError
from sostav.phrases.labels import CATEGORIES, FUNCTIONS
from sostav.units.labels import Role, Type, russian, split_number

_OWN = {
    "sentence": "a core with its final mark; as a role, a clause within a larger unit",
    "core": "a clause: a subject with a predicate, or an introduction with the rest",
    "compound-sentence": "clauses of equal rank, joined by a coordinating conjunction or a comma",
    "divided-complex-sentence": "a main clause with one that depends on all of it",
    "subordinative": "a clause that depends on one word, with what joins it",
    "direct-speech": "someone's own words, with the marks around them",
    "comparative-clause": "a comparison with «как», «словно» or «чем»",
    "subject": "who or what the clause is about",
    "predicate": "what is said of the subject: an action, a state or a quality",
    "object": "a noun or an infinitive that another word governs",
    "definition": "an attribute: it says which, whose or of what kind",
    "adverbial": "it says how, when, why or to what degree",
    "introduction": "a parenthetical word or phrase, which is no member of its clause",
    "address": "it names the one who is spoken to",
    "interjection": "an exclamation, or «да» or «нет» as an answer",
    "preposition": "a preposition of one or several words",
    "compound-predicate": "a copula, which may be zero, with an infinitive or a nominal part",
    "main-nominative": "the nominal part of a compound predicate",
    "main-verb": "the infinitive of a compound predicate",
    "aux-verb": "the copula of a compound predicate",
    "quoted-group": "a unit with the quotes around it",
    "bracketed-group": "a unit with the brackets around it",
    "endpunct": "the mark that ends a sentence",
    "punct": "punctuation within a sentence",
    "coordinative-conjunction": "a conjunction that adds: «и», «да», «ни»",
    "adversative-conjunction": "a conjunction that opposes: «а», «но», «однако»",
    "divisive-conjunction": "a conjunction of choice: «или», «либо», «то… то»",
    "subordinative-conjunction": "a conjunction or a relative word that opens a dependent clause",
    "comparative-conjunction": "a conjunction that opens a comparison",
    "particle": "a particle such as «бы», «ли» or «вот»; as a role, any particle",
    "negative-particle": "«не» or «ни»",
    "amplifying-particle": "a particle of emphasis: «же», «даже», «ведь»",
    "restrictive-particle": "a particle that limits: «только», «лишь»",
    "root": "the whole tree",
    "direct-object": "an object in the accusative, or in a genitive that stands for it, with no preposition",
    "indirect-object": "any object but a direct one, or a clause in its place",
    "common-indirect-object": "an indirect object that homogeneous predicates share",
    "joined-by": "the conjunctions and marks that join the other children of its unit",
    "summary": "a word that sums up homogeneous members",
    "main-sentence": "the clause that another one depends on",
    "subordinated-sentence": "the clause that depends on the main one",
    "content": "what stands in quotes, in brackets or in direct speech",
    "quotes": "a pair of quotes",
    "brackets": "a pair of brackets",
    "punctuation": "a mark that joins and encloses nothing",
    "part": "a word of a phrase that works as one word",
    "introduction-part": "a word of an introduction",
}
_OWN |= {
    str(type): f"{type.removeprefix('homogeneous-').replace('-', ' ')} of equal rank, in the place of one"
    for type in Type
    if type.startswith("homogeneous-")
}
_OWN |= {
    f"sub-{name}": f"a word's {name}, where that word is one itself"
    for name in ("definition", "adverbial", "introduction", "preposition", "particle")
}
_OTHERS = {label: english for label, (english, _) in (CATEGORIES | FUNCTIONS).items()} | {
    "ADP": "a preposition",
    "CCONJ": "a coordinating conjunction",
    "SCONJ": "a subordinating conjunction",
    "PART": "a particle",
    "PUNCT": "punctuation",
    "X": "a sentence with no phrase in it",
    "cycle": "a defect of a parse: following the heads leads back to a word",
    "no_root": "a defect of a parse: every word has a head",
    "multiple_roots": "a defect of a parse: several words have no head",
    "bad_head": "a defect of a parse: a head is outside the sentence",
}


def is_role(label: str) -> bool:
    number, name = split_number(label)
    return name in _OWN and (number > 0 or name.removeprefix("sub-") in list(Role))


def suggestion(label: str) -> str:
    from difflib import get_close_matches

    others = [name for name in (*_OWN, *_OTHERS) if name != label]
    return "".join(f" (did you mean {name!r}?)" for name in get_close_matches(label, others, 1))


def explain(label: str) -> str:
    """What a type, a role, a phrase's label or a defect means, after its Russian name if it has one."""
    if label in _OTHERS:
        return _OTHERS[label]
    category, _, function = label.partition("-")
    if category in CATEGORIES and function in FUNCTIONS:
        return f"{_OTHERS[category]}: {_OTHERS[function]}"
    number, name = split_number(own := label.replace("_", "-"))
    if name not in _OWN:
        raise InputError(f"there is no label {label!r}{suggestion(label)}; docs/grammar.md lists them")
    return f"{russian(own)}: {f'member {number} of a series' if number else _OWN[name]}"
