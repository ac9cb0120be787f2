"""`sostav eval` and `sostav regress`, locally and on a server."""

import json
from pathlib import Path

import pytest

import sostav
from cluster import refused
from sostav.scoring.bundled import suite
from sostav.wire.v1.evaluator_pb2 import EvaluateRequest
from sostav.wire.v1.evaluator_pb2_grpc import EvaluatorServiceStub
from stack import eventually

BASELINE = """\
# Sostav baseline, version 1
parser: natasha

text: "Кошка спит."
sentence
  core
    subject "Кошка" 1
    predicate "спит" 2
  endpunct "." 3

text: "Мы читаем"
core
  subject "Мы" 1
  predicate "читаем" 2
"""


@pytest.fixture
def gold(tmp_path, natasha, texts):
    path = tmp_path / "gold.conllu"
    path.write_text("".join(sostav.dumps(sentence, "conllu") for sentence in natasha.pipe(texts)), "utf-8")
    return path


def test_a_server_prints_the_same(cli, stack, gold, tmp_path):
    other, weights = tmp_path / "other.conllu", tmp_path / "weights.toml"
    other.write_text(f"# {'я' * 600_000}\n" + gold.read_text("utf-8").replace("\tobj\t", "\tobl\t"), "utf-8")
    weights.write_text("[weights]\nrelation = 0.5")
    for options in (
        (gold, "--predicted", other, "--penalties", weights, "--raw"),
        (gold, "--running-text"),
        ("suite", "--json", "--seed", 3),
    ):
        options = (*options, "--parser", "natasha", "--details")
        assert cli("eval", *options, "--server", stack.address).stdout == cli("eval", *options).stdout
    assert "choose one of" in cli("eval", gold, "--parser", "x", "--server", stack.address, code=2).stderr
    assert "not valid JSON" in cli("eval", weights, "--server", stack.address, code=2).stderr


def test_the_evaluator_limits_what_it_holds(stack):
    evaluate = EvaluatorServiceStub(stack.channel).Evaluate
    assert "1 MB" in refused(
        "INVALID_ARGUMENT", evaluate, iter([EvaluateRequest(gold={"text": "я" * 600_000})])
    )
    endless = iter(lambda: EvaluateRequest(gold={"text": "a" * 500_000}), None)
    assert "SOSTAV_MAX_CORPUS_MB" in refused("INVALID_ARGUMENT", evaluate, endless)


def test_a_broken_gold_sentence_is_reported_and_the_rest_are_scored(cli, gold):
    gold.write_text(gold.read_text("utf-8") + "1\tbroken\n", "utf-8")
    done = cli("eval", gold, "--parser", "natasha", code=2)
    assert done.stdout.split("\n")[1].split()[:6] == ["natasha", *["1.000"] * 5]
    assert f"{len(suite())} sentences. That is few" in done.stdout and "expected 10 columns" in done.stderr


def test_live_quality_stays_out_of_the_users_counters(cluster, cli, tmp_path):
    corpus = tmp_path / "gold.json"
    tree = {
        "type": "core",
        "subject": {"type": "subject", "text": "Кошка"},
        "x": {"type": "object", "text": "спит"},
    }
    corpus.write_text(json.dumps([{"text": "Кошка спит", "tree": tree}]))
    cluster.redis()
    worker = cluster.serve("parser", "natasha")
    evaluator = cluster.serve(
        "evaluator", parsers=f"natasha={worker.address}", quality_interval=1, quality_corpus=corpus
    )
    assert eventually(lambda: evaluator.metric("sostav_quality", parser="natasha", metric="tagging")) == 0.5
    assert evaluator.metric("sostav_sentences_total") == worker.metric("sostav_requests_total") == 0
    worker.kill()
    assert eventually(lambda: not evaluator.metric("sostav_quality"))


def test_the_bundled_suite_is_the_default_for_live_quality(stack):
    assert (
        0.8
        < eventually(lambda: stack.metric("evaluator", "sostav_quality", parser="natasha", metric="f1"))
        <= 1
    )


def test_regress_records_shows_and_accepts(cli, stack, tmp_path):
    baseline = tmp_path / "baseline"
    assert "-i FILE" in cli("regress", baseline, code=2).stderr
    cli("regress", baseline, "-i", "-", "--parser", "natasha", stdin="Кошка спит. Мы читаем")
    assert baseline.read_text("utf-8") == BASELINE
    baseline.write_bytes(BASELINE.replace("subject", "object").replace("\n", "\r\n").encode("utf-8-sig"))
    shown = cli("regress", baseline, code=1).stdout
    assert 'sentence 2: Мы читаем\n  core\n-   object "Мы" 1\n+   subject "Мы" 1\n' in shown
    assert cli("regress", baseline, "--server", stack.address, code=1).stdout == shown
    cli("regress", baseline, "--accept", "--only", "3", code=2)
    cli("regress", baseline, "--accept", "--only", "2", code=1)
    assert "Мы" not in cli("regress", baseline, code=1).stdout
    cli("regress", baseline, "--accept")
    assert baseline.read_text("utf-8") == BASELINE and not cli("regress", baseline).stdout
    assert (
        "sentence 3, new: Да." in cli("regress", baseline, "-i", "-", stdin="Кошка спит. Да.", code=1).stdout
    )


def test_regress_never_overwrites_another_file(cli, gold, tmp_path):
    assert "not a baseline" in cli("regress", gold, "--accept", code=2).stderr
    cli("regress", tmp_path / "new", "-i", gold, "--parser", "natasha")
    assert (tmp_path / "new").read_text("utf-8").count("text: ") == len(suite())
    gold.write_text(BASELINE.replace("version 1", "version 2"), "utf-8")
    assert "upgrade" in cli("regress", gold, "--accept", code=2).stderr


def test_the_suite_matches_its_snapshot(cli):
    done = cli("regress", Path(__file__).parents[1] / "suite.baseline", "-i", "suite", code=None)
    assert (done.stdout, done.returncode) == ("", 0)
