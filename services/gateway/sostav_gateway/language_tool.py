"""LanguageTool's protocol, `/v2/check` and `/v2/languages`, so that editors which speak it can check commas."""

from bisect import bisect_right
from collections.abc import Awaitable, Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

import orjson
from aiohttp import web
from grpc import StatusCode

from sostav import __version__
from sostav.errors import InputError
from sostav.punctuation.values import RULES, TITLES, Problem, edit
from sostav.punctuation.view import checked
from sostav.runtime.batching import batched
from sostav.serving.calls import Calls, Refusal
from sostav.serving.settings import Settings
from sostav.units.sentence import Sentence
from sostav.wire.messages import read_sentence
from sostav.wire.v1 import analyzer_pb2 as api
from sostav.wire.v1.sentence_pb2 import Result
from sostav_gateway.service import AnalyzerService
from sostav_gateway.threads import in_thread

PREFIX = "/v2/"
_RUSSIAN = {"name": "Russian", "code": "ru-RU"}
_SOFTWARE = {"name": "Sostav", "version": __version__, "buildDate": "", "apiVersion": 1, "premium": False}
_CATEGORY = {"id": "PUNCTUATION", "name": "Пунктуация"}
_CONTEXT = 40  # characters on each side of a match
_MOST_FIELDS = 100
_DATA = 'send {"annotation": [{"text": "…"}, {"markup": "…", "interpretAs": "…"}]} or {"text": "…"}'


def _units(text: str) -> int:
    """The protocol counts in UTF-16, in which an emoji takes two."""
    return len(text.encode("utf-16-le")) // 2


class _Piece(NamedTuple):
    text: str  # what is checked
    markup: str | None  # what stands in the editor in its place


def _pieces(form: Mapping[str, str]) -> list[_Piece]:
    if ("text" in form) == ("data" in form):
        raise InputError(
            "the request must have `text` or `data`, and not both; send them as a URL-encoded form"
        )
    if "text" in form:
        return [_Piece(form["text"], None)]
    try:
        data = orjson.loads(form["data"])
        parts = data["annotation"] if "annotation" in data else [{"text": data["text"]}]
        pieces = [
            _Piece(part["text"], None)
            if "text" in part
            else _Piece(part.get("interpretAs", ""), part["markup"] or "")
            for part in parts
        ]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"`data` is not JSON of the right shape; {_DATA}") from None
    if not all(isinstance(piece.text, str) and isinstance(piece.markup, str | None) for piece in pieces):
        raise InputError(f"`data` has a text or markup that is no string; {_DATA}")
    return pieces


class _Check:
    """One request. Its matches must be asked for in the order of the text."""

    def __init__(self, form: Mapping[str, str]) -> None:
        language = form.get("language", "auto")
        if language.lower().replace("_", "-") not in {"auto", "ru", "ru-ru"}:
            raise InputError(f"the language {language[:20]!r} is not checked here; give ru, ru-RU or auto")
        self._pieces = _pieces(form)
        self.text = "".join(piece.text for piece in self._pieces)
        self._starts = [0, *accumulate(len(piece.text) for piece in self._pieces)]
        sizes = (_units(text if markup is None else markup) for text, markup in self._pieces)
        self._offsets = [0, *accumulate(sizes)]
        self._counted = 0, 0  # the latest place in `text`, and its offset
        self._form = form

    def _is_wanted(self, rule: str) -> bool:
        def named(state: str) -> bool:
            names = f"{self._form.get(f'{state}Rules', '')},{self._form.get(f'{state}Categories', '')}"
            return not {rule, _CATEGORY["id"]}.isdisjoint(map(str.strip, names.split(",")))

        return not named("disabled") and (named("enabled") or self._form.get("enabledOnly") != "true")

    def _offset(self, piece: int, place: int) -> int:
        known, offset = self._counted
        if not self._starts[piece] < known <= place:
            known, offset = self._starts[piece], self._offsets[piece]
        self._counted = place, offset + _units(self.text[known:place])
        return self._counted[1]

    def _match(self, sentence: Sentence, problem: Problem) -> dict[str, Any] | None:
        """It covers the token before the comma, as far as no markup cuts it, so that there is something to click."""
        size, put = edit(sentence.text, problem)
        place = sentence.offset + problem.start
        piece = bisect_right(self._starts, place if size else place - 1) - 1
        rule = "_".join(("comma", problem.kind, *problem.rules[:1])).upper().replace("-", "_")
        if self._pieces[piece].markup is not None or not self._is_wanted(rule):
            return None
        token = max((token.start for token in sentence.tokens if token.start < problem.start), default=0)
        start = max(sentence.offset + token, self._starts[piece])
        end = min(place + size, self._starts[piece + 1])
        before, covered = self.text[max(start - _CONTEXT, 0) : start], self.text[start:end]
        context = before + covered + self.text[end : end + _CONTEXT]
        title = TITLES[problem.kind]
        return {
            "message": f"{title}. {problem.explanation}",
            "shortMessage": title,
            "offset": self._offset(piece, start),
            "length": _units(covered),
            "replacements": [{"value": self.text[start:place] + put}],
            "sentence": sentence.text,
            "context": {
                "text": context.replace("\r", " ").replace("\n", " "),
                "offset": _units(before),
                "length": _units(covered),
            },
            "type": {"typeName": "Other"},
            "rule": {
                "id": rule,
                "description": ": ".join((title, *(RULES[name] for name in problem.rules[:1]))),
                "issueType": "typographical",
                "category": _CATEGORY,
            },
        }

    def matches(self, results: Sequence[Result]) -> list[dict[str, Any]]:
        sentences = [read_sentence(result.sentence) for result in results if result.HasField("sentence")]
        found = (self._match(one.sentence, problem) for one in checked(sentences) for problem in one.problems)
        return list(filter(None, found))


