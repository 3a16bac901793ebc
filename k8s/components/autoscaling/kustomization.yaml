# Lets KEDA set the number of workers by the work that waits. It fits every overlay.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - scaled-objects.yaml
  - login.yaml

patches:
  # Or each apply would undo what KEDA has set.
  - target: {kind: Deployment, name: integration|floquet}
    patch: |-
      - {op: remove, path: /spec/replicas}
