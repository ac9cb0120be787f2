apiVersion: apps/v1
kind: Deployment
metadata:
  name: sostav
spec:
  selector:
    matchLabels: {app: sostav}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: sostav}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      enableServiceLinks: false  # the service `sostav` would set SOSTAV_PORT
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, runAsUser: 10001, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: main
          image: sostav
          envFrom:
            - configMapRef: {name: sostav}
          ports:
            - {name: metrics, containerPort: 9464}
          startupProbe: {grpc: {port: 50052}, periodSeconds: 3, failureThreshold: 100}
          readinessProbe: {grpc: {port: 50052}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {grpc: {port: 50052}, periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
          lifecycle:
            preStop: {exec: {command: [sleep, "5"]}}  # until DNS has dropped its address
          resources:
            requests: {cpu: "1", memory: 384Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: tls, secret: {secretName: sostav-tls, optional: true}}
---
apiVersion: v1
kind: Service
metadata:
  name: sostav
spec:
  clusterIP: None  # callers see every replica, and balance call by call
  selector: {app: sostav}
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
    - {name: metrics, port: 9464}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sostav
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: sostav}
