"""Attachment scores and typed discrepancies."""

import json
import re
from pathlib import Path

import pytest
from udtools import udeval

import sostav
from sostav.errors import InputError
from sostav.formats.conllu_reader import read_conllu
from sostav.scoring.task import File, Task


def conllu(*sentences):
    """A word is `form head relation [UPOS]`."""
    blocks = []
    for sentence in sentences:
        words = ([*word.split(), "NOUN"][:4] for word in sentence.split("; "))
        rows = (
            f"{id}\t{form}\t_\t{tag}\t_\t_\t{head}\t{rel}\t_\t_\n"
            for id, (form, head, rel, tag) in enumerate(words, 1)
        )
        blocks.append("".join(rows))
    return "\n".join(blocks)


def xml(sentence, key="KNAME"):
    """A word is `form/lemma/features/head/link`."""
    words = (word.split("/") for word in sentence.split("; "))
    nodes = (
        f'<W ID= "{id}" {key}="{lemma}" FEAT="{feats}" DOM="{head or "_root"}" LINK="{link}">{form}</W>\n'
        for id, (form, lemma, feats, head, link) in enumerate(words, 1)
    )
    return f'<S ID="1">{"".join(nodes)}.</S>'


def scored(gold, predicted, penalties=""):
    task = Task(File(gold, "gold"), predicted=[File(predicted, "p")], penalties=File(penalties, "weights"))
    return task.run("", None).results[0]


def errors(result):
    (rows,) = (table.rows for table in result.tables if table.title == "discrepancies")
    return {name.partition(".")[2]: row[0] for name, row in rows.items() if "." in name and row[0]}


def test_every_variant_of_the_attachment_scores():
    gold = conllu(
        "дом 2 nsubj:pass; строят 0 root; тут 2 advmod; . 2 punct PUNCT", "да 0 root; ну 1 discourse"
    )
    found = conllu("дом 2 nsubj; строят 0 root; тут 2 obl; . 3 punct PUNCT", "да 0 root; ну 1 discourse")
    wanted = {"uas": 5 / 6, "las": 4 / 6, "las_subtypes": 3 / 6, "uas_nopunct": 1, "las_nopunct": 4 / 5}
    wanted |= {"uas_macro": 7 / 8, "las_macro": 3 / 4, "uem": 0.5, "uem_nopunct": 1, "lem_nopunct": 0.5}
    metrics = scored(gold, found).metrics
    assert {name: metrics[name] for name in wanted} == pytest.approx(wanted)


def test_a_file_is_scored_as_written_and_its_defects_are_counted():
    gold = conllu("а 0 root; б 1 obj", "в 0 root")
    metrics = scored(gold, conllu("а 2 root; б 1 obj", "в 0 root")).metrics
    assert (metrics["uas"], metrics["malformed_cycle"], metrics["malformed_bad_head"]) == (2 / 3, 0.5, 0)


def assert_official(cli, gold, parsed, *options):
    official = udeval.evaluate(udeval.load_conllu_file(str(gold)), udeval.load_conllu_file(str(parsed)))
    names = {"uas": "UAS", "las": "LAS", "lemmas": "Lemmas", "upos": "UPOS", "tokens": "Words"}
    ours = json.loads(
        cli("eval", gold, "--parser", "natasha", "--predicted", parsed, "--json", *options).stdout
    )
    assert len(ours) == 2
    for metrics in ours.values():
        assert [metrics[name] for name in names] == pytest.approx(
            [official[name].f1 for name in names.values()]
        )
    return official


@pytest.mark.parametrize("raw", [False, True])
def test_scores_equal_the_official_scorer(data, cli, natasha, tmp_path, raw):
    gold, parsed = data / "ud/eval/pud.conllu", tmp_path / "parsed.conllu"
    segments = [given.segment for given in read_conllu(gold.read_text("utf-8").splitlines(), "")]
    found = (
        natasha.pipe((given.text for given in segments), split="lines")
        if raw
        else next(natasha._analyze([segments]))
    )
    parsed.write_text("".join(sostav.dumps(sentence, "conllu") for sentence in found), "utf-8")
    assert_official(cli, gold, parsed, *["--raw"] * raw)


