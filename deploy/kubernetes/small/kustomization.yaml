# The small variant: `refined` and `natasha`, and one replica of each service until the load grows.
# It needs the secret `sostav`; see docs/deployment.md. The settings for TLS are in ../kustomization.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sostav
resources: [../core]
components:
  # - ../../options/accurate
  # - ../../options/sentinel
  # - ../../options/monitoring
images:  # put your registry in each newName
  - {name: sostav/gateway, newName: sostav/gateway, newTag: 0.3.0}
  - {name: sostav/converter, newName: sostav/converter, newTag: 0.3.0}
  - {name: sostav/evaluator, newName: sostav/evaluator, newTag: 0.3.0}
  - {name: sostav/parser-refined, newName: sostav/parser-refined, newTag: 0.3.0}
  - {name: sostav/parser-natasha, newName: sostav/parser-natasha, newTag: 0.3.0}
  - {name: sostav/parser-accurate, newName: sostav/parser-accurate, newTag: 0.3.0}
configMapGenerator:
  - name: sostav
    behavior: merge
    literals:
      - SOSTAV_PARSERS=refined=sostav-parser-refined:50051 natasha=sostav-parser-natasha:50051
replicas:
  - {name: sostav-gateway, count: 1}
patches:
  - target: {kind: HorizontalPodAutoscaler}
    patch: |
      - {op: replace, path: /spec/minReplicas, value: 1}
      - {op: replace, path: /spec/maxReplicas, value: 4}
  - target: {kind: Deployment, name: sostav-(gateway|converter|parser-refined|parser-natasha)}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 400m}
