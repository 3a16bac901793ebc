apiVersion: apps/v1
kind: Deployment
metadata:
  name: integration
spec:
  # KEDA sets the replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-integration}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-integration}
    spec:
      containers:
        - name: service
          image: strobe/integration
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: integration
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-integration}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: integration
spec:
  scaleTargetRef: {name: integration}
  minReplicaCount: 1
  # No more workers can be busy than the topic has partitions.
  maxReplicaCount: 12
  pollingInterval: 10
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: strobe-integration
        topic: strobe.batches
        # A scenario has at most STROBE_WINDOW batches under way, so the lag stays small.
        lagThreshold: "4"
        offsetResetPolicy: earliest
