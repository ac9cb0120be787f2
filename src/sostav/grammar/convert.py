"""From a dependency tree to an analysed sentence: the steps of the grammar, in order."""

from collections.abc import Sequence
from itertools import repeat

from sostav.dependency.tree import DependencyTree
from sostav.grammar.assemble.constructions import assemble
from sostav.grammar.builder import build
from sostav.grammar.criteria.linking import link_words
from sostav.grammar.draft import Draft
from sostav.grammar.prepare.stage import prepare
from sostav.text.segment import Segment
from sostav.units.labels import Role, Type
from sostav.units.sentence import Node, Sentence, Token

GIVEN = "given"  # the parser's name in a sentence whose dependency tree came from the user


def _units(
    texts: Sequence[str], tree: DependencyTree
) -> tuple[tuple[Node, ...], tuple[tuple[str, str], ...]]:
    draft = Draft(texts, tree)
    if not draft.words:
        return (Node(Type.PUNCT, Role.ROOT, 0, 1, tuple(range(1, len(texts) + 1))),), (("marks alone", ""),)
    link_words(draft, prepare(draft))
    assemble(draft)
    return build(draft)


def to_sentence(segment: Segment, tree: DependencyTree, parser: str) -> Sentence:
    text = segment.text
    texts = [text[start:end] for start, end in segment.spans]
    nodes, rules = _units(segment.words, tree)
    parts = [""] * len(texts)
    for node in nodes:
        for id in node.tokens:
            parts[id - 1] = node.type
    starts, ends = zip(*segment.spans, strict=True)
    columns = (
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
    )
    rows = zip(range(1, len(texts) + 1), *columns, tree.confidences or repeat(None), strict=False)
    tokens = map(tuple.__new__, repeat(Token), rows)
    return Sentence(
        text,
        segment.offset,
        parser,
        tuple(tokens),
        nodes,
        tree.defects,
        segment.warnings,
        rules,
        None,
        segment.id,
    )
