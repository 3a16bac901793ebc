# Strobe on a Kafka (TLS and SCRAM) and a PostgreSQL that you already have.
# Put your addresses below, and their ports in network-policies.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strobe

resources:
  - ../../base
  - network-policies.yaml

configMapGenerator:
  - name: strobe
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.example.org:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/strobe/kafka/ca.crt
      # For components/autoscaling.
      - KEDA_SASL=scram_sha512
      - KEDA_TLS=enable
      - STROBE_TOPICS_CREATE=true
      - STROBE_TOPICS_REPLICAS=3
      - STROBE_DATABASE_URL=jdbc:postgresql://postgres.example.org:5432/strobe?sslmode=verify-full&sslrootcert=/etc/strobe/database/ca.crt&targetServerType=primary
      - STROBE_DATABASE_USER=strobe

patches:
  - path: kafka-login.yaml
    target: {kind: Deployment}
  - path: database-ca.yaml
