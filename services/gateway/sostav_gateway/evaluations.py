"""Passes `EvaluatorService` on to the evaluator, so that clients need one address."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import suppress
from typing import Any

import grpc
from grpc import StatusCode

from sostav.serving.calls import REQUEST_ID, Context, Refusal
from sostav.serving.logs import request_id
from sostav.serving.settings import Settings
from sostav.wire.tls import channel_opener
from sostav.wire.v1.evaluator_pb2 import EvaluateRequest, EvaluateResponse
from sostav.wire.v1.evaluator_pb2_grpc import EvaluatorServiceStub


def _blocking(
    requests: AsyncIterator[EvaluateRequest], loop: asyncio.AbstractEventLoop
) -> Iterator[EvaluateRequest]:
    async def read() -> EvaluateRequest | None:
        return await anext(requests, None)

    with suppress(Exception):  # the client's call has ended, and this one is cancelled with it
        while (request := asyncio.run_coroutine_threadsafe(read(), loop).result()) is not None:
            yield request


class EvaluatorProxy:
    """It has a blocking channel: `grpc.aio` loses the status of a call that is refused in the middle of a write."""

    def __init__(self, settings: Settings) -> None:
        self._address = settings.evaluator
        self._open = channel_opener(grpc, self._address, settings.outgoing_tls())

    async def Evaluate(self, requests: AsyncIterator[EvaluateRequest], context: Context) -> EvaluateResponse:
        if not self._address:
            raise Refusal(
                StatusCode.FAILED_PRECONDITION, "this gateway has no evaluator; set SOSTAV_EVALUATOR"
            )
        # A channel that was kept would not look the name up for two minutes after a lookup had failed.
        channel = self._open()
        try:
            return await self._pass_on(EvaluatorServiceStub(channel), requests)
        finally:
            await asyncio.to_thread(channel.close)

    async def _pass_on(
        self, stub: EvaluatorServiceStub, requests: AsyncIterator[EvaluateRequest]
    ) -> EvaluateResponse:
        loop, ended = asyncio.get_running_loop(), asyncio.Event()
        call = stub.Evaluate.future(_blocking(requests, loop), metadata=((REQUEST_ID, request_id.get()),))
        call.add_done_callback(lambda _: loop.call_soon_threadsafe(ended.set))
        try:
            await ended.wait()
            response: EvaluateResponse = call.result()
        except grpc.RpcError as error:
            trailers: Any = error.trailing_metadata() or ()
            if REQUEST_ID not in dict(trailers):  # the evaluator did not answer
                raise Refusal(StatusCode.UNAVAILABLE, "the evaluator is down; retry later") from None
            raise Refusal(error.code(), error.details() or "") from None
        finally:
            call.cancel()
        return response
