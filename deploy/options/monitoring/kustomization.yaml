# For the Prometheus Operator, which ignores the pods' annotations. Its resources must be installed first.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [pod-monitor.yaml, rules.yaml]
# If your Prometheus selects monitors and rules by a label, as kube-prometheus-stack does, give it here:
# labels: [{pairs: {release: kube-prometheus-stack}}]
