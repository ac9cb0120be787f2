# A ServiceMonitor would add its own label `service`, and rename Sostav's to `exported_service`.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: sostav
spec:
  selector:
    matchLabels: {app: sostav}
  podMetricsEndpoints:
    - {port: metrics, path: /metrics, interval: 10s, honorLabels: true}
