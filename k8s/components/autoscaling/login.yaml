# KEDA logs in to the broker as the workers do. What an overlay does not have, KEDA takes as empty.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: strobe-kafka
spec:
  # From the workers' settings, where the overlay names its mechanism in KEDA's words.
  env:
    - {parameter: sasl, name: KEDA_SASL}
    - {parameter: tls, name: KEDA_TLS}
  secretTargetRef:
    - {parameter: username, name: strobe-kafka, key: username}
    - {parameter: password, name: strobe-kafka, key: password}
    - {parameter: ca, name: strobe-kafka, key: ca.crt}
