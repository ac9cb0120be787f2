"""The secondary members: each word outside the base gets its verdict, after the word that it depends on."""

from typing import Final

from sostav.lexicon import lists
from sostav.syntax.criteria.group import COMPARISON, adverbial, group_of, is_governed
from sostav.syntax.criteria.verdicts import under_a_noun, under_a_verb
from sostav.syntax.forms import is_infinitival
from sostav.syntax.given import FUNCTION_WORDS, SECONDARY, given_verdict
from sostav.syntax.nodes import AGREED, APPOSITION, NOUNS, UNAGREED, Node, Verdict
from sostav.syntax.predicates import listed_with
from sostav.syntax.subjects import sums_up
from sostav.syntax.tree import Tree

_FUNCTION_RELATIONS: Final = frozenset(("cc", "mark", "case", "discourse", "expl", "punct"))
_FUNCTION_WORDS: Final = frozenset(("PART", "CCONJ", "SCONJ", "ADP", "INTJ"))
_OF_THE_CLAUSE: Final = frozenset(("obl", "iobj", "obj", "orphan", "advcl", "nsubj"))

_AGREED = Verdict("согласуется с определяемым словом", "definition", AGREED)
_POSSESSIVE = Verdict("«его», «её», «их» в значении принадлежности", "definition", UNAGREED, "чей?")
_APPOSITION = Verdict("другое название того же предмета", "definition", APPOSITION)
_SECOND_PREDICATE = Verdict("признак предмета во время действия", "definition", AGREED, None, "predicate")
_QUALITY = Verdict("признак, который приписан дополнению", "object", "косвенное", None, "predicate")
_GERUND = adverbial("деепричастие называет добавочное действие", "как?")
_EARLIER_GERUND = adverbial("деепричастие называет предшествующее действие", "когда?")
_DEGREE = adverbial("наречие при названии признака", "в какой степени?")
_ADVERBS = {
    question: adverbial("наречие с этим значением", question) for question in set(lists.ADVERBS.values())
}
_ADVERB_OF_A_NOUN = Verdict("наречие при существительном", "definition", UNAGREED, None, "adverbial")
_AIM = adverbial("инфинитив при глаголе движения", "зачем?", "object")
_INFINITIVE_OF_A_NOUN = Verdict("инфинитив при существительном", "definition", UNAGREED, None, "object")
_INFINITIVE = Verdict(
    "инфинитив называет действие другого лица или предмет действия", "object", "косвенное", "что?"
)


def _is_an_adverb(mark: Node) -> bool:
    """«где» and «поэтому» join clauses and are members too. So is «когда» unless its clause is one of time."""
    if mark.phrase or (mark.form not in lists.ADVERBS and mark.form != "как"):
        return False
    if mark.form == "когда":
        return mark.head.rel in {"acl", "ccomp", "root"} and mark.head.head.form != "тогда"
    return mark.head.rel == "root" if mark.form == "как" else mark.form not in lists.CONJUNCTIONS


def _is_a_function_word(word: Node) -> bool:
    if word.rel == "mark":
        return not _is_an_adverb(word)
    if word.rel in _FUNCTION_RELATIONS:
        return True
    if word.upos == "INTJ" and word.child("amod", "det"):  # «громкое ура»
        return False
    if word.phrase or (word.upos == "ADP" and any(dep.rel == "fixed" and dep.case for dep in word.deps)):
        return False
    if word.form == "еще" and word.head.upos == "NUM":  # «ещё один»
        return True
    is_particle = (word.form in lists.PARTICLES or word.form == "нет") and word.upos not in NOUNS
    return is_particle or (word.upos in _FUNCTION_WORDS and word.form not in lists.ADVERBS)


def _is_a_thing(word: Node) -> bool:
    """It is a noun, or stands for one."""
    if word.upos in NOUNS or word.upos in {"NUM", "X", "SYM"}:
        return not word.phrase and not (word.form in lists.MODAL_WORDS and word.role == "predicate")
    return word.is_attributive and word.rel in {"nsubj", "obj", "iobj", "obl", "nmod"}


