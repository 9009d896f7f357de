# The broker. Its three volumes hold all of the venue's state.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nats
spec:
  replicas: 3
  serviceName: nats
  podManagementPolicy: Parallel
  selector:
    matchLabels: { app: nats }
  template:
    metadata:
      labels: { app: nats }
    spec:
      terminationGracePeriodSeconds: 60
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
            matchLabels: { app: nats }
      containers:
        - name: nats
          image: nats:2.14.7-alpine
          args: [-c, /etc/nats/container.conf]
          env:
            - name: NAME
              valueFrom: { fieldRef: { fieldPath: metadata.name } }
            - name: CLIENT_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CLIENT_PASSWORD } }
            - name: ROUTE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: ROUTE_PASSWORD } }
            - name: ROUTES
              value: >-
                ["nats://route:$(ROUTE_PASSWORD)@nats-0.nats:6222",
                "nats://route:$(ROUTE_PASSWORD)@nats-1.nats:6222",
                "nats://route:$(ROUTE_PASSWORD)@nats-2.nats:6222"]
          ports:
            - { name: client, containerPort: 4222 }
            - { name: route, containerPort: 6222 }
          # It has started once its streams have caught up, so an update never takes two nodes out.
          startupProbe:
            exec:
              command: [wget, -q, --spider, 'http://127.0.0.1:8222/healthz']
            timeoutSeconds: 5
            periodSeconds: 5
            failureThreshold: 180
          livenessProbe:
            exec:
              command: [wget, -q, --spider, 'http://127.0.0.1:8222/healthz?js-enabled-only=true']
            timeoutSeconds: 5
          readinessProbe:
            exec:
              command: [wget, -q, --spider, 'http://127.0.0.1:8222/healthz?js-server-only=true']
            timeoutSeconds: 5
          lifecycle:
            # Lame duck mode: it hands over its streams and clients, and then ends by itself.
            preStop:
              exec: { command: [sh, -c, 'kill -USR2 1 && sleep 2'] }
          resources:
            requests: { cpu: '1', memory: 1Gi }
            limits: { memory: 4Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: settings, mountPath: /etc/nats, readOnly: true }
            - { name: data, mountPath: /data }
      volumes:
        - name: settings
          configMap: { name: nats }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 50Gi }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: nats }
---
# The nodes must find each other before they are ready.
apiVersion: v1
kind: Service
metadata:
  name: nats
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: nats }
  ports:
    - { name: client, port: 4222 }
    - { name: route, port: 6222 }
