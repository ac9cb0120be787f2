apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: sostav-redis
spec:
  serviceName: sostav-redis
  selector:
    matchLabels: {app: sostav, component: redis}
  template:
    metadata:
      labels: {app: sostav, component: redis}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 999, fsGroup: 999, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: main
          image: redis:7.2
          args: [
            redis-server, --port, "6379", --dir, /data, --appendonly, "yes", --appendfsync, always, --save, "",
            --maxmemory, 1gb, --maxmemory-policy, noeviction, --requirepass, $(PASSWORD),
          ]
          env:
            - {name: PASSWORD, valueFrom: {secretKeyRef: {name: sostav, key: redis-password}}}
          readinessProbe: {tcpSocket: {port: 6379}, periodSeconds: 2}
          resources:
            requests: {cpu: 250m, memory: 2Gi}
            limits: {memory: 2Gi}  # a rewrite of the file may double its memory
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 8Gi}}}
---
apiVersion: v1
kind: Service
metadata:
  name: sostav-redis
spec:
  clusterIP: None
  selector: {app: sostav, component: redis}
  ports:
    - {name: redis, port: 6379}
