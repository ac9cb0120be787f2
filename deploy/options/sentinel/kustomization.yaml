# Adds two replicas of Redis and three Sentinels to either variant. The first server keeps its volume and its jobs.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [sentinels.yaml, names.yaml, policies.yaml]
configMapGenerator:
  - name: sostav-sentinel
    files: [start.sh]
  - name: sostav
    behavior: merge
    literals:
      - SOSTAV_REDIS_URL=redis+sentinel://sostav-sentinel-0:26379,sostav-sentinel-1:26379,sostav-sentinel-2:26379/sostav
patches:
  - path: redis.yaml
  - target: {kind: Deployment, name: sostav-(gateway|converter|evaluator)}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: {name: SOSTAV_SENTINEL_PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
