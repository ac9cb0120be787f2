import random
import re
from itertools import islice

import nltk
import pytest

import sostav
from sostav.classic import ChartParser, Grammar

FLIGHTS = """S -> NP VP [1]
VP -> Verb NP [0.9] | Verb NP PP [0.1]
NP -> Pro [0.2] | Det NP [0.3] | Noun PP [0.1] | Noun [0.4]
PP -> Prep Noun [1]
Verb -> 'booked' [1]
Noun -> 'flight' [0.3] | 'Moscow' [0.7]
Pro -> 'I' [1]
Det -> 'a' [0.5] | 'the' [0.5]
Prep -> 'from' [1]
"""
PP = "(PP (Prep from) (Noun Moscow))"
PARSES = [
    f"0.000567\t(S (NP (Pro I)) (VP (Verb booked) (NP (Det a) (NP (Noun flight) {PP}))))",
    f"0.000252\t(S (NP (Pro I)) (VP (Verb booked) (NP (Det a) (NP (Noun flight))) {PP}))",
]
PENN = """( (S (NP-SBJ-1 (PRP$ His) (NN dog))
     (VP (VBZ 's) (NP (-NONE- *T*-1)) (-LRB- -LRB-) (SYM "'))
     (. .)) )
( (S (NP (NN dog)) (VP (VBZ barks)) (, #)) ) ((FRAG (NN \\ )))"""


def parses(grammar, text, tags=None):
    found = ChartParser(Grammar.read(grammar)).parse(text.split(), tags and tags.split())
    return [(str(tree), float(probability)) for tree, probability in found]


def test_the_worked_example(cli, tmp_path):
    (path := tmp_path / "grammar").write_text(FLIGHTS.replace("\n", "\r\n"), "utf-16")
    for flags, count in (([], 1), (["--all"], 2), (["-k", 5], 2)):
        assert (
            cli("pcfg", "parse", path, "I booked a flight from Moscow", *flags).stdout.splitlines()
            == PARSES[:count]
        )
    done = cli("pcfg", "parse", path, "--tagged", stdin=f"a a\n{'a ' * 101}\nI booked Tver/Noun\n", code=1)
    assert (
        done.stdout == "0.0216\t(S (NP (Pro I)) (VP (Verb booked) (NP (Noun Tver))))\n"
    )  # .2 × .9 × .4 × .3
    assert "no parse" in done.stderr and "limit is 100" in done.stderr


def random_grammar(chance, *, cycles):
    labels, rules = "SABC", []
    for index, left in enumerate(labels):
        sides = {(f"'{word}'",) for word in chance.sample("xyz", 2)}
        sides |= {(label,) for label in (labels if cycles else labels[index + 1 :]) if chance.random() < 0.4}
        sides |= {tuple(chance.choices([*labels, "'x'"], k=chance.randint(2, 4))) for _ in range(4)}
        weights = {side: chance.uniform(0.1, 1) for side in sorted(sides)}
        rules += (
            f"{left} -> {' '.join(side)} [{own / sum(weights.values()):.12f}]"
            for side, own in weights.items()
        )
    return "\n".join(rules)


def weight(grammar, tree):
    rules, product = {(one.lhs(), one.rhs()): one.prob() for one in grammar.productions()}, 1
    for used in nltk.Tree.fromstring(str(tree)).productions():
        product *= rules[used.lhs(), used.rhs()]
    return product


