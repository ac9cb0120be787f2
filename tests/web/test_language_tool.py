import http.client
import json
from contextlib import closing
from urllib.parse import urlencode, urlsplit

import language_tool_python
import pytest
from language_tool_python.exceptions import LanguageToolError

from stack import Stack

KEY = "0123456789abcdef-key"
WRONG = "Я знаю что он придёт."


def call(running, fields, path="/v2/check", **headers):
    port = urlsplit(running.printed["page"]).port
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        body = urlencode(fields) if isinstance(fields, dict) else fields
        sent = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request("GET" if body is None else "POST", path, body, sent)
        response = connection.getresponse()
        return response.status, json.load(response) if response.status == 200 else response.read().decode()


def test_a_real_client_corrects_text_after_an_emoji(stack, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    address = f"http://127.0.0.1:{urlsplit(stack.printed['page']).port}/"
    text = f"Привет! 😀😀\n\n{WRONG} Мы купили хлеб, и молоко."
    with language_tool_python.LanguageTool("ru-RU", remote_server=address, host="127.0.0.1") as tool:
        missing, needless = tool.check(text)
        assert (missing.rule_id, missing.offset) == ("COMMA_MISSING_SUBORDINATE", text.index("знаю"))
        assert "«что он придёт»" in missing.message
        assert tool.correct(text) == "Привет! 😀😀\n\nЯ знаю, что он придёт. Мы купили хлеб и молоко."
        tool.disabled_rules = {missing.rule_id}
        assert [match.rule_id for match in tool.check(text)] == [needless.rule_id]
        with pytest.raises(LanguageToolError, match="1 MB"):
            tool.check("да " * 250_000)


def test_offsets_count_markup_in_utf16(stack):
    parts = [
        {"markup": "<p title='😀'>"},
        {"text": "Тихо 😀"},
        {"markup": "</p><p>", "interpretAs": "\n\n"},
        {"text": "Я з"},
        {"markup": "<b>"},
        {"text": "наю"},
        {"markup": "</b>"},
        {"text": " что он придёт."},
    ]
    status, answer = call(stack, {"language": "auto", "data": json.dumps({"annotation": parts})})
    (match,) = answer["matches"]
    assert (status, answer["language"]["detectedLanguage"]["code"]) == (200, "ru-RU")
    assert (match["offset"], match["length"], match["replacements"]) == (34, 3, [{"value": "наю,"}])
    assert match["context"] == {"text": f"Тихо 😀  {WRONG}", "offset": 12, "length": 3}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"language": "ru"}, "`text` or `data`"),
        ({"language": "de-DE", "text": "Ja"}, "ru-RU"),
        ({"data": "{"}, "right shape"),
        ({"data": '{"annotation": [1]}'}, "right shape"),
        ({"data": '{"annotation": [{"text": 1}]}'}, "no string"),
        (urlencode({"text": "Дом"}, encoding="cp1251"), "UTF-8"),
    ],
)
def test_a_bad_request_is_refused_in_plain_text(stack, fields, message):
    status, answer = call(stack, fields)
    assert status == 400
    assert message in answer


def test_keys_and_origins_are_checked_as_on_other_routes(tmp_path):
    with Stack(tmp_path, "--parser", "natasha", "--http-port", "0", env={"SOSTAV_API_KEYS": KEY}) as guarded:
        fields = {"language": "ru", "text": WRONG}
        assert call(guarded, fields)[0] == call(guarded, fields | {"apiKey": KEY[::-1]})[0] == 401
        assert call(guarded, None, "/v2/languages")[0] == 401
        assert call(guarded, None, f"/v2/languages?apiKey={KEY}")[1][0]["longCode"] == "ru-RU"
        assert len(call(guarded, fields | {"apiKey": KEY})[1]["matches"]) == 1
        assert call(guarded, fields, Authorization=f"Bearer {KEY}")[0] == 200
        assert call(guarded, fields, X_Api_Key=KEY, Sec_Fetch_Site="cross-site")[0] == 403
