"""A sentence's dependency tree while it is being corrected, and the treebanks' way to write each member."""

from dataclasses import dataclass

from sostav.dependency.tags import MEMBER, Features
from sostav.dependency.tree import DependencyTree
from sostav.grammar.convert import to_sentence
from sostav.lexicon import lists
from sostav.lexicon.dictionary import analyses
from sostav.syntax.given import ADVERBIALS
from sostav.syntax.nodes import NOMINALS, NOUNS, VERBS
from sostav.text.segment import Segment, from_words
from sostav.units.sentence import Sentence

# What belongs to a clause as a whole, and so goes to the word that comes to head it.
_OF_ANY_CLAUSE = frozenset(
    (
        "nsubj",
        "csubj",
        "cop",
        "aux",
        "mark",
        "cc",
        "advcl",
        "parataxis",
        "discourse",
        "vocative",
        "expl",
        "punct",
    )
)
_OF_A_PREDICATE = frozenset(("obj", "iobj", "obl", "advmod", "ccomp", "orphan"))
_AGREEING = frozenset(("amod", "det", "nummod", "conj", "appos", "flat"))
_PLAIN = {
    "apposition": "appos",
    "homogeneous": "conj",
    "introduction": "parataxis",
    "address": "vocative",
    "interjection": "discourse",
    "preposition": "case",
    "particle": "advmod",
}
_TAGS = {"preposition": "ADP", "particle": "PART", "interjection": "INTJ"}


@dataclass(eq=False, slots=True)
class Word:
    id: int
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    head: int
    deprel: str

    @property
    def rel(self) -> str:
        return self.deprel.partition(":")[0]

    @property
    def verb_form(self) -> str:
        return self.feats.get("VerbForm", "")

    @property
    def is_attributive(self) -> bool:
        return self.upos in {"ADJ", "DET"} or self.verb_form == "Part"

    def read_as(self, *tags: str, **feats: str) -> bool:
        """Take the likeliest reading in the dictionary that has one of the tags and these features, if there is one."""
        for one in analyses(self.form.lower()):
            if one.pos in tags and one.source == "dictionary" and feats.items() <= one.feats.items():
                self.lemma, self.upos, self.feats = one.lemma, one.pos, dict(one.feats)
                return True
        return False


