# The coordinator. It needs the secret lowdiam-token: see docs/deploy.md.
apiVersion: v1
kind: Service
metadata:
  name: lowdiam-coordinator
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: lowdiam
    app.kubernetes.io/component: coordinator
  ports:
    - name: grpc
      port: 7400
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: lowdiam-coordinator
spec:
  # A cluster has exactly one coordinator.
  replicas: 1
  serviceName: lowdiam-coordinator
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: lowdiam
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: coordinator
          image: lowdiam
          imagePullPolicy: IfNotPresent
          args:
            - coordinator
            - --listen=0.0.0.0:7400
            - --state=/state
            - --token-file=/secret/token
            - --log-format=json
            # Within the 30 seconds that a pod has to stop.
            - --drain-timeout=20s
          ports:
            - name: grpc
              containerPort: 7400
          resources:
            requests:
              cpu: 500m
              memory: 1Gi
          readinessProbe:
            grpc:
              port: 7400
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            grpc:
              port: 7400
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: token
              mountPath: /secret
              readOnly: true
            - name: state
              mountPath: /state
      volumes:
        - name: token
          secret:
            secretName: lowdiam-token
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 10Gi
