apiVersion: apps/v1
kind: Deployment
metadata:
  name: persistence
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-persistence}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-persistence}
    spec:
      containers:
        - name: service
          image: strobe/persistence:local
          resources:
            requests: {cpu: 500m, memory: 1536Mi}
            limits: {memory: 1536Mi}
          env:
            - name: STROBE_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef: {name: strobe-database, key: password}
            # Optional only because OIDC can take its place. With neither, the service refuses to start.
            - name: STROBE_API_TOKEN
              valueFrom:
                secretKeyRef: {name: strobe-api, key: token, optional: true}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: persistence
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-persistence}
---
apiVersion: v1
kind: Service
metadata:
  name: strobe
spec:
  selector: {app.kubernetes.io/name: strobe-persistence}
  ports:
    - {name: http, port: 8080, targetPort: http}
