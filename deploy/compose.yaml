# A coordinator and its nodes. See docs/deploy.md.
#
#   deploy/image
#   export LOWDIAM_TOKEN="$(deploy/token)"
#   docker compose --file deploy/compose.yaml up --detach --scale node=4
#
# Without LOWDIAM_TOKEN, both services refuse to start.

x-lowdiam: &lowdiam
  image: ${LOWDIAM_IMAGE:-lowdiam}
  pull_policy: never
  environment:
    - LOWDIAM_TOKEN
    - LOWDIAM_LOG
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *lowdiam
    command:
      - coordinator
      - --listen=0.0.0.0:7400
      - --state=/state
      - --checkpoint-interval=${LOWDIAM_CHECKPOINT_INTERVAL:-10s}
      - --node-timeout=${LOWDIAM_NODE_TIMEOUT:-10s}
      - --log-format=${LOWDIAM_LOG_FORMAT:-text}
    ports:
      # An empty LOWDIAM_PORT takes any free port.
      - "127.0.0.1:${LOWDIAM_PORT-7400}:7400"
    volumes:
      - state:/state

  node:
    <<: *lowdiam
    command:
      - node
      - --coordinator=http://coordinator:7400
      # The port that the image's health check asks.
      - --listen=0.0.0.0:7400
      - --log-format=${LOWDIAM_LOG_FORMAT:-text}

volumes:
  state:
