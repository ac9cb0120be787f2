"""The gRPC API of a whole running system."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import ProtoReflectionDescriptorDatabase

import sostav
from cluster import job_results, refused, sentences
from sostav.formats import FORMATS
from sostav.wire.v1 import analyzer_pb2 as api
from stack import eventually, read_metric

PROTO = Path(__file__).parents[2] / "proto"
AWKWARD = (
    "Ма́ма мы\u00adла ра\u200bму, т.е. окно 🙂.\r\n\r\n\u200bЕ\u0308ж Иван " + "и ёж " * 300 + "я" * 1200 + "!"
)


@pytest.fixture
def remote(stack):
    with sostav.connect(stack.address) as nlp:
        yield nlp


@pytest.mark.parametrize("format", FORMATS)
def test_the_command_writes_the_same_bytes(stack, cli, texts, format):
    options = ("--format", format, "--explain")
    text = "\n\n".join([*texts, AWKWARD])
    local = cli("parse", "--parser", "natasha", *options, stdin=text)
    served = cli("parse", "--server", stack.address, *options, stdin=text)
    assert (served.stdout, served.stderr) == (local.stdout, local.stderr)


def test_convert_writes_the_same_bytes(stack, cli, natasha, texts):
    trees = "".join(sostav.dumps(sentence, "conllu") for sentence in natasha.pipe([*texts, AWKWARD]))
    trees += "# sent_id = loop\n1\tДа\t_\t_\t_\t_\t1\t_\t_\tNote=1\n"
    for options in (("-f", "conllu"), ("-f", "json", "--explain")):
        served = cli("convert", "--server", stack.address, *options, stdin=trees)
        assert served.stdout == cli("convert", *options, stdin=trees).stdout


def test_results_do_not_depend_on_batching_and_both_replicas_work(stack, remote, natasha, texts):
    def calls():
        return [
            read_metric(address, "sostav_requests_total", code="OK")
            for _, address in stack.children("parser")
        ]

    before = calls()
    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(remote, texts)) == list(map(natasha, texts))
    assert [now - then > 50 for now, then in zip(calls(), before, strict=True)] == [True, True]
    assert list(remote.pipe(texts * 4)) == list(natasha.pipe(texts * 4))


def test_a_token_longer_than_a_request_is_kept_whole(remote, natasha):
    text = "Вот " + "я" * 700_000
    assert remote(text) == natasha(text)


def test_the_client_answers_a_pipe_as_it_arrives(stack):
    command = [
        sys.executable,
        "-m",
        "sostav",
        "parse",
        "--server",
        stack.address,
        "--split",
        "lines",
        "-f",
        "json",
    ]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for count in (1, 128, 3):
            process.stdin.write("Дождь идёт.\n".encode() * count)
            process.stdin.flush()
            assert [json.loads(process.stdout.readline())["text"] for _ in range(count)] == [
                "Дождь идёт."
            ] * count


def test_the_gateway_segments_text(stack, natasha, texts):
    text = "\n\n".join([AWKWARD, *texts])
    assert sentences(stack.stub.Analyze(api.AnalyzeRequest(text=text)).results) == natasha(text)
    lines = api.AnalyzeRequest(text="Да. Нет.\nМожет", split=api.SPLIT_LINES)
    assert [found.text for found in sentences(stack.stub.Analyze(lines).results)] == ["Да. Нет.", "Может"]
    assert not stack.stub.Analyze(api.AnalyzeRequest()).results


def test_a_bad_given_sentence_fails_alone(stack):
    given = [
        api.GivenSentence(text="Он спит. Она нет."),
        api.GivenSentence(tokens=["да"] * 501),
        api.GivenSentence(text=" "),
        api.GivenSentence(tokens=["да", ""]),
        api.GivenSentence(text="Кот  спит.", tokens=["Кот", "спит", "."]),
    ]
    results = stack.stub.Analyze(api.AnalyzeRequest(sentences=given)).results
    assert [(result.index, result.error.code) for result in results] == [
        (0, 0),
        (1, 3),
        (2, 3),
        (3, 3),
        (4, 0),
    ]
    assert "500" in results[1].error.message
    assert [token.start for token in results[4].sentence.tokens] == [0, 5, 9]


def test_convert_repairs_and_limits_trees(stack):
    word = {"text": "спи", "upos": "VERB"}
    trees = [{"tokens": [word | {"head": -7}]}, {"tokens": [word] * 501}, {"tokens": [word]}]
    first, second, third = stack.stub.Convert(api.ConvertRequest(sentences=trees)).results
    assert (first.sentence.defects, first.sentence.tokens[0].raw_head) == (["no_root", "bad_head"], -7)
    assert second.error.code == 3
    assert (third.sentence.parser, third.sentence.tokens[0].part) == ("given", "predicate")


def test_a_stream_answers_each_request_in_order(stack, natasha, texts):
    parts = [*texts[:150], "", "\n\n".join(texts * 2), *[""] * 300, texts[0]]
    requests = (
        api.AnalyzeStreamRequest(text=part, explain=index % 50 == 0) for index, part in enumerate(parts)
    )
    answers = [[]]
    for response in stack.stub.AnalyzeStream(requests):
        assert response.request_index == len(answers) - 1
        answers[-1] += sentences(response.results)
        answers += [[]] if response.last else []
    assert answers[:-1] == list(map(natasha, parts))


def test_a_stream_answers_what_came_before_a_bad_request(stack):
    requests = [api.AnalyzeStreamRequest(text="Да."), api.AnalyzeStreamRequest(text="Да.", parser="none")]
    responses = stack.stub.AnalyzeStream(iter(requests))
    assert next(responses).last
    refused("NOT_FOUND", lambda timeout: next(responses))


def test_status_codes(stack):
    analyze = stack.stub.Analyze
    assert "natasha" in refused("NOT_FOUND", analyze, api.AnalyzeRequest(text="Да.", parser="stanza"))
    assert "1 MB" in refused("INVALID_ARGUMENT", analyze, api.AnalyzeRequest(text="я" * 3_000_000))
    assert "1 MB" in refused(
        "INVALID_ARGUMENT", stack.stub.SubmitJob, api.SubmitJobRequest(text="я" * 524_289)
    )
    refused("INVALID_ARGUMENT", analyze, api.AnalyzeRequest(text="Да.", sentences=[{"text": "Да."}]))
    refused("INVALID_ARGUMENT", analyze, api.AnalyzeRequest(text="Да.", split=9))
    refused("DEADLINE_EXCEEDED", analyze, api.AnalyzeRequest(text="Он спит. " * 50_000), timeout=0.05)
    refused("NOT_FOUND", stack.stub.GetJob, api.GetJobRequest(job_id="0" * 32))


def test_jobs(stack, natasha, texts):
    text = "\n\n".join(texts * 8)
    request = api.SubmitJobRequest(text=text, idempotency_key="first")
    id = stack.stub.SubmitJob(request).job_id
    assert stack.stub.SubmitJob(request).job_id == id
    refused("ALREADY_EXISTS", stack.stub.SubmitJob, api.SubmitJobRequest(text="Да.", idempotency_key="first"))
    assert sentences(job_results(stack.stub, id)) == natasha(text)
    page = stack.stub.GetJob(api.GetJobRequest(job_id=id))
    assert page.next_page_token and page.result_count == len(natasha(text))
    refused("INVALID_ARGUMENT", stack.stub.GetJob, api.GetJobRequest(job_id=id, page_token="x"))
    empty = {stack.stub.SubmitJob(api.SubmitJobRequest()).job_id for _ in range(2)}
    assert [job_results(stack.stub, id) for id in empty] == [[], []]


def test_a_malformed_parse_is_counted_once(stack, remote):
    def cycles():
        return stack.metric("evaluator", "sostav_malformed_trees_total", parser="natasha", defect="cycle")

    def settled():
        given = stack.metric("evaluator", "sostav_sentences_total", parser="given")
        stack.stub.Convert(api.ConvertRequest(sentences=[{"tokens": [{"text": "да"}]}]))
        eventually(lambda: stack.metric("evaluator", "sostav_sentences_total", parser="given") > given)
        return cycles()

    before = settled()
    (sentence,) = remote("Век живи — век учись.")
    assert "cycle" in sentence.defects and [token.head for token in sentence.tokens].count(0) == 1
    assert settled() == before + 1
    assert stack.metric("evaluator", "sostav_stage_seconds_count", parser="natasha", stage="queue")
    assert stack.metric("converter", "sostav_requests_total", code="OK")
    assert stack.metric("gateway", "sostav_request_seconds_count", method="Analyze")


def test_logs_carry_the_request_id_and_no_text(stack):
    call = stack.stub.Analyze.with_call(
        api.AnalyzeRequest(text="Secretword тут."), metadata=[("x-request-id", "r-1")]
    )
    assert ("x-request-id", "r-1") in call[1].trailing_metadata()

    def services():
        entries = map(json.loads, stack.log.read_text().splitlines())
        return {entry["service"] for entry in entries if entry.get("request_id") == "r-1"}

    assert eventually(lambda: services() == {"gateway", "parser", "converter"})
    assert "Secretword" not in stack.log.read_text()


def test_health_reflection_and_the_list_of_parsers(stack):
    request = health_pb2.HealthCheckRequest(service="sostav.v1.AnalyzerService")
    assert (
        health_pb2_grpc.HealthStub(stack.channel).Check(request).status
        == health_pb2.HealthCheckResponse.SERVING
    )
    database = ProtoReflectionDescriptorDatabase(stack.channel)
    assert "sostav.v1.AnalyzerService" in database.get_services()
    assert database.FindFileContainingSymbol("sostav.v1.Sentence").name == "sostav/v1/sentence.proto"
    (parser,) = stack.stub.ListParsers(api.ListParsersRequest()).parsers
    assert (parser.name, parser.state, parser.is_default) == ("natasha", api.PARSER_STATE_READY, True)


def test_a_client_generated_from_proto_alone(stack, tmp_path):
    outputs = (f"--python_out={tmp_path}", f"--grpc_python_out={tmp_path}")
    protos = PROTO.glob("sostav/v1/*.proto")
    subprocess.run([sys.executable, "-m", "grpc_tools.protoc", f"-I{PROTO}", *outputs, *protos], check=True)
    (tmp_path / "sostav/__init__.py").touch()  # the generated package hides the installed one
    program = f"""
import grpc, sys
from sostav.v1 import analyzer_pb2, analyzer_pb2_grpc
stub = analyzer_pb2_grpc.AnalyzerServiceStub(grpc.insecure_channel("{stack.address}"))
(result,) = stub.Analyze(analyzer_pb2.AnalyzeRequest(text="Кошка спит."), timeout=30).results
print(*(token.part for token in result.sentence.tokens), "sostav.analyzers.base" in sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert printed == "subject predicate endpunct False\n"


def test_the_client_names_what_is_wrong(stack, cli, cluster):
    assert (
        "choose one of: natasha"
        in cli("parse", "Да", "--server", stack.address, "--parser", "x", code=2).stderr
    )
    assert "sostav up" in cli("parse", "Да", "--server", f"127.0.0.1:{cluster.free_port()}", code=1).stderr
    assert "HOST:PORT" in cli("parse", "Да", "--server", "http://127.0.0.1", code=2).stderr
