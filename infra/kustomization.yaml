# A venue in a Kubernetes cluster. See docs/deployment.md.
#   infra/make-secrets.sh && kubectl apply -k infra
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: parkett

images:
  # Where you have pushed the image that the Dockerfile builds.
  - { name: parkett, newName: parkett, newTag: 0.1.0 }

resources:
  - kubernetes/namespace.yaml
  - kubernetes/nats.yaml
  - kubernetes/matcher.yaml
  - kubernetes/gateway.yaml
  - kubernetes/market-data.yaml
  - kubernetes/risk.yaml
  - kubernetes/tes.yaml
  - kubernetes/enlight.yaml
  - kubernetes/post-trade.yaml

configMapGenerator:
  - name: settings
    literals:
      - PARKETT_METRICS_PORT=9464
      - PARKETT_PARTITIONS=8
      - PARKETT_STREAM_MB=512
      # Where members reach the venue. These fit `kubectl port-forward`.
      - PARKETT_PUBLIC_URL=http://localhost:7400
      - PARKETT_PUBLIC_FIX=localhost:9878
      - PARKETT_PUBLIC_ETI=localhost:9940
      - PARKETT_PUBLIC_MARKET_DATA=http://localhost:9911
  - name: nats
    files: [nats/container.conf]

secretGenerator:
  - name: passwords
    envs: [.env]
  - name: operator
    files: [secrets/operator.token]
