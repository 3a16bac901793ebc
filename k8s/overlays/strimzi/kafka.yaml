apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: strobe}
spec:
  replicas: 1
  roles: [controller, broker]
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  storage: {type: persistent-claim, size: 20Gi, deleteClaim: false}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: strobe
spec:
  kafka:
    listeners:
      - name: plain
        port: 9092
        type: internal
        tls: false
        # Whoever reaches this listener can submit work and read results.
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/part-of: strobe, app.kubernetes.io/component: service}
          - namespaceSelector:
              matchLabels: {kubernetes.io/metadata.name: keda}
    config:
      auto.create.topics.enable: "false"
      default.replication.factor: 1
      min.insync.replicas: 1
      # Each partition keeps up to the sum of these two, which makes about 12 of the 20 GiB.
      log.retention.bytes: 134217728
      log.segment.bytes: 67108864
      log.retention.check.interval.ms: 30000
      offsets.topic.replication.factor: 1
      transaction.state.log.replication.factor: 1
      transaction.state.log.min.isr: 1
  entityOperator:
    topicOperator: {}