def _infinitive(word: Node, head: Node) -> Verdict:
    if _is_a_thing(head) and not head.is_remnant:
        return _INFINITIVE_OF_A_NOUN
    is_moved = head.lemma in lists.MOTION_VERBS and head.lemma not in lists.INDUCING_VERBS
    is_errand = head.lemma in lists.ERRAND_VERBS or word.rel == "advcl" or (is_moved and head.child("obj"))
    return _AIM if is_errand else _INFINITIVE


def _has_a_place(verb: Node) -> bool:
    """«Глубоко нырнул» tells where, and «глубоко вздохнул» how."""
    return verb.lemma in lists.MOTION_VERBS or verb.lemma in lists.POSITION_VERBS or verb.upos in NOUNS


def _adverb(word: Node, head: Node) -> Verdict:
    question = lists.ADVERBS.get(word.phrase or word.form)
    if word.form == "назад" and any(dep.lemma in lists.TIME_NOUNS for dep in word.deps):
        question = "когда?"
    if word.form in {"больше", "более"} and head.upos == "VERB" and head.has("не"):
        question = "когда?"
    elif word.form in {"еще", "все"} and head.feats.get("Degree") == "Cmp":
        question = "в какой степени?"
    elif word.form in {"глубоко", "высоко", "низко", "близко"} and not _has_a_place(head):
        question = None
    if head.upos in {"NOUN", "PROPN"} and word.id == head.id + 1 and head.role != "predicate":
        return _ADVERB_OF_A_NOUN
    if head.upos in {"ADJ", "ADV"} and question in {None, "как?"} and not word.phrase:
        return _DEGREE
    return _ADVERBS[question or "как?"]


def _attribute(word: Node, head: Node) -> Verdict:
    if word.form in {"его", "ее", "их"}:
        return _POSSESSIVE
    if head.upos == "VERB" and not _is_a_thing(head) and word.lemma not in {"сам", "весь"}:
        return (
            _QUALITY
            if word.case == "Ins" and (head.child("obj") or head.lemma in lists.NAMING_VERBS)
            else _SECOND_PREDICATE
        )
    return _AGREED


def _names_a_kind(word: Node, head: Node, tree: Tree) -> bool:
    """«такие птицы, как грачи», «Пушкин как поэт» and «ей, как лучшей ученице» compare nothing."""
    if word.is_animate and head.is_animate and word.case == head.case and head.role != "predicate":
        has_a_capacity = any(node.lemma in lists.CAPACITIES for node in (word, *word.deps))
        if has_a_capacity or (word.rel == "appos" and word.case not in {"Nom", "Acc"}):
            return True
    is_an_example = any(dep.lemma == "такой" for dep in head.deps)
    return head.role != "predicate" and (is_an_example or not tree.mark_before(word.first))


def _governor(word: Node, head: Node) -> str:
    """In «принял участие в конкурсе» it is the noun that asks for the preposition."""
    if head.lemma in lists.IDIOMS:
        for dep in head.deps:
            if dep.owner and dep.upos == "NOUN" and is_governed(group_of(word, dep.lemma)):
                return dep.lemma
    return head.lemma if head.upos in {"VERB", "ADJ", "ADV", "AUX"} else "быть"


