resources: [../base/parser]
nameSuffix: -parser-spacy
labels: [{pairs: {component: parser-spacy}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/parser-spacy, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 1Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 2Gi}
