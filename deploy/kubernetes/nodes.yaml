# The nodes. They keep nothing, and reach each other by pod address.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lowdiam-node
spec:
  replicas: 4
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: lowdiam
      app.kubernetes.io/component: node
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
        - name: node
          image: lowdiam
          imagePullPolicy: IfNotPresent
          args:
            - node
            - --coordinator=http://lowdiam-coordinator:7400
            - --listen=0.0.0.0:7400
            - --advertise=http://$(POD_IP):7400
            - --token-file=/secret/token
            - --log-format=json
          env:
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
          ports:
            - name: grpc
              containerPort: 7400
          resources:
            # A node keeps one core busy, and every round waits for the slowest: set no CPU limit.
            requests:
              cpu: "1"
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
      volumes:
        - name: token
          secret:
            secretName: lowdiam-token
