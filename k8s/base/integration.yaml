apiVersion: apps/v1
kind: Deployment
metadata:
  name: integration
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-integration}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-integration}
    spec:
      containers:
        - name: service
          image: strobe/integration:local
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: integration
spec:
  maxUnavailable: 25%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-integration}
