# On SIGTERM a matcher drains itself: it leads on until others have caught up, and then ends.
# All matchers are ready only while every partition is in place, so the budget lets the next one go
# only then. It is a StatefulSet for its names, which pins refer to; it has no disk.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: matcher
spec:
  replicas: 3
  serviceName: matcher
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app: matcher }
  template:
    metadata:
      labels: { app: matcher }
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
            matchLabels: { app: matcher }
      containers:
        - name: matcher
          image: parkett
          args: [serve, matcher]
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
            requests: { cpu: '1', memory: 1Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: matcher
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: matcher }
---
apiVersion: v1
kind: Service
metadata:
  name: matcher
spec:
  clusterIP: None
  selector: { app: matcher }
  ports:
    - { name: metrics, port: 9464 }
