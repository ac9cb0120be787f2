resources: [../base/parser]
nameSuffix: -parser-stanza
labels: [{pairs: {component: parser-stanza}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/parser-stanza, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 2Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 3Gi}
