resources: [../base/scaled]
nameSuffix: -converter
labels: [{pairs: {component: converter}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/converter, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env
        value:
          - {name: SOSTAV_REDIS_PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
      # It has no gRPC server, and takes no calls.
      - {op: remove, path: /spec/template/spec/containers/0/startupProbe}
      - {op: replace, path: /spec/template/spec/containers/0/readinessProbe, value: {httpGet: {path: /ready, port: 9464}, periodSeconds: 5}}
      - {op: replace, path: /spec/template/spec/containers/0/livenessProbe, value: {httpGet: {path: /metrics, port: 9464}, failureThreshold: 6}}
