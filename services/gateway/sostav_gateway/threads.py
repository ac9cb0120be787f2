"""The gateway's own computing, which is kept off its event loop.

asyncio's pool of threads will not do. The names of Redis's hosts are looked up there, and would wait behind this
work. And it has up to 32 threads, which would leave the event loop little of the interpreter's time.
"""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar, TypeVarTuple

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_THREAD = ThreadPoolExecutor(1)


async def in_thread(work: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
    """All calls take turns on one thread, so give it long work in pieces."""
    context = copy_context()  # the logs take the request's id from it
    return await asyncio.wrap_future(_THREAD.submit(lambda: context.run(work, *arguments)))