def test_agreement_with_nltk_on_random_grammars():
    parsed = 0
    for seed in range(200):
        chance = random.Random(seed)
        text = random_grammar(chance, cycles=seed % 2)
        theirs, ours = nltk.PCFG.fromstring(text), ChartParser(Grammar.read(text))
        words = chance.choices(sorted({one for one in "xyz" if f"'{one}'" in text}), k=chance.randint(1, 6))
        best, found = list(nltk.ViterbiParser(theirs).parse(words)), list(islice(ours.parse(words), 300))
        probabilities = [float(one.probability) for one in found]
        assert probabilities[:1] == pytest.approx([one.prob() for one in best], rel=1e-9, abs=0)
        assert probabilities == sorted(probabilities, reverse=True)
        assert probabilities[:9] == pytest.approx(
            [weight(theirs, one.tree) for one in found[:9]], rel=1e-9, abs=0
        )
        if seed % 2 == 0 and len(found) < 300:  # with no cycles, their chart parser lists all parses too
            plain = nltk.CFG.fromstring(re.sub(r"\[.*", "", text))
            every = [tree.pformat(10**6) for tree in nltk.BottomUpChartParser(plain).parse(words)]
            assert sorted(str(one.tree) for one in found) == sorted(every)
        parsed += bool(found)
    assert parsed > 150


def test_ties_and_tiny_probabilities():
    parser = ChartParser(Grammar.read("S -> S S [0.0001] | 'a' [0.9999]"))
    assert len(list(parser.parse(["a"] * 6))) == 42  # a Catalan number
    assert float(next(parser.parse(["a"] * 100)).probability.log10()) == pytest.approx(-396, abs=0.01)


def test_inducing_from_the_penn_treebanks_notation():
    written = str(grammar := Grammar.induce(PENN))
    assert Grammar.read(written) == grammar
    theirs = {str(one) for one in nltk.PCFG.fromstring(written).productions()}
    assert {
        "NP -> NN [0.5]",
        "NP -> PRP/<24> NN [0.5]",
        "NN -> 'dog' [0.666667]",
        "TOP -> FRAG [0.333333]",
    } < theirs
    ((tree, _),) = parses(written, "His dog 's ( \"' .")
    assert tree == """(TOP (S (NP (PRP$ His) (NN dog)) (VP (VBZ 's) (-LRB- -LRB-) (SYM "')) (. .)))"""


def test_unknown_words_fall_back_on_their_tags(cli, tmp_path):
    trees = cli("parse", "Кошка спит. Рыбак чинит сеть. Ветер стих.", "-f", "ptb").stdout
    cli("pcfg", "induce", "-o", path := tmp_path / "grammar", stdin=trees)
    expected = nltk.induce_pcfg(
        nltk.Nonterminal("sentence"),
        [one for line in trees.splitlines() for one in nltk.Tree.fromstring(line).productions()],
    )
    assert set(nltk.PCFG.fromstring(path.read_text("utf-8")).productions()) == set(expected.productions())
    found = cli("pcfg", "parse", path, "Пришла собака. Собака лает.", code=1).stdout
    assert (
        found.split("\t")[1]
        == "(sentence (core (subject (NOUN Собака)) (predicate (VERB лает))) (endpunct (PUNCT .)))\n"
    )
    cli("parse", "Собака лает.", "-f", "conllu", "-o", given := tmp_path / "given.conllu")
    assert cli("pcfg", "parse", path, "-i", given).stdout == found
    assert len(parses(FLIGHTS, "I booked Tver")) == 2  # with no tag, a noun or a pronoun
    assert "(Verb flight)" in parses(FLIGHTS, "I flight Moscow", "Pro Verb Noun")[0][0]


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (Grammar.read, "", "no rules"),
        (Grammar.read, "S -> A [1]\nA = 'a' [1]", ":2: this is no rule"),
        (Grammar.read, "S -> 'a'", "a probability"),
        (Grammar.read, "S -> [1]", "a right side"),
        (Grammar.read, "S -> 'a' [0,5]", "out of place"),
        (Grammar.read, "S -> 'a' [0.5]", "add up to 0.5"),
        (Grammar.induce, "(S (A a))\n(S (A a)\n(S b)", ":2: the tree that opens here is never closed"),
        (Grammar.induce, "(S a))", "outside any tree"),
        (Grammar.induce, "Кошка спит.", "outside any tree"),
        (Grammar.induce, "(S (A 1=a) (B 0=b))", "--format ptb"),
    ],
)
def test_bad_files(read, text, message):
    with pytest.raises(sostav.InputError, match=message):
        read(text)
