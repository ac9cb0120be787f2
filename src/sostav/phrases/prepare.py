"""One shape for what treebanks annotate in several ways, without the punctuation.

Besides the relations of Universal Dependencies, the result has `particle`, `aside` for a parenthetical, and
`juxtaposed` for a clause that follows another with no conjunction. A copula is an `aux`.
"""

from collections.abc import Callable

from sostav.lexicon import lists
from sostav.phrases.functions import is_agent
from sostav.phrases.word import Word, by_position
from sostav.syntax.copies import copy_tree
from sostav.syntax.links import SPEECH
from sostav.syntax.nodes import NOMINALS, VERBS
from sostav.syntax.spelling import DASH
from sostav.syntax.tree import Tree

_FUNCTION_WORDS = frozenset({"case", "mark", "cc", "aux", "particle"})
_CLAUSE_POSITIONS = frozenset({"root", "advcl", "ccomp", "csubj", "acl", "parataxis"})
_SENTENCE_LINKS = frozenset({"поэтому", "ведь", "следовательно", "пусть", "пускай"})
_QUANTITY_TAGS = frozenset({"NUM", "ADP", "ADV", "PART", "CCONJ", "SCONJ", "SYM"})


# What a word is to its head


def is_verbal_auxiliary(word: Word) -> bool:
    return word.rel in ("aux", "cop") and word.upos in VERBS and word.form not in ("бы", "б")


def is_particle(word: Word) -> bool:
    """Also «бы», the «это» of «Кит — это зверь», and the «то» of «если…, то…»."""
    if word.rel == "mark":
        is_main = word.head.rel in ("root", "conj", "parataxis") or word.head.child("advcl") is not None
        return is_main and (word.text in lists.CORRELATIVES or word.text in _SENTENCE_LINKS)
    if word.text == "то" and word.rel == "advmod":
        return True
    if word.rel in ("advmod", "discourse", "dep") and not word.deps:
        return word.upos in ("PART", "CCONJ", "SCONJ", "AUX") and word.form not in lists.RELATIVE_WORDS
    return word.rel in ("aux", "cop", "expl")


def is_comparative_preposition(word: Word) -> bool:
    """«Как» and «чем» before a noun or an adjective that is no predicate: «известен как поэт»."""
    head = word.head
    return (
        word.rel == "mark"
        and word.text in lists.COMPARING
        and (head.head if head.rel == "conj" else head).rel not in _CLAUSE_POSITIONS
        and not (head.verb_form or head.subject or head.child("cop") or head.auxiliary)
    )


def is_temporal_conjunction(word: Word) -> bool:
    return word.form in ("когда", "пока") and word.rel == "advmod" and word.head.rel == "advcl"


def is_infinitive_complement(word: Word) -> bool:
    """Treebanks make it the subject of an impersonal predicate: «удалось уйти», «надо подумать»."""
    if word.rel != "csubj" or word.verb.verb_form != "Inf":
        return False
    head = word.head
    return word.id > head.id or word.node.role == "predicate"


def is_introduction(word: Word) -> bool:
    """Whatever relation the parser gave it."""
    return word.outsider == "introduction" and word.rel not in ("root", "conj", "case")


def is_interjection(word: Word) -> bool:
    """«Да, я приду», «Ну, пойдём»; but in «Да уйди» the word is a particle."""
    is_listed = word.form in lists.INTERJECTIONS and (word.form != "да" or word.id + 1 != word.head.id)
    return (
        word.rel in ("parataxis", "discourse")
        and not word.deps
        and (is_listed or word.outsider == "interjection")
    )


# The first rule that holds gives the relation. Any other word keeps its own.
_RELATIONS: tuple[tuple[Callable[[Word], bool], str], ...] = (
    (is_verbal_auxiliary, "aux"),
    (is_introduction, "aside"),
    (is_interjection, "discourse"),
    (is_particle, "particle"),
    (is_comparative_preposition, "case"),
    (is_temporal_conjunction, "mark"),
    (is_infinitive_complement, "xcomp"),
    (is_agent, "iobj"),
)


# Words that make one


