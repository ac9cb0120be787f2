"""The pictures and outlines of trees and arcs."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import sostav
from sostav.render import VIEWS, markup
from sostav.render.drawings import draw
from sostav.render.look import Look
from sostav.render.pictures import sections, svg
from trees import chain, converted, random_sentence

BROKEN = converted(
    "Вчера он спал в саду.",
    "Вчера|вчера|ADV|_|3|advmod он|он|PRON|Nom|3|nsubj спал|спать|VERB|Fin|0|root в|в|ADP|_|5|case"
    " саду|сад|NOUN|Loc|3|obl .|.|PUNCT|_|3|punct",
)
COMPLEX = converted(
    "Я знаю, что кот спит.",
    "Я|я|PRON|Nom|2|nsubj знаю|знать|VERB|Fin|0|root ,|,|PUNCT|_|6|punct что|что|SCONJ|_|6|mark"
    " кот|кот|NOUN|Nom|6|nsubj спит|спать|VERB|Fin|2|ccomp .|.|PUNCT|_|2|punct",
)
LOOPED = converted(None, "Он|он|PRON|Nom|1|nsubj спал|спать|VERB|Fin|0|root")


def found(picture, path):
    return ElementTree.fromstring(picture).findall(f".//{path}")


def texts(picture, attribute):
    return [one.text for one in found(picture, f"*[@{attribute}]")]


def nodes(picture):
    """The label and the words of each node."""
    return sorted(tuple(title.text.split("\n")[:2]) for title in found(picture, "{*}title"))


def test_a_group_is_one_node_unless_its_levels_are_asked_for():
    assert nodes(sostav.dumps(BROKEN, "svg")) == [
        ("adverbial", "Вчера"),
        ("core", "Вчера он спал в саду"),
        ("indirect-object", "в саду"),
        ("predicate", "Вчера спал в саду"),
        ("preposition", "в"),
        ("sentence", "Вчера он спал в саду."),
        ("subject", "он"),
    ]
    levels = nodes(sostav.dumps(BROKEN, "svg", explain=True))
    assert len(levels) == len(list(BROKEN.tree.walk()))
    assert {words for label, words in levels if label == "predicate"} == {
        "Вчера спал в саду",
        "Вчера спал",
        "спал",
    }


@pytest.mark.parametrize("view", ["tree", "arcs"])
def test_a_long_sentence_is_in_one_piece(view):
    words = found(svg(sentence := random_sentence(1, 60), view, "en"), "*[@data-token]")
    assert [word.text for word in words] == [token.text for token in sentence.tokens]
    assert len({word.get("y") for word in words}) == 1
    assert sorted(words, key=lambda word: int(word.get("x"))) == words


def test_a_folded_clause_keeps_its_words_and_hides_its_nodes():
    clause = COMPLEX.tree.find("subordinative")._index
    picture = draw(COMPLEX, "tree", Look(folded=frozenset({clause}), can_fold=True)).svg("")
    assert texts(picture, "data-token") == ["Я", "знаю", "."] and ">, что кот спит<" in picture
    assert ("subject", "кот") not in nodes(picture) and ("subject", "Я") in nodes(picture)
    assert [one.get("data-fold") for one in found(picture, "*[@data-fold]")] == [str(clause)]


def test_the_phrase_tree_in_a_terminal_and_in_a_picture():
    assert sostav.dumps(COMPLEX, "tree", labels="penn-functions").splitlines() == [
        "Я знаю, что кот спит.",
        "S",
        "├─ NP-SBJ  Я",
        "├─ VP",
        "│  ├─ знаю,",
        "│  └─ SBAR",
        "│     ├─ что",
        "│     └─ S",
        "│        ├─ NP-SBJ  кот",
        "│        └─ VP  спит",
        "└─ .",
    ]
    assert nodes(sostav.dumps(COMPLEX, "svg", labels="penn")) == [
        ("NP", "Я"),
        ("NP", "кот"),
        ("S", "Я знаю, что кот спит."),
        ("S", "кот спит"),
        ("SBAR", "что кот спит"),
        ("VP", "знаю, что кот спит"),
        ("VP", "спит"),
    ]
    assert sostav.explain("NP-SBJ") == "a noun phrase: the subject"


def test_arcs_are_labelled_and_marks_have_none():
    picture = sostav.dumps(COMPLEX, "svg", view="arcs")
    assert (
        texts(picture, "data-arc") == ["nsubj", "root", "mark", "nsubj", "ccomp"] and "punct" not in picture
    )
    x = {word.text: int(word.get("x")) for word in found(picture, "*[@data-token]")}
    assert x["знаю"] + 40 < int(found(picture, "*[@data-arc='6']")[0].get("x")) < x["спит"] - 40


def test_arcs_run_down_a_narrow_picture():
    picture = svg(COMPLEX, "arcs", "en", 280)
    rows = [
        [word.text for word in row.iterfind(".//*[@data-token]")] for row in found(picture, "*[@transform]")
    ]
    assert rows == [["Я"], ["знаю", ","], ["что"], ["кот"], ["спит", "."]]
    assert int(ElementTree.fromstring(picture).get("width")) <= 280
    assert len(texts(picture, "data-arc")) == 5


def test_pictures_mark_things_by_more_than_colour():
    def dashed(picture):
        return found(picture, "{*}path[@stroke-dasharray]")

    assert len(dashed(sostav.dumps(BROKEN, "svg"))) == 1  # the predicate's group, which «он» breaks
    assert not dashed(sostav.dumps(BROKEN, "svg", view="arcs"))
    arcs = sostav.dumps(LOOPED, "svg", view="arcs")
    assert len(dashed(arcs)) == 1 and "was 1" in arcs and "cycle" in arcs


@pytest.mark.parametrize("view", VIEWS)
def test_a_doubtful_analysis_says_so_and_marks_the_words(view):
    def sure_but_of(*ids):
        tokens = (token._replace(confidence=0.2 if token.id in ids else 0.99) for token in BROKEN.tokens)
        return markup.figure(replace(BROKEN, tokens=tuple(tokens)), view, Look.of("ru"))

    assert "не уверена в словах: «саду»." in sure_but_of(5, 6) and "data-doubtful" in sure_but_of(5)
    assert "doubt" not in sure_but_of(6)  # a mark's place is no part of the analysis


@pytest.mark.parametrize("labels", ["en", "penn"])
def test_an_outline_has_every_word_once(labels):
    for sentence in [*map(random_sentence, range(100)), chain([("идти", "VERB", "ccomp", -1)], 60)]:
        figure = f"<div>{markup.figure(sentence, 'tree', Look(labels))}</div>"
        ids = [int(word.get("data-id")) for word in found(figure, "*[@data-id]")]
        loose = {token.id for unit in sentence.tree.find_all(role="punctuation") for token in unit.tokens}
        words = {token.id for token in sentence.tokens if token.upos != "PUNCT"} - loose
        assert len(ids) == len(set(ids)) and words <= set(ids)


def test_notebooks_get_pictures():
    cell = ElementTree.fromstring(BROKEN._repr_html_())
    assert [one.text for one in cell.iterfind("section/details/summary")] == [
        "Unit tree",
        "School analysis",
        "Dependencies",
    ]
    assert texts(BROKEN.tree.find("object")._repr_svg_(), "data-token") == ["в", "саду"]
    assert ("PP", "в саду") in nodes(BROKEN.phrases()._repr_svg_())
    many = sections([BROKEN] * 23)
    assert many.count("<section") == 20 and many.count(">Legend<") == 1 and "and 3 more" in many
