apiVersion: v1
kind: Namespace
metadata:
  name: parkett
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
# The broker and the metrics ports are for the venue itself, and the latter for Prometheus too.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: venue
spec:
  podSelector: {}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
      ports: [{ port: 9464 }]
    # Open to all: HTTP and WebSocket, FIX, and market data.
    - ports: [{ port: 7400 }, { port: 9878 }, { port: 9911 }, { port: 9940 }]
