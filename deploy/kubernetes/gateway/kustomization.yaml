resources: [../base/service]
nameSuffix: -gateway
labels: [{pairs: {component: gateway}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/gateway, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: add, path: /spec/replicas, value: 2}
      - op: add
        path: /spec/template/spec/containers/0/env
        value:
          - {name: SOSTAV_HTTP_PORT, value: "8080"}
          - {name: SOSTAV_REDIS_PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
          - {name: SOSTAV_API_KEYS, valueFrom: {secretKeyRef: {name: sostav, key: api-keys}}}
