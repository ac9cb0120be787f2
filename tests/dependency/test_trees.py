import itertools
import pickle
import random

import numpy as np
import pytest

from sostav import DependencyTree, InputError
from sostav.dependency.defects import find_cycles, find_defects, is_projective
from sostav.dependency.edmonds import edmonds
from sostav.dependency.tags import features
from trees import all_trees, dominates_its_span


def tree(heads, upos=None, deprels=None):
    size = len(heads)
    return DependencyTree.repaired(
        lemmas=["_"] * size,
        upos=upos or ["NOUN"] * size,
        feats=["_"] * size,
        heads=heads,
        deprels=deprels or ["dep"] * size,
    )


@pytest.mark.parametrize(
    ("heads", "defects"),
    [
        ([2, 0, 2], ()),
        ([1], ("cycle", "no_root")),
        ([0, 3, 2], ("cycle",)),
        ([0, 0], ("multiple_roots",)),
        ([0, 3], ("bad_head",)),
        ([-1, 1], ("no_root", "bad_head")),
    ],
)
def test_defects(heads, defects):
    assert find_defects(heads) == defects
    assert (tree(heads).defects, tree(heads).raw_heads) == (defects, tuple(heads))


def test_repair_changes_one_arc_for_each_extra_piece():
    for heads in itertools.product(range(-1, 6), repeat=4):
        repaired = tree(heads)
        assert not find_defects(repaired.heads)
        pieces = len(find_cycles(heads)) + sum(not 0 < head <= 4 for head in heads)
        assert sum(a != b for a, b in zip(heads, repaired.heads, strict=True)) == pieces - (0 in heads)
        assert [deprel == "root" for deprel in repaired.deprels] == [head == 0 for head in repaired.heads]


def test_repair_prefers_a_verb_as_the_root():
    repaired = tree([0, 0, 0], ["PUNCT", "NOUN", "VERB"], ["root"] * 3)
    assert (repaired.heads, repaired.deprels) == ((3, 3, 0), ("punct", "dep", "root"))


@pytest.mark.parametrize("size", range(1, 6))
def test_edmonds_agrees_with_brute_force(size):
    rng = np.random.default_rng(size)
    candidates = np.array(all_trees(size))
    for attempt in range(200):
        scores = rng.normal(size=(size, size + 1)).round(attempt % 3)  # rounding makes ties
        scores[:, 0] += attempt % 4  # and a tempting root makes several
        heads = edmonds(scores)
        assert not find_defects(heads)
        assert scores[range(size), heads].sum() == pytest.approx(scores[range(size), candidates].sum(1).max())


@pytest.mark.parametrize("filler", [0, np.nan, np.inf, -np.inf, None])
def test_edmonds_gives_a_tree_at_the_limit_whatever_the_scores(filler):
    scores = (
        np.random.default_rng(0).normal(size=(500, 501)) if filler is None else np.full((500, 501), filler)
    )
    assert not find_defects(edmonds(scores))


def test_projectivity_follows_its_definition():
    for heads in random.Random(0).sample(all_trees(6), 500):
        assert is_projective(heads) == dominates_its_span(heads)


def test_tags_have_one_spelling():
    spelt = DependencyTree.repaired(
        lemmas=["a", "b"],
        upos=["conj", "_"],
        feats=["StyleVariant=Short|Person=Third", ""],
        heads=[0, 1],
        deprels=["ROOT", "dobj"],
    )
    assert (spelt.upos, spelt.deprels) == (("CCONJ", "X"), ("root", "obj"))
    assert spelt.feats == ({"Person": "3", "Variant": "Short"}, {})


def test_features_are_immutable_values():
    feats = features("Number=Sing|Case=Nom")
    assert str(pickle.loads(pickle.dumps(feats))) == "Case=Nom|Number=Sing"
    with pytest.raises(TypeError):
        feats["Case"] = "Gen"


def test_a_tree_past_the_limit_is_refused():
    with pytest.raises(InputError, match="501 tokens and the limit is 500"):
        tree([0] * 501)