def test_running_text_scores_as_in_the_official_scorer(data, cli, natasha, tmp_path):
    gold, parsed = tmp_path / "gold.conllu", tmp_path / "parsed.conllu"
    blocks = (data / "ud/eval/gsd.conllu").read_text("utf-8").split("\n\n")[:200]
    gold.write_text("".join(f"{block}\n\n" for block in blocks), "utf-8")
    text = " ".join(re.findall("# text = (.*)", gold.read_text("utf-8")))
    parsed.write_text("".join(sostav.dumps(sentence, "conllu") for sentence in natasha(text)), "utf-8")
    assert assert_official(cli, gold, parsed, "--running-text")["Sentences"].f1 < 1


def test_sentences_that_are_divided_otherwise_lose_only_the_arcs_that_differ():
    gold = conllu("кот 2 nsubj; спит 0 root", "пёс 2 nsubj; лает 0 root", "да 0 root; ну 1 discourse")
    found = conllu("кот 2 nsubj; спит 0 root; пёс 4 nsubj; лает 2 conj", "да 0 root", "ну 0 root")
    result = scored(gold, found)
    assert (result.metrics["las"], result.metrics["lem"], result.metrics["sentences"]) == (4 / 6, 0, 3)
    assert not result.unaligned


def test_lemmas_are_scored_exactly_and_without_case_or_yo():
    gold = "".join(
        f"{id}\t{form}\t{lemma}\tNOUN\t_\t_\t{id - 1}\tdep\t_\t_\n"
        for id, (form, lemma) in enumerate([("ежи", "ёж"), ("мыли", "мыть"), ("раму", "рама"), ("х", "_")], 1)
    )
    metrics = scored(gold, gold.replace("ёж", "Еж").replace("мыть", "мыло").replace("х\t_", "х\tх")).metrics
    assert (metrics["lemmas"], metrics["lemmas_folded"]) == (2 / 4, 3 / 4)


def test_phrases_are_scored_without_punctuation():
    words = "вижу 0 root VERB; дом 1 obj; у 4 case ADP; реки {}; . 1 punct PUNCT"
    result = scored(conllu(words.format("2 nmod")), conllu(words.format("1 obl")))
    # (S (VP вижу (NP (NP дом) (PP у (NP реки)))) .) against the same without the larger NP
    assert (result.metrics["phrase_precision"], result.metrics["phrase_recall"]) == (1, 5 / 6)
    assert result.metrics["noun_phrase_f1"] == 1
    (rows,) = (table.rows for table in result.tables if table.title == "phrases")
    assert rows["NP"][:2] == (3, 2)
    words = "вижу 0 root VERB; старый {} ADJ; дом 1 obj"
    assert (
        scored(conllu(words.format("3 amod")), conllu(words.format("1 xcomp"))).metrics["noun_phrase_f1"] == 0
    )


def test_running_text_needs_a_treebank():
    with pytest.raises(InputError, match="use --raw"):
        Task(running_text=True).run("natasha", None)


def test_a_wrong_lexeme_and_a_wrong_relation_cost_two_points():
    """The first example of §6.5 of the paper on ETAP-3."""
    gold = "компании/КОМПАНИЯ/S РОД//; занимающейся/ЗАНИМАТЬСЯ/V ПРИЧ/1/опред; созданием/СОЗДАНИЕ/S ТВОР/2/1-компл"
    found = gold.replace("ЗАНИМАТЬСЯ/V ПРИЧ", "ЗАНИМАТЬ/V ПРИЧ СТРАД").replace("1-компл", "агент")
    result = scored(xml(gold), xml(found, "LEMMA"))
    assert (result.metrics["penalty"], errors(result)) == (2, {"lemma": 1, "relation": 1})


