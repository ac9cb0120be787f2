# The first closes every pod but for its metrics, and lets it reach only Sostav and DNS. The others open one hop each.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav
spec:
  podSelector: {matchLabels: {app: sostav}}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 9464}]
      from: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
  egress:
    - to: [{podSelector: {matchLabels: {app: sostav}}}]
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav-gateway
spec:
  podSelector: {matchLabels: {app: sostav, component: gateway}}
  ingress:
    - ports: [{port: 50051}, {port: 8080}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav-parsers
spec:
  podSelector: {matchLabels: {app: sostav, tier: parser}}
  ingress:
    - ports: [{port: 50051}]
      from:
        - podSelector:
            matchLabels: {app: sostav}
            matchExpressions: [{key: component, operator: In, values: [gateway, evaluator]}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav-evaluator
spec:
  podSelector: {matchLabels: {app: sostav, component: evaluator}}
  ingress:
    - ports: [{port: 50051}]
      from:
        - podSelector:
            matchLabels: {app: sostav}
            matchExpressions: [{key: component, operator: In, values: [gateway]}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav-redis
spec:
  podSelector: {matchLabels: {app: sostav, component: redis}}
  ingress:
    - ports: [{port: 6379}]
      from:
        - podSelector:
            matchLabels: {app: sostav}
            matchExpressions: [{key: component, operator: In, values: [gateway, converter, evaluator]}]
