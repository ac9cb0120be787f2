# Adds the parser `accurate` to either variant.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [../../kubernetes/parser-accurate]
configMapGenerator:
  - name: sostav
    behavior: merge
    literals:
      - SOSTAV_EXTRA_PARSERS=accurate=sostav-parser-accurate:50051
