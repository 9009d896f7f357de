# A whole venue on one machine. See docs/deployment.md.
#   infra/make-secrets.sh && docker compose -f infra/compose.yaml up --build -d
name: parkett

x-broker-environment: &broker-environment
  CLIENT_PASSWORD: ${CLIENT_PASSWORD:?run infra/make-secrets.sh first}
  ROUTE_PASSWORD: ${ROUTE_PASSWORD:?run infra/make-secrets.sh first}
  ROUTES: >-
    ["nats://route:${ROUTE_PASSWORD}@nats-1:6222",
    "nats://route:${ROUTE_PASSWORD}@nats-2:6222",
    "nats://route:${ROUTE_PASSWORD}@nats-3:6222"]

x-broker: &broker
  image: nats:2.14.7-alpine
  command: [-c, /etc/nats/container.conf]
  restart: unless-stopped
  networks: [inner]
  healthcheck:
    test: [CMD, wget, -q, --spider, 'http://127.0.0.1:8222/healthz']
    interval: 5s
    start_period: 60s

x-environment: &environment # The client logs on to each of these with the first one's password.
  PARKETT_NATS: nats://parkett:${CLIENT_PASSWORD}@nats-1:4222,nats-2:4222,nats-3:4222
  PARKETT_METRICS_PORT: '9464'
  PARKETT_PARTITIONS: '8'
  PARKETT_STREAM_MB: '512'
  PARKETT_PUBLIC_URL: http://localhost:7400
  PARKETT_PUBLIC_FIX: localhost:9878
  PARKETT_PUBLIC_ETI: localhost:9940
  PARKETT_PUBLIC_MARKET_DATA: http://localhost:9911

x-service: &service
  image: parkett
  # The gateway's entry builds it.
  pull_policy: never
  environment: *environment
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  networks: [inner]
  # A matcher or a desk hands its logs over before it ends, within 30 s.
  stop_grace_period: 40s
  depends_on:
    nats-1: { condition: service_healthy }
    nats-2: { condition: service_healthy }
    nats-3: { condition: service_healthy }
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - fetch('http://127.0.0.1:9464/readyz').then((answer) => process.exit(Number(!answer.ok)))
    interval: 15s
    start_period: 60s

services:
  nats-1:
    <<: *broker
    environment: { <<: *broker-environment, NAME: nats-1 }
    volumes: ['./nats/container.conf:/etc/nats/container.conf:ro', 'nats-1:/data']
  nats-2:
    <<: *broker
    environment: { <<: *broker-environment, NAME: nats-2 }
    volumes: ['./nats/container.conf:/etc/nats/container.conf:ro', 'nats-2:/data']
  nats-3:
    <<: *broker
    environment: { <<: *broker-environment, NAME: nats-3 }
    volumes: ['./nats/container.conf:/etc/nats/container.conf:ro', 'nats-3:/data']

  gateway:
    <<: *service
    build: { context: .., dockerfile: infra/Dockerfile }
    pull_policy: build
    command: [serve, gateway]
    environment:
      <<: *environment
      PARKETT_PORT: '7400'
      PARKETT_FIX_PORT: '9878'
      PARKETT_ETI_PORT: '9940'
      PARKETT_OPERATOR_TOKEN_FILE: /run/secrets/operator-token
    secrets: [operator-token]
    networks: [inner, outer]
    ports: ['127.0.0.1:7400:7400', '127.0.0.1:9878:9878', '127.0.0.1:9940:9940']
  market-data:
    <<: *service
    command: [serve, market-data]
    environment: { <<: *environment, PARKETT_PORT: '9911' }
    networks: [inner, outer]
    ports: ['127.0.0.1:9911:9911']
  matcher:
    <<: *service
    command: [serve, matcher]
    deploy: { replicas: 2 }
  risk:
    <<: *service
    command: [serve, risk]
    deploy: { replicas: 2 }
  tes:
    <<: *service
    command: [serve, tes]
    deploy: { replicas: 2 }
  enlight:
    <<: *service
    command: [serve, enlight]
    deploy: { replicas: 2 }
  post-trade:
    <<: *service
    command: [serve, post-trade]
    # For files on their way to the record's store, and for the results of queries.
    volumes: [/tmp]

  prometheus:
    image: prom/prometheus:v3.5.0
    command: [--config.file=/etc/prometheus/compose.yml, --storage.tsdb.path=/prometheus]
    restart: unless-stopped
    volumes: ['./prometheus:/etc/prometheus:ro', 'prometheus:/prometheus']
    networks: [inner, outer]
    ports: ['127.0.0.1:9090:9090']
  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      PROMETHEUS_URL: http://prometheus:9090
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run infra/make-secrets.sh first}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/latency.json
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    networks: [outer]
    ports: ['127.0.0.1:3000:3000']

networks:
  inner: { internal: true }
  outer: {}

secrets:
  operator-token: { file: ./secrets/operator.token }

volumes:
  nats-1: {}
  nats-2: {}
  nats-3: {}
  prometheus: {}
  grafana: {}
