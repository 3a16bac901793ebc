#!/usr/bin/env python3
"""Publishes a scenario file: submit.py BROKER FILE KEY. Needs confluent-kafka."""
import sys
from pathlib import Path

from confluent_kafka import Producer

broker, file, key = sys.argv[1:]
errors = []
producer = Producer({"bootstrap.servers": broker, "enable.idempotence": True})
producer.produce("strobe.scenarios", Path(file).read_bytes(), key, on_delivery=lambda error, _: errors.append(error))
if producer.flush(30) or errors[0]:
    sys.exit(f"{broker} did not take the scenario: {errors[0] if errors else 'no answer'}")
