"""A PCFG read off the converted training treebanks, beside Sostav's parsers, on the converted gold trees of PUD."""

import time
from collections import Counter

import sostav
from sostav.classic import ChartParser, Grammar
from sostav.classic.trees import Tree, read_trees
from sostav.dependency.tree import DependencyTree
from sostav.formats.conllu_reader import ConlluSentence
from sostav.grammar.convert import to_sentence
from sostav.plugins.parsers import load_parser
from treebanks import treebanks


def ptb(given: ConlluSentence, tree: DependencyTree) -> str:
    return sostav.dumps(to_sentence(given.segment, tree, ""), "ptb")


def brackets(text: str) -> Counter[tuple[str, int, int]]:
    """The labelled spans above the leaves. Punctuation counts."""
    found: Counter[tuple[str, int, int]] = Counter()
    path, position = list[tuple[Tree, int]](), 0
    for item in (item for tree in read_trees([text], "") for item in tree.walk()):
        if isinstance(item, Tree):
            path.append((item, position))
        elif item:
            position += 1
        else:
            node, start = path.pop()
            if node.label != "TOP" and any(
                isinstance(one, Tree) and isinstance(one.children[0], Tree) for one in node.children
            ):
                found[node.label, start, position] += 1
    return found


def score(name: str, gold: list[str], predicted: list[str]) -> None:
    pairs = list(zip(map(brackets, gold), map(brackets, predicted), strict=True))
    right = sum((wanted & made).total() for wanted, made in pairs)
    wanted, made = (sum(counts.total() for counts in side) for side in zip(*pairs, strict=True))
    print(
        f"{name:<24} precision {right / made:.3f}  recall {right / wanted:.3f}  F1 {2 * right / (wanted + made):.3f}"
    )


def main() -> None:
    pud = list(treebanks("ud/eval/pud.conllu"))
    gold, words = [ptb(given, given.tree()) for given in pud], [given.segment.words for given in pud]
    parsed = {name: load_parser(name).parse(words) for name in ("refined", "natasha")}
    for name, trees in parsed.items():
        score(name, gold, list(map(ptb, pud, trees)))
    grammar = Grammar.induce("".join(ptb(given, given.tree()) for given in treebanks("ud/train/*.conllu")))
    chart, start = ChartParser(grammar), time.perf_counter()
    best = [
        next(chart.parse(own, tree.upos), None) for own, tree in zip(words, parsed["refined"], strict=True)
    ]
    score("PCFG, with refined's tags", gold, [str(found.tree) if found else "" for found in best])
    print(
        f"{len(grammar.rules)} rules; {best.count(None)} sentences with no parse; {time.perf_counter() - start:.0f} s"
    )


if __name__ == "__main__":
    main()
