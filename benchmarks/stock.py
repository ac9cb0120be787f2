"""The baseline: Natasha's own `Doc` pipeline, which segments, tags, lemmatises and parses."""

import sys
from collections.abc import Callable
from importlib.metadata import entry_points
from importlib.util import find_spec
from types import SimpleNamespace


def load() -> Callable[[str], int]:
    """A function that analyses a text and counts its sentences."""
    if not find_spec("pkg_resources"):  # pymorphy2 finds its dictionary through it
        stand_in = SimpleNamespace(
            WorkingSet=lambda: SimpleNamespace(iter_entry_points=lambda group: entry_points(group=group))
        )
        sys.modules["pkg_resources"] = stand_in  # type: ignore[assignment]
    import natasha

    vectors, segmenter, vocabulary = natasha.NewsEmbedding(), natasha.Segmenter(), natasha.MorphVocab()
    tagger, parser = natasha.NewsMorphTagger(vectors), natasha.NewsSyntaxParser(vectors)

    def analyse(text: str) -> int:
        doc = natasha.Doc(text)
        doc.segment(segmenter)
        doc.tag_morph(tagger)
        for token in doc.tokens:
            token.lemmatize(vocabulary)
        doc.parse_syntax(parser)
        return len(doc.sents)

    return analyse


if __name__ == "__main__":
    load()(sys.argv[1])
