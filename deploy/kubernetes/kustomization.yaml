# The full variant: four parsers, each with two replicas or more. For a small one, see small/.
# It needs the secret `sostav`; see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sostav
resources: [core, parser-stanza, parser-spacy]
components:
  # - ../options/accurate
  # - ../options/sentinel
  # - ../options/monitoring
images:  # put your registry in each newName
  - {name: sostav/gateway, newName: sostav/gateway, newTag: 0.3.0}
  - {name: sostav/converter, newName: sostav/converter, newTag: 0.3.0}
  - {name: sostav/evaluator, newName: sostav/evaluator, newTag: 0.3.0}
  - {name: sostav/parser-refined, newName: sostav/parser-refined, newTag: 0.3.0}
  - {name: sostav/parser-natasha, newName: sostav/parser-natasha, newTag: 0.3.0}
  - {name: sostav/parser-stanza, newName: sostav/parser-stanza, newTag: 0.3.0}
  - {name: sostav/parser-spacy, newName: sostav/parser-spacy, newTag: 0.3.0}
  - {name: sostav/parser-accurate, newName: sostav/parser-accurate, newTag: 0.3.0}
configMapGenerator:
  - name: sostav
    behavior: merge
    literals:
      - >-
        SOSTAV_PARSERS=refined=sostav-parser-refined:50051 natasha=sostav-parser-natasha:50051
        stanza=sostav-parser-stanza:50051 spacy=sostav-parser-spacy:50051
      # For mutual TLS, create the secret `sostav-tls`, for the name `sostav`, and add:
      # - SOSTAV_TLS_CERT=/tls/tls.crt
      # - SOSTAV_TLS_KEY=/tls/tls.key
      # - SOSTAV_TLS_CA=/tls/ca.crt
      # - SOSTAV_TLS_CLIENT_CA=/tls/ca.crt
      # - SOSTAV_TLS_SERVER_NAME=sostav
