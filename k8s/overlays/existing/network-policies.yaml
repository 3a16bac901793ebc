# By port alone, since the addresses are yours. Narrow each rule with a `to`.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-kafka
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: strobe, app.kubernetes.io/component: service}
  policyTypes: [Egress]
  egress:
    - ports:
        - {port: 9093}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-database
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: strobe-persistence}
  policyTypes: [Egress]
  egress:
    - ports:
        - {port: 5432}
        # For an OIDC provider, add {port: 443}.
