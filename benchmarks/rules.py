"""What each rule of `grammar/prepare/shapes.py` does to a parse: python benchmarks/rules.py [PARSER ...]

The parsers read the gold tokens of PUD and GSD test. A cell is `fired +nearer -further`: the sentences that the rule
changed, and those of them that it brought nearer to the treebank's tree or took further from it. The column `treebank`
has the rules run on the gold trees, where every change moves a right arc. A shape is meant to do that.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from sostav.dependency.tree import DependencyTree
from sostav.grammar.convert import rows_of
from sostav.grammar.draft import Draft
from sostav.grammar.prepare.rules import Rule, Rules
from sostav.grammar.prepare.shapes import SHAPES
from sostav.grammar.prepare.stage import find_groups
from sostav.plugins.parsers import DEFAULT_PARSER, load_parser
from sostav.syntax.steps import find_syntax
from treebanks import treebanks

Example = tuple[Sequence[str], DependencyTree]
Tally = dict[Rule, Counter[str]]
# Treebanks and parsers draw the lines between these in different places, and the grammar draws none.
_SAME = {"iobj": "obl", "nmod": "obl"}


def arcs(draft: Draft) -> dict[int, tuple[int, str]]:
    """The head and the relation of each word. The words inside quotes stand for the construction around them."""
    words = (word for word in draft.root.walk() if word.rel)
    return {word.id: (0 if word.is_root else word.head.id, word.rel) for word in words}


def points(found: dict[int, tuple[int, str]], gold: DependencyTree, leaves: dict[int, list[int]]) -> int:
    """One for each head that the treebank has, and one for each relation. Any token of a leaf stands for the leaf."""
    total = 0
    for id, (head, relation) in found.items():
        own = leaves.get(id, [id])
        top = next((token for token in own if gold.heads[token - 1] not in own), id)
        wanted = gold.deprels[top - 1].partition(":")[0]
        total += gold.heads[top - 1] in leaves.get(head, [head])
        total += _SAME.get(wanted, wanted) == _SAME.get(relation, relation)
    return total


def judge(rules: Sequence[Rule], gold: Iterable[Example], parsed: Iterable[DependencyTree]) -> Tally:
    """Run the rules in their order, and look at the tree before and after each."""
    tally: Tally = defaultdict(Counter)
    steps = [(rule, Rules(rule)) for rule in rules]
    for (words, right), tree in zip(gold, parsed, strict=True):
        syntax = find_syntax(rows_of(words, tree))
        if not syntax.words:
            continue
        draft = Draft(syntax)
        find_groups(draft)
        leaves = {word.id: word.tokens for word in draft.root.walk() if word.id in word.tokens}
        before = arcs(draft)
        for rule, step in steps:
            step.apply(draft)
            if (after := arcs(draft)) != before:
                gain = points(after, right, leaves) - points(before, right, leaves)
                tally[rule].update(fired=1, nearer=int(gain > 0), further=int(gain < 0))
                before = after
    return tally


def print_table(rules: Sequence[Rule], columns: dict[str, Tally]) -> None:
    """In Markdown."""
    print(f"| shape | {' | '.join(columns)} |\n{'|---' * (len(columns) + 1)}|")
    for rule in rules:
        counts = (tally[rule] for tally in columns.values())
        cells = (f"{count['fired']} +{count['nearer']} -{count['further']}" for count in counts)
        print(f"| `{rule.change.__name__}` | {' | '.join(cells)} |")


def main(parsers: Sequence[str]) -> None:
    gold = [(given.segment.words, given.tree()) for given in treebanks("ud/eval/*.conllu")]
    columns = {"treebank": judge(SHAPES, gold, [tree for _, tree in gold])}
    for name in parsers:
        columns[name] = judge(SHAPES, gold, load_parser(name).parse([words for words, _ in gold]))
    print_table(SHAPES, columns)


if __name__ == "__main__":
    main(sys.argv[1:] or [DEFAULT_PARSER, "natasha"])
