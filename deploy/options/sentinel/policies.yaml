apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: sostav-sentinel
spec:
  podSelector:
    matchLabels: {app: sostav}
    matchExpressions: [{key: component, operator: In, values: [redis, sentinel]}]
  ingress:
    - ports: [{port: 6379}, {port: 26379}]
      from:
        - podSelector:
            matchLabels: {app: sostav}
            matchExpressions: [{key: component, operator: In, values: [redis, sentinel, gateway, converter, evaluator]}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sostav-redis
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: sostav, component: redis}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sostav-sentinel
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: sostav, component: sentinel}