def _join_names(word: Word) -> None:
    """Names, dates and set phrases are flat."""
    for dep in word.having(("flat", "fixed", "goeswith")):
        if dep.rel == "flat" and dep.child("case"):
            dep.rel = "nmod"
        elif word.outsider and word.verb_form == "Fin" and dep.verb_form == "Inf":  # «может быть»
            dep.rel = "xcomp"
        else:
            word.absorb(dep)


def _empty_function_word(word: Word) -> None:
    """A function word heads nothing. Coordinated ones («до и после») make one word."""
    if word.rel in _FUNCTION_WORDS:
        while joined := word.having(("conj", "cc")):
            word.absorb(joined[0])
        for dep in list(word.deps):
            dep.attach(word.head, "particle" if dep.rel in _FUNCTION_WORDS else "")


def _join_quantity(word: Word) -> None:
    """A number takes the words that qualify it: «более двадцати пяти», «от 5 до 10», «около ста»."""
    for number in reversed(word.having(("nummod",))):
        if number.head is not word:
            continue
        for dep in list(number.deps):
            below = dep.walk()
            if any(dep.id < case.id < number.id for case in word.having(("case",))):  # «почти на треть»
                word.adopt(dep)
            elif all(one.upos in _QUANTITY_TAGS or one.rel in ("nummod", "compound") for one in below):
                for one in below:
                    number.absorb(one)
        for dep in sorted(word.deps, key=by_position, reverse=True):
            if dep.tokens[-1] + 1 == number.tokens[0] and not dep.deps and _qualifies_number(dep):
                number.absorb(dep)


def _join_range(word: Word, tree: Tree) -> None:
    """Numbers with only a dash or a colon between them make one: «1941–1945», «5:0»."""
    if word.is_figure and tree.forms[word.id + 1] in (DASH, ":", "/"):
        for dep in word.having(("nmod", "conj", "appos", "nummod")):
            if dep.is_figure and not dep.deps and dep.id == word.id + 2:
                word.absorb(dep)


def _qualifies_number(word: Word) -> bool:
    """«Около» does so, and is no preposition, if its noun is a subject or an object or has another preposition."""
    if word.rel == "case":
        is_spare = word.head.rel in ("nsubj", "obj") or word.head.having(("case",))[0] is not word
        return word.form in lists.APPROXIMATORS and is_spare
    return word.rel == "nummod" or word.form in lists.APPROXIMATORS


# Parataxis


def _is_bare_noun(word: Word) -> bool:
    return word.upos in NOMINALS and not word.having(("nsubj", "csubj", "aux", "orphan", "mark"))


def _sort_parataxis(word: Word) -> None:
    """A clause that follows another is its equal, or the speech that it reports. Anything else is an aside."""
    loose = word.having(("parataxis", "list"))
    last = max((dep.id for dep in word.deps if dep not in loose and dep.rel != "conj"), default=0)
    for dep in loose:
        if dep.outsider or dep.id < max(last, word.id):
            dep.rel = "aside"
        elif dep.part and dep.opens_clause and dep.part.link == SPEECH and word.lemma in lists.SPEECH_VERBS:
            dep.rel = "ccomp"
        elif _is_bare_noun(word) and _is_bare_noun(dep) and (word.is_root or dep.rel == "list"):
            dep.rel = "appos"  # a heading or a reference: «Чехов: жизнь и книги»
        else:
            is_whole = word.is_root or word.is_finite or word.subject or word.rel == "juxtaposed"
            dep.rel = "juxtaposed" if dep.opens_clause and is_whole else "aside"


def prepare(tree: Tree) -> Word:
    """The root of the copy."""
    root, _ = copy_tree(tree, Word)
    for word in reversed(root.walk()):
        _join_names(word)
    for word in reversed(root.walk()[1:]):
        word.rel = next((rel for holds, rel in _RELATIONS if holds(word)), word.rel)
        _empty_function_word(word)
    for word in reversed(root.walk()):
        _join_range(word, tree)
        _join_quantity(word)
    for word in root.measure():
        _sort_parataxis(word)
    return root
