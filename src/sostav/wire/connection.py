"""A client's connection to a gateway."""

import os
import re
from collections.abc import Mapping

import grpc
from grpc import StatusCode

from sostav.errors import InputError, ParserNotAvailableError, SostavError
from sostav.wire.channels import checked_address
from sostav.wire.tls import Tls, open_channel
from sostav.wire.v1.analyzer_pb2 import ListParsersRequest
from sostav.wire.v1.analyzer_pb2_grpc import AnalyzerServiceStub

_CREDENTIALS = ("api_key", "tls_ca", "tls_cert", "tls_key", "tls_server_name")
_ERRORS = {StatusCode.NOT_FOUND: ParserNotAvailableError, StatusCode.INVALID_ARGUMENT: InputError}


class Connection:
    """It asks for the parsers at once, so a wrong address, key or parser is reported before any work."""

    def __init__(
        self, address: str, parser: str, timeout: float, credentials: Mapping[str, str | None]
    ) -> None:
        key, *files = (
            credentials.get(name) or os.environ.get(f"SOSTAV_{name.upper()}", "") for name in _CREDENTIALS
        )
        if not re.fullmatch("[!-~]*", key := key.strip()):
            raise InputError("the API key has a space or a character outside ASCII; check SOSTAV_API_KEY")
        self.headers = (("authorization", f"Bearer {key}"),) if key else ()
        tls = Tls(*files) if address.startswith("tls://") or any(files) else None
        self.address = checked_address(address.removeprefix("tls://"))
        self.channel = open_channel(grpc, self.address, tls)
        self.stub = AnalyzerServiceStub(self.channel)
        try:
            known = self.stub.ListParsers(ListParsersRequest(), min(timeout, 10), self.headers).parsers
        except grpc.RpcError as error:
            self.channel.close()
            if error.code() in (StatusCode.UNAUTHENTICATED, StatusCode.RESOURCE_EXHAUSTED):
                raise self.failure(error) from None
            advice = "start one with `sostav up`, or check the address and the TLS options"
            raise SostavError(
                f"no Sostav gateway answers at {address}; {advice} ({error.details()})"
            ) from None
        names = [found.name for found in known]
        if parser and parser not in names:
            self.channel.close()
            raise ParserNotAvailableError(
                f"the server at {address} has no parser {parser!r}; choose one of: {', '.join(names)}"
            )

    def failure(self, error: grpc.RpcError) -> SostavError:
        return _ERRORS.get(error.code(), SostavError)(
            f"{self.address}: {error.details()} ({error.code().name})"
        )
