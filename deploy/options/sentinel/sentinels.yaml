apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: sostav-sentinel
spec:
  serviceName: sostav-sentinel
  replicas: 3
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: sostav, component: sentinel}
  template:
    metadata:
      labels: {app: sostav, component: sentinel}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: {matchLabels: {app: sostav, component: sentinel}}
      containers:
        - name: main
          image: redis:7.2
          args: [sh, /sentinel/start.sh, sentinel]
          env:
            - {name: PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
            - {name: SELF, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: FIRST, value: sostav-redis-0}
          readinessProbe: {tcpSocket: {port: 26379}, periodSeconds: 2}
          resources:
            requests: {cpu: 50m, memory: 32Mi}
            limits: {memory: 128Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: script, mountPath: /sentinel, readOnly: true}
      volumes:
        - {name: script, configMap: {name: sostav-sentinel}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}
---
apiVersion: v1
kind: Service
metadata:
  name: sostav-sentinel
spec:
  clusterIP: None
  selector: {app: sostav, component: sentinel}
  ports:
    - {name: sentinel, port: 26379}
