apiVersion: 1
providers:
  - {name: Sostav, type: file, options: {path: /etc/grafana/provisioning/dashboards}}
