import pytest

from sostav.grammar.convert import to_sentence
from sostav.scoring.bundled import suite
from trees import as_dict, assert_lossless


@pytest.mark.parametrize("case", suite(), ids=lambda case: case.section)
def test_the_grammar_gives_the_expected_tree(case):
    assert not case.dependencies.defects
    sentence = to_sentence(case.segment, case.dependencies, "given")
    assert_lossless(sentence)
    assert as_dict(sentence.tree) == case.units, case.segment.text


def test_the_suite_covers_the_papers_sections():
    assert len({case.segment.text for case in suite()}) >= 200
    assert len({case.section for case in suite()}) == 14
