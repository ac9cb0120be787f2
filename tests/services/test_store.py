"""A task that uses Redis can be stopped at any moment: shutdown, deadlines and leases all rely on it."""

import asyncio
import threading

import pytest
from redis.exceptions import RedisError

from sostav.serving.settings import Settings
from sostav.serving.store import connect_redis
from sostav_gateway.threads import in_thread


@pytest.fixture
def with_redis(cluster):
    """Runs a coroutine function, giving it the services' client."""
    cluster.redis()

    async def run(work):
        client = connect_redis(Settings(redis_url=cluster.env["SOSTAV_REDIS_URL"]))
        try:
            return await work(client)
        finally:
            await client.connection_pool.disconnect()

    return lambda work: asyncio.run(run(work))


@pytest.mark.parametrize("connected", [True, False])
def test_a_cancellation_gets_through_at_every_step_of_a_command(with_redis, connected):
    async def is_lost(client, steps):
        await (client.ping() if connected else client.connection_pool.disconnect())
        script = client.register_script("return 1")
        task = asyncio.create_task(script())
        for _ in range(steps):
            await asyncio.sleep(0)
        was_running = task.cancel()
        await asyncio.wait([task])
        return was_running and not task.cancelled()

    async def sweep(client):
        return [steps for steps in range(60) if await is_lost(client, steps)]

    assert with_redis(sweep) == []


def test_a_cancelled_task_can_still_tidy_up_in_redis(with_redis):
    async def work(client):
        try:
            await client.blpop(["nothing"], timeout=2)
        finally:
            await client.set("first", 1)
            await client.set("second", 2)

    async def cancel(client):
        task = asyncio.create_task(work(client))
        await asyncio.sleep(0.05)
        task.cancel()
        await asyncio.wait([task])
        return task.cancelled(), await client.mget("first", "second")

    assert with_redis(cancel) == (True, [b"1", b"2"])


def test_the_clients_own_timeout_is_an_error_and_no_cancellation(with_redis):
    async def wait_too_long(client):
        client.connection_pool.connection_kwargs["socket_timeout"] = 0.1
        with pytest.raises(RedisError, match="Timeout"):
            await client.blpop(["nothing"], timeout=2)

    with_redis(wait_too_long)


def test_redis_is_reached_by_name_while_the_gateway_computes(cluster):
    port, finish = cluster.free_port(), threading.Event()
    cluster.redis("--bind", "127.0.0.1", "--port", port)

    async def ping_while_busy():
        busy = asyncio.gather(*(in_thread(finish.wait) for _ in range(40)))
        await asyncio.sleep(0)
        try:
            async with asyncio.timeout(10):
                return await connect_redis(Settings(redis_url=f"redis://localhost:{port}")).ping()
        finally:
            finish.set()
            await busy

    assert asyncio.run(ping_while_busy())
