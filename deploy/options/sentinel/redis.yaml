# What changes in kubernetes/core/redis.yaml.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: sostav-redis
spec:
  replicas: 3
  minReadySeconds: 20  # time for a failover, before an update restarts the next one
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: {matchLabels: {app: sostav, component: redis}}
      containers:
        - name: main
          args: [sh, /sentinel/start.sh, redis]
          env:
            - {name: SELF, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: FIRST, value: sostav-redis-0}
          volumeMounts:
            - {name: script, mountPath: /sentinel, readOnly: true}
      volumes:
        - {name: script, configMap: {name: sostav-sentinel}}
