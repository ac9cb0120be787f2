"""Redis for the converter and for the check at start, which do not run on asyncio."""

import redis

from sostav.errors import InputError
from sostav.serving.redis_address import find_sentinels, redis_options
from sostav.serving.sentinel import Connection, TlsConnection, Watch
from sostav.serving.settings import Settings


def blocking_client(settings: Settings) -> redis.Redis:
    """It connects at its first command."""
    options = redis_options(settings)
    if sentinels := find_sentinels(settings):
        kind = TlsConnection if sentinels.options["ssl"] else Connection
        options |= sentinels.login | {"watch": Watch(sentinels)}
        return redis.Redis.from_pool(redis.ConnectionPool(connection_class=kind, **options))
    try:
        return redis.Redis.from_url(settings.redis_url, **options)
    except ValueError:  # its message may quote a part of the password
        raise InputError(
            "SOSTAV_REDIS_URL cannot be read; write redis://HOST:PORT, with the password in SOSTAV_REDIS_PASSWORD"
        ) from None
