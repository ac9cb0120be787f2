# Adds two replicas of Redis and three Sentinels to either variant. Paths start from deploy/, where the first file is.
# Docker forgets a dead container's name, and a Sentinel that waits for such a look-up never fails over. So each node
# has a fixed address, which /etc/hosts gives for its name. SOSTAV_SENTINEL_NET moves them, if this range is in use.
x-hosts: &hosts
  - redis:${SOSTAV_SENTINEL_NET:-172.29.63}.11
  - redis-2:${SOSTAV_SENTINEL_NET:-172.29.63}.12
  - redis-3:${SOSTAV_SENTINEL_NET:-172.29.63}.13
  - sentinel-1:${SOSTAV_SENTINEL_NET:-172.29.63}.21
  - sentinel-2:${SOSTAV_SENTINEL_NET:-172.29.63}.22
  - sentinel-3:${SOSTAV_SENTINEL_NET:-172.29.63}.23
x-node: &node
  image: redis:7.2
  restart: unless-stopped
  user: redis
  extra_hosts: *hosts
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
  networks: [sentinel]
  extra_hosts: *hosts

services:
  gateway: *client
  converter: *client
  evaluator: *client

  redis:
    <<: *redis
    environment: {<<: *shared, SELF: redis}
    volumes: [*script]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.11"}}

  redis-2:
    <<: *redis
    environment: {<<: *shared, SELF: redis-2}
    volumes: [*script, "redis-2:/data"]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.12"}}

  redis-3:
    <<: *redis
    environment: {<<: *shared, SELF: redis-3}
    volumes: [*script, "redis-3:/data"]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.13"}}

  sentinel-1:
    <<: *sentinel
    environment: {<<: *shared, SELF: sentinel-1}
    volumes: [*script, "sentinel-1:/data"]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.21"}}

  sentinel-2:
    <<: *sentinel
    environment: {<<: *shared, SELF: sentinel-2}
    volumes: [*script, "sentinel-2:/data"]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.22"}}

  sentinel-3:
    <<: *sentinel
    environment: {<<: *shared, SELF: sentinel-3}
    volumes: [*script, "sentinel-3:/data"]
    networks: {sentinel: {ipv4_address: "${SOSTAV_SENTINEL_NET:-172.29.63}.23"}}

networks:
  sentinel:
    internal: true
    ipam:
      config:
        - subnet: ${SOSTAV_SENTINEL_NET:-172.29.63}.0/24
          ip_range: ${SOSTAV_SENTINEL_NET:-172.29.63}.128/25  # for the services

volumes: {redis-2: {}, redis-3: {}, sentinel-1: {}, sentinel-2: {}, sentinel-3: {}}
