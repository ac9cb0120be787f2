"""One shape for what treebanks annotate in several ways, without the punctuation.

Besides the relations of Universal Dependencies, the result has `particle`, `aside` for a parenthetical, and
`juxtaposed` for a clause that follows another with no conjunction. A copula is an `aux`.
"""

import re
from collections.abc import Callable, Sequence

from sostav.grammar import lexicon
from sostav.phrases.functions import is_agent
from sostav.phrases.word import CORRELATIVES, NOUNS, VERBS, Word, by_position, measure
from sostav.units.labels import Type
from sostav.units.sentence import Token

_FUNCTION_WORDS = frozenset({"case", "mark", "cc", "aux", "particle"})
_CLAUSE_POSITIONS = frozenset({"root", "advcl", "ccomp", "csubj", "acl", "parataxis"})
_SENTENCE_LINKS = frozenset({"поэтому", "ведь", "следовательно", "пусть", "пускай"})
_MOOD_PARTICLES = frozenset({"бы", "б"})
_APPROXIMATORS = frozenset(
    {"около", "более", "менее", "больше", "меньше", "свыше", "порядка", "почти", "примерно"}
)
_AFTER_SPEECH = re.compile(r"[,!?…»\"][-–—]+\Z")
_RANGE_MARK = re.compile("[-–—:/]+")
_QUANTITY_TAGS = frozenset({"NUM", "ADP", "ADV", "PART", "CCONJ", "SCONJ", "SYM"})


def is_mark(token: Token) -> bool:
    """Punctuation or an emoticon. If it has a letter or a digit, the tagger and the parser must agree on that."""
    signs = token.upos == "PUNCT", token.deprel == "punct"
    is_emoticon = token.upos == "SYM" and token.deprel == "discourse"
    return all(signs) or ((any(signs) or is_emoticon) and not any(map(str.isalnum, token.text)))


def _words(tokens: Sequence[Token]) -> dict[int, Word]:
    """A word that hangs on a mark goes to the nearest word above it, or else to the first word that has none."""
    words: dict[int, Word] = {}
    marks = ""
    for token in reversed(tokens):
        if is_mark(token):
            marks = token.text + marks
        else:
            words[token.id], marks = Word(token, marks), ""
    root = None
    for word in reversed(words.values()):
        head = word.token.head
        while head and head not in words:
            head = tokens[head - 1].head
        if head:
            words[head].adopt(word)
        elif root:
            root.adopt(word, "parataxis")
        else:
            root, word.rel = word, "root"
    return words


# What a word is to its head


def is_verbal_auxiliary(word: Word) -> bool:
    return word.rel in ("aux", "cop") and word.upos in VERBS and word.form not in _MOOD_PARTICLES


def is_particle(word: Word) -> bool:
    """Also «бы», the «это» of «Кит — это зверь», and the «то» of «если…, то…»."""
    if word.rel == "mark":
        is_main = word.head.rel in ("root", "conj", "parataxis") or word.head.child("advcl") is not None
        return is_main and (word.text in CORRELATIVES or word.text in _SENTENCE_LINKS)
    if word.text == "то" and word.rel == "advmod":
        return True
    if word.rel in ("advmod", "discourse", "dep") and not word.deps:
        return word.upos in ("PART", "CCONJ", "SCONJ", "AUX") and word.form not in lexicon.RELATIVE_WORDS
    return word.rel in ("aux", "cop", "expl")


