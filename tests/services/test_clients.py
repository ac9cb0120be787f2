"""What a client sees that has only proto/ and the manual."""

import asyncio
import json
import re
import shutil
import subprocess
from functools import partial
from pathlib import Path
from urllib.request import Request

import grpc
import pytest
from google.protobuf.json_format import MessageToDict

import sostav
from cluster import job_results, sentences, tool
from sostav.phrases.build import phrase_nodes
from sostav.school import analyse
from sostav.serving import queue
from sostav.units.labels import Role, Type
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub
from sostav_gateway.entries import Options
from sostav_gateway.views import with_views
from stack import eventually, fetch

ROOT = Path(__file__).parents[2]
WRONG = "Я знаю что он придёт."
NO_REGISTRY = r"ENOTFOUND|EAI_AGAIN|ECONN\w+|E\w+UNREACH|ETIMEDOUT|FETCH_ERROR|ENOTCACHED|E50\d"
ALL = dict.fromkeys(("school", "phrases", "events", "punctuation"), True)


def filled(value):
    """Without what protobuf leaves out: nothing, zero, false and the empty."""
    if isinstance(value, dict):
        return {name: filled(item) for name, item in value.items() if item}
    return list(map(filled, value)) if isinstance(value, list) else value


def as_dict(message):
    return MessageToDict(message, preserving_proto_field_name=True)


def assert_has_views(results, explain=False):
    for result, sentence in zip(results, sentences(results), strict=True):
        expected = analyse(sentence).to_dict(explain=explain)
        del expected["version"], expected["text"]
        for word in expected["words"]:  # the tokens have these
            del word["text"], word["start"], word["end"]
        assert as_dict(result.sentence.school) == filled(expected)
        flat = [
            (one.label, one.function, one.depth, one.head, tuple(one.tokens))
            for one in result.sentence.phrases
        ]
        assert flat == list(phrase_nodes(sentence))
        assert list(map(as_dict, result.sentence.events)) == [
            filled(one.to_dict()) for one in sentence.events()
        ]
        expected = sentence.punctuation().to_dict()
        del expected["version"], expected["text"]
        assert as_dict(result.sentence.punctuation) == filled(expected)


def test_each_method_gives_the_views_on_request(stack, texts):
    stub, text = stack.stub, "\n\n".join([*texts[::4], WRONG, "…"])
    assert_has_views(stub.Analyze(api.AnalyzeRequest(text=text, explain=True, **ALL)).results, explain=True)
    assert_has_views(job_results(stub, stub.SubmitJob(api.SubmitJobRequest(text=text, **ALL)).job_id))

    asked = [{}, *({view: True} for view in ALL), ALL]
    responses = stub.AnalyzeStream(api.AnalyzeStreamRequest(text="Кошка спит.", **one) for one in asked)
    found = [response.results[0].sentence for response in responses]
    assert [as_dict(one).keys() & ALL for one in found] == [one.keys() for one in asked]

    tokens = [
        {"text": "Кошка", "upos": "NOUN", "feats": "Case=Nom", "head": 2, "deprel": "nsubj"},
        {"text": "спит", "upos": "VERB", "feats": "VerbForm=Fin", "head": 0, "deprel": "root"},
    ]
    good, bad = stub.Convert(api.ConvertRequest(sentences=[{"tokens": tokens}, {}], **ALL)).results
    assert [word.member for word in good.sentence.school.words] == ["subject", "predicate"]
    assert [(one.label, one.depth) for one in good.sentence.phrases] == [("S", 0), ("NP", 1), ("VP", 1)]
    (event,) = good.sentence.events
    assert [(one.role, one.text, one.start, one.end) for one in event.arguments] == [
        ("subject", "Кошка", 0, 5)
    ]
    assert good.sentence.punctuation.corrected == "Кошка спит" and bad.error.code == 3


def test_the_client_has_events_and_punctuation(stack):
    with sostav.connect(stack.address) as nlp:
        (sentence,) = nlp(WRONG)
    assert [event.predicate for event in sentence.events()] == ["знать", "прийти"]
    assert sentence.punctuation().corrected == "Я знаю, что он придёт."


def test_the_evaluator_counts_the_problems_of_punctuation_by_rule(cluster):
    cluster.redis()
    cluster.client.hset(queue.PROBLEMS, "missing:subordinate", 100)  # from before its start
    evaluator = cluster.serve("evaluator", wait=False)
    others = cluster.serve("converter", wait=False), cluster.serve("parser", "natasha")
    port = cluster.free_port()
    stub = cluster.gateway(others[1], http_port=port).stub
    count = partial(evaluator.wait_until_ready().metric, "sostav_punctuation_problems_total")

    stub.Analyze(api.AnalyzeRequest(text=WRONG))
    (result,) = stub.Analyze(api.AnalyzeRequest(text=WRONG, punctuation=True)).results
    assert [(one.kind, one.start) for one in result.sentence.punctuation.problems] == [("missing", 6)]
    job_results(stub, stub.SubmitJob(api.SubmitJobRequest(text=f"{WRONG} Да.", punctuation=True)).job_id)
    body = json.dumps({"text": WRONG, "punctuation": True}).encode()
    fetch(Request(f"http://127.0.0.1:{port}/v1/analyze", body), timeout=60).read()
    eventually(lambda: count() >= 3)
    assert count() == count(kind="missing", rule="subordinate") == 3


