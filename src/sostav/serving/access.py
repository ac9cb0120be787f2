"""Who may call: API keys, and the rule for listening beyond this machine."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Mapping
from pathlib import Path

from sostav.errors import InputError
from sostav.reading.decoding import decode
from sostav.serving.settings import Settings

_KEY = re.compile(r"[!-~]{16,256}")


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode(errors="replace")).digest()


class Keys:
    """Entries are `KEY` or `NAME:KEY`. Jobs belong to the name, so a key can be replaced without losing them."""

    def __init__(self, settings: Settings) -> None:
        entries = _entries(settings.api_keys)
        if settings.api_keys_file:
            entries += _read(settings.api_keys_file)
        self._owners: list[tuple[bytes, str]] = []
        for number, entry in enumerate(entries, 1):
            name, _, key = entry.rpartition(":")
            if not _KEY.fullmatch(key):
                raise InputError(
                    f"API key {number} is not 16 to 256 ASCII characters; make one with `openssl rand -hex 24`"
                )
            self._owners.append((_digest(key), f"name {name}" if name else f"key {_digest(key).hex()}"))

    def __bool__(self) -> bool:
        return bool(self._owners)

    def owner(self, headers: Mapping[str, str]) -> str | None:
        """Whose key a call has. Digests of one length are compared, all of them, so the time tells nothing."""
        scheme, _, bearer = headers.get("authorization", "").partition(" ")
        given = _digest(headers.get("x-api-key") or (bearer.strip() if scheme.lower() == "bearer" else ""))
        found = [owner for digest, owner in self._owners if hmac.compare_digest(digest, given)]
        return found[0] if found else None


def _entries(text: str) -> list[str]:
    return re.findall(r"[^\s,]+", re.sub(r"\s*:\s*", ":", re.sub(r"(?:^|(?<=\s))#[^\r\n]*", "", text)))


def _read(path: str) -> list[str]:
    try:
        with Path(path).open("rb") as stream:
            entries = _entries("".join(decode(stream, path, None)))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}; check SOSTAV_API_KEYS_FILE") from None
    if not entries:  # or the gateway would be open to all
        raise InputError(f"{path} holds no API key; write one on each line")
    return entries


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def check_exposure(service: str, settings: Settings) -> None:
    has_keys = service == "gateway" and Keys(settings)
    if not (
        is_loopback(settings.host) or has_keys or settings.tls_client_ca or settings.allow_unauthenticated
    ):
        remedy = "set SOSTAV_API_KEYS or --tls-client-ca" if service == "gateway" else "set --tls-client-ca"
        raise InputError(
            f"on {settings.host}, anyone who reaches this machine could use the {service};"
            f" {remedy}, or pass --allow-unauthenticated"
        )
