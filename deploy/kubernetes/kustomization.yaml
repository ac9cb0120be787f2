# See docs/operations.md. It needs the secret `sostav`, and your registry in `images`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sostav
resources:
  - entry.yaml
  - network-policies.yaml
  - redis.yaml
  - gateway
  - converter
  - evaluator
  - parser-refined
  - parser-natasha
  - parser-stanza
  - parser-spacy
configMapGenerator:
  - name: sostav
    literals:
      - SOSTAV_HEALTH_PORT=50052
      - SOSTAV_REDIS_URL=redis://sostav-redis:6379
      - SOSTAV_EVALUATOR=sostav-evaluator:50051
      - >-
        SOSTAV_PARSERS=refined=sostav-parser-refined:50051 natasha=sostav-parser-natasha:50051
        stanza=sostav-parser-stanza:50051 spacy=sostav-parser-spacy:50051
      # For mutual TLS, create the secret `sostav-tls`, for the name `sostav`, and add:
      # - SOSTAV_TLS_CERT=/tls/tls.crt
      # - SOSTAV_TLS_KEY=/tls/tls.key
      # - SOSTAV_TLS_CA=/tls/ca.crt
      # - SOSTAV_TLS_CLIENT_CA=/tls/ca.crt
      # - SOSTAV_TLS_SERVER_NAME=sostav
