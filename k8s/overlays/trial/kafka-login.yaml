apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: BROKER_USER
              valueFrom:
                secretKeyRef: {name: strobe-kafka, key: username}
            - name: BROKER_PASSWORD
              valueFrom:
                secretKeyRef: {name: strobe-kafka, key: password}
            - name: KAFKA_SASL_JAAS_CONFIG
              value: >-
                org.apache.kafka.common.security.plain.PlainLoginModule required
                username="$(BROKER_USER)" password="$(BROKER_PASSWORD)";