def is_comparative_preposition(word: Word) -> bool:
    """«Как» and «чем» before a noun or an adjective that is no predicate: «известен как поэт»."""
    head = word.head
    return (
        word.rel == "mark"
        and word.form in lexicon.COMPARATIVE_CONJUNCTIONS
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
    return word.id > head.id or head.form in lexicon.PREDICATIVES or head.lemma in lexicon.VERBAL_COPULAS


def is_introduction(word: Word) -> bool:
    """The school grammar knows these by their words and commas, whatever relation the parser gave them."""
    parts = (word.token.part, word.head.token.part)
    is_top = parts[0] == Type.INTRODUCTION != parts[1]
    return is_top and word.rel in ("advmod", "obl", "discourse", "advcl") and word.upos != "INTJ"


def is_interjection(word: Word) -> bool:
    """As the school grammar tells it from a particle: «Да, я приду», «Ну, пойдём»."""
    return word.token.part == Type.INTERJECTION and word.rel in ("parataxis", "discourse") and not word.deps


# The first rule that holds gives the relation. Any other word keeps its own.
_RELATIONS: tuple[tuple[Callable[[Word], bool], str], ...] = (
    (is_verbal_auxiliary, "aux"),
    (is_interjection, "discourse"),
    (is_introduction, "aside"),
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
        else:
            word.absorb(dep)


def _empty_function_word(word: Word) -> None:
    """A function word heads nothing. Coordinated ones («до и после») make one word."""
    if word.rel in _FUNCTION_WORDS:
        while joined := word.having(("conj", "cc")):
            word.absorb(joined[0])
        for dep in list(word.deps):
            word.head.adopt(dep, "particle" if dep.rel in _FUNCTION_WORDS else "")


def _join_quantity(word: Word) -> None:
    """A number takes the words that qualify it: «более двадцати пяти», «от 5 до 10», «около ста»."""
    for number in reversed(word.having(("nummod",))):
        if number.head is not word:
            continue
        for dep in list(number.deps):
            below = dep.subtree()
            if any(dep.id < case.id < number.id for case in word.having(("case",))):  # «почти на треть»
                word.adopt(dep)
            elif all(one.upos in _QUANTITY_TAGS or one.rel in ("nummod", "compound") for one in below):
                for one in below:
                    number.absorb(one)
        for dep in sorted(word.deps, key=by_position, reverse=True):
            if dep.ids[-1] + 1 == number.ids[0] and not dep.deps and _qualifies_number(dep):
                number.absorb(dep)


def _join_range(word: Word) -> None:
    """Numbers with only a dash or a colon between them make one: «1941–1945», «5:0»."""
    if word.is_figure and _RANGE_MARK.fullmatch(word.after):
        for dep in word.having(("nmod", "conj", "appos", "nummod")):
            if dep.is_figure and not dep.deps and dep.id == word.id + 2:
                word.absorb(dep)


def _qualifies_number(word: Word) -> bool:
    """«Около» does so, and is no preposition, if its noun is a subject or an object or has another preposition."""
    if word.rel == "case":
        is_spare = word.head.rel in ("nsubj", "obj") or word.head.having(("case",))[0] is not word
        return word.form in _APPROXIMATORS and is_spare
    return word.rel == "nummod" or word.form in _APPROXIMATORS


# Parataxis


def _marks_before(word: Word, words: dict[int, Word]) -> str:
    return next((words[id].after for id in range(word.left - 1, 0, -1) if id in words), "")


def _is_utterance(word: Word) -> bool:
    """Whether a clause could follow it as an equal."""
    return word.is_root or word.is_finite or word.subject is not None or word.rel == "juxtaposed"


def _is_bare_noun(word: Word) -> bool:
    return word.upos in NOUNS and not word.having(("nsubj", "csubj", "aux", "orphan", "mark"))


def _reports_speech(word: Word) -> bool:
    return word.lemma in lexicon.SPEECH_VERBS and word.is_finite and not word.having(("obj", "ccomp"))


def _sort_parataxis(word: Word, words: dict[int, Word]) -> None:
    """What follows a clause is its equal, or the speech that it reports. Anything else is an aside."""
    loose = word.having(("parataxis", "list"))
    last = max((dep.id for dep in word.deps if dep not in loose and dep.rel != "conj"), default=0)
    for dep in loose:
        before = _marks_before(dep, words)
        if dep.token.part == Type.INTRODUCTION or "(" in before or dep.id < max(last, word.id):
            dep.rel = "aside"
        elif ":" in before and _reports_speech(word):
            dep.rel = "ccomp"
        elif _is_bare_noun(word) and _is_bare_noun(dep) and (word.is_root or dep.rel == "list"):
            dep.rel = "appos"  # a heading or a reference: «Чехов: жизнь и книги»
        elif _is_utterance(word) and (dep.upos in NOUNS or dep.is_finite or dep.deps):
            dep.rel = "juxtaposed"
        else:
            dep.rel = "aside"


def _raise_authors_words(root: Word, words: dict[int, Word]) -> Word:
    """In «Иди, — сказал он» treebanks hang the author's words on the speech, which is their complement."""
    for dep in root.having(("parataxis",)):
        is_inverted = dep.is_finite and dep.subject is not None and dep.subject.id > dep.id > root.id
        is_reported = _reports_speech(dep) or _AFTER_SPEECH.search(_marks_before(dep, words))
        if is_inverted and is_reported and dep.right == root.right:
            dep.detach()
            dep.adopt(root, "ccomp")
            dep.rel = "root"
            return dep
    return root


def prepare(tokens: Sequence[Token]) -> Word | None:
    """The root of the working tree, unless the sentence has only marks."""
    words = _words(tokens)
    root = next((word for word in words.values() if word.is_root), None)
    if root is None:
        return None
    for word in reversed(measure(root)):
        _join_names(word)
    for word in reversed(measure(root)[1:]):
        word.rel = next((rel for holds, rel in _RELATIONS if holds(word)), word.rel)
        _empty_function_word(word)
    for word in reversed(measure(root)):
        _join_range(word)
        _join_quantity(word)
    measure(root)
    root = _raise_authors_words(root, words)
    for word in measure(root):
        _sort_parataxis(word, words)
    return root
