# Strobe with one broker that Strimzi runs, and one database of its own.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strobe

resources:
  - ../../base
  - ../../postgres
  - ../../topics
  - kafka.yaml
  - network-policies.yaml

configMapGenerator:
  - name: strobe
    behavior: merge
    literals:
      # The full name, because KEDA resolves it from another namespace.
      - KAFKA_BOOTSTRAP_SERVERS=strobe-kafka-bootstrap.strobe.svc:9092
      - STROBE_TOPICS_CREATE=false
      - STROBE_DATABASE_URL=jdbc:postgresql://postgres:5432/strobe
      - STROBE_DATABASE_USER=strobe

replicas:
  - {name: scenario, count: 1}
  - {name: persistence, count: 1}
