# What every variant has. The variant adds the namespace, SOSTAV_PARSERS and the images.
resources:
  - entry.yaml
  - network-policies.yaml
  - redis.yaml
  - ../gateway
  - ../converter
  - ../evaluator
  - ../parser-refined
  - ../parser-natasha
configMapGenerator:
  - name: sostav
    literals:
      - SOSTAV_HEALTH_PORT=50052
      - SOSTAV_REDIS_URL=redis://sostav-redis:6379
      - SOSTAV_EVALUATOR=sostav-evaluator:50051
