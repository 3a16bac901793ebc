apiVersion: apps/v1
kind: Deployment
metadata:
  name: scenario
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-scenario}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-scenario}
    spec:
      containers:
        - name: service
          image: strobe/scenario:local
          resources:
            requests: {cpu: 250m, memory: 1536Mi}
            limits: {memory: 1536Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scenario
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-scenario}
