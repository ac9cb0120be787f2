"""From a dependency tree to an analysed sentence: the steps of the grammar, in order."""

from collections.abc import Sequence
from itertools import count, repeat
from operator import attrgetter

from sostav.dependency.tree import DependencyTree
from sostav.grammar.assemble.constructions import assemble
from sostav.grammar.builder import Reason, build
from sostav.grammar.criteria.linking import link_words
from sostav.grammar.draft import Draft
from sostav.grammar.prepare.stage import prepare
from sostav.syntax.steps import find_structure
from sostav.syntax.tree import Row
from sostav.text.segment import Segment
from sostav.units.labels import Role, Type
from sostav.units.sentence import Node, Sentence, Token, from_rows

GIVEN = "given"  # the parser's name in a sentence whose dependency tree came from the user


def _units(words: Sequence[str], tree: DependencyTree) -> tuple[tuple[Node, ...], tuple[Reason, ...]]:
    syntax = find_structure(rows_of(words, tree))
    if not syntax.words:
        return (Node(Type.PUNCT, Role.ROOT, 0, 1, tuple(range(1, len(words) + 1))),), (("marks alone", ""),)
    draft = Draft(syntax)
    link_words(draft, prepare(draft))
    units = build(draft, assemble(draft))
    syntax.release()
    return units


def rows_of(words: Sequence[str], tree: DependencyTree) -> list[Row]:
    """Compiled code enforces its types, and a user's parser may give NumPy's integers."""
    if len(words) != len(tree.heads):
        raise ValueError(f"a tree of {len(tree.heads)} words was given for a sentence of {len(words)}")
    return list(
        zip(words, tree.lemmas, tree.upos, tree.feats, map(int, tree.heads), tree.deprels, strict=False)
    )


def _tokens(segment: Segment, tree: DependencyTree, nodes: Sequence[Node]) -> tuple[Token, ...]:
    texts = [segment.text[start:end] for start, end in segment.spans]
    starts, ends = zip(*segment.spans, strict=True)
    parts = [""] * len(texts)
    for leaf in filter(attrgetter("tokens"), nodes):
        for id in leaf.tokens:
            parts[id - 1] = leaf.type
    rows = zip(
        count(1),
        texts,
        starts,
        ends,
        tree.lemmas,
        tree.upos,
        tree.feats,
        tree.heads,
        tree.deprels,
        parts,
        tree.raw_heads,
        tree.confidences or repeat(None),
        strict=False,
    )
    return tuple(from_rows(Token, rows))


def to_sentence(segment: Segment, tree: DependencyTree, parser: str) -> Sentence:
    nodes, reasons = _units(segment.words, tree)
    return Sentence(
        text=segment.text,
        offset=segment.offset,
        parser=parser,
        tokens=_tokens(segment, tree, nodes),
        _nodes=nodes,
        defects=tree.defects,
        warnings=segment.warnings,
        _rules=reasons,
        _conllu=segment.conllu,
        id=segment.id,
    )
