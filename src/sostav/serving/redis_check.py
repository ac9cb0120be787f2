"""What the services need of Redis. It is checked at start, so that no call has to find out."""

import logging
from collections.abc import Iterator
from typing import Any

import redis
from redis.exceptions import AuthenticationError, RedisError, ResponseError
from redis.sentinel import MasterNotFoundError

from sostav.errors import SostavError
from sostav.serving import queue
from sostav.serving.blocking import blocking_client
from sostav.serving.logs import log
from sostav.serving.redis_address import Sentinels, find_sentinels
from sostav.serving.settings import Settings

OLDEST_VERSION = 7  # for the flags of scripts
# Keys that are in use, and the ACL's pattern for each. The last five are Celery's own.
KEYS = {
    queue.JOBS: "sostav:*",
    queue.record_key("0"): "sostav:*",
    queue.CONVERT: "convert*",
    queue.CONVERT_BULK: "convert*",
    queue.EVALUATE: "evaluate",
    "unacked": "unacked*",
    "unacked_index": "unacked*",
    "unacked_mutex": "unacked*",
    "_kombu.binding.convert": "_kombu.binding*",
    "_kombu.binding_permanent.convert": "_kombu.binding*",
}
# Each command that the services, their scripts or Celery send, in a form that Redis can check.
COMMANDS = (
    *("ping", "info", "time", "multi", "exec", "watch KEY", "unwatch", "script load -", "evalsha - 0"),
    *("exists KEY", "del KEY", "expire KEY 1", "get KEY", "set KEY -", "incrby KEY 1"),
    *("hget KEY -", "hmget KEY -", "hvals KEY", "hexists KEY -"),
    *("hset KEY - -", "hsetnx KEY - -", "hincrby KEY - 1", "hdel KEY -"),
    *("llen KEY", "lindex KEY 0", "ltrim KEY 0 1"),
    *("lpush KEY -", "rpush KEY -", "blpop KEY 1", "brpop KEY 1"),
    *("sadd KEY -", "smembers KEY"),
    *("zadd KEY 1 -", "zrem KEY -", "zcard KEY", "zrange KEY 0 1"),
)
WAIT = "wait 1 1"  # needed only where there are replicas

# Runs none of the commands. One that has been renamed away counts as forbidden.
_ALLOWED = """#!lua flags=no-writes
local allowed = {}
for _, line in ipairs(ARGV) do
    local words = {}
    for word in string.gmatch(line, '%S+') do table.insert(words, word) end
    local exists, permitted = pcall(redis.acl_check_cmd, unpack(words))
    if exists and permitted then table.insert(allowed, line) end
end
return allowed
"""
_PASSWORD = "check SOSTAV_REDIS_PASSWORD and the user's name in SOSTAV_REDIS_URL"


class UnsuitableRedisError(SostavError):
    """A Redis that answers, and that waiting will not put right."""


def acl_name(command: str) -> str:
    return "script|load" if command.startswith("script") else command.split()[0]


def real_replicas(info: dict[str, Any]) -> list[dict[str, Any]]:
    """A managed Redis may list a placeholder with the port 0, which confirms no write."""
    listed = (info.get(f"slave{number}") for number in range(info.get("connected_slaves", 0)))
    return [replica for replica in listed if replica and replica.get("port")]


def why_away(settings: Settings) -> str:
    """Why Redis does not answer, or nothing if it does. One that cannot serve raises `UnsuitableRedisError`."""
    sentinels = find_sentinels(settings)
    try:
        with blocking_client(settings) as client:
            _check(client, sentinels)
    except AuthenticationError:
        raise UnsuitableRedisError(
            f"Redis does not answer to this password, or needs one; {_PASSWORD}"
        ) from None
    except MasterNotFoundError:
        assert sentinels
        return _why_no_primary(sentinels)
    except ResponseError as error:
        if str(error).startswith(("BUSY", "MASTERDOWN")):
            return str(error)
        if "unknown command" in str(error):  # redis-py's greeting
            raise _too_old("5 or older") from None
        raise UnsuitableRedisError(
            f"Redis refuses the connection ({error}); check the database and the user in SOSTAV_REDIS_URL"
        ) from None
    except RedisError as error:
        return str(error)
    return ""


