resources: [../scaled]
labels: [{pairs: {tier: parser}, includeSelectors: true}]
patches:
  - target: {kind: Deployment}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env
        value:
          - {name: SOSTAV_ALLOW_UNAUTHENTICATED, value: "1"}  # the network policies guard it
