"""The words that say something, each with the modal, phase and linking words above it."""

from itertools import pairwise
from typing import Final

from sostav.lexicon import lists, valency
from sostav.syntax.antecedents import gapped_verb
from sostav.syntax.forms import is_infinitival, is_state, subject_of
from sostav.syntax.nodes import NOUNS, Node
from sostav.syntax.predicates import is_nominal_part
from sostav.syntax.tree import Tree

_COMPLEMENTS: Final = frozenset(("xcomp", "csubj", "ccomp", "nsubj", "obj"))
_NOMINAL_PARTS: Final = frozenset(("xcomp", "obl", "iobj", "obj", "advmod", "acl", "amod"))
_FUNCTION_WORDS: Final = frozenset(
    ("aux", "cop", "fixed", "flat", "case", "mark", "cc", "discourse", "compound")
)
_OF_A_VERB: Final = frozenset(("obl", "obj", "iobj", "xcomp", "ccomp"))
_WITHOUT_TENSE: Final = frozenset(("Inf", "Conv", "Part"))


class Predication:
    """«не хочет стать врачом»: `words` are «хочет», «стать» and «врачом», and the last carries the meaning."""

    def __init__(self, words: list[Node]) -> None:
        self.words, self.top, self.head = words, words[0], words[-1]
        self.modals = [word for word, below in pairwise(words) if is_modal(word, below)]
        self.source: Predication | None = None  # of a gap: where its verb stands


def is_modal(word: Node, infinitive: Node) -> bool:
    if not is_infinitival(infinitive) or infinitive.has("чтобы", "чтоб"):
        return False
    if word.form in valency.MODALITY_WORDS:
        return True
    if word.lemma in valency.IMPERSONAL_MODALITY:
        subject = subject_of(word)
        return subject is None or subject is infinitive
    if word.lemma in lists.INDUCING_VERBS and not word.is_short:  # «обязал», but «обязан»
        return False
    if word.lemma in lists.PHASE_VERBS:  # «бросил его умирать»
        return not any(dep.rel == "obj" and dep.is_animate and dep.id > word.id for dep in word.deps)
    is_a_wish = word.lemma.endswith("желать") and word.child("iobj") is not None  # «желаю вам выиграть»
    return word.lemma in valency.PERSONAL_MODALITY and not is_a_wish


def _serves(word: Node, below: Node, tree: Tree) -> bool:
    """Whether a word only adds modality, phase or tense to one that depends on it."""
    if (below.part is not word.part and below.rel != "xcomp") or below.verb_form == "Conv":
        return False
    if below.rel in _COMPLEMENTS and is_infinitival(below):
        return is_modal(word, below) or (word.lemma == "быть" and below.rel == "xcomp")
    if word.lemma not in lists.COPULAS or below.rel not in _NOMINAL_PARTS or below.verb_form == "Fin":
        return False
    if below.preposition and word.lemma != "быть":  # «остался без работы»
        return False
    if below.rel == "advmod" and word.lemma not in lists.BEING_VERBS:  # «выглядит хорошо»
        return False
    if word.role == "predicate":
        return below.owner is not None and below.verb_form != "Inf" and is_nominal_part(below, word, tree)
    return is_nominal_part(below, word, tree)


def _continues(word: Node, first: Node) -> bool:
    """«хочет найти и купить», «стал врачом и поэтом»: a conjunct has the helpers of the first."""
    if word.rel != "conj" or word.part is not first.part or word.verb_form in {"Fin", "Conv"}:
        return False
    return not word.child("nsubj") and (word.verb_form == "Inf") == (first.verb_form == "Inf")


def _is_a_verbal_participle(word: Node) -> bool:
    """«построенный мост» tells that someone built it; «правящая партия» and «нападающий» only name things."""
    if word.upos != "VERB":
        return False
    if any(dep.rel in _OF_A_VERB for dep in word.deps) or word.is_short:
        return True
    if word.rel not in {"amod", "acl", "conj", "xcomp", "advcl"}:
        return False
    if word.id > word.head.id and word.rel != "conj":
        return True
    return word.feats.get("Tense") != "Pres" and not valency.is_also_an_adjective(word.form)


def is_predicate(word: Node) -> bool:
    """It is the main word of one, and not an infinitive or a noun that one has taken in."""
    return word.verdict is not None and word.verdict.role == "predicate"


def _only_names(word: Node) -> bool:
    """«Тут уютно, вежливый персонал»: a noun is said of the same subject only after another noun."""
    first = word.series
    is_a_noun = word.upos in NOUNS and word.case == "Nom" and not word.child("nsubj", "cop")
    return is_a_noun and first is not None and first.upos not in NOUNS and not word.has("и")


def _says_something(word: Node) -> bool:
    if word.rel in _FUNCTION_WORDS or (word.phrase and not is_state(word)):
        return False
    if is_predicate(word):
        is_a_word = word.upos not in {"INTJ", "PART", "SYM", "X"} or word.child("nsubj") is not None
        return is_a_word and not _only_names(word)
    if word.verb_form == "Part":
        return _is_a_verbal_participle(word)
    if word.verb_form:
        return word.upos in {"VERB", "AUX"} and not (word.rel == "advmod" and not word.deps)
    copula = word.child("cop") if word.deps else None
    return copula is not None and copula.verb_form in _WITHOUT_TENSE  # «будучи студентом»


def find_predications(tree: Tree) -> list[Predication]:
    """Each comes after the one that it depends on."""
    chains: dict[int, list[Node]] = {}  # by the id of the last word
    helpers: set[int] = set()
    gaps: list[Node] = []
    for word in tree.order:
        if word.outsider or word.part is None:
            continue
        head, above = word.head, chains.get(word.head.id)
        if above is None:
            pass
        elif _serves(head, word, tree) or (
            head.id in helpers and word.verb_form == "Inf" and word.rel == "conj"
        ):
            chains[word.id] = [*above, word]
            helpers.add(head.id)
            continue
        elif len(above) > 1 and _continues(word, head):
            chains[word.id] = [*above[:-1], word]
            continue
        if word.is_remnant:
            gaps.append(word)
        elif _says_something(word):
            chains[word.id] = [word]
    found = [Predication(words) for id, words in chains.items() if id not in helpers]
    for remnant in gaps:
        gap, verb = Predication([remnant]), gapped_verb(remnant)
        gap.source = next((one for one in found if one.top is verb), None)
        found.append(gap)
    return found
