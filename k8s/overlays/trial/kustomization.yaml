# Strobe with one broker and one database of its own, to try it out. It needs only a cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: strobe

resources:
  - ../../base
  - ../../postgres
  - kafka.yaml
  - network-policies.yaml

configMapGenerator:
  - name: strobe
    behavior: merge
    literals:
      # The full name, because KEDA resolves it from another namespace.
      - KAFKA_BOOTSTRAP_SERVERS=kafka.strobe.svc:19092
      - KAFKA_SECURITY_PROTOCOL=SASL_PLAINTEXT
      - KAFKA_SASL_MECHANISM=PLAIN
      # For components/autoscaling.
      - KEDA_SASL=plaintext
      - STROBE_DATABASE_URL=jdbc:postgresql://postgres:5432/strobe
      - STROBE_DATABASE_USER=strobe

replicas:
  - {name: scenario, count: 1}
  - {name: persistence, count: 1}

patches:
  - path: kafka-login.yaml
    target: {kind: Deployment}
  # Small enough for a node of two cores, also during a rolling update. A pod still uses the cores that are idle.
  - target: {kind: Deployment|StatefulSet}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: 75m, memory: 512Mi}}
