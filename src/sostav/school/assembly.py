"""From a sentence to its school analysis: the steps, in order."""

from sostav.school.analysis import Analysis
from sostav.school.clauses import find_clauses
from sostav.school.detached import find_detached
from sostav.school.groups import join_groups
from sostav.school.members import find_members
from sostav.school.nodes import Tree
from sostav.school.outsiders import find_outsiders
from sostav.school.pairs import join_pairs
from sostav.school.predicates import find_predicates
from sostav.school.scheme import draw_scheme
from sostav.school.set_phrases import join_set_phrases
from sostav.school.shapes import reshape
from sostav.school.sheet import Sheet
from sostav.school.subjects import find_subjects
from sostav.school.traits import sentence_traits
from sostav.units.sentence import Sentence


def analyse(sentence: Sentence) -> Analysis:
    """The school analysis of a sentence. It reads the tokens' tags and heads, and not the unit tree."""
    tree = Tree(sentence.tokens)
    join_set_phrases(tree)
    join_pairs(tree)
    reshape(tree)
    tree.measure()
    find_outsiders(tree)
    parts = find_clauses(tree)
    join_groups(tree)
    for part in parts:
        find_subjects(part, tree)
        find_predicates(part, tree)
    find_members(tree)
    find_detached(tree)

    sheet = Sheet(tree, parts)
    analysis = Analysis(
        sentence.text,
        sentence_traits(parts, tree),
        draw_scheme(parts, tree),
        tuple(map(sheet.clause, parts)),
        sheet.words(),
        tuple(sheet.members),
        tuple(sheet.combinations),
        sentence.id,
    )
    tree.release()
    return analysis