def _noun(word: Node, head: Node, tree: Tree) -> Verdict:
    is_of_the_clause = word.rel in _OF_THE_CLAUSE and (
        head.is_remnant or head.role in {"predicate", "subject"}
    )
    if word.rel == "xcomp" and head.lemma in lists.NAMING_VERBS:
        return _QUALITY
    if not _is_a_thing(head) or is_of_the_clause or (word.part and word is word.part.head):
        # «Завтра — в школу»: a verb that is left out is one of being or going.
        return under_a_verb(word, _governor(word, head))
    if head.owner and head.role == "predicate" and head.head.lemma in lists.IDIOMS and word.preposition:
        return under_a_verb(word, head.lemma)  # «принял участие в конкурсе»
    if word.preposition == "как" and _names_a_kind(word, head, tree):
        return _APPOSITION
    is_an_example = word.case == head.case and word.has("например", "особенно")  # «птицы, например грачи»
    if (word.rel in {"appos", "flat", "parataxis", "acl"} or is_an_example) and not word.preposition:
        return _APPOSITION
    if (
        word.preposition
        and word.id < head.id
        and head.part
        and head is head.part.head
        and head.role == "subject"
    ):
        return under_a_verb(word, "быть")  # «За окном туман»
    if word.preposition and head.role == "adverbial" and tree.mark_before(word.first) == ",":
        return under_a_verb(word, head.head.lemma)  # «в лесу, у реки»
    return under_a_noun(word)


def _is_compared(word: Node) -> bool:
    if word.part is None or word is word.part.head:
        return False
    return any(dep.rel == "mark" and (dep.phrase or dep.form) in lists.COMPARING for dep in word.deps)


def _verdict(word: Node, tree: Tree) -> Verdict:
    head = word.head
    if word.verb_form == "Conv" and not word.phrase:
        return _EARLIER_GERUND if word.feats.get("Aspect") == "Perf" and word.id < head.id else _GERUND
    if word.lemma == "сам" and word.rel != "nsubj" and not word.preposition and not word.phrase:
        return _AGREED
    if word.rel in {"amod", "det", "nummod"} and not word.preposition and word.upos != "NOUN":
        return _attribute(word, head)
    if word.rel == "mark" or (word.is_short and word.rel == "xcomp" and word.form.endswith("о")):
        return _adverb(word, head)
    if word.deps and word.child("mark") and _is_compared(word):
        return (
            _APPOSITION
            if word.has("как")
            and head.upos in NOUNS
            and word.upos in NOUNS
            and _names_a_kind(word, head, tree)
            else COMPARISON
        )
    if is_infinitival(word):
        return _infinitive(word, head)
    if (word.upos == "ADV" and not word.preposition) or word.rel == "advmod" or word.upos == "SCONJ":
        return _adverb(word, head)
    if word.is_attributive and not word.preposition and not _is_a_thing(word):
        return _attribute(word, head)
    return _noun(word, head, tree)


def _is_homogeneous(word: Node, tree: Tree) -> bool:
    head = word.head
    if head.part is not word.part or head.role in {None, "predicate"}:
        return False
    return word.rel == "conj" or sums_up(head, word, tree)


def _give_both_answers(verb: Node) -> None:
    """«совершил посадку» is one predicate and «задал вопрос» is not, but textbooks differ on both."""
    for word in listed_with(verb, lists.DISPUTED_PREDICATES[verb.lemma]):
        if word.role == "predicate":
            word.also = "object"
        elif word.verdict and word.verdict.role == "object":
            word.verdict = word.verdict._replace(also="predicate")


def find_members(tree: Tree) -> None:
    for word in tree.order:
        if word.verdict or word.owner or word.outsider or word.part is None:
            continue
        if word.given in FUNCTION_WORDS if word.given else _is_a_function_word(word):
            continue
        head = word.head
        if word.given in SECONDARY:
            word.verdict = given_verdict(word, _verdict(word, tree))
        elif word.rel in {"cop", "aux"}:  # «будучи больным», «просил быть осторожным»
            word.owner = head if head.id else None
        elif word.rel in {"conj", "appos", "parataxis"} and _is_homogeneous(word, tree):
            first = head.main
            word.verdict = first.verdict
            is_listed = word.rel == "conj" and (
                word.given or tree.mark_before(word.first) or word.child("cc")
            )
            word.series = (first.series or first) if is_listed else None
            word.preposition = word.preposition or head.preposition
        else:
            word.verdict = _verdict(word, tree)
    for word in tree.words:
        if word.lemma in lists.DISPUTED_PREDICATES and word.role == "predicate":
            _give_both_answers(word)
