"""Celery's transport for a Redis that has Sentinels. kombu's own would stay on a primary that has been replaced."""

from functools import cached_property
from typing import Any

from kombu.transport import redis

from sostav.serving import sentinel
from sostav.serving.redis_address import Sentinels


class Channel(redis.Channel):
    from_transport_options: Any = (*redis.Channel.from_transport_options, "sentinels")
    connection_class: Any = sentinel.Connection
    connection_class_ssl: Any = sentinel.TlsConnection
    sentinels: Sentinels

    @cached_property
    def _watch(self) -> sentinel.Watch:
        return sentinel.Watch(self.sentinels)

    def _connparams(self, asynchronous: bool = False) -> dict[str, Any]:
        usual = super()._connparams(asynchronous)  # type: ignore[no-untyped-call]
        return {**usual, **self.sentinels.login, "watch": self._watch}


class Transport(redis.Transport):
    Channel = Channel
