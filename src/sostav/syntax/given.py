"""Members that a person has given. They hold, whatever the rules would say.

A token carries one as its feature `Member`, so it goes wherever the token goes. The steps read it as `Node.given`.
"""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.criteria.group import KINDS, SPATIAL, adverbial, group_of
from sostav.syntax.nodes import AGREED, APPOSITION, SUBJECTS, UNAGREED, Node, Outsider, Verdict
from sostav.syntax.outsiders import COMPLICATIONS
from sostav.syntax.tree import Tree

RULE = "так указано в исправлении"
# Each kind of adverbial, with the question that it is usually asked.
ADVERBIALS = {
    "place": "где?",
    "time": "когда?",
    "cause": "почему?",
    "purpose": "зачем?",
    "manner": "как?",
    "degree": "в какой степени?",
    "condition": "при каком условии?",
    "concession": "несмотря на что?",
}
SECONDARY: Final = frozenset(("direct-object", "indirect-object", "definition", "apposition", *ADVERBIALS))
FUNCTION_WORDS: Final = frozenset(("preposition", "conjunction", "particle"))
OUTSIDERS: dict[str, Outsider] = {kind: kind for kind in COMPLICATIONS}
# The others are `subject`, `predicate` (of a clause of its own), `homogeneous` (with its head) and `joined` (one
# member with its head).


def opens_a_clause(word: Node) -> bool:
    """A subject does if it is said of nothing, and a homogeneous member if it is another predicate."""
    if word.given == "homogeneous":
        return word.head.part is not None and word.head in word.head.part.heads
    return word.given == "predicate" or (word.given == "subject" and word.rel not in SUBJECTS)


def keeps_its_shape(word: Node) -> bool:
    """Whether `reshape` would undo what is given. What turns a copula or a name into the head may be wanted."""
    head = word.head
    if word.rel in {"cop", "nsubj", "orphan"}:
        return head.given in {"predicate", "homogeneous"} or word.given == "joined"
    if word.rel in {"appos", "flat"} and word.upos == "PROPN":
        return word.given in {"apposition", "joined"} or head.given not in {"", "apposition"}
    return bool(word.given) and word.rel not in {"appos", "obj"}


def give_outsiders(tree: Tree) -> None:
    """A given word takes the words below it along, out of the sentence or back into it."""
    for word in tree.order:
        kind = OUTSIDERS.get(word.given)
        if kind or (word.given and word.outsider and not word.head.outsider):
            for node in word.walk():
                node.outsider, node.complication = kind, ""
            word.complication = COMPLICATIONS[kind] if kind else ""


def give_groups(tree: Tree) -> None:
    for word in tree.words:
        if word.given and not word.outsider:
            word.owner = word.head if word.given in {"joined", "preposition"} and word.head.id else None


def _adverbial(word: Node) -> Verdict:
    usual = ADVERBIALS[word.given]
    own = lists.ADVERBS.get(word.phrase or word.form) or SPATIAL.get(group_of(word, "").link)
    return adverbial(RULE, own if own and KINDS[own] == KINDS[usual] else usual)


def _verdict(word: Node) -> Verdict:
    if word.given in ADVERBIALS:
        return _adverbial(word)
    if word.given == "apposition":
        return Verdict(RULE, "definition", APPOSITION)
    if word.given == "definition":
        agrees = word.is_attributive and not word.preposition and word.form not in {"его", "ее", "их"}
        return Verdict(RULE, "definition", AGREED if agrees else UNAGREED)
    kind = "прямое" if word.given == "direct-object" else "косвенное"
    return Verdict(RULE, "object", kind, "что?" if word.verb_form == "Inf" else None)


def given_verdict(word: Node, found: Verdict) -> Verdict:
    """Where the rules have found the same, their reason and their question stay, and a second answer goes."""
    given = _verdict(word)
    return found._replace(also=None) if (found.role, found.kind) == (given.role, given.kind) else given
