apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: kafka
spec:
  serviceName: kafka
  selector:
    matchLabels: {app.kubernetes.io/name: strobe-broker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: strobe-broker}
    spec:
      automountServiceAccountToken: false
      # The image would take KAFKA_PORT and the like, of the Service named kafka, for settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: kafka
          image: apache/kafka:4.1.2
          # The image drops all its default settings once one is given, so this list is complete.
          env:
            - {name: KAFKA_NODE_ID, value: "1"}
            - {name: KAFKA_PROCESS_ROLES, value: "broker,controller"}
            - {name: KAFKA_CONTROLLER_QUORUM_VOTERS, value: "1@localhost:9093"}
            - {name: KAFKA_CONTROLLER_LISTENER_NAMES, value: CONTROLLER}
            - {name: KAFKA_INTER_BROKER_LISTENER_NAME, value: HOST}
            # HOST is for `kubectl port-forward`, and for the broker itself.
            - {name: KAFKA_LISTENERS, value: "SERVICES://:19092,HOST://127.0.0.1:9092,CONTROLLER://localhost:9093"}
            - {name: KAFKA_ADVERTISED_LISTENERS, value: "SERVICES://kafka.strobe.svc:19092,HOST://127.0.0.1:9092"}
            - {name: KAFKA_LISTENER_SECURITY_PROTOCOL_MAP, value: "SERVICES:SASL_PLAINTEXT,HOST:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT"}
            - {name: KAFKA_SASL_ENABLED_MECHANISMS, value: PLAIN}
            - {name: KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL, value: PLAIN}
            - name: BROKER_USER
              valueFrom:
                secretKeyRef: {name: strobe-kafka, key: username}
            - name: BROKER_PASSWORD
              valueFrom:
                secretKeyRef: {name: strobe-kafka, key: password}
            - name: KAFKA_LISTENER_NAME_SERVICES_PLAIN_SASL_JAAS_CONFIG
              value: >-
                org.apache.kafka.common.security.plain.PlainLoginModule required
                username="$(BROKER_USER)" password="$(BROKER_PASSWORD)" user_$(BROKER_USER)="$(BROKER_PASSWORD)";
            - name: KAFKA_LISTENER_NAME_HOST_PLAIN_SASL_JAAS_CONFIG
              value: $(KAFKA_LISTENER_NAME_SERVICES_PLAIN_SASL_JAAS_CONFIG)
            # Below the mount point, where Kafka would take lost+found for a partition.
            - {name: KAFKA_LOG_DIRS, value: /var/lib/kafka/data/topics}
            # Each partition keeps up to the sum of these two, which makes about 12 of the 20 GiB.
            - {name: KAFKA_LOG_RETENTION_BYTES, value: "134217728"}
            - {name: KAFKA_LOG_SEGMENT_BYTES, value: "67108864"}
            - {name: KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS, value: "30000"}
            - {name: KAFKA_AUTO_CREATE_TOPICS_ENABLE, value: "false"}
            - {name: KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR, value: "1"}
            - {name: KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR, value: "1"}
            - {name: KAFKA_TRANSACTION_STATE_LOG_MIN_ISR, value: "1"}
            - {name: KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS, value: "0"}
          ports:
            - {name: services, containerPort: 19092}
          readinessProbe:
            tcpSocket: {port: services}
            periodSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/kafka/data}
            - {name: config, mountPath: /opt/kafka/config}
            - {name: logs, mountPath: /opt/kafka/logs}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: config, emptyDir: {}}
        - {name: logs, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
# Not headless: Kafka's clients refuse to start with a name that does not resolve, as that of a pod that is away.
apiVersion: v1
kind: Service
metadata:
  name: kafka
spec:
  selector: {app.kubernetes.io/name: strobe-broker}
  ports:
    - {name: services, port: 19092}
