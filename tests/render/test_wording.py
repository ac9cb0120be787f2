"""What is drawn in Russian has no English in it."""

import pkgutil
import re
from importlib import import_module
from xml.etree import ElementTree

import pytest

import sostav.text
from sostav.correcting.choices import Choice
from sostav.correcting.corrections import corrected
from sostav.grammar.convert import to_sentence
from sostav.render import VIEWS, markup, wording
from sostav.render.look import Look
from sostav.scoring.bundled import suite
from sostav.units.labels import Type, russian
from trees import random_sentence

LATIN = re.compile("[A-Za-z]")


def test_every_warning_has_its_own_russian():
    modules = (import_module(one.name) for one in pkgutil.walk_packages(sostav.text.__path__, "sostav.text."))
    warnings = {
        value for module in modules for name, value in vars(module).items() if name.endswith("_WARNING")
    }
    said = {wording.warning(message, "ru") for message in [*warnings, "one of a later release"]}
    assert len(said) == len(warnings) + 1 > 4 and not any(map(LATIN.search, said))


@pytest.mark.parametrize("view", VIEWS)
def test_tooltips_and_notes_are_russian(view):
    sentences = [to_sentence(case.segment, case.dependencies, "given") for case in suite()[::3]]
    for sentence in sentences + [random_sentence(seed) for seed in range(40)]:
        if LATIN.search(sentence.text):
            continue
        figure = ElementTree.fromstring(f"<div>{markup.figure(sentence, view, Look.of('ru'))}</div>")
        said = [one.get("title", "") for one in figure.iter()]
        said += (one.text or "" for one in figure.iter() if "data-arc" not in one.attrib)
        assert not list(filter(LATIN.search, said))


def test_a_russian_label_shortens_only_what_pupils_do():
    assert wording.abbreviated("предложение 1") == "часть 1"
    assert wording.abbreviated("расчленённое сложноподчинённое предложение") == "сложно- подчинённое"
    shortened = {
        word for label in Type for word in wording.abbreviated(russian(label)).split() if "." in word
    }
    assert shortened == {"подл.", "сказ.", "доп.", "опр.", "обст.", "однор."}


def test_a_given_member_puts_no_english_in_a_tooltip():
    sentence = corrected(sostav.load()("Кот спал на диване.")[0], Choice(4, "cause", 2))
    titles = re.findall("<title>(.*?)</title>", markup.figure(sentence, "arcs", Look.of("ru")), re.DOTALL)
    assert len(titles) >= 4 and not LATIN.search("".join(titles))
