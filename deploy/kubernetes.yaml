# Write VIAL_TOKEN=... and VIAL_SEED=... in deploy/.env, as the README shows. Then:
# kubectl create secret generic vial --from-env-file=deploy/.env
# kubectl apply -f deploy/kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: vial
spec:
  replicas: 2
  selector:
    matchLabels: {app: vial}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: vial}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # More than the shutdown delay and timeout together.
      terminationGracePeriodSeconds: 20
      volumes:
        - {name: secrets, secret: {secretName: vial}}
      containers:
        - name: vial
          # Build the Dockerfile, push it, and put its name here.
          image: vial-judge:0.1.6
          ports:
            - {name: http, containerPort: 8080}
          volumeMounts:
            - {name: secrets, mountPath: /run/secrets/vial, readOnly: true}
          env:
            # If the secret lacks either key, the replica does not start.
            - {name: VIAL_TOKEN_FILE, value: /run/secrets/vial/VIAL_TOKEN}
            - {name: VIAL_SEED_FILE, value: /run/secrets/vial/VIAL_SEED}
            # Old and new replicas must agree. In an upgrade, keep the edition that is in use.
            - {name: VIAL_EDITION, value: "3"}
            - {name: VIAL_LOG_FORMAT, value: json}
            # Time for the endpoint to be withdrawn before the replica stops taking work.
            - {name: VIAL_SHUTDOWN_DELAY, value: "5"}
          # A flood of slow uploads can delay a probe by 5 s.
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 10
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
            timeoutSeconds: 10
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {cpu: "2", memory: 512Mi}
          securityContext:
            readOnlyRootFilesystem: true
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: v1
kind: Service
metadata:
  name: vial
spec:
  selector: {app: vial}
  ports:
    - {name: http, port: 8080, targetPort: http}
