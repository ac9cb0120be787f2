"""TLS for gRPC channels and servers. Files are checked here, because gRPC reports a bad one as a dead peer."""

import ssl
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import grpc

from sostav.errors import InputError
from sostav.wire.channels import CHANNEL_OPTIONS


class Tls(NamedTuple):
    """Paths of PEM files. The certificate is one's own, whether as a server or as a client."""

    ca: str = ""  # of the other side
    cert: str = ""
    key: str = ""
    server_name: str = ""  # to expect in a server's certificate, if not its address

    def check(self) -> None:
        if bool(self.cert) != bool(self.key):
            raise InputError("a TLS certificate and its key go together; give --tls-cert and --tls-key")
        for path in filter(None, (self.ca, self.cert, self.key)):
            _read(path)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        try:
            if self.ca:
                context.load_verify_locations(self.ca)
        except ssl.SSLError:
            raise InputError(f"{self.ca} holds no certificate; give the authority's, in PEM") from None
        try:
            if self.cert:
                context.load_cert_chain(self.cert, self.key, password="")
        except ssl.SSLError:
            raise InputError(
                f"{self.cert} and {self.key} are not a certificate and its key; give both in PEM, with no passphrase"
            ) from None

    def server_credentials(self) -> grpc.ServerCredentials:
        self.check()
        pair: Any = _read(self.key), _read(self.cert)
        return grpc.ssl_server_credentials([pair], _read(self.ca), require_client_auth=bool(self.ca))


def channel_opener(library: Any, address: str, tls: Tls | None) -> Callable[[], Any]:
    """The files are read now and never again: while they are being renewed, they may not match each other.

    `library` is `grpc` or `grpc.aio`. With TLS and no authority named, the public ones are trusted.
    """
    if tls is None:
        return partial(library.insecure_channel, address, CHANNEL_OPTIONS)
    tls.check()
    credentials = grpc.ssl_channel_credentials(_read(tls.ca), _read(tls.key), _read(tls.cert))
    name = [("grpc.ssl_target_name_override", tls.server_name)] if tls.server_name else []
    return partial(library.secure_channel, address, credentials, [*CHANNEL_OPTIONS, *name])


def open_channel(library: Any, address: str, tls: Tls | None) -> Any:
    return channel_opener(library, address, tls)()


def _read(path: str) -> bytes | None:
    try:
        return Path(path).read_bytes() if path else None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; check the TLS file's path and rights") from None
