"""`benchmarks/rules.py` judges a rule by the treebank, and not by the rule's own output."""

from rules import judge
from sostav.grammar.prepare.rules import Rule
from sostav.scoring.bundled import read_dependencies


def to_the_verb(word, draft):
    draft.root.adopt(word)


def test_a_moved_arc_is_nearer_or_further():
    def tree(head):
        tokens = f"Вижу|видеть|VERB|Fin|0|root дом|дом|NOUN|Acc|1|obj там|там|ADV|_|{head}|advmod"
        return read_dependencies(None, tokens)[1]

    rule, words = Rule(to_the_verb, "advmod"), ["Вижу", "дом", "там"]
    gold = [(words, tree(1)), (words, tree(1)), (words, tree(2)), (words, tree(1))]
    tally = judge([rule], gold, [tree(2), tree(2), tree(2), tree(1)])
    assert tally[rule] == {"fired": 3, "nearer": 2, "further": 1}
