#!/usr/bin/env python3
"""Prints the results of the scenario that has this key, in point order: results.py BROKER KEY [SECONDS].

It gives up if no such scenario has appeared within SECONDS, 15 by default. Needs confluent-kafka.
"""
import base64
import json
import sys
import time
import uuid

from confluent_kafka import Consumer, KafkaException

if len(sys.argv) not in (3, 4):
    sys.exit(__doc__)
broker, key = sys.argv[1:3]
seconds = float(sys.argv[3]) if len(sys.argv) == 4 else 15


def events(*topics, wait=float("inf")):
    """Ends when the topics have been read to their end and `wait` seconds have passed."""
    consumer = Consumer({"bootstrap.servers": broker, "group.id": str(uuid.uuid4()),
                         "auto.offset.reset": "earliest", "enable.auto.commit": False})
    try:
        consumer.list_topics(timeout=15)
    except KafkaException:
        sys.exit(f"{broker} does not answer.")
    consumer.subscribe(list(topics))
    deadline = time.monotonic() + wait
    try:
        while True:
            assigned = consumer.assignment()
            record = consumer.poll(1)
            if record is None:
                if assigned and time.monotonic() > deadline:
                    return
            elif record.error():
                raise KafkaException(record.error())
            elif "ce_id" in dict(record.headers() or []):
                if not record.value().startswith(b"{"):
                    sys.exit("This pipeline packs its output (STROBE_PACK_OUTPUT). Download the results over HTTP.")
                yield json.loads(record.value())
    finally:
        consumer.close()


start = next((event for event in events("strobe.status", wait=seconds) if event.get("key") == key), None)
if start is None:
    sys.exit(f"No scenario has the key {key!r}. Check the key, and that the scenario service runs.")
if start["state"] == "rejected":
    sys.exit("\n".join(fault["message"] for fault in start["faults"]))

results = {}  # by point, which drops repeats
parts = {}  # of results that are too long for one record: by digest, then by index
for event in events("strobe.status", "strobe.results"):
    if event["scenario"] == start["scenario"]:
        if event.get("state") in ("cancelled", "failed"):
            sys.exit(event.get("reason", "cancelled"))
        part = event.get("part")
        if part is None:
            results.update((result["point"], result) for result in event.get("results", []))
        else:
            pieces = parts.setdefault(part["digest"], {})
            pieces[part["index"]] = base64.b64decode(part["bytes"])
            if len(pieces) == part["count"]:
                results[event["first"]] = json.loads(b"".join(pieces[index] for index in sorted(pieces)))
        if len(results) == start["points"]:
            break
for point in sorted(results):
    print(json.dumps(results[point]))