def test_a_wrong_root_costs_four_points():
    """The second example: one point for «в», one for «Я», and two for «лет»."""
    gold = "Я/Я/S/4/предик; 40/40/NUM/3/количест; лет/ГОД/S/4/длит; в/В/PR//; политике/ПОЛИТИКА/S/4/предл"
    found = "Я/Я/S/3/предик; 40/40/NUM/3/количест; лет/ГОД/S//; в/В/PR/3/обст; политике/ПОЛИТИКА/S/4/предл"
    result = scored(xml(gold), xml(found))
    assert errors(result) == {"root_lost": 1, "root_gained": 1, "head": 1, "relation": 1}
    assert result.metrics["penalty"] == 4
    assert scored(xml(gold), xml(found), "[weights]\nhead = 0.5\nroot_lost = 3").metrics["penalty"] == 5.5


def test_unknown_words_features_and_fallbacks():
    gold = "кот/КОТ/S ЕД/2/предик; ест/ЕСТЬ/V//; суп/СУП/S ВИН/2/1-компл; сам/САМ/A/2/обст"
    found = "кот/ФИКТ-ЛЕКС/NID/2/fictit; ест/ЕСТЬ/V//; суп/СУП/S ИМ/2/1-компл; сам/САМ/S/2/обст"
    assert errors(scored(xml(gold), xml(found))) == dict.fromkeys(
        ["unknown_word", "fallback", "features", "part_of_speech"], 1
    )


def test_split_compounds_and_phantoms_are_no_errors():
    gold = "авто/АВТО/COM/2/композ; завод/ЗАВОД/S/3/предик; встал/ВСТАТЬ/V//;"
    gold += " а/А/CONJ/3/сочин; мы/МЫ/S/6/предик; /ВСТАТЬ/V/4/соч-союзн"
    found = "автозавод/АВТОЗАВОД/S/2/предик; встал/ВСТАТЬ/V//; а/А/CONJ/2/сочин; мы/МЫ/S/3/fictit"
    result = scored(xml(gold), xml(found))
    assert not errors(result) and not result.unaligned
    assert errors(scored(xml(gold), xml(found.replace("S/2/предик", "S/3/предик")))) == {"head": 1}
    assert "another text" in scored(xml(gold), xml(found.replace("мы", "вы"))).unaligned[0]


def test_the_documented_penalties_ignore_what_they_name():
    page = (Path(__file__).parents[2] / "docs/evaluation.md").read_text("utf-8")
    gold = conllu("там 3 advmod; хочу 0 root; дать 2 xcomp; им 3 iobj; дом 3 obj; у 7 case; реки 5 nmod")
    found = conllu("там 2 advmod; хочу 0 root; дать 2 xcomp; им 3 obl; дом 2 obj; у 7 case; реки 3 obl")
    assert errors(scored(gold, found)) == {"head": 3, "relation": 2}
    assert errors(scored(gold, found, re.search("```toml(.*?)```", page, re.DOTALL)[1])) == {"head": 1}


@pytest.mark.parametrize(
    "penalties",
    ["[", "weights = 1", "[weights]\nheads = 1", "[weights]\nhead = -1", "[ignore]\nnear_relations = ['a']"],
)
def test_bad_penalties_are_named(penalties):
    with pytest.raises(InputError, match="weights"):
        scored(conllu("а 0 root"), conllu("а 0 root"), penalties)


def test_xml_in_windows_1251_and_with_entities(cli, tmp_path):
    body = f"<text><body>{xml('Ёж/ЁЖ/S/2/предик; спит/СПАТЬ/V//')}</body></text>"
    old, new, entities = (tmp_path / name for name in ("old.tgt", "new.xml", "entities.xml"))
    old.write_text(f'<?xml version="1.0" encoding="windows-1251"?>\r\n{body}', "cp1251")
    new.write_text(body, "utf-8")
    (metrics,) = json.loads(cli("eval", old, "--predicted", new, "--json").stdout).values()
    assert (metrics["las"], metrics["discrepancies"]) == (1, 0)
    entities.write_text(f'<!DOCTYPE text [<!ENTITY a "b">]>{body}', "utf-8")
    assert "entities" in cli("eval", entities, "--predicted", new, code=2).stderr
    assert "--predicted" in cli("eval", old, code=2).stderr
