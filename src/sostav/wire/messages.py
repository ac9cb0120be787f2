"""Messages to and from the library's values."""

from itertools import chain, repeat

from sostav.dependency.tags import features
from sostav.dependency.tree import DependencyTree
from sostav.text.segment import Segment
from sostav.units.sentence import Node, Sentence, Token
from sostav.wire.v1 import parser_pb2, queue_pb2, sentence_pb2

INVALID_ARGUMENT, INTERNAL = 3, 13  # the codes of a sentence's error


def write_tree(tree: DependencyTree) -> parser_pb2.DependencyTree:
    return parser_pb2.DependencyTree(
        lemmas=tree.lemmas,
        upos=tree.upos,
        feats=map(str, tree.feats),
        heads=tree.heads,
        deprels=tree.deprels,
        raw_heads=tree.raw_heads,
        defects=tree.defects,
        confidences=tree.confidences,
    )


def read_tree(message: parser_pb2.DependencyTree) -> DependencyTree:
    # A slice copies a repeated field several times faster than iteration does.
    return DependencyTree(
        tuple(message.lemmas[:]),
        tuple(message.upos[:]),
        tuple(map(features, message.feats[:])),
        tuple(message.heads[:]),
        tuple(message.deprels[:]),
        tuple(message.raw_heads[:]),
        tuple(message.defects[:]),
        tuple(message.confidences[:]),
    )


def add_parsed(batch: queue_pb2.Batch, segment: Segment, tree: parser_pb2.DependencyTree) -> None:
    batch.sentences.add(
        text=segment.text,
        offset=segment.offset,
        spans=list(chain.from_iterable(segment.spans)),
        words=segment.words,
        warnings=segment.warnings,
        tree=tree,
    )


def read_segment(message: queue_pb2.ParsedSentence) -> Segment:
    edges = message.spans[:]
    spans = tuple(zip(edges[::2], edges[1::2], strict=True))
    return Segment(message.text, message.offset, spans, tuple(message.words[:]), tuple(message.warnings[:]))


def write_sentence(sentence: Sentence, message: sentence_pb2.Sentence, *, explain: bool) -> None:
    message.text, message.offset, message.parser = sentence.text, sentence.offset, sentence.parser
    message.defects.extend(sentence.defects)
    message.warnings.extend(sentence.warnings)
    add = message.tokens.add
    for id, text, start, end, lemma, upos, feats, head, deprel, part, raw_head, confidence in sentence.tokens:
        add(
            id=id, text=text, start=start, end=end, lemma=lemma, upos=upos, feats=str(feats),
            head=head, deprel=deprel, part=part, raw_head=raw_head, confidence=confidence,
        )  # fmt: skip
    add_unit = message.units.add
    rules = sentence._rules if explain and sentence._rules else repeat(("", ""))
    units = zip(sentence._nodes, rules, sentence._confidences() or repeat(None), strict=False)
    for (type, role, depth, head, ids), (production, criterion), confidence in units:
        add_unit(
            type=type,
            role=role,
            depth=depth,
            head=head,
            tokens=ids,
            production=production,
            criterion=criterion,
            confidence=confidence,
        )


def read_sentence(message: sentence_pb2.Sentence, segment: Segment | None = None) -> Sentence:
    """With `segment`, the message is the analysis of its words, and the text and offsets are the segment's."""
    if segment is None:
        spans = tuple((token.start, token.end) for token in message.tokens)
        segment = Segment(message.text, message.offset, spans, (), tuple(message.warnings))
    text = segment.text
    tokens = [
        Token(
            token.id, text[start:end], start, end, token.lemma, token.upos, features(token.feats), token.head,
            token.deprel, token.part, token.raw_head, token.confidence if token.HasField("confidence") else None,
        )
        for token, (start, end) in zip(message.tokens[:], segment.spans, strict=True)
    ]  # fmt: skip
    units = message.units[:]
    nodes = [Node(unit.type, unit.role, unit.depth, unit.head, tuple(unit.tokens[:])) for unit in units]
    rules = [(unit.production, unit.criterion) for unit in units] if units[0].production else []
    return Sentence(
        text,
        segment.offset,
        message.parser,
        tuple(tokens),
        tuple(nodes),
        tuple(message.defects),
        segment.warnings,
        tuple(rules),
        id=segment.id,
        _conllu=segment.conllu,
    )
