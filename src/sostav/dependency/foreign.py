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


def _spacy_head(token: Any, positions: dict[int, int]) -> int:
    """spaCy's root is its own head, and its tokens for blanks may have dependents."""
    head = next((above for above in token.ancestors if not above.is_space), None)
    return 0 if head is None else positions.get(head.i, -1)


def spacy_tree(tokens: Any) -> DependencyTree:
    """The tree of any run of tokens."""
    positions = {token.i: position for position, token in enumerate(tokens, 1)}
    return DependencyTree.repaired(
        lemmas=[token.lemma_ or token.text for token in tokens],
        upos=[token.pos_ for token in tokens],
        feats=[str(token.morph) for token in tokens],
        heads=[_spacy_head(token, positions) for token in tokens],
        deprels=[token.dep_ for token in tokens],
    )
