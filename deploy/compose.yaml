# The full variant, with four parsers; see docs/deployment.md. The secrets go in deploy/.env.
name: sostav

x-service: &service
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  networks: [inside]
x-build: &build
  context: ..
  dockerfile: deploy/Dockerfile
x-redis: &redis
  SOSTAV_REDIS_URL: redis://redis:6379
  SOSTAV_REDIS_PASSWORD: ${SOSTAV_REDIS_PASSWORD:?put a password in deploy/.env}
x-parsers: &parsers
  # A name resolves to all its replicas. The first parser is the default.
  SOSTAV_PARSERS: >-
    refined=parser-refined:50051 natasha=parser-natasha:50051 stanza=parser-stanza:50051 spacy=parser-spacy:50051
x-inside: &inside
  SOSTAV_ALLOW_UNAUTHENTICATED: "1"  # it has no published port, and is on the internal network alone

services:
  gateway:
    <<: *service
    build: {<<: *build, target: gateway}
    environment:
      <<: [*redis, *parsers]
      SOSTAV_EVALUATOR: evaluator:50051
      SOSTAV_API_KEYS: ${SOSTAV_API_KEYS:?put a key in deploy/.env}
      SOSTAV_HTTP_PORT: "8080"
    ports: ["127.0.0.1:50051:50051", "127.0.0.1:8080:8080"]
    networks: [inside, outside]
    mem_limit: 1G

  converter:
    <<: *service
    build: {<<: *build, target: converter}
    environment: *redis
    mem_limit: 512M

  evaluator:
    <<: *service
    build: {<<: *build, target: evaluator}
    environment: {<<: [*redis, *parsers, *inside]}
    mem_limit: 1G

  parser-refined:
    <<: *service
    build: {<<: *build, target: parser-refined}
    environment: *inside
    mem_limit: 512M

  parser-natasha:
    <<: *service
    build: {<<: *build, target: parser-natasha}
    environment: *inside
    mem_limit: 512M

  parser-stanza:
    <<: *service
    build: {<<: *build, target: parser-stanza, args: {TORCH_INDEX_URL: "${TORCH_INDEX_URL:-}"}}
    environment: *inside
    mem_limit: 3G

  parser-spacy:
    <<: *service
    build: {<<: *build, target: parser-spacy}
    environment: *inside
    mem_limit: 2G

  redis:
    image: redis:7.2
    restart: unless-stopped
    command: >-
      redis-server --port 6379 --dir /data --appendonly yes --appendfsync always --save ""
      --maxmemory 1gb --maxmemory-policy noeviction --requirepass "${SOSTAV_REDIS_PASSWORD}"
    volumes: ["redis:/data"]
    networks: [inside]

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    networks: [inside, outside]

  grafana:
    image: grafana/grafana:11.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?put a password in deploy/.env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes: ["./grafana:/etc/grafana/provisioning:ro", "grafana:/var/lib/grafana"]
    ports: ["127.0.0.1:3000:3000"]
    networks: [outside]

networks:
  inside: {internal: true}
  outside: {}

volumes:
  redis: {}
  prometheus: {}
  grafana: {}
