resources: [../base/service]
nameSuffix: -evaluator
labels: [{pairs: {component: evaluator}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/evaluator, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 200m}
      - op: add
        path: /spec/template/spec/containers/0/env
        value:
          - {name: SOSTAV_REDIS_PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
          - {name: SOSTAV_ALLOW_UNAUTHENTICATED, value: "1"}  # the network policies guard it
