"""Passes `EvaluatorService` on to the evaluator, so that clients need one address."""

from collections.abc import AsyncIterator

import grpc
from grpc import StatusCode

from sostav.serving.calls import REQUEST_ID, Context, Refusal
from sostav.serving.logs import request_id
from sostav.serving.settings import Settings
from sostav.wire.tls import open_channel
from sostav.wire.v1.evaluator_pb2 import EvaluateRequest, EvaluateResponse
from sostav.wire.v1.evaluator_pb2_grpc import EvaluatorServiceStub


class EvaluatorProxy:
    def __init__(self, settings: Settings) -> None:
        address = settings.evaluator
        self._stub = (
            EvaluatorServiceStub(open_channel(grpc.aio, address, settings.outgoing_tls()))
            if address
            else None
        )

    async def Evaluate(self, requests: AsyncIterator[EvaluateRequest], context: Context) -> EvaluateResponse:
        if self._stub is None:
            raise Refusal(
                StatusCode.FAILED_PRECONDITION, "this gateway has no evaluator; set SOSTAV_EVALUATOR"
            )
        try:
            response: EvaluateResponse = await self._stub.Evaluate(
                requests, metadata=[(REQUEST_ID, request_id.get())]
            )
        except grpc.aio.AioRpcError as error:
            if REQUEST_ID not in dict(tuple(error.trailing_metadata() or ())):  # the evaluator did not answer
                raise Refusal(StatusCode.UNAVAILABLE, "the evaluator is down; retry later") from None
            raise Refusal(error.code(), error.details() or "") from None
        return response
