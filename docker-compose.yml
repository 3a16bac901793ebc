# Strobe on one machine. See docs/deployment.md, which also shows how to make the three secrets.

x-broker: &broker
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  KAFKA_SECURITY_PROTOCOL: SASL_PLAINTEXT
  KAFKA_SASL_MECHANISM: PLAIN
  KAFKA_SASL_JAAS_CONFIG: >-
    org.apache.kafka.common.security.plain.PlainLoginModule required
    username="strobe" password="${STROBE_KAFKA_PASSWORD:?set it in .env, see docs/deployment.md}";

x-service: &service
  # These images are built here. Whatever a registry has under their names is not ours.
  pull_policy: never
  restart: unless-stopped
  stop_grace_period: 45s
  read_only: true
  # Kafka's compression libraries unpack native code here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1536m
  networks: [broker]
  depends_on:
    kafka: {condition: service_healthy}

services:
  scenario:
    <<: *service
    image: strobe/scenario:local
    build: {context: ., target: scenario}
    environment:
      <<: *broker

  # The workers have no name and no port of their own, so that --scale works.
  integration:
    <<: *service
    image: strobe/integration:local
    build: {context: ., target: integration}
    environment:
      <<: *broker
      STROBE_THREADS: ${STROBE_THREADS:-2}

  floquet:
    <<: *service
    image: strobe/floquet:local
    build: {context: ., target: floquet}
    environment:
      <<: *broker
      STROBE_THREADS: ${STROBE_THREADS:-2}

  persistence:
    <<: *service
    image: strobe/persistence:local
    build: {context: ., target: persistence}
    environment:
      <<: *broker
      STROBE_DATABASE_URL: jdbc:postgresql://postgres:5432/strobe
      STROBE_DATABASE_USER: strobe
      STROBE_DATABASE_PASSWORD: ${STROBE_DATABASE_PASSWORD:?set it in .env, see docs/deployment.md}
      STROBE_API_TOKEN: ${STROBE_API_TOKEN:?set it in .env, see docs/deployment.md}
    ports: ["127.0.0.1:${STROBE_PORT:-8080}:8080"]
    networks: [broker, database]
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    # The image drops all its default settings once one is given, so this list is complete.
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:${STROBE_KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:SASL_PLAINTEXT,HOST:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      # Both want the login, because on Linux every user of the host can also reach a container's own address.
      KAFKA_LISTENER_NAME_SERVICES_PLAIN_SASL_JAAS_CONFIG: &logins >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="strobe" password="${STROBE_KAFKA_PASSWORD}" user_strobe="${STROBE_KAFKA_PASSWORD}";
      KAFKA_LISTENER_NAME_HOST_PLAIN_SASL_JAAS_CONFIG: *logins
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_BYTES: "134217728"
      KAFKA_LOG_SEGMENT_BYTES: "67108864"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    ports: ["127.0.0.1:${STROBE_KAFKA_PORT:-9092}:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    networks: [broker]
    healthcheck:
      # The broker opens its ports once it has recovered its logs.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 5s
      retries: 60

  postgres:
    image: postgres:17
    restart: unless-stopped
    user: postgres
    environment:
      POSTGRES_DB: strobe
      POSTGRES_USER: strobe
      POSTGRES_PASSWORD: ${STROBE_DATABASE_PASSWORD:?set it in .env, see docs/deployment.md}
    volumes: ["postgres:/var/lib/postgresql/data"]
    networks: [database]
    healthcheck:
      # Over TCP, which the temporary server of the first start does not answer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, strobe]
      interval: 5s
      retries: 20

networks:
  broker: {}
  database: {internal: true}

volumes:
  kafka: {}
  postgres: {}
