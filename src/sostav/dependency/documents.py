"""Dependency trees from other libraries' objects, read without importing those libraries."""

from typing import Any

from sostav.dependency.tree import DependencyTree


def stanza_tree(sentence: Any) -> DependencyTree:
    words = sentence.words
    return DependencyTree.repaired(
        lemmas=[word.lemma or word.text for word in words],
        upos=[word.upos or "_" for word in words],
        feats=[word.feats or "_" for word in words],
        heads=[-1 if word.head is None else word.head for word in words],
        deprels=[word.deprel or "_" for word in words],
    )


def spacy_tree(tokens: Any) -> DependencyTree:
    """The tree of any run of tokens. spaCy's root is its own head."""
    positions = {token.i: position for position, token in enumerate(tokens, 1)}
    return DependencyTree.repaired(
        lemmas=[token.lemma_ or token.text for token in tokens],
        upos=[token.pos_ for token in tokens],
        feats=[str(token.morph) for token in tokens],
        heads=[0 if token.head.i == token.i else positions.get(token.head.i, -1) for token in tokens],
        deprels=[token.dep_ for token in tokens],
    )
