asyncapi: 3.0.0
info:
  title: Strobe
  version: "1"
  description: >-
    The topics of a Strobe pipeline. Delivery is at least once, and a repeat has the same ce_id.
    A release may add fields to an event without changing its version.
defaultContentType: application/json

servers:
  embedded:
    host: "127.0.0.1:9092"
    protocol: kafka
    description: What ./strobe up starts. The login is in kafka-client.properties, in its data directory.
    security: [{type: plain}]

channels:
  scenarios:
    address: strobe.scenarios
    description: Scenario files, JSON or YAML, with no headers. The record's key, if any, is the idempotency key.
    messages:
      scenario:
        contentType: application/yaml
        payload: {type: object, description: "A scenario. The command `strobe schema` prints its JSON Schema."}
  status:
    address: strobe.status
    description: Each scenario's life.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: status.schema.json}
  results:
    address: strobe.results
    description: Results, in no order. With STROBE_PACK_OUTPUT they are binary instead, as docs/api.md describes.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: results.schema.json}
  trajectories:
    address: strobe.trajectories
    description: Trajectories, in no order. With STROBE_PACK_OUTPUT they are binary instead, as docs/api.md describes.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: chunks.schema.json}
  plans:
    address: strobe.plans
    description: Internal, from scenario to persistence. The acceptance that a scenario gets if its key is free.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: status.schema.json}
  demands:
    address: strobe.demands
    description: Internal, from persistence to scenario.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: demand.schema.json}
  batches:
    address: strobe.batches
    description: Internal, from scenario to integration, and its continuations.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: work.schema.json}
  ends:
    address: strobe.ends
    description: Internal, from integration to floquet, and its continuations.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: work.schema.json}
  progress:
    address: strobe.progress
    description: Internal, from the workers to persistence.
    messages:
      event:
        headers: {$ref: "#/components/schemas/cloudEvent"}
        payload: {$ref: progress.schema.json}
  deadLetters:
    address: strobe.dead-letters
    description: Unreadable records, each with its key and the first million bytes of its value.
    messages:
      deadLetter:
        contentType: application/octet-stream
        headers: {$ref: "#/components/schemas/deadLetter"}

operations:
  takeScenarios: {action: receive, channel: {$ref: "#/channels/scenarios"}}
  publishStatus: {action: send, channel: {$ref: "#/channels/status"}}
  publishResults: {action: send, channel: {$ref: "#/channels/results"}}
  publishTrajectories: {action: send, channel: {$ref: "#/channels/trajectories"}}
  publishDeadLetters: {action: send, channel: {$ref: "#/channels/deadLetters"}}

components:
  schemas:
    cloudEvent:
      type: object
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_subject, ce_build, content-type]
      properties:
        ce_specversion: {const: "1.0"}
        ce_id: {type: string, pattern: "^[0-9a-f]{20}/.+$", description: Unique within its topic.}
        ce_source: {type: string, pattern: "^/strobe/[a-z]+$"}
        ce_type: {type: string, pattern: "^dev\\.strobe\\.[a-z]+\\.v[123]$"}
        ce_subject: {type: string, description: The scenario's id.}
        ce_build: {type: string, description: The build of the sender's engine.}
        content-type: {enum: [application/json, application/octet-stream], description: The second is for packed output.}
    deadLetter:
      type: object
      required: [dead-letter-reason, dead-letter-topic, dead-letter-partition, dead-letter-offset, dead-letter-size]
      additionalProperties: {type: string}
