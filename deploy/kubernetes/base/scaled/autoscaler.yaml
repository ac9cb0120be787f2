apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sostav
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: sostav}
  minReplicas: 2
  maxReplicas: 20
  metrics:  # a replica uses one core at most, and asks for one
    - type: Resource
      resource: {name: cpu, target: {type: Utilization, averageUtilization: 70}}
