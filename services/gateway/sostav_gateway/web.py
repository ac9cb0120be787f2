"""The page and its JSON endpoints. A call here has the keys, the limits and the metrics of a gRPC call."""

import asyncio
import ssl
from collections.abc import Awaitable, Callable
from importlib.resources import files

import orjson
from aiohttp import web
from grpc import StatusCode

from sostav.errors import InputError
from sostav.limits import MAX_REQUEST_BYTES
from sostav.render.markup import style_sheet
from sostav.serving.calls import REQUEST_ID, Calls, Refusal
from sostav.serving.logs import log, request_id
from sostav.serving.ports import port_error
from sostav.serving.settings import Settings
from sostav.wire.v1 import analyzer_pb2 as api
from sostav_gateway.correcting import correct, describe, read_word
from sostav_gateway.drawing import drawn
from sostav_gateway.handouts import saved
from sostav_gateway.json_api import answer, read_order
from sostav_gateway.language_tool import PREFIX, LanguageTool
from sostav_gateway.service import AnalyzerService
from sostav_gateway.threads import in_thread
from sostav_gateway.uploads import MAX_FILE_BYTES, read_file

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

_MAX_BODY = 4 * MAX_REQUEST_BYTES  # JSON may write a Russian letter in six bytes
# Pictures of sentences in JSON take about as much memory as results of a quarter as much text.
_JSON_PER_TEXT = 4
_FILE_PER_TEXT = 10  # and so does a file, of a tenth
_TOO_MUCH_TEXT = "the request has more text than the limit of 1 MB; send it in parts"
_TOO_LARGE_A_FILE = f"the file is larger than {MAX_FILE_BYTES // 1_000_000} MB; send a part of it"
# The page's routes that only compute, by the names that they are counted under.
_COMPUTING = {"draw": ("HttpDraw", drawn), "correct": ("HttpCorrect", correct), "save": ("HttpSave", saved)}
_PATIENCE = 30  # seconds for a client to send its request, or to take a piece of the answer
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
    "Server": "sostav",
}
_STATUSES = {
    StatusCode.INVALID_ARGUMENT: 400,
    StatusCode.UNAUTHENTICATED: 401,
    StatusCode.PERMISSION_DENIED: 403,
    StatusCode.NOT_FOUND: 404,
    StatusCode.RESOURCE_EXHAUSTED: 429,
    StatusCode.UNAVAILABLE: 503,
    StatusCode.DEADLINE_EXCEEDED: 504,
}


def _json(value: object, status: int = 200) -> web.Response:
    return web.Response(body=orjson.dumps(value), status=status, content_type="application/json")


def _error(status: int, code: StatusCode, message: str) -> web.Response:
    return _json({"error": {"code": code.name, "message": message[:500]}}, status)


@web.middleware
async def _errors(request: web.Request, handler: Handler) -> web.StreamResponse:
    request_id.set("")
    try:
        return await handler(request)
    except Refusal as refusal:
        if request.path.startswith(
            PREFIX
        ):  # LanguageTool's clients show plain text, and take JSON for a result
            return web.Response(text=str(refusal)[:500], status=_STATUSES.get(refusal.code, 500))
        return _error(_STATUSES.get(refusal.code, 500), refusal.code, str(refusal))
    except web.HTTPClientError as error:
        routes = "there is no such route; use GET /, GET /healthz, GET /v1/parsers or POST /v1/analyze"
        return _error(error.status, StatusCode.NOT_FOUND, routes)


async def _add_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS | ({REQUEST_ID: request_id.get()} if request_id.get() else {}))


async def _body(request: web.Request, too_large: str = _TOO_MUCH_TEXT) -> bytes:
    if request.headers.get("Sec-Fetch-Site") == "cross-site":
        raise Refusal(
            StatusCode.PERMISSION_DENIED, "pages of other sites may not call this; use the gateway's own"
        )
    try:
        async with asyncio.timeout(_PATIENCE):
            return await request.read()
    except TimeoutError:
        raise Refusal(
            StatusCode.DEADLINE_EXCEEDED, f"the request took over {_PATIENCE} s; send it again"
        ) from None
    except web.HTTPRequestEntityTooLarge:
        raise InputError(too_large) from None
    except (web.RequestPayloadError, ConnectionError):
        raise InputError("the request's body is damaged or cut short; send it again") from None


def _page_files() -> dict[str, bytes]:
    found = files(__package__).joinpath("page").iterdir()
    own = {file.name: file.read_bytes() for file in found if file.name.rpartition(".")[2] in _TYPES}
    return own | {"views.css": style_sheet().encode()}