class Draft:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._forms = from_words([token.text for token in sentence.tokens], sentence.text).words
        self.words = {
            t.id: Word(t.id, form, t.lemma, t.upos, dict(t.feats), t.head, t.deprel)
            for t, form in zip(sentence.tokens, self._forms, strict=True)
        }

    @property
    def root(self) -> Word:
        return next(word for word in self.words.values() if not word.head)

    def deps(self, word: Word, *relations: str) -> list[Word]:
        return [
            dep
            for dep in self.words.values()
            if dep.head == word.id and (not relations or dep.rel in relations)
        ]

    def is_above(self, word: Word, other: Word) -> bool:
        while other.head and other.head != word.id:
            other = self.words[other.head]
        return other.head == word.id

    def attach(self, word: Word, head: int, deprel: str) -> None:
        """What was given of a word no longer holds once it has another relation."""
        if word.rel != deprel:
            word.deprel = deprel
            word.feats.pop(MEMBER, None)
        word.head = head

    def promote(self, word: Word, over: Word, *, with_clause: bool = True) -> None:
        """Put a word in the place of one above it, which becomes its dependent."""
        taken = _OF_ANY_CLAUSE | (frozenset() if over.upos in VERBS else _OF_A_PREDICATE)
        word.head, word.deprel = over.head, over.deprel
        word.feats.pop(MEMBER, None)
        for dep in self.deps(over):
            is_a_clause = dep.rel == "conj" and (dep.verb_form == "Fin" or self.deps(dep, "nsubj"))
            if with_clause and (dep.rel in taken or is_a_clause):
                self.attach(dep, word.id, "obl" if dep.rel == "orphan" else dep.rel)
            elif dep.rel == "punct" and dep.id == len(self.words):
                dep.head = word.id
        self.attach(over, word.id, self.likeliest_relation(over, word))
        over.feats.pop(MEMBER, None)

    def likeliest_relation(self, word: Word, head: Word) -> str:
        """For a word that has lost its place, by its form alone."""
        if word.verb_form == "Fin":
            return "cop" if word.lemma == "быть" and head.upos not in VERBS else "conj"
        if word.upos == "ADV" or word.verb_form in {"Inf", "Conv"}:
            return self.relation(word, "indirect-object" if word.verb_form == "Inf" else "manner", head)
        if word.is_attributive and not self.deps(word, "case"):
            return "amod" if head.upos in NOUNS else "xcomp"
        if word.feats.get("Case") == "Nom" and not self.deps(head, "nsubj"):
            return "nsubj"
        return self.relation(word, "indirect-object", head)

    def relation(self, word: Word, member: str, head: Word) -> str:
        """Of a word that is neither a subject nor a predicate."""
        is_of_a_noun = head.upos in NOMINALS and not self.deps(head, "nsubj", "cop")
        is_bare = not self.deps(word, "case")
        if member in _PLAIN:
            return _PLAIN[member]
        if member == "conjunction":
            return "mark" if word.upos == "SCONJ" else "cc"
        if member == "joined":
            return self._of_one_member(word, head)
        if word.verb_form in {"Inf", "Conv", "Fin"}:
            return "advcl" if member in ADVERBIALS else "acl" if is_of_a_noun else "xcomp"
        if word.upos == "ADV" and is_bare:
            return "advmod"
        if member == "definition" and word.is_attributive and is_bare:
            is_a_phrase = word.verb_form == "Part" and self.deps(word, "obj", "iobj", "obl", "advmod")
            return "acl" if is_a_phrase or head.upos in VERBS else "det" if word.upos == "DET" else "amod"
        if is_of_a_noun or member == "definition":
            return "nmod"
        if member == "direct-object":
            return "obj"
        return (
            "iobj"
            if member == "indirect-object" and is_bare and word.feats.get("Case") in {"Dat", "Ins"}
            else "obl"
        )

    def _of_one_member(self, word: Word, head: Word) -> str:
        if word.lemma == "быть" and word.verb_form == "Fin":
            return "aux" if head.upos == "VERB" else "cop"
        if word.upos == "PART":
            return "advmod"
        if head.upos in VERBS or self.deps(head, "nsubj", "cop"):
            is_of_an_idiom = word.upos in NOUNS and word.feats.get("Case") not in {"Nom", "Ins"}
            return ("obl" if self.deps(word, "case") else "obj") if is_of_an_idiom else "xcomp"
        if word.upos in {"NUM", "PROPN", "X"}:
            return "nummod" if word.upos == "NUM" else "flat"
        return self.relation(word, "definition", head)

    def retag(self, word: Word, member: str) -> None:
        """A wrong member often comes of a wrong reading of a form: «стекло», «мой», «мать»."""
        if member == "conjunction":
            is_subordinating = word.form.lower() in lists.CONJUNCTIONS or word.upos == "SCONJ"
            word.upos, word.feats = "SCONJ" if is_subordinating else "CCONJ", {}
        elif member in _TAGS:
            word.upos, word.feats = _TAGS[member], {}
        elif member == "predicate":
            is_nominal = self.deps(word, "cop", "case") or self._sentence.tokens[word.id - 2].text in "—–-"
            if word.upos not in VERBS and not is_nominal and word.read_as("VERB", VerbForm="Fin"):
                for dep in self.deps(word, "nmod"):
                    dep.deprel = "obl"
        elif member in ADVERBIALS:
            if word.upos in {"ADJ", "PART", "ADP", "SCONJ"} and not self.deps(word, "case"):
                word.read_as("ADV")
        elif member in {"subject", "direct-object", "indirect-object", "definition"}:
            if word.verb_form == "Fin" or word.upos in {"PART", "SCONJ"}:
                word.read_as("NOUN", "PRON", "DET", "ADJ", "NUM")
            if member in {"subject", "direct-object"}:
                self.recase(word, *(("Acc", "Nom") if member == "subject" else ("Nom", "Acc")))

    def recase(self, word: Word, old: str, new: str) -> None:
        """With the words that agree with it, as far as their forms allow."""
        pending = [word]
        for one in pending:
            if one.feats.get("Case") == old and any(
                it.feats.get("Case") == new for it in analyses(one.form.lower())
            ):
                one.feats["Case"] = new
                pending += self.deps(one, *_AGREEING)

    def sentence(self, sure: int) -> Sentence:
        """`sure` is the word that the teacher has spoken of. The parser's doubt of it goes, as of those that moved."""
        old, words = self._sentence, list(self.words.values())
        pairs = list(zip(words, old.tokens, strict=True))
        kept = [
            word.id != sure and (word.head, word.deprel) == (token.head, token.deprel)
            for word, token in pairs
        ]
        raw_heads = tuple(
            token.raw_head if is_kept else word.head
            for (word, token), is_kept in zip(pairs, kept, strict=True)
        )
        heads = tuple(word.head for word in words)
        confidences = (
            (token.confidence or 0.0) if is_kept else 1.0
            for token, is_kept in zip(old.tokens, kept, strict=True)
        )
        tree = DependencyTree(
            tuple(word.lemma for word in words),
            tuple(word.upos for word in words),
            tuple(Features(word.feats) for word in words),
            heads,
            tuple(word.deprel for word in words),
            raw_heads,
            old.defects if raw_heads != heads else (),
            () if old.tokens[0].confidence is None else tuple(confidences),
        )
        spans = tuple((token.start, token.end) for token in old.tokens)
        return to_sentence(
            Segment(old.text, old.offset, spans, self._forms, old.warnings, old.id), tree, old.parser
        )
