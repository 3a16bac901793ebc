apiVersion: apps/v1
kind: Deployment
metadata:
  name: floquet
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-floquet}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-floquet}
    spec:
      containers:
        - name: service
          image: strobe/floquet:local
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {memory: 1536Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: floquet
spec:
  maxUnavailable: 25%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-floquet}
