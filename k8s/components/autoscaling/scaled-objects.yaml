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
        # The lag for each replica. A worker of one thread is busy with one item.
        lagThreshold: "1"
        offsetResetPolicy: earliest
      authenticationRef: {name: strobe-kafka}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: floquet
spec:
  scaleTargetRef: {name: floquet}
  minReplicaCount: 1
  # No more workers can be busy than the topic has partitions.
  maxReplicaCount: 12
  pollingInterval: 10
  triggers:
    - type: kafka
      metadata:
        bootstrapServersFromEnv: KAFKA_BOOTSTRAP_SERVERS
        consumerGroup: strobe-floquet
        topic: strobe.ends
        # The lag for each replica. A worker of one thread is busy with one item.
        lagThreshold: "1"
        offsetResetPolicy: earliest
      authenticationRef: {name: strobe-kafka}
