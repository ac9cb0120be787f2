"""The output is read by the libraries that users have."""

import csv
import io
import json
import re
from dataclasses import replace

import conllu
import pytest
from nltk import Tree

import sostav
from sostav.grammar.convert import to_sentence
from sostav.phrases.labels import CATEGORIES
from sostav.scoring.bundled import suite
from sostav.units.labels import Role, Type
from trees import converted

BROKEN = converted(
    "Вчера он спал в саду.",
    "Вчера|вчера|ADV|_|3|advmod он|он|PRON|Nom|3|nsubj спал|спать|VERB|Fin|0|root в|в|ADP|_|5|case"
    " саду|сад|NOUN|Loc|3|obl .|.|PUNCT|_|3|punct",
)
PLACE = "(object (preposition (ADP в)) (object (NOUN саду)))"


def test_ptb_raises_what_is_cut_off_from_its_head():
    assert sostav.dumps(BROKEN, "ptb") == (
        f"(sentence (core (adverbial (ADV Вчера)) (subject (PRON он)) (predicate (predicate (VERB спал)) {PLACE}))"
        " (endpunct (PUNCT .)))\n"
    )


def test_discbracket_keeps_the_unit_whole():
    assert sostav.dumps(BROKEN, "discbracket") == (
        "(sentence (core (predicate (predicate (adverbial (ADV 0=Вчера)) (predicate (VERB 2=спал)))"
        " (object (preposition (ADP 3=в)) (object (NOUN 4=саду)))) (subject (PRON 1=он))) (endpunct (PUNCT 5=.)))\n"
    )


@pytest.mark.parametrize("labels", ["en", "ru", "penn"])
def test_nltk_reads_the_suite(labels):
    seen = set()
    for case in suite():
        sentence = to_sentence(case.segment, case.dependencies, "given")
        read, made = (
            Tree.fromstring(sostav.dumps(sentence, "ptb", labels=labels)),
            sentence.to_nltk(labels=labels),
        )
        assert made.pos() == [(token.text, token.upos) for token in sentence.tokens]
        assert read.treepositions() == made.treepositions()
        assert [one.label() for one in read.subtrees()] == [one.label() for one in made.subtrees()]
        seen |= {one.label() for one in read.subtrees(lambda one: one.height() > 2)}
    assert not any(re.search("[-=]", label) for label in seen)
    if labels == "penn":
        assert (
            {"S", "SBAR", "NP", "VP", "PP", "ADJP", "ADVP", "WHNP", "PRN", "FRAG"} <= seen <= set(CATEGORIES)
        )


def test_evalb_holds_every_label_and_each_is_explained():
    assert max(map(len, Type)) < 30
    assert len({sostav.explain(label) for label in (*Type, *Role)}) == len({*Type, *Role})
    assert sostav.explain("direct_object").startswith("прямое дополнение: ")
    assert "21" in sostav.explain("21st-object") and sostav.explain("NP") == "a noun phrase"
    with pytest.raises(sostav.InputError, match="did you mean 'predicate'"):
        sostav.explain("predikate")


def test_awkward_tokens_stay_single_leaves(natasha):
    (sentence,) = natasha("Он [да] {нет} \\ ушёл :)", split="lines")
    expected = "Он -LSB- да -RSB- -LCB- нет -RCB- \\ ушёл :-RRB-".split()
    assert Tree.fromstring(sostav.dumps(sentence, "ptb")).leaves() == expected
    assert "9=:#RRB#" in Tree.fromstring(sostav.dumps(sentence, "discbracket")).leaves()


@pytest.mark.parametrize("format", ["tree", "json", "units", "ptb", "discbracket", "svg", "html", "csv"])
def test_phrase_categories_in_every_tree_format(format):
    assert "ADVP" in sostav.dumps(BROKEN, format, labels="penn")
    assert "ADVP" not in sostav.dumps(BROKEN, format)


def test_json_reads_back_with_any_labels_and_the_id(natasha):
    sentences = [
        replace(one, id=id) for one, id in zip(natasha("Век живи. Век учись."), ("а", 7), strict=True)
    ]
    written = "".join(sostav.dumps(one, labels="penn", explain=True) for one in sentences)
    assert sostav.loads(written) == sentences
    assert sostav.loads(written)[0].tree.rule == sentences[0].tree.rule
    assert json.loads(written.splitlines()[0])["tree"]["label"] == "S"
    assert conllu.parse(sostav.dumps(sentences[0], "conllu"))[0].metadata["id"] == "а"


@pytest.mark.parametrize("delimiter", ",;")
def test_csv_for_excel(cli, delimiter):
    table = 'id,text\n=1+1,"Он - @ivan + ""да"" = ;"\n'
    written = cli("parse", "--input-format", "csv", "-f", "csv", "--delimiter", delimiter, stdin=table).stdout
    assert written.startswith("\ufeffsentence") and written.endswith("\r\n")
    rows = list(csv.DictReader(io.StringIO(written[1:]), delimiter=delimiter))
    assert [row["text"] for row in rows] == ["Он", "'-", "'@ivan", "'+", '"', "да", '"', "'=", ";"]
    assert {row["id"] for row in rows} == {"'=1+1"}
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_csv_gives_each_word_its_part_and_role():
    rows = csv.DictReader(sostav.dumps(BROKEN, "csv", labels="ru").splitlines())
    assert [(row["part"], row["role"]) for row in rows][2:5] == [
        ("сказуемое", "сказуемое"),
        ("предлог", "предлог"),
        ("дополнение", "косвенное дополнение"),
    ]
