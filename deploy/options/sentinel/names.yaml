# A dead pod's own name vanishes, and a Sentinel that waits for such a look-up never fails over.
# So each pod has a Service, whose name and address outlive it.
apiVersion: v1
kind: Service
metadata: {name: sostav-redis-0}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-redis-0}
  publishNotReadyAddresses: true
  ports: [{port: 6379}]
---
apiVersion: v1
kind: Service
metadata: {name: sostav-redis-1}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-redis-1}
  publishNotReadyAddresses: true
  ports: [{port: 6379}]
---
apiVersion: v1
kind: Service
metadata: {name: sostav-redis-2}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-redis-2}
  publishNotReadyAddresses: true
  ports: [{port: 6379}]
---
apiVersion: v1
kind: Service
metadata: {name: sostav-sentinel-0}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-sentinel-0}
  publishNotReadyAddresses: true
  ports: [{port: 26379}]
---
apiVersion: v1
kind: Service
metadata: {name: sostav-sentinel-1}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-sentinel-1}
  publishNotReadyAddresses: true
  ports: [{port: 26379}]
---
apiVersion: v1
kind: Service
metadata: {name: sostav-sentinel-2}
spec:
  selector: {statefulset.kubernetes.io/pod-name: sostav-sentinel-2}
  publishNotReadyAddresses: true
  ports: [{port: 26379}]