def _check(client: redis.Redis, sentinels: Sentinels | None) -> None:
    pool = client.connection_pool
    pool.release(pool.get_connection())  # so that a refused login is not taken for a refused command
    try:
        info: Any = client.info()
    except ResponseError as error:
        raise _lacking(["+info"], error) from None
    version, mode = str(info["redis_version"]), info.get("redis_mode") or info.get("server_mode")
    if mode == "sentinel":
        raise UnsuitableRedisError(
            "SOSTAV_REDIS_URL names a Sentinel as if it were Redis; write redis+sentinel://HOST:PORT/NAME"
        )
    if int(version.partition(".")[0]) < OLDEST_VERSION:
        raise _too_old(version)
    if mode == "cluster":
        raise UnsuitableRedisError(
            "Redis Cluster is not supported; use one primary, with Sentinel if need be"
        )
    if info.get("role") == "slave":
        if sentinels:
            raise redis.ConnectionError("a failover is under way.")
        raise UnsuitableRedisError(
            "this Redis is a replica; name the primary, or its Sentinels, in SOSTAV_REDIS_URL"
        )
    commands = [*COMMANDS, *([WAIT] if sentinels or real_replicas(info) else [])]
    if missing := list(dict.fromkeys(_missing_rules(client, commands))):
        raise _lacking(missing)
    if info.get("maxmemory") and info.get("maxmemory_policy") != "noeviction":
        log("Redis may evict keys, so jobs are refused; set maxmemory-policy to noeviction", logging.WARNING)


def _missing_rules(client: redis.Redis, commands: list[str]) -> Iterator[str]:
    """Each command is tried with each key, which tells a forbidden command from a forbidden key."""
    trials = {(command, key): command.replace("KEY", key) for command in commands for key in KEYS}
    rule = "+script|load"
    try:
        digest: Any = client.script_load(_ALLOWED)
        rule = "+evalsha"
        answer: Any = client.evalsha(digest, 0, *trials.values())
    except ResponseError as error:
        raise _lacking([rule], error) from None
    allowed = {trial for trial, line in trials.items() if line.encode() in answer}
    usable = {command for command, _ in allowed}
    if not any("KEY" in command for command in usable):
        yield from (f"~{pattern}" for pattern in KEYS.values())
    yield from (f"+{acl_name(command)}" for command in commands if command not in usable)
    yield from (
        f"~{KEYS[key]}" for command, key in trials if command in usable and (command, key) not in allowed
    )


def _too_old(version: str) -> UnsuitableRedisError:
    return UnsuitableRedisError(
        f"Redis is of version {version}, and Sostav needs {OLDEST_VERSION} or newer; upgrade it, or use Valkey"
    )


def _lacking(rules: list[str], error: ResponseError | None = None) -> Exception:
    if error and str(error).startswith(("BUSY", "MASTERDOWN", "NOSCRIPT", "No matching script")):
        return redis.ConnectionError(str(error))  # these pass
    return UnsuitableRedisError(
        f"Redis forbids what Sostav needs; add to its user's ACL: {' '.join(rules)}"
        " (docs/redis.md has the whole ACL), and rename none of these commands"
    )


def _why_no_primary(sentinels: Sentinels) -> str:
    """Tells a wrong password or name from a primary that is away. One good or silent Sentinel is reason to wait."""
    complaint = ""
    for host, port in sentinels.nodes:
        try:
            with redis.Redis(host, port, **sentinels.options) as client:
                watched: Any = client.sentinel_masters()
        except (AuthenticationError, ResponseError) as error:
            complaint = f"the Sentinels refuse ({error}); check their addresses and SOSTAV_SENTINEL_PASSWORD"
        except RedisError as error:
            return f"no Sentinel names a live primary, and one cannot be reached: {error}"
        else:
            if sentinels.primary in watched:
                return "the Sentinels know no live primary."
            complaint = (
                f"the Sentinels watch no primary named {sentinels.primary!r};"
                f" end SOSTAV_REDIS_URL with one of: {', '.join(watched) or 'they watch none'}"
            )
    raise UnsuitableRedisError(complaint)
