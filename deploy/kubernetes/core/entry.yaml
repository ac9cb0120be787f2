apiVersion: v1
kind: Service
metadata:
  name: sostav
spec:
  selector: {app: sostav, component: gateway}
  ports:
    - {name: grpc, port: 50051, appProtocol: grpc}
    - {name: page, port: 8080}
