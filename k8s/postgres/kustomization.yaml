# One PostgreSQL, without a replica. Overlays that share it can replace each other and keep the stored runs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - postgres.yaml
  - network-policies.yaml
