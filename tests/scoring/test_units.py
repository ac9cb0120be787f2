"""Scores of unit trees."""

import json
import random
import runpy
from collections import Counter

import pytest

import sostav
from sostav.scoring.bundled import read_units
from sostav.scoring.corpus import units_of
from sostav.scoring.placing import placed_units
from sostav.scoring.task import File, Task
from trees import extreme_sentences, random_sentence

FIVE = ("fully_correct", "precision", "recall", "f1", "tagging")


def scored(gold, *predicted):
    files = [File(json.dumps(corpus), str(number)) for number, corpus in enumerate(predicted)]
    return Task(File(json.dumps(gold), "gold"), predicted=files).run("", None).results


def corpus(text, notation):
    return [{"text": text, "tree": read_units(notation)}]


def by_definition(gold, predicted):
    def leaves(unit):
        inner = (child for role, child in unit.items() if role != "type")
        return (
            [(unit["type"], unit["text"])]
            if "text" in unit
            else sorted(x for child in inner for x in leaves(child))
        )

    def units(unit):
        inner = [child for child in unit.values() if isinstance(child, dict)]
        return sum(map(units, inner), Counter([(unit["type"], *(text for _, text in leaves(unit)))]))

    pairs = [(one["tree"], other["tree"]) for one, other in zip(gold, predicted, strict=True)]
    common = sum((units(one) & units(other)).total() for one, other in pairs)
    precision = common / sum(units(other).total() for _, other in pairs)
    recall = common / sum(units(one).total() for one, _ in pairs)
    tagged = sum((Counter(leaves(one)) & Counter(leaves(other))).total() for one, other in pairs)
    exact = sum(one == other for one, other in pairs) / len(pairs)
    f1 = 2 * precision * recall / (precision + recall)
    return dict(
        zip(
            FIVE,
            (exact, precision, recall, f1, tagged / sum(len(leaves(one)) for one, _ in pairs)),
            strict=True,
        )
    )


def random_corpora(seed):
    rng = random.Random(seed)

    def tree(words):
        if len(words) == 1 or rng.random() < 0.1:
            return {"type": rng.choice("ab"), "text": " ".join(words)}
        cut = rng.randint(1, len(words) - 1)
        return {"type": rng.choice("ab")} | dict(
            zip(rng.sample("xy", 2), (tree(words[:cut]), tree(words[cut:])), strict=True)
        )

    texts = [rng.choices(["да", "нет", ",", "дом"], k=rng.randint(1, 7)) for _ in range(150)]
    return [[{"text": " ".join(words), "tree": tree(words)} for words in texts] for _ in range(2)]


def five(result):
    return pytest.approx({name: result.metrics[name] for name in FIVE})


@pytest.mark.parametrize("seed", range(3))
def test_the_five_metrics_follow_their_definition(seed):
    gold, predicted = random_corpora(seed)
    assert by_definition(gold, predicted) == five(*scored(gold, predicted))


def test_the_five_metrics_equal_the_independent_scorer(data, natasha):
    if not (tool := data.parent / "tools/score_units.py").exists():
        pytest.skip("the independent scorer is not beside the data")
    score = runpy.run_path(str(tool))["score"]
    gold = json.loads((data / "gold/opencorpora-50.json").read_text("utf-8"))
    parsed = natasha.pipe((sentence["text"] for sentence in gold), split="lines")
    ours = [json.loads(sostav.dumps(sentence, "units"))[0] for sentence in parsed]
    for one, other in [(gold, ours), (gold, gold), *map(random_corpora, range(3))]:
        assert score(one, other) == five(*scored(one, other))


def test_the_worked_brackets():
    text = "I booked a flight from Moscow"
    gold = "(S (NP w[I]) (VP w[booked] (NP w[a] (NP w[flight] (PP w[from] n[Moscow])))))"
    predicted = "(S (NP w[I]) (VP w[booked] (NP w[a] n[flight]) (PP w[from] n[Moscow])))"
    (result,) = scored(corpus(text, gold), corpus(text, predicted))
    found = [result.metrics[f"bracket_{name}"] for name in ("precision", "recall", "f1")]
    assert found == pytest.approx([4 / 5, 2 / 3, 8 / 11])


def test_labels_roles_and_parts():
    gold = corpus(
        "Мать любит дочь", "(core subject[Мать] (predicate predicate[любит] direct-object:object[дочь]))"
    )
    predicted = corpus(
        "Мать любит дочь", "(core subject[Мать] (predicate:x predicate[любит] adverbial[дочь]))"
    )
    (result,) = scored([gold[0] | {"section": "object"}], predicted)
    assert (result.metrics["bracket_f1"], result.metrics["unlabelled_f1"]) == (0.5, 1)
    tables = {table.title: table.rows for table in result.tables}
    assert tables["types"]["predicate"] == (2, 1, 1, 0.5, pytest.approx(2 / 3))
    assert tables["roles"]["direct-object"] == (1, 0, 0, 0, 0)
    assert tables["sentence parts, gold → predicted"]["object → adverbial"] == (1, 1)
    assert list(tables["section"]) == ["object"] and list(tables["length in tokens"]) == ["1-10"]


def test_brackets_are_aligned_across_tokenisations():
    gold = corpus("Где-то спит кот", "(core (p a[Где - то] v[спит]) s[кот])")
    (result,) = scored(gold, corpus("Где-то спит кот", "(core (p a[Где-то] v[спит]) s[кот])"))
    assert result.metrics["bracket_f1"] == 1 and not result.unaligned


def test_repeated_words_are_placed_by_their_relatives(natasha, texts):
    for sentence in natasha.pipe([*texts[:120], "В лесу и в поле мы пели, плясали и шли в дом."]):
        (written,) = json.loads(sostav.dumps(sentence, "units"))
        assert placed_units(written["tree"], sentence.text) == units_of(sentence), sentence


def test_missing_spare_and_shuffled_sentences_are_counted():
    one, two, three = (corpus(word, f"a[{word}]")[0] for word in ("раз", "два", "три"))
    shuffled, short = scored([one, two], [two, one], [three, three, two])
    assert (shuffled.metrics["f1"], short.metrics["recall"], short.metrics["unaligned"]) == (1, 0.5, 3)
    assert "«раз»: it has no prediction" in short.unaligned[0] and "not in the gold" in short.unaligned[1]


def test_intervals_and_the_paired_test():
    def answers(wrong, size):
        return [corpus(f"{n}", f"{'ab'[n in wrong]}[{n}]")[0] for n in range(size)]

    _, same, few, many = scored(answers((), 50), *(answers(range(count), 50) for count in (0, 0, 2, 25)))
    # Two differing sentences give as large a gap in half of the swaps; 25 give it once in 2^24.
    assert same.metrics["f1_p"] == 1 and few.metrics["f1_p"] == pytest.approx(0.5, abs=0.05)
    assert many.metrics["f1_p"] < 0.001
    margin = 1.96 * (0.25 / 50) ** 0.5
    assert (many.metrics["f1_low"], many.metrics["f1_high"]) == pytest.approx(
        (0.5 - margin, 0.5 + margin), abs=0.025
    )


@pytest.mark.parametrize("format", ["json", "units"])
def test_any_tree_equals_itself(format):
    sentences = [*extreme_sentences()[:4], *map(random_sentence, range(100))]
    file = File("".join(sostav.dumps(sentence, format) for sentence in sentences), "trees")
    (result,) = Task(file, predicted=[file]).run("", None).results
    assert [result.metrics[name] for name in (*FIVE, "bracket_f1", "sentences")] == [1] * 6 + [104]
