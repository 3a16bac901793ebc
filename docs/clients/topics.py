"""What the examples beside this file share. Needs confluent-kafka.

BROKER is a file of client properties with the address and the login, or an address such as
kafka:9092 if no login is wanted.
"""

from __future__ import annotations

import hashlib
import json
import sys
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from confluent_kafka import (
    Consumer,
    KafkaError,
    KafkaException,
    Producer,
    TopicPartition,
)

PATIENCE = 30
PAUSE = 0.2


def settings(broker: str) -> dict[str, str]:
    """The settings of a client of BROKER."""
    if not Path(broker).is_file():
        return {"bootstrap.servers": broker}
    lines = (
        line.partition("=")
        for line in Path(broker).read_text().splitlines()
        if not line.startswith("#")
    )
    return {name.strip(): value.strip() for name, equals, value in lines if equals}


def scenario_id(key: str, text: bytes) -> str:
    """The id that Strobe gives this text under this key."""
    if not key:
        sys.exit("The key is empty.")
    return hashlib.sha256(len(key.encode()).to_bytes(4, "big") + key.encode() + text).hexdigest()[
        :20
    ]


def submit(broker: str, key: str, text: bytes) -> None:
    """Publishes a scenario, and returns when the broker has it."""
    errors = []
    producer = Producer({**settings(broker), "enable.idempotence": True})
    producer.produce(
        "strobe.scenarios", text, key, on_delivery=lambda error, _: errors.append(error)
    )
    if producer.flush(PATIENCE) or errors[0]:
        sys.exit(f"{broker} did not take the scenario: {errors[0] if errors else 'no answer'}")


class Reader:
    """Reads topics from their beginning, or only what comes after it was made."""

    def __init__(self, broker: str, *topics: str, only_new: bool = False) -> None:
        options = {
            "group.id": str(uuid.uuid4()),
            "auto.offset.reset": "earliest",
            "enable.auto.commit": False,
            "enable.partition.eof": True,
        }
        self._consumer = Consumer({**settings(broker), **options})
        try:
            known = self._consumer.list_topics(timeout=15).topics
        except KafkaException:
            sys.exit(f"{broker} does not answer. If it wants a login, name its properties file.")
        if missing := [topic for topic in topics if topic not in known]:
            sys.exit(f"{broker} has no topic {missing[0]} that this login may read.")
        self._next = {(topic, n): 0 for topic in topics for n in known[topic].partitions}
        if only_new:
            self._next = self._ends()
        self._consumer.assign([TopicPartition(*place, at) for place, at in self._next.items()])

    def _ends(self) -> dict[tuple[str, int], int]:
        try:
            return {
                place: self._consumer.get_watermark_offsets(TopicPartition(*place), PATIENCE)[1]
                for place in self._next
            }
        except KafkaException:
            sys.exit("The broker no longer answers.")

    def records(self) -> Iterator[Any]:
        """The records that there are now, and that have not been given before."""
        ends = self._ends()
        while any(self._next[place] < end for place, end in ends.items()):
            record = self._consumer.poll(PATIENCE)
            if record is None:
                sys.exit("The broker no longer answers.")
            if not record.error():
                self._next[record.topic(), record.partition()] = record.offset() + 1
                yield record
            elif record.error().code() == KafkaError._PARTITION_EOF:
                self._next[record.topic(), record.partition()] = record.offset()
            else:
                sys.exit(record.error().str())

    def events(self, scenario: str | None) -> Iterator[dict[str, Any]]:
        """The same for the events of one scenario, or of all."""
        for record in self.records():
            subject = dict(record.headers() or []).get("ce_subject")
            if subject and scenario in (None, subject.decode()):
                if not record.value().startswith(b"{"):
                    sys.exit("STROBE_PACK_OUTPUT is set. Download the results over HTTP.")
                yield json.loads(record.value())


def exit_unless_well(status: dict[str, Any]) -> None:
    """Says why, if a status is that of a scenario which will not complete."""
    if status.get("state") == "rejected":
        sys.exit("\n".join(fault["message"] for fault in status["faults"]))
    if status.get("state") in ("cancelled", "failed"):
        sys.exit(status.get("reason", "The scenario was cancelled."))
