# Adds two replicas of Redis and three Sentinels to either variant. Paths start from deploy/, where the first file is.
x-node: &node
  image: redis:7.2
  restart: unless-stopped
  user: redis
  networks: [inside]
x-redis: &redis
  <<: *node
  command: [sh, /sentinel/start.sh, redis]
x-sentinel: &sentinel
  <<: *node
  command: [sh, /sentinel/start.sh, sentinel]
x-script: &script ./options/sentinel:/sentinel:ro
x-shared: &shared
  FIRST: redis
  PASSWORD: ${SOSTAV_REDIS_PASSWORD}
x-client: &client
  environment:
    SOSTAV_REDIS_URL: redis+sentinel://sentinel-1:26379,sentinel-2:26379,sentinel-3:26379/sostav
    SOSTAV_SENTINEL_PASSWORD: ${SOSTAV_REDIS_PASSWORD}

services:
  gateway: *client
  converter: *client
  evaluator: *client

  redis: {<<: *redis, environment: {<<: *shared, SELF: redis}, volumes: [*script]}
  redis-2: {<<: *redis, environment: {<<: *shared, SELF: redis-2}, volumes: [*script, "redis-2:/data"]}
  redis-3: {<<: *redis, environment: {<<: *shared, SELF: redis-3}, volumes: [*script, "redis-3:/data"]}
  sentinel-1: {<<: *sentinel, environment: {<<: *shared, SELF: sentinel-1}, volumes: [*script, "sentinel-1:/data"]}
  sentinel-2: {<<: *sentinel, environment: {<<: *shared, SELF: sentinel-2}, volumes: [*script, "sentinel-2:/data"]}
  sentinel-3: {<<: *sentinel, environment: {<<: *shared, SELF: sentinel-3}, volumes: [*script, "sentinel-3:/data"]}

volumes: {redis-2: {}, redis-3: {}, sentinel-1: {}, sentinel-2: {}, sentinel-3: {}}
