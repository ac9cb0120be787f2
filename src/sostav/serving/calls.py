"""What surrounds every call: its id, its key, the limit on calls, its status, its log line and its metrics."""

import asyncio
import logging
import re
import secrets
import time
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import grpc
from grpc import StatusCode

from sostav.errors import InputError, SostavError
from sostav.serving.access import Keys
from sostav.serving.logs import log, request_id
from sostav.serving.metrics import LATENCY, REQUESTS
from sostav.serving.settings import Settings

Context = grpc.aio.ServicerContext[Any, Any]
REQUEST_ID = "x-request-id"
PROBE = "x-sostav-probe"  # marks the services' own calls to a worker
BEGUN = "x-sostav-begun"  # a worker's header, sent just before its model gets the call's sentences

is_probe: ContextVar[bool] = ContextVar("is_probe", default=False)
owner: ContextVar[str] = ContextVar("owner", default="")  # of the call's API key
_VALID_ID = re.compile(r"[A-Za-z0-9_.-]{1,64}")


class Refusal(SostavError):
    """Ends a call with this status. The message goes to the client."""

    def __init__(self, code: StatusCode, message: str) -> None:
        super().__init__(message)
        self.code = code


class Calls:
    """The calls in progress in one service, whatever their transport."""

    def __init__(self, service: str, settings: Settings) -> None:
        self._service, self._limit = service, settings.max_calls
        self._calls = self._streams = 0
        self._keys = Keys(settings) if service == "gateway" else None

    def expect(self, method: str) -> None:
        """Export zeros, so that Prometheus sees the first call as an increase."""
        for code in ("OK", "INTERNAL", "UNAVAILABLE", "RESOURCE_EXHAUSTED", "DEADLINE_EXCEEDED"):
            REQUESTS.labels(self._service, method, code)

    @contextmanager
    def call(
        self,
        method: str,
        headers: Mapping[str, str],
        *,
        stream: bool = False,
        is_late: Callable[[], bool] = lambda: False,
    ) -> Iterator[None]:
        """Run a call. Whatever it raises comes out as a `Refusal` that is safe to show."""
        given = headers.get(REQUEST_ID, "")
        request_id.set(given if _VALID_ID.fullmatch(given) else secrets.token_hex(8))
        is_probe.set(self._service == "parser" and PROBE in headers)
        start, code = time.perf_counter(), StatusCode.OK
        self._calls += 1
        self._streams += stream
        try:
            if self._keys:
                if (found := self._keys.owner(headers)) is None:
                    message = "the API key is missing or wrong; set SOSTAV_API_KEY, or send `authorization: Bearer KEY`"
                    raise Refusal(StatusCode.UNAUTHENTICATED, message)
                owner.set(found)
            if self._calls > self._limit or (stream and self._streams > max(self._limit // 4, 1)):
                message = (
                    f"the {self._service} has too many calls in progress (SOSTAV_MAX_CALLS); retry later"
                )
                raise Refusal(StatusCode.RESOURCE_EXHAUSTED, message)
            yield
        except asyncio.CancelledError:
            code = StatusCode.DEADLINE_EXCEEDED if is_late() else StatusCode.CANCELLED
            raise
        except Exception as error:
            refusal = as_refusal(error)
            code = refusal.code
            raise refusal from None
        finally:
            self._calls -= 1
            self._streams -= stream
            seconds = time.perf_counter() - start
            if not is_probe.get():
                REQUESTS.labels(self._service, method, code.name).inc()
                LATENCY.labels(self._service, method).observe(seconds)
            level = logging.DEBUG if is_probe.get() else logging.INFO
            log("call", level, method=method, code=code.name, ms=round(seconds * 1000, 1))


def as_refusal(error: Exception) -> Refusal:
    if isinstance(error, Refusal):
        return error
    if isinstance(error, InputError):
        return Refusal(StatusCode.INVALID_ARGUMENT, str(error))
    log("internal error", logging.ERROR, error=error)
    return Refusal(
        StatusCode.INTERNAL, f"internal error; give the operator the request id {request_id.get()}"
    )


class Interceptor(grpc.aio.ServerInterceptor):
    """Runs Sostav's own methods through `Calls`. Health and reflection go past it."""

    def __init__(self, calls: Calls) -> None:
        self._calls = calls

    async def intercept_service(self, continuation: Any, handler_call_details: Any) -> Any:
        handler = await continuation(handler_call_details)
        if handler is None or not handler_call_details.method.startswith("/sostav."):
            return handler
        method, stream = handler_call_details.method.rpartition("/")[2], handler.request_streaming
        behaviour: Callable[[Any, Context], Awaitable[Any]] = (
            handler.unary_unary or handler.stream_unary or handler.stream_stream
        )
        headers = {
            key: value for key, value in handler_call_details.invocation_metadata if isinstance(value, str)
        }

        async def guarded(request: Any, context: Context) -> Any:
            def is_late() -> bool:
                left: float | None = context.time_remaining()
                return left is not None and left < 0.05  # the client's clock may run out first

            try:
                with self._calls.call(method, headers, stream=stream, is_late=is_late):
                    context.set_trailing_metadata(((REQUEST_ID, request_id.get()),))
                    try:
                        return await behaviour(request, context)
                    except grpc.aio.InternalError:  # a write to a client that has gone
                        raise Refusal(StatusCode.CANCELLED, "the client has gone") from None
            except Refusal as refusal:
                # Trailers are small, and a message may quote a value from the request.
                await context.abort(refusal.code, str(refusal)[:500], ((REQUEST_ID, request_id.get()),))

        kinds = ["stream" if streams else "unary" for streams in (stream, handler.response_streaming)]
        make = getattr(grpc, f"{'_'.join(kinds)}_rpc_method_handler")
        return make(guarded, handler.request_deserializer, handler.response_serializer)
