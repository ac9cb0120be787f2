import http.client
import json
import socket
import ssl
from contextlib import closing
from urllib.parse import urlsplit

import pytest
import trustme

import sostav
from stack import eventually

KEY = "0123456789abcdef-key"
PAGE_ROUTES = [f"/page/{name}" for name in ("draw", "word", "correct", "save", "read")]


def call(port, body, path="/v1/analyze", method="POST", tls=None, **headers):
    if tls:
        connection = http.client.HTTPSConnection("127.0.0.1", port, timeout=60, context=tls)
    else:
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    with closing(connection):
        data = json.dumps(body) if isinstance(body, dict) else body
        connection.request(
            method, path, data, {name.replace("_", "-"): value for name, value in headers.items()}
        )
        response = connection.getresponse()
        return response.status, json.load(response)


@pytest.fixture
def port(stack):
    return urlsplit(stack.printed["page"]).port


def test_the_answer_is_the_json_format(port, natasha, texts):
    text = "\n".join(texts * 2)
    status, answer = call(port, {"text": text, "split": "lines", "explain": True, "views": ["arcs"]})
    local = natasha(text, split="lines")
    assert status == 200
    assert answer["sentences"] == [json.loads(sostav.dumps(one, explain=True)) for one in local]
    drawn = len(answer["pictures"])
    assert answer["pictures"] == [{"arcs": sostav.dumps(one, "svg", view="arcs")} for one in local[:drawn]]
    assert 1950 < sum(len(one.tokens) for one in local[:drawn]) <= 2000
    assert call(port, {"text": ""}) == (200, {"sentences": []})
    assert call(port, None, "/v1/parsers", "GET") == (200, {"parsers": [{"name": "natasha", "ready": True}]})


@pytest.mark.parametrize(
    ("body", "status", "message"),
    [
        (b"text=1", 400, "not valid JSON"),
        ('{"text": "Дом"}'.encode("cp1251"), 400, "UTF-8"),
        (b"[" * 100_000, 400, "not valid JSON"),
        (b"[]", 400, "no `text`"),
        ({"text": 1}, 400, "give a string"),
        ({"text": "", "txet": ""}, 400, "the fields are text"),
        ({"text": "", "views": [{}]}, 400, "tree, school, arcs"),
        ({"text": "", "labels": "de"}, 400, "en, ru, penn"),
        ({"text": "", "width": 1}, 400, "280"),
        ({"text": "Дом", "parser": "nope"}, 404, "natasha"),
        ({"text": "я" * 600_000}, 400, "1 MB"),
        ({"text": "я" * 750_000}, 400, "1 MB"),
    ],
    ids=range(12),
)
def test_bad_requests(port, body, status, message):
    found, answer = call(port, body)
    assert found == status and message in answer["error"]["message"]


def test_the_page_has_sentences_drawn_without_a_new_parse(port, natasha):
    lines = sostav.dumps(sentence := natasha("Кошка спит.")[0], explain=True)
    status, answer = call(port, {"sentences": lines, "view": "arcs", "whole": True}, "/page/draw")
    assert (status, answer) == (200, {"svg": sostav.dumps(sentence, "svg", view="arcs")})
    for body, message in (
        (b"{", "not valid JSON"),
        (b"[]", "'sentences' is missing"),
        ({"sentences": "{}"}, "what `--format json` writes"),
        ({"sentences": lines, "view": "map"}, "tree, school, arcs"),
        ({"sentences": lines, "folded": [[[]]]}, "an array of whole numbers"),
        ({"sentences": lines * 1400}, "more than 4000 tokens"),
    ):
        status, answer = call(port, body, "/page/draw")
        assert status == 400 and message in answer["error"]["message"]


def test_the_pages_other_routes_refuse_bad_requests(port, natasha):
    lines = sostav.dumps(natasha("Кошка спит.")[0])
    choice = {"word": 1, "member": "subject", "head": 2}
    for route, body, message in (
        ("correct", {"sentences": lines * 2, "choices": []}, "send one"),
        ("correct", {"sentences": lines, "choices": [1]}, "'word' is missing"),
        ("correct", {"sentences": lines, "choices": [choice] * 101}, "more than 100"),
        ("word", {"sentences": lines, "word": 4}, "give 1 to 3"),
        ("save", {"sentences": lines, "format": "pdf"}, "conllu, school-json"),
        ("save", {"sentences": lines, "format": "pupils", "exercise": "essay"}, "analysis or commas"),
        ("read?name=a.docx", b"PK\x03\x04 and no more", "a.docx"),
        ("read?name=a.txt", b" " * 10_000_001, "larger than 10 MB"),
    ):
        status, answer = call(port, body, f"/page/{route}")
        assert status == 400 and message in answer["error"]["message"]
    assert call(port, {"sentences": lines, "word": 3}, "/page/word") == (200, {"word": None})
    stale = {"sentences": lines, "choices": [choice | {"word": 9}, choice | {"member": "verb"}, choice]}
    assert call(port, stale, "/page/correct")[1]["refusals"] == ["unknown", "unknown", None]


