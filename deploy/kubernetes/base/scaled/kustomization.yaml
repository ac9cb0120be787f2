resources: [../service, autoscaler.yaml]
