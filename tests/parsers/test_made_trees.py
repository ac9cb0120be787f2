"""The sentences that training makes from right trees. Each expected tree is worked out from UD's guidelines."""

import random

import pytest

from sostav.dependency.defects import find_defects, is_projective
from sostav.neural.training import omissions
from sostav.neural.training.gaps import Gaps
from sostav.neural.training.labelled import Word, without
from sostav.neural.training.order import displaced
from sostav.neural.vectors import Vectors

FEATURES = {"Fin": "VerbForm=Fin", "Inf": "VerbForm=Inf", "Plur": "Number=Plur", "Anim": "Animacy=Anim"}


def tree_of(tokens):
    rows = (token.split("|") for token in tokens.split())
    return [
        Word(form, upos, "|".join(FEATURES.get(own, f"Case={own}") for own in feats), int(head), relation)
        for form, upos, *feats, head, relation in rows
    ]


def spelt(tree):
    return " ".join(word.form for word in tree)


def arcs(tree):
    return {
        (word.form.lower(), word.relation, word.head and tree[word.head - 1].form.lower()) for word in tree
    }


def outcomes(change, tree, times=200):
    found = [change(tree, random.Random(seed)) for seed in range(times)]
    assert not any(find_defects([word.head for word in own]) for own in found)
    return {spelt(own): own for own in found}


@pytest.fixture(scope="module")
def vectors():
    return Vectors()


def went(who, where):
    return tree_of(
        f"{who}|NOUN|Nom|2|nsubj уехал|VERB|Fin|0|root в|ADP|4|case {where}|PROPN|Acc|2|obl .|PUNCT|2|punct"
    )


def test_a_gap_promotes_the_subject_and_the_rest_are_orphans(vectors):
    donors = [went("Брат", "Тулу")] * 4
    made = outcomes(lambda tree, chance: Gaps(donors, vectors, chance)(tree), went("Отец", "Омск"))
    wanted = arcs(went("Отец", "Омск")) | {("брат", "conj", "уехал"), ("тулу", "orphan", "брат")}
    wanted |= {("в", "case", "тулу"), (",", "punct", "брат")}
    assert arcs(made["Отец уехал в Омск , брат в Тулу ."]) == wanted
    wanted |= {("а", "cc", "брат"), ("—", "punct", "тулу")}
    assert arcs(made["Отец уехал в Омск , а брат — в Тулу ."]) == wanted


def test_a_clause_with_one_member_gets_no_gap(vectors):
    tree = tree_of("Отец|NOUN|Nom|2|nsubj уехал|VERB|Fin|0|root .|PUNCT|2|punct")
    assert Gaps([went("Брат", "Тулу")] * 4, vectors, random.Random(0))(tree) == tree


def test_an_object_takes_the_place_of_a_dropped_subject():
    tree = tree_of("Рыбаки|NOUN|Anim|2|nsubj чинят|VERB|Fin|Plur|0|root сети|NOUN|2|obj зимой|NOUN|2|obl")
    made = outcomes(omissions.without_subject, tree, 20)
    assert set(made) == {"Чинят сети зимой", "Сети чинят зимой"}
    assert all(arcs(own) == arcs(tree) - {("рыбаки", "nsubj", "чинят")} for own in made.values())


@pytest.mark.parametrize(
    ("tokens", "wanted"),
    [
        (
            "Брат|NOUN|4|nsubj был|AUX|Fin|4|cop высокого|ADJ|4|amod роста|NOUN|Gen|0|root",
            "Брат высокого роста",
        ),
        ("Брат|NOUN|3|nsubj —|PUNCT|3|punct врач|NOUN|Nom|0|root", "Брат врач"),
        ("Брат|NOUN|3|nsubj был|AUX|Fin|3|cop врачом|NOUN|Ins|0|root", "Брат был врачом"),
    ],
)
def test_a_link_goes_where_russian_allows_it(tokens, wanted):
    assert spelt(omissions.without_link(tree_of(tokens))) == wanted


def test_a_displaced_word_keeps_its_head_across_another_arc():
    tree = tree_of("Ты|PRON|2|nsubj купил|VERB|Fin|0|root старую|ADJ|4|amod лодку|NOUN|2|obj")
    made = outcomes(displaced, tree, 20)
    assert set(made) == {"Ты старую купил лодку", "Ты купил лодку старую"}
    assert all(arcs(own) == arcs(tree) for own in made.values())
    assert not is_projective([word.head for word in made["Ты старую купил лодку"]])


def test_a_teachers_doubts_follow_their_words():
    tree = tree_of("Да|PART|3|discourse ,|PUNCT|1|punct вижу|VERB|0|root дом|NOUN|3|obj там|ADV|3|advmod")
    tree[4] = tree[4]._replace(other_heads=((2, 0.05), (4, 0.3)))
    assert without(tree, lambda id, word: word.form == ",")[3].other_heads == ((3, 0.3),)