def test_a_file_gives_its_text_or_the_start_of_it(port, natasha):
    def read(name, data):
        answer = call(port, data, f"/page/read?name={name}")[1]
        return answer["text"], answer["cut"]

    trees = sostav.dumps(natasha("Кошка спит. Светает."), "conllu")
    assert read("a.conllu", trees.encode()) == ("Кошка спит.\n\nСветает.", False)
    text, is_cut = read("a.txt", "Кошка спит. ".encode("utf-16-le") * 200_000)  # larger than other requests
    assert is_cut and text == ("Кошка спит. " * (100_000 // 12)).strip()


def test_other_routes_and_other_sites(port):
    assert call(port, None, "/nope", "GET")[0] == 404
    assert call(port, None, method="GET")[0] == 405
    for path in ("/v1/analyze", *PAGE_ROUTES):
        assert call(port, {"text": "Дом"}, path, Sec_Fetch_Site="cross-site")[0] == 403


def test_keys_and_limits_are_those_of_grpc(cluster):
    cluster.redis()
    port = cluster.free_port()
    gateway = cluster.gateway(
        parsers=f"natasha=127.0.0.1:{cluster.free_port()}", api_keys=KEY, http_port=port, max_calls=1
    )
    assert call(port, {"text": ""})[0] == call(port, None, "/v1/parsers", "GET", X_API_Key="no")[0] == 401
    assert {call(port, {"sentences": ""}, path)[0] for path in PAGE_ROUTES} == {401}
    assert call(port, {"text": ""}, Authorization=f"Bearer {KEY}")[0] == 200
    assert call(port, {"text": "Дом"}, X_API_Key=KEY)[0] == 503
    with socket.create_connection(("127.0.0.1", port)) as slow:
        slow.sendall(
            f"POST /v1/analyze HTTP/1.1\r\nHost: x\r\nX-API-Key: {KEY}\r\nContent-Length: 9\r\n\r\n".encode()
        )
        eventually(lambda: call(port, {"text": ""}, X_API_Key=KEY)[0] == 429, 10)
        assert "no parser" in call(port, None, "/healthz", "GET")[1]["cause"]  # no key, no free call
    eventually(lambda: call(port, {"text": ""}, X_API_Key=KEY)[0] == 200, 10)
    assert gateway.metric("sostav_requests_total", method="HttpAnalyze", code="UNAUTHENTICATED") == 1
    gateway.process.terminate()
    assert gateway.process.wait(10) == 0
    assert KEY not in gateway.log.read_text() and "Дом" not in gateway.log.read_text()


def test_healthz_says_whether_a_sentence_gets_through(cluster):
    redis, port = cluster.redis(), cluster.free_port()
    converter = cluster.serve("converter", wait=False)
    worker = cluster.serve("parser", "natasha")
    cluster.gateway(worker, http_port=port)
    converter.wait_until_ready()
    eventually(lambda: call(port, None, "/healthz", "GET") == (200, {"status": "serving"}))
    assert not worker.metric("sostav_requests_total") and not converter.metric("sostav_requests_total")
    redis.kill()
    eventually(lambda: "Redis" in call(port, None, "/healthz", "GET")[1].get("cause", ""))
    assert call(port, None, "/healthz", "GET")[0] == 503


def test_the_gateways_tls_covers_the_page(cluster, tmp_path):
    authority, port, client = trustme.CA(), cluster.free_port(), ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    authority.cert_pem.write_to_path(ca := tmp_path / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(
        own := tmp_path / "own.pem"
    )
    cluster.redis()
    cluster.gateway(
        parsers=f"natasha=127.0.0.1:{cluster.free_port()}",
        http_port=port,
        tls_cert=own,
        tls_key=own,
        tls_client_ca=ca,
    )
    authority.configure_trust(client)
    for tls in (None, client):
        with pytest.raises((OSError, http.client.HTTPException)):
            call(port, {"text": ""}, tls=tls)
    authority.issue_cert("client").configure_cert(client)
    assert call(port, {"text": ""}, tls=client)[0] == 200
