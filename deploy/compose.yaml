# Write VIAL_TOKEN=... and VIAL_SEED=... in deploy/.env, as the README shows. Every Compose command reads it. Then:
# docker compose -f deploy/compose.yaml up --build
name: vial

x-replica: &replica
  build: ..
  environment:
    VIAL_TOKEN: ${VIAL_TOKEN:?choose a token, and write it in deploy/.env}
    # Every replica must have the same seed and edition.
    VIAL_SEED: ${VIAL_SEED:?write a secret seed in deploy/.env, or 2022 for the public tests}
    VIAL_EDITION: ${VIAL_EDITION:-3}
    VIAL_LOG_FORMAT: json
  read_only: true
  cap_drop: [ALL]
  mem_limit: 512m
  restart: unless-stopped

services:
  vial-1: *replica
  vial-2: *replica
  nginx:
    image: nginx:1.30-alpine
    user: nginx
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    # Uploads wait in /tmp, which counts as memory.
    tmpfs: ["/tmp:size=256m,mode=1777"]
    mem_limit: 512m
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    depends_on:
      vial-1: {condition: service_healthy}
      vial-2: {condition: service_healthy}
