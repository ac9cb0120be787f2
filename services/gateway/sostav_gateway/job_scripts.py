"""The steps of a job's life in Redis. Each is one script, and so happens whole or not at all.

A job is a hash with its request and the pages of its results. While it is pending, its progress is in
`staged_count` and `staged_pages`, and `count` and `pages` stay 0. A gateway of release 0.1.0 reads only the
latter, and would go on from there without checking that it divides the text in the same way. So it begins anew.
"""

from sostav_gateway.conversions import HAS_ROOM

_NOW = "local clock = redis.call('TIME'); local now = clock[1] + clock[2] / 1e6"
# A step names the count that it expects, so two gateways on one job cannot store a result twice.
_IS_AT_COUNT = """
local job = KEYS[1]
local found = redis.call('HMGET', job, 'state', 'count', 'staged_count', 'staged_pages')
if found[1] ~= 'pending' or found[2] ~= '0' or (found[3] or '0') ~= ARGV[1] then return 0 end
local pages = found[4] or 0
"""

SUBMIT = f"""#!lua flags=allow-oom
{HAS_ROOM}
{_NOW}
local job, jobs, reserved, repeat_key = KEYS[1], KEYS[2], KEYS[3], KEYS[4]
local id, digest, limit, needed = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
if repeat_key then
    local known = redis.call('HMGET', repeat_key, 'id', 'digest')
    if known[1] then return known[2] == digest and known[1] or 'conflict' end
end
if redis.call('ZCARD', jobs) >= limit then return 'too many' end
local memory = redis.call('INFO', 'memory')
if string.match(memory, 'maxmemory:[1-9]') and not string.match(memory, 'maxmemory_policy:noeviction') then
    return 'evicts'
end
local promised = needed
for _, bytes in ipairs(redis.call('HVALS', reserved)) do promised = promised + bytes end
if not has_room(promised, 0.7) then return 'full' end
redis.call('HSET', job, 'state', 'pending', 'count', 0, 'pages', 0, unpack(ARGV, 5))
if repeat_key then
    redis.call('HSET', repeat_key, 'id', id, 'digest', digest)
    redis.call('HSET', job, 'repeat_key', repeat_key)
end
redis.call('HSET', reserved, job, needed)
redis.call('ZADD', jobs, now, job)
return id
"""
CANCEL = """#!lua flags=allow-oom
local job = KEYS[1]
local repeat_key = redis.call('HGET', job, 'repeat_key')
if repeat_key then redis.call('DEL', repeat_key) end
redis.call('ZREM', KEYS[2], job)
redis.call('HDEL', KEYS[3], job)
return redis.call('DEL', job)
"""
TAKE = f"""#!lua flags=allow-oom
{_NOW}
local lease, known_version = ARGV[1], tonumber(ARGV[2])
local job = redis.call('ZRANGE', KEYS[1], '-inf', now, 'BYSCORE', 'LIMIT', 0, 1)[1]
if not job then return false end
if redis.call('EXISTS', job) == 0 then  -- an operator has deleted it
    redis.call('ZREM', KEYS[1], job)
    redis.call('HDEL', KEYS[2], job)
    return false
end
redis.call('ZADD', KEYS[1], now + lease, job)
local version, request, id, count, pages =
    unpack(redis.call('HMGET', job, 'version', 'request', 'request_id', 'count', 'pages'))
if tonumber(version) > known_version then return {{job, version, '', id, 0, ''}} end
if count ~= '0' then  -- release 0.1.0 has begun it
    redis.call('HSET', job, 'staged_count', count, 'staged_pages', pages, 'count', 0, 'pages', 0)
end
count, pages = unpack(redis.call('HMGET', job, 'staged_count', 'staged_pages'))
return {{job, version, request, id, count or 0, redis.call('HGET', job, 'page:' .. ((pages or 0) - 1)) or ''}}
"""
HOLD = f"""#!lua flags=allow-oom
{_NOW}
redis.call('ZADD', KEYS[1], 'XX', now + ARGV[1], KEYS[2])
return redis.call('EXISTS', KEYS[2])
"""
RESTART = f"""#!lua flags=allow-oom
{_IS_AT_COUNT}
for page = 0, pages - 1 do redis.call('HDEL', job, 'page:' .. page) end
redis.call('HDEL', job, 'staged_count', 'staged_pages')
return 1
"""
APPEND = f"""#!lua flags=allow-oom
{_IS_AT_COUNT}
redis.call('HSET', job, 'page:' .. pages, ARGV[3], 'staged_pages', pages + 1)
redis.call('HINCRBY', job, 'staged_count', ARGV[2])
return 1
"""
FINISH = f"""#!lua flags=allow-oom
{_IS_AT_COUNT}
local count, ttl, reason = ARGV[1], ARGV[2], ARGV[3]
local state = reason == '' and 'done' or 'failed'
redis.call('HSET', job, 'state', state, 'error', reason, 'count', count, 'pages', pages)
redis.call('HDEL', job, 'request', 'staged_count', 'staged_pages')
redis.call('ZREM', KEYS[2], job)
redis.call('HDEL', KEYS[3], job)
local repeat_key = redis.call('HGET', job, 'repeat_key')
if repeat_key then redis.call('EXPIRE', repeat_key, ttl) end
redis.call('EXPIRE', job, ttl)
return 1
"""
