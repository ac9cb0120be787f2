"""The settings of the services. `max_calls` is both the flag `--max-calls` and `SOSTAV_MAX_CALLS`."""

import os
import re
from collections.abc import Mapping
from dataclasses import Field, dataclass, field, fields
from typing import Any, Self

from sostav.errors import InputError
from sostav.wire.channels import checked_address
from sostav.wire.tls import Tls

_ALL = "gateway parser converter evaluator"
_SERVERS = "gateway parser evaluator"
_WITH_REDIS = "gateway converter evaluator"
# These have no flag, since other users can read a command line.
SECRETS = ("api_keys", "redis_password", "sentinel_password")
_REDIS_SCHEMES = ("redis://", "rediss://", "unix://", "redis+sentinel://", "rediss+sentinel://")
_YES, _NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")


def _setting(default: Any, services: str, help: str, *, least: int = 1, most: int = 1 << 31) -> Any:
    metadata = {"services": services.split(), "help": help, "range": (least, most)}
    return field(default=default, metadata=metadata)


@dataclass(frozen=True, repr=False)
class Settings:
    host: str = _setting("127.0.0.1", _ALL, "The address to listen on.")
    port: int = _setting(50051, _SERVERS, "The gRPC port; 0 picks a free one.", least=0, most=65535)
    http_port: int = _setting(
        -1,
        "gateway",
        "The port of the page and its JSON API; 0 picks a free one, -1 is none.",
        least=-1,
        most=65535,
    )
    health_port: int = _setting(
        0, _SERVERS, "A second port, with gRPC health alone and no TLS; 0 for none.", least=0, most=65535
    )
    metrics_host: str = _setting("", _ALL, "The address of /metrics, if it is another.")
    metrics_port: int = _setting(0, _ALL, "The port of /metrics; 0 picks a free one.", least=0, most=65535)
    redis_url: str = _setting("", _WITH_REDIS, "A redis://, rediss://, unix:// or redis+sentinel:// URL.")
    redis_password: str = _setting("", _WITH_REDIS, "Redis's password, if the URL has none.")
    sentinel_password: str = _setting("", _WITH_REDIS, "The password of Redis's Sentinels, if they have one.")
    redis_ca: str = _setting("", _WITH_REDIS, "The authority of Redis's certificate, if not a public one.")
    api_keys: str = _setting("", "gateway", "The clients' keys, as 'KEY,NAME:KEY,...'.")
    api_keys_file: str = _setting("", "gateway", "A file with a KEY or NAME:KEY on each line.")
    allow_unauthenticated: bool = _setting(
        False, _SERVERS, "Listen beyond loopback with neither keys nor client certificates."
    )
    tls_cert: str = _setting(
        "", _ALL, "The service's certificate, as a server and as a client; turns TLS on."
    )
    tls_key: str = _setting("", _ALL, "Its private key.")
    tls_client_ca: str = _setting("", _SERVERS, "Take only callers with a certificate from this authority.")
    tls_ca: str = _setting("", "gateway evaluator", "Call other services over TLS, and trust this authority.")
    tls_server_name: str = _setting(
        "", "gateway evaluator", "The name in their certificates, if it is not their address."
    )
    parsers: str = _setting(
        "",
        "gateway evaluator",
        "The workers, as 'NAME=HOST:PORT,HOST:PORT NAME=...'; the first is the default.",
    )
    extra_parsers: str = _setting(
        "", "gateway evaluator", "More workers in the same form, listed after those."
    )
    self_test: bool = _setting(
        False, "gateway", "Become ready only once a sentence has gone through each parser and a converter."
    )
    evaluator: str = _setting("", "gateway", "The evaluator's HOST:PORT, for `sostav eval --server`.")
    log_level: str = _setting("info", _ALL, "debug, info, warning or error.")
    log_text: bool = _setting(False, _ALL, "Log the messages of exceptions, which may quote users' text.")
    drain_seconds: int = _setting(20, _SERVERS, "How long calls may go on after SIGTERM.", least=0)
    max_calls: int = _setting(256, _SERVERS, "Calls in progress at once; a quarter of them may be streams.")
    batch_timeout: int = _setting(
        120, "gateway", "Seconds that a batch may take, whatever the call's deadline."
    )
    max_text_mb: int = _setting(8, "gateway", "Megabytes of text in all the unary calls in progress.")
    max_queued_batches: int = _setting(256, "gateway", "Batches waiting for converters, from all gateways.")
    max_jobs: int = _setting(1000, "gateway", "Unfinished jobs, from all gateways.")
    result_ttl: int = _setting(86400, "gateway", "Seconds that a finished job is kept.")
    max_waiting_tokens: int = _setting(
        100_000, "parser", "Tokens waiting in one worker; a slow one holds only a minute of work."
    )
    concurrency: int = _setting(1, "converter", "Child processes of one converter.")
    max_observations: int = _setting(
        1000, "converter", "Batches kept for the evaluator; older ones are dropped."
    )
    max_corpus_mb: int = _setting(16, "evaluator", "Megabytes of files in one evaluation.")
    quality_interval: int = _setting(
        300, "evaluator", "Seconds between measurements of live quality; 0 for none.", least=0
    )
    quality_corpus: str = _setting(
        "", "evaluator", "The gold file for live quality, if not the bundled suite."
    )

    def __post_init__(self) -> None:
        if self.log_level.lower() not in ("debug", "info", "warning", "error"):
            raise InputError(f"there is no log level {self.log_level!r}; use debug, info, warning or error")
        if self.redis_url and not self.redis_url.startswith(_REDIS_SCHEMES):
            raise InputError(f"SOSTAV_REDIS_URL must start with one of: {', '.join(_REDIS_SCHEMES)}")
        if self.redis_ca and not self.redis_url.startswith("rediss"):
            raise InputError(
                "SOSTAV_REDIS_CA is set, but Redis would be used without TLS; use a rediss:// URL"
            )
        self.workers()
        if self.evaluator:
            checked_address(self.evaluator)
        for authority in (self.tls_ca, self.tls_client_ca, self.redis_ca):
            Tls(authority, self.tls_cert, self.tls_key).check()
        if self.tls_client_ca and not self.tls_cert:
            raise InputError("--tls-client-ca needs TLS; give --tls-cert and --tls-key too")

    @classmethod
    def read(cls, flags: Mapping[str, Any] | None = None) -> Self:
        """Each setting from its flag, or else from its variable."""
        values: dict[str, Any] = {}
        for setting in fields(cls):
            value = (flags or {}).get(setting.name)
            text = os.environ.get(variable(setting.name), "") if value is None else str(value)
            if text:
                values[setting.name] = _parsed(setting, text)
        return cls(**values)

    def environment(self) -> dict[str, str]:
        """The environment of a process that is to read these settings."""
        return os.environ | {variable(item.name): str(getattr(self, item.name)) for item in fields(self)}

    def outgoing_tls(self) -> Tls | None:
        return Tls(self.tls_ca, self.tls_cert, self.tls_key, self.tls_server_name) if self.tls_ca else None

    def workers(self) -> dict[str, list[str]]:
        """The addresses of each parser."""
        found: dict[str, list[str]] = {}
        listed = re.sub(r"\s*,\s*", ",", f"{self.parsers} {self.extra_parsers}")
        for entry in listed.replace(";", " ").split():
            name, _, addresses = entry.partition("=")
            if not name or not addresses:
                raise InputError(
                    f"SOSTAV_PARSERS has {entry!r}; write NAME=HOST:PORT, such as natasha=host:50051"
                )
            found.setdefault(name, []).extend(map(checked_address, addresses.split(",")))
        return found


def variable(name: str) -> str:
    return f"SOSTAV_{name.upper()}"


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _parsed(setting: Field[Any], text: str) -> str | int | bool:
    if isinstance(setting.default, str):
        return text
    if isinstance(setting.default, bool):
        if text.lower() in _YES + _NO:
            return text.lower() in _YES
        wanted = "1 or 0"
    else:
        least, most = setting.metadata["range"]
        if text.removeprefix("-").isdecimal() and least <= int(text) <= most:
            return int(text)
        wanted = f"a whole number from {least}" + (f" to {most}" if most < 1 << 31 else "")
    raise InputError(f"{flag(setting.name)} or {variable(setting.name)} is {text!r}; give {wanted}")
