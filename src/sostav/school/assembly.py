"""From a sentence to its school analysis."""

from sostav.school.analysis import Analysis
from sostav.school.scheme import draw_scheme
from sostav.school.sheet import Sheet
from sostav.school.speech import author_words
from sostav.school.traits import sentence_traits
from sostav.syntax.steps import syntax_of
from sostav.units.sentence import Sentence


def analyse(sentence: Sentence) -> Analysis:
    """The school analysis of a sentence. It reads the syntax, and not the unit tree."""
    tree = syntax_of(sentence)
    sheet = Sheet(tree, tree.parts)
    clauses, authors = tuple(map(sheet.clause, tree.parts)), author_words(tree)
    return Analysis(
        sentence.text,
        sentence_traits(tree.parts, authors, tree),
        draw_scheme(clauses, authors, tree),
        clauses,
        sheet.words(sentence.tokens),
        tuple(sheet.members),
        tuple(sheet.combinations),
        sentence.id,
    )