def _form(request: web.Request, body: bytes) -> dict[str, str]:
    try:
        fields = parse_qsl(
            body.decode(), keep_blank_values=True, errors="strict", max_num_fields=_MOST_FIELDS
        )
    except ValueError:
        raise InputError("the body is not a URL-encoded form in UTF-8; send it as one") from None
    return {**request.query, **dict(fields)}


def _with_key(request: web.Request, form: Mapping[str, str]) -> Mapping[str, str]:
    """Editors send their key as a field."""
    headers = request.headers.copy()
    if key := form.get("apiKey") or form.get("tokenV2"):
        headers.setdefault("x-api-key", key)
    return headers


class LanguageTool:
    def __init__(
        self,
        service: AnalyzerService,
        calls: Calls,
        settings: Settings,
        read: Callable[[web.Request], Awaitable[bytes]],
    ) -> None:
        """`read` gives the body of a request, under the site's checks of its origin, size and time."""
        self._service, self._calls, self._read = service, calls, read
        self._free_reads = settings.max_calls
        calls.expect("HttpCheck")

    def routes(self) -> list[web.RouteDef]:
        check = f"{PREFIX}check"
        return [
            web.get(f"{PREFIX}languages", self._languages),
            web.post(check, self._check),
            web.get(check, self._check),
        ]

    async def _languages(self, request: web.Request) -> web.Response:
        with self._calls.call("HttpLanguages", _with_key(request, request.query)):
            return web.json_response([{"name": "Russian", "code": "ru", "longCode": "ru-RU"}])

    async def _fields(self, request: web.Request) -> dict[str, str] | InputError | Refusal:
        """The key may be in the body, so that is read before the call begins, and under a limit of the same size."""
        if not self._free_reads:
            message = "the gateway has too many calls in progress (SOSTAV_MAX_CALLS); retry later"
            return Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
        self._free_reads -= 1
        try:
            return await in_thread(_form, request, await self._read(request))
        except (InputError, Refusal) as error:
            return error
        finally:
            self._free_reads += 1

    async def _check(self, request: web.Request) -> web.Response:
        form = await self._fields(request)
        with self._calls.call(
            "HttpCheck", _with_key(request, form if isinstance(form, dict) else request.query)
        ):
            if not isinstance(form, dict):
                raise form
            check = await in_thread(_Check, form)
            found = await self._service.Analyze(api.AnalyzeRequest(text=check.text), None)
            matches = []
            with self._service.holding(len(check.text.encode())):
                for results in batched(found.results):
                    matches += await in_thread(check.matches, results)
        answer = {
            "software": _SOFTWARE,
            "warnings": {"incompleteResults": any(result.HasField("error") for result in found.results)},
            "language": _RUSSIAN | {"detectedLanguage": _RUSSIAN},
            "matches": matches,
        }
        return web.Response(body=orjson.dumps(answer), content_type="application/json")
