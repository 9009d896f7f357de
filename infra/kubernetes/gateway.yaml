# On SIGTERM a gateway logs its sessions off, and they resume on another.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: gateway }
  template:
    metadata:
      labels: { app: gateway }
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
            matchLabels: { app: gateway }
      containers:
        - name: gateway
          image: parkett
          args: [serve, gateway]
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
            - { name: PARKETT_PORT, value: '7400' }
            - { name: PARKETT_FIX_PORT, value: '9878' }
            - { name: PARKETT_ETI_PORT, value: '9940' }
            - { name: PARKETT_OPERATOR_TOKEN_FILE, value: '/run/operator/operator.token' }
          ports:
            - { name: http, containerPort: 7400 }
            - { name: fix, containerPort: 9878 }
            - { name: eti, containerPort: 9940 }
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
            requests: { cpu: '1', memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          lifecycle:
            # The Service stops sending it new connections first.
            preStop:
              exec: { command: [sleep, '5'] }
          volumeMounts:
            - { name: operator, mountPath: /run/operator, readOnly: true }
      volumes:
        - name: operator
          secret: { secretName: operator }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: gateway }
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector: { app: gateway }
  ports:
    - { name: http, port: 7400 }
    - { name: fix, port: 9878 }
    - { name: eti, port: 9940 }
---
# For Prometheus, which needs the list of targets most when the venue is not ready.
apiVersion: v1
kind: Service
metadata:
  name: discovery
spec:
  publishNotReadyAddresses: true
  selector: { app: gateway }
  ports:
    - { name: metrics, port: 9464 }
