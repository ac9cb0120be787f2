import subprocess
import sys

import pytest

from sostav.dependency.defects import find_defects
from sostav.plugins.parsers import load_parser
from sostav.scoring.bundled import suite
from sostav.text.segment import segment


@pytest.fixture(scope="module")
def parser():
    return load_parser("natasha")


@pytest.mark.parametrize(
    ("text", "defect"),
    [("Век живи — век учись.", "cycle"), ("Тише едешь — дальше будешь.", "multiple_roots")],
)
def test_a_malformed_parse_is_repaired_and_kept(parser, text, defect):
    (tree,) = parser.parse([found.words for found in segment(text)])
    assert defect in tree.defects
    assert tree.defects == find_defects(tree.raw_heads)
    assert not find_defects(tree.heads)
    assert tree.deprels.count("root") == 1


def test_tags_and_raw_heads_are_the_stock_librarys(parser):
    from natasha import NewsEmbedding, NewsMorphTagger, NewsSyntaxParser

    sentences = [list(case.segment.words) for case in suite()]
    embedding = NewsEmbedding()
    stock = zip(
        NewsMorphTagger(embedding).map(sentences), NewsSyntaxParser(embedding).map(sentences), strict=True
    )
    for tree, (tags, arcs) in zip(parser.parse(sentences), stock, strict=True):
        assert list(zip(tree.upos, tree.feats, strict=True)) == [
            (token.pos, token.feats) for token in tags.tokens
        ]
        assert list(tree.raw_heads) == [int(token.head_id) for token in arcs.tokens]


def test_a_sentence_does_not_depend_on_its_batch(parser):
    sentences = [case.segment.words for case in suite()]
    assert parser.parse(sentences) == [parser.parse([words])[0] for words in sentences]


def test_it_needs_no_setuptools():
    program = "import sys; sys.modules.update(pkg_resources=None, setuptools=None); import sostav; "
    program += "print(sostav.load('natasha')('Кошки спали.')[0].tokens[0].lemma)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "кошка\n"
