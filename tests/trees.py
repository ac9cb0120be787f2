"""What many tests need to say about trees."""

import itertools
import random
from functools import cache

from sostav.dependency.defects import find_defects
from sostav.dependency.tree import DependencyTree
from sostav.grammar.convert import to_sentence
from sostav.lexicon import lists
from sostav.scoring.bundled import read_dependencies
from sostav.text.segment import from_words

TAGS = "NOUN NOUN VERB VERB ADJ ADV PRON PROPN NUM ADP AUX CCONJ SCONJ PART DET INTJ PUNCT SYM X ?".split()
RELATIONS = """acl acl:relcl advcl advmod amod appos aux case cc ccomp clf compound conj conj cop csubj dep det
discourse dislocated expl fixed flat flat:name goeswith iobj list mark nmod nsubj nsubj nummod obj obl orphan
parataxis punct reparandum root vocative xcomp unheard:of _""".split()
FEATURES = """_ Case=Nom Case=Gen Case=Acc Case=Ins VerbForm=Inf VerbForm=Conv VerbForm=Part Variant=Short
Number=Sing|VerbForm=Fin Number=Plur|VerbForm=Fin Degree=Cmp""".split()
WORDS = """дом дом и а но не что как то который был стал начал должен можно сказал всё год назад в по словам
только 2 да <b> , , , , — — : ; . ! ? « » « » " ( ) 🙂""".split()
PHRASES = sorted(
    lists.INTRODUCTIONS.union(lists.PREPOSITIONS, lists.CONJUNCTIONS, lists.ADVERBS, lists.COORDINATORS)
)


def converted(text, tokens):
    """A sentence from a dependency tree in the suite's notation."""
    return to_sentence(*read_dependencies(text, tokens), "given")


def as_dict(unit):
    """A tree as the suite states it, without the marks that join nothing."""
    if unit.is_leaf:
        return {"type": unit.type, "text": unit.text}
    return {"type": unit.type} | {child.role: as_dict(child) for child in unit if child.role != "punctuation"}


def assert_lossless(sentence):
    units = list(sentence.tree.walk())
    leaves = [unit for unit in units if unit.is_leaf]
    assert sorted(token.id for leaf in leaves for token in leaf.tokens) == [t.id for t in sentence.tokens]
    assert all(token.part == leaf.type for leaf in leaves for token in leaf.tokens)
    assert all(sentence.text[token.start : token.end] == token.text for token in sentence.tokens)
    for unit in units:
        roles = [child.role for child in unit if child.role != "punctuation"]
        assert len(set(roles)) == len(roles)
        assert unit.is_leaf != bool(roles)


def random_sentence(seed, size=None):
    """Any words with any tags and any heads, valid or not."""
    rng = random.Random(seed)
    size = size or rng.randint(1, 16)
    words = []
    while len(words) < size:
        words += rng.choice(PHRASES).split() if rng.random() < 0.1 else [rng.choice(WORDS)]
    words = words[:size]
    reach = rng.choice([1, 2, 4, size])
    lemmas = {"был": "быть", "стал": "стать", "начал": "начать", "сказал": "сказать"}
    relations = rng.sample(RELATIONS, rng.choice([2, 5, len(RELATIONS)]))
    heads = [id + rng.randint(-reach, reach) for id in range(1, size + 1)]
    if rng.random() < 0.6:  # a true tree, so that the repair does not flatten it
        order = rng.sample(range(1, size + 1), size)
        for index, id in enumerate(order):
            heads[id - 1] = min(
                order[:index], key=lambda head: abs(head - id) + rng.random() * reach, default=0
            )
    tree = DependencyTree.repaired(
        lemmas=[lemmas.get(word, word) for word in words],
        upos=rng.choices(TAGS, k=size),
        feats=rng.choices(FEATURES, k=size),
        heads=heads,
        deprels=rng.choices(relations, k=size),
    )
    return to_sentence(from_words(words), tree, "given")


@cache
def all_trees(size):
    return [heads for heads in itertools.product(range(size + 1), repeat=size) if not find_defects(heads)]


def chain(pattern, size=500):
    """The deepest tree of a kind: `pattern` is (form, UPOS, relation, head's distance) for each repeated word."""
    rows = list(itertools.islice(itertools.cycle(pattern), size))
    tree = DependencyTree.repaired(
        lemmas=[row[0] for row in rows],
        upos=[row[1] for row in rows],
        feats=["_"] * size,
        heads=[max(id + row[3], 0) for id, row in enumerate(rows, 1)],
        deprels=[row[2] for row in rows],
    )
    return to_sentence(from_words([row[0] for row in rows]), tree, "given")


def extreme_sentences():
    patterns = [[("идти", "VERB", relation, -1)] for relation in ("ccomp", "advcl", "conj", "xcomp", "acl")]
    patterns += [
        [("дом", "NOUN", relation, -1)] for relation in ("nmod", "flat", "nsubj", "case", "parataxis")
    ]
    patterns += [[("дом", "NOUN", relation, -500)] for relation in ("amod", "conj")]
    patterns += [[("он", "PRON", "nsubj", 1), ("знать", "VERB", "ccomp", -2)]]
    patterns += [
        [("«", "PUNCT", "punct", 1), ("дом", "NOUN", "nmod", -2)] * 166 + [("»", "PUNCT", "punct", -1)] * 166
    ]
    patterns += [[(",", "PUNCT", "punct", -1)]]
    return [chain(pattern) for pattern in patterns]


def dominates_its_span(heads):
    """Projectivity by its definition: every word between an arc's ends is below the arc's head."""

    def is_below(word, head):
        while word not in (0, head):
            word = heads[word - 1]
        return word == head

    return all(
        is_below(between, head)
        for word, head in enumerate(heads, 1)
        for between in range(min(word, head) + 1, max(word, head))
    )
