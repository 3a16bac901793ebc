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
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: strobe-kafka, key: sasl.jaas.config}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/strobe/kafka, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: strobe-kafka
            items:
              - {key: ca.crt, path: ca.crt}
