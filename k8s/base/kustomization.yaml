# The four services. An overlay says where Kafka and PostgreSQL are.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - scenario.yaml
  - integration.yaml
  - floquet.yaml
  - persistence.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: strobe
    includeSelectors: false
    includeTemplates: true

patches:
  - path: every-service.yaml
    target: {kind: Deployment}

configMapGenerator:
  - name: strobe
    literals:
      # A worker gets one core. For more cores, add workers.
      - STROBE_THREADS=1
      - STROBE_TOPICS_PARTITIONS=12
