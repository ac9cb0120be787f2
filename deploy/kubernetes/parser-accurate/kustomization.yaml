resources: [../base/parser]
nameSuffix: -parser-accurate
labels: [{pairs: {component: parser-accurate}, includeSelectors: true}]
images: [{name: sostav, newName: sostav/parser-accurate, newTag: 0.3.0}]
patches:
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/memory, value: 1Gi}
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 1536Mi}
      # Keep the threads equal to the cores that a replica asks for.
      - {op: add, path: /spec/template/spec/containers/0/env/-, value: {name: SOSTAV_ACCURATE_THREADS, value: "1"}}
