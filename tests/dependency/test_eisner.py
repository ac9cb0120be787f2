import json

import numpy as np
import pytest

import sostav
from sostav.dependency.decoders import decoder_named
from sostav.dependency.defects import find_defects, is_projective
from sostav.dependency.eisner import eisner
from trees import all_trees, dominates_its_span


def test_it_equals_brute_force():
    chance = np.random.default_rng(0)
    trees = {size: np.array(list(filter(dominates_its_span, all_trees(size)))) for size in range(1, 7)}
    graphs = [chance.normal(size=(size, size + 1)) for size in chance.integers(1, 7, 600)]
    graphs += [scores.round() for scores in graphs]  # with ties
    for scores, heads in zip(graphs, eisner(graphs), strict=True):
        words = np.arange(len(scores))
        assert heads in trees[len(scores)].tolist() and [heads] == eisner([scores])
        assert scores[words, heads].sum() == pytest.approx(scores[words, trees[len(scores)]].sum(1).max())


def test_any_scores_give_a_projective_tree():
    graphs = [np.full((9, 10), value) for value in (np.nan, np.inf, -np.inf)]
    for heads in eisner([*graphs, np.random.default_rng(0).normal(size=(500, 501))]):
        assert not find_defects(heads) and is_projective(heads)


@pytest.mark.parametrize("parser", ["refined", "natasha"])
def test_the_choice_of_decoder(cli, parser):
    text = "Интересную ты купил книгу. Странную вы рассказали нам историю. Тише едешь — дальше будешь."

    def crosses(*flags, env=None):
        found = map(
            json.loads,
            cli("parse", text, "--parser", parser, "-f", "json", *flags, env=env).stdout.splitlines(),
        )
        return any(not is_projective([token["head"] for token in one["tokens"]]) for one in found)

    variable = {f"SOSTAV_{parser.upper()}_DECODER": "nonprojective"}
    assert crosses("--decoder", "nonprojective", "-j", 2) and crosses(env=variable)
    assert not crosses("--decoder", "projective", env=variable)
    assert crosses() == (parser == "refined")  # whose default is the cautious decoder


@pytest.mark.parametrize(("chance", "head"), [(0.95, 4), (0.55, 3)])
def test_the_cautious_decoder_lets_an_arc_cross_only_if_it_is_sure(chance, head):
    chances = np.eye(5)[[3, 3, 0, 3]] + 1e-9  # «Ты старую купил лодку»
    chances[1, 3:] = 1 - chance, chance
    assert decoder_named("cautious")([[3, 4, 0, 3]], lambda _: np.log(chances)) == [[3, head, 0, 3]]


def test_the_cautious_decoder_gives_a_tree_for_any_scores():
    batch = [np.random.default_rng(size).normal(scale=9, size=(size, size + 1)) for size in range(1, 30)]
    trees = decoder_named("cautious")([own.argmax(1).tolist() for own in batch], batch.__getitem__)
    assert not any(map(find_defects, trees)) and not all(map(is_projective, trees))


def test_a_parser_without_arc_scores_has_no_decoder():
    with pytest.raises(sostav.InputError, match="no choice of decoder"):
        sostav.load("spacy", decoder="projective")
