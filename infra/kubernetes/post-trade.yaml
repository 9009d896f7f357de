# One is enough: trading goes on without it, and it catches up when it is back.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: post-trade
spec:
  replicas: 1
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: post-trade }
  template:
    metadata:
      labels: { app: post-trade }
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
            matchLabels: { app: post-trade }
      containers:
        - name: post-trade
          image: parkett
          args: [serve, post-trade]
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
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
      volumes:
        # For files on their way to the record's store, and for the results of queries.
        - { name: scratch, emptyDir: {} }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: post-trade
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: post-trade }
