#!/usr/bin/env python3
"""Prints the results of the scenario that has this key, in point order: results.py BROKER KEY. Needs confluent-kafka."""
import json
import sys
import uuid

from confluent_kafka import Consumer, KafkaException

broker, key = sys.argv[1:]


def events(*topics):
    consumer = Consumer({"bootstrap.servers": broker, "group.id": str(uuid.uuid4()),
                         "auto.offset.reset": "earliest", "enable.auto.commit": False})
    consumer.subscribe(list(topics))
    try:
        while True:
            record = consumer.poll(1)
            if record is not None and record.error():
                raise KafkaException(record.error())
            if record is not None and "ce_id" in dict(record.headers() or []):
                yield json.loads(record.value())
    finally:
        consumer.close()


start = next(event for event in events("strobe.status") if event.get("key") == key)
if start["state"] == "rejected":
    sys.exit("\n".join(fault["message"] for fault in start["faults"]))

results = {}  # by point, which drops repeats
for event in events("strobe.status", "strobe.results"):
    if event["scenario"] == start["scenario"]:
        if event.get("state") in ("cancelled", "failed"):
            sys.exit(event.get("reason", "cancelled"))
        results.update((result["point"], result) for result in event.get("results", []))
        if len(results) == start["points"]:
            break
for point in sorted(results):
    print(json.dumps(results[point]))
