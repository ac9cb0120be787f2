"""One address of a parser, whose name may stand for any number of replicas, or for none.

gRPC looks a name up again only when a connection closes, and after a failed lookup it waits up to two minutes,
whatever its options say. So a name gets a new channel every few seconds, which takes over once it is ready.
"""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import grpc
from grpc import ChannelConnectivity as State

from sostav.wire.channels import is_name
from sostav.wire.tls import Tls, channel_opener

_PAUSE_WHILE_UP, _PAUSE_WHILE_DOWN = 3, 1  # seconds between lookups
_CONNECT_SECONDS = 3


class Endpoint:
    def __init__(self, address: str, tls: Tls | None) -> None:
        self._address, self._open = address, channel_opener(grpc.aio, address, tls)
        self._channel: grpc.aio.Channel = self._open()
        self._calls: Counter[grpc.aio.Channel] = Counter()

    @asynccontextmanager
    async def channel(self) -> AsyncIterator[grpc.aio.Channel]:
        """The current channel. It stays open for this block even if another takes over."""
        self._calls[channel := self._channel] += 1
        try:
            yield channel
        finally:
            self._calls[channel] -= 1
            if not self._calls[channel]:
                del self._calls[channel]
                if channel is not self._channel:
                    await channel.close(None)

    async def follow_name(self) -> None:
        while is_name(self._address):
            is_up = self._channel.get_state(try_to_connect=True) == State.READY
            await asyncio.sleep(_PAUSE_WHILE_UP if is_up else _PAUSE_WHILE_DOWN)
            fresh = self._open()
            if await _connects(fresh):
                async with self.channel():  # the last to leave the old one closes it
                    self._channel = fresh
            else:  # the replicas that are known may outlive the DNS server
                await fresh.close(None)


async def _connects(channel: grpc.aio.Channel) -> bool:
    with suppress(TimeoutError):
        async with asyncio.timeout(_CONNECT_SECONDS):
            while (state := channel.get_state(try_to_connect=True)) in (State.IDLE, State.CONNECTING):
                await channel.wait_for_state_change(state)
    return channel.get_state(try_to_connect=False) == State.READY
