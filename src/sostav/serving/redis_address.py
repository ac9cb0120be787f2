"""Where Redis is: at one address, or wherever its Sentinels say that the primary is now."""

import re
import ssl
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, unquote

from redis.backoff import NoBackoff
from redis.retry import Retry

from sostav.errors import InputError
from sostav.serving.settings import Settings

_SENTINEL_URL = re.compile(
    r"rediss?\+sentinel://(?:(?P<user>[^:@/]*)(?::(?P<password>[^@/]*))?@)?"
    r"(?P<nodes>[^/@]+)/(?P<primary>[^/?]+)(?:/(?P<database>\d+))?/?"
)
_NODE = re.compile(r"([\w.-]+|\[[0-9a-fA-F:.]+\])(?::(\d{1,5}))?")
_SENTINEL_PORT = 26379


class Sentinels(NamedTuple):
    nodes: list[tuple[str, int]]
    primary: str  # the name under which they watch it
    options: dict[str, Any]  # for a connection to a Sentinel
    login: dict[str, Any]  # for a connection to the primary: `db`, `username` and `password`


def redis_url(settings: Settings) -> str:
    if not settings.redis_url:
        raise InputError("this service needs Redis; set SOSTAV_REDIS_URL, or run everything with `sostav up`")
    return settings.redis_url


def redis_options(settings: Settings) -> dict[str, Any]:
    """For redis-py. Blocking reads must wait less than the socket's timeout."""
    password = {"password": settings.redis_password} if settings.redis_password else {}
    return {"socket_timeout": 5, "socket_connect_timeout": 1, **password, **tls_options(settings)}


def tls_options(settings: Settings) -> dict[str, Any]:
    """Given a rediss:// URL alone, Celery would trust any certificate."""
    if not settings.redis_url.startswith("rediss"):
        return {}
    files = {
        "ssl_ca_certs": settings.redis_ca,
        "ssl_certfile": settings.tls_cert,
        "ssl_keyfile": settings.tls_key,
    }
    query = settings.redis_url.partition("?")[2]
    files |= {name: value for name, value in parse_qsl(query) if name in files}
    given = {name: path for name, path in files.items() if path}
    return {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True, **given}


def find_sentinels(settings: Settings) -> Sentinels | None:
    """The Sentinels that the URL names, if it names any."""
    if not redis_url(settings).partition("://")[0].endswith("+sentinel"):
        return None
    url = _SENTINEL_URL.fullmatch(settings.redis_url)
    nodes = [_NODE.fullmatch(node.strip()) for node in url["nodes"].split(",")] if url else []
    if not url or not all(nodes):
        raise InputError(
            "SOSTAV_REDIS_URL does not name Sentinels and their primary;"
            " write redis+sentinel://HOST:PORT,HOST:PORT,HOST:PORT/NAME"
        )
    tls = tls_options(settings)
    return Sentinels(
        [(node[1].strip("[]"), int(node[2] or _SENTINEL_PORT)) for node in nodes if node],
        unquote(url["primary"]),
        {
            "password": settings.sentinel_password or None,
            "socket_timeout": 1,
            "socket_connect_timeout": 1,
            "retry": Retry(NoBackoff(), 0),  # the next Sentinel is asked instead
            "ssl": bool(tls),
            **tls,
        },
        {
            "db": int(url["database"] or 0),
            "username": unquote(url["user"] or "") or None,
            "password": unquote(url["password"] or "") or settings.redis_password or None,
        },
    )
