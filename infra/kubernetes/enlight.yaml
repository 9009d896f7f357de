# A leader and a standby. On SIGTERM the leader hands its log over before it ends.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: enlight
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: enlight }
  template:
    metadata:
      labels: { app: enlight }
    spec:
      terminationGracePeriodSeconds: 45
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: enlight }
      containers:
        - name: enlight
          image: parkett
          args: [serve, enlight]
          envFrom:
            - configMapRef: { name: settings }
          env:
            - name: PARKETT_ID
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: PARKETT_ADVERTISE
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: CLIENT_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CLIENT_PASSWORD } }
            - name: PARKETT_NATS
              value: nats://parkett:$(CLIENT_PASSWORD)@nats-0.nats:4222,nats-1.nats:4222,nats-2.nats:4222
          ports:
            - { name: metrics, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /livez, port: metrics }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /livez, port: metrics }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: metrics }
            periodSeconds: 5
            timeoutSeconds: 3
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: enlight
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: enlight }