class Site:
    def __init__(
        self,
        service: AnalyzerService,
        calls: Calls,
        settings: Settings,
        trouble: Callable[[], Awaitable[str]],
    ) -> None:
        self._service, self._calls, self._settings, self._trouble = service, calls, settings, trouble
        self._files = _page_files()
        app = web.Application(middlewares=[_errors], client_max_size=_MAX_BODY)
        app.on_response_prepare.append(_add_headers)
        app.add_routes(web.get(f"/{name}", self._file) for name in ("", *self._files))
        app.add_routes([web.get("/v1/parsers", self._parsers), web.post("/v1/analyze", self._analyze)])
        app.add_routes([web.get("/healthz", self._health)])
        app.add_routes([web.post("/page/word", self._word), web.post("/page/read", self._read)])
        app.add_routes(web.post(f"/page/{name}", self._compute) for name in _COMPUTING)
        app.add_routes(LanguageTool(service, calls, settings, _body).routes())
        self._runner = web.AppRunner(
            app,
            access_log=None,
            handler_cancellation=True,
            keepalive_timeout=75,
            shutdown_timeout=settings.drain_seconds,
        )
        calls.expect("HttpAnalyze")
        calls.expect("HttpDraw")

    async def start(self) -> None:
        settings, tls = self._settings, None
        if settings.tls_cert:
            tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=settings.tls_client_ca or None)
            tls.load_cert_chain(settings.tls_cert, settings.tls_key)
            tls.verify_mode = ssl.CERT_REQUIRED if settings.tls_client_ca else ssl.CERT_NONE
        await self._runner.setup()
        try:
            await web.TCPSite(self._runner, settings.host, settings.http_port, ssl_context=tls).start()
        except OSError as error:
            raise port_error(settings.host, settings.http_port, "--http-port", error) from None
        log("page", http_port=self._runner.addresses[0][1])

    async def stop(self) -> None:
        if self._runner.server:
            await self._runner.cleanup()

    async def _file(self, request: web.Request) -> web.Response:
        name = request.path[1:] or "index.html"
        kind = _TYPES[name.rpartition(".")[2]]
        return web.Response(body=self._files[name], content_type=kind, charset="utf-8")

    async def _health(self, request: web.Request) -> web.Response:
        """For probes and load balancers: it needs no key, and no limit on calls turns it away."""
        if cause := await self._trouble():
            return _json({"status": "not serving", "cause": cause}, 503)
        return _json({"status": "serving"})

    async def _parsers(self, request: web.Request) -> web.Response:
        with self._calls.call("HttpListParsers", request.headers):
            found = await self._service.ListParsers(api.ListParsersRequest(), None)
        states = [{"name": one.name, "ready": one.state == api.PARSER_STATE_READY} for one in found.parsers]
        return _json({"parsers": states})

    async def _compute(self, request: web.Request) -> web.Response:
        method, work = _COMPUTING[request.path.rpartition("/")[2]]
        with self._calls.call(method, request.headers):
            body = await _body(request)
            with self._service.holding(len(body) // _JSON_PER_TEXT):
                found = await in_thread(work, body)
        return web.Response(body=found, content_type="application/json")

    async def _word(self, request: web.Request) -> web.Response:
        with self._calls.call("HttpWord", request.headers):
            body = await _body(request)
            with self._service.holding(len(body) // _JSON_PER_TEXT):
                sentence, word, forms = asked = await in_thread(read_word, body)
                arcs = await self._service.arcs(sentence.parser, forms, word) if forms else []
                found = await in_thread(describe, asked, arcs)
        return web.Response(body=found, content_type="application/json")

    async def _read(self, request: web.Request) -> web.Response:
        size = min(request.content_length or MAX_FILE_BYTES, MAX_FILE_BYTES)
        with self._calls.call("HttpRead", request.headers), self._service.holding(size // _FILE_PER_TEXT):
            data = await _body(request.clone(client_max_size=MAX_FILE_BYTES), _TOO_LARGE_A_FILE)
            return _json(await read_file(request.query.get("name", ""), data))

    async def _analyze(self, request: web.Request) -> web.StreamResponse:
        response = web.StreamResponse(headers={"Content-Type": "application/json"})
        with self._calls.call("HttpAnalyze", request.headers):
            order = read_order(await _body(request))
            found = await self._service.Analyze(order.request, None)
            pieces = answer(order, found)
            with self._service.holding(len(order.request.text.encode())):
                try:
                    await response.prepare(request)
                    while piece := await in_thread(next, pieces, b""):  # pictures take a while
                        async with asyncio.timeout(_PATIENCE):
                            await response.write(piece)
                except (TimeoutError, ConnectionError):
                    if request.transport:
                        request.transport.abort()
                    raise Refusal(StatusCode.CANCELLED, "the client has gone") from None
        return response
