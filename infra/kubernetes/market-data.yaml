# Each of these serves every instrument.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: market-data
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: market-data }
  template:
    metadata:
      labels: { app: market-data }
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
            matchLabels: { app: market-data }
      containers:
        - name: market-data
          image: parkett
          args: [serve, market-data]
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
            - { name: PARKETT_PORT, value: '9911' }
          ports:
            - { name: http, containerPort: 9911 }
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
            requests: { cpu: 500m, memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          lifecycle:
            # The Service stops sending it new connections first.
            preStop:
              exec: { command: [sleep, '5'] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: market-data
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: market-data }
---
apiVersion: v1
kind: Service
metadata:
  name: market-data
spec:
  selector: { app: market-data }
  ports:
    - { name: http, port: 9911 }
