apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: strobe-kafka
spec:
  secretTargetRef:
    - {parameter: username, name: strobe-kafka, key: username}
    - {parameter: password, name: strobe-kafka, key: password}
    - {parameter: ca, name: strobe-kafka, key: ca.crt}