def test_streams_and_jobs_fit_a_default_client_with_everything_asked_for(stack):
    text = "Старый рыбак медленно чинил рваные сети около дома, " * 9 + "и всё.\n"
    request = {"text": text * 60, "split": api.SPLIT_LINES, "explain": True, **ALL}
    with grpc.insecure_channel(stack.address, [("grpc.enable_http_proxy", 0)]) as channel:
        stub = AnalyzerServiceStub(channel)
        responses = list(stub.AnalyzeStream(iter([api.AnalyzeStreamRequest(**request)])))
        assert sum(len(one.results) for one in responses) == 60
        assert max(one.ByteSize() for one in responses) < 2 << 20
        assert len(job_results(stub, stub.SubmitJob(api.SubmitJobRequest(**request)).job_id)) == 60


def test_a_sentence_on_which_a_view_fails_fails_alone(stack):
    results = stack.stub.Analyze(api.AnalyzeRequest(text="Кошка спит. Дождь идёт.")).results
    del results[0].sentence.units[:]
    bad, good = asyncio.run(with_views(results, Options(school=True)))
    assert bad.error.code == 13 and good.sentence.school.scheme


def test_the_same_over_http(stack, natasha):
    text = "Когда стемнело, дети играли во дворе. Кошка спит."

    def post(**fields):
        body = json.dumps({"text": text, **fields}).encode()
        with fetch(Request(f"{stack.printed['page']}v1/analyze", body), timeout=60) as response:
            return json.load(response)

    assert post().keys() == {"sentences"}
    answer = post(views=["tree"], **ALL)
    assert answer["school"] == [analyse(sentence).to_dict() for sentence in natasha(text)]
    assert answer["phrases"][1][1] == {"label": "NP", "function": "SBJ", "depth": 1, "head": 1, "tokens": [1]}
    assert answer["events"] == [[one.to_dict() for one in sentence.events()] for sentence in natasha(text)]
    assert answer["punctuation"] == [sentence.punctuation().to_dict() for sentence in natasha(text)]
    assert post(text="", **ALL) == {name: [] for name in ("sentences", *ALL)}


@pytest.mark.parametrize(("field", "labels"), [("type", Type), ("role", Role)])
def test_the_comments_list_every_type_and_role(field, labels):
    proto = (ROOT / "proto/sostav/v1/sentence.proto").read_text("utf-8")
    comment = re.search(rf"((?:  //.*\n)+)  string {field} =", proto)[1]
    assert set(labels) <= set(re.findall(r"[a-z-]+", comment))


def test_the_manuals_node_client(stack, tmp_path):
    page = (ROOT / "docs/api.md").read_text("utf-8")
    program, shown = re.search(r"```js\n(.*?)```.*?```text\n(.*?)```", page, re.DOTALL).groups()
    packages = re.search(r"`npm install (.*?)`", page)[1].split()
    node, npm = tool("node"), tool("npm")
    (tmp_path / "package.json").write_text("{}")
    flags = (
        "--no-audit",
        "--ignore-scripts",
        "--prefer-offline",
        "--fetch-retries=0",
        "--fetch-timeout=30000",
    )
    done = subprocess.run([npm, "install", *flags, *packages], cwd=tmp_path, capture_output=True, text=True)
    if done.returncode and (cause := re.search(NO_REGISTRY, done.stderr)):
        pytest.skip(f"npm cannot reach its registry ({cause[0]})")
    assert not done.returncode, done.stderr
    shutil.copytree(ROOT / "proto", tmp_path / "proto")
    (tmp_path / "client.mjs").write_text(program.replace("127.0.0.1:50051", stack.address), "utf-8")
    assert subprocess.check_output([node, "client.mjs"], cwd=tmp_path, env={}, timeout=60).decode() == shown


def test_the_node_client_is_skipped_where_there_is_no_registry(tmp_path, cluster, monkeypatch):
    tool("node"), tool("npm")
    monkeypatch.setenv("npm_config_registry", f"http://127.0.0.1:{cluster.free_port()}")
    monkeypatch.setenv("npm_config_noproxy", "127.0.0.1")
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "cache"))
    with pytest.raises(pytest.skip.Exception, match="cannot reach its registry"):
        test_the_manuals_node_client(None, tmp_path)
