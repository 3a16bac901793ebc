# The topics, for a Kafka that Strimzi runs. They take the broker's default number of replicas.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - topics.yaml

labels:
  - pairs:
      strimzi.io/cluster: strobe
