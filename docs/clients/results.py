#!/usr/bin/env python3
"""Prints the results of the text that was last sent under a key, in point order.

Usage: results.py BROKER KEY [SECONDS]
It gives up if Strobe has not answered such a text within SECONDS, 15 by default.
"""

import base64
import json
import sys
import time
from typing import Any

import topics

if len(sys.argv) not in (3, 4):
    sys.exit(__doc__)
broker, key = sys.argv[1:3]
deadline = time.monotonic() + (float(sys.argv[3]) if len(sys.argv) == 4 else 15)

# The key alone will not do, since a mended text may have been sent under it too.
sent, statuses = topics.Reader(broker, "strobe.scenarios"), topics.Reader(broker, "strobe.status")
last_sent = None  # a large table comes over HTTP alone, and is found by its status
told: dict[str, dict[str, Any]] = {}  # its statuses, by state
while True:
    for record in sent.records():
        if record.key() == key.encode():
            last_sent = topics.scenario_id(key, record.value() or b"")
    for status in statuses.events(last_sent):
        if last_sent is None and status.get("key") == key:
            last_sent = status["scenario"]
        if status["scenario"] == last_sent:
            # A text that was rejected may have been accepted when it came again.
            told.pop("rejected", None)
            told[status["state"]] = status
    if told:
        break
    if time.monotonic() > deadline:
        sys.exit(f"No scenario has the key {key!r}. Check the key, and that the pipeline runs.")
    time.sleep(topics.PAUSE)

results: dict[int, Any] = {}  # by point, which drops repeats
# Of results that are too long for one record: by digest, then by index.
parts: dict[str, dict[int, bytes]] = {}
output = topics.Reader(broker, "strobe.results")
while True:
    for status in told.values():
        topics.exit_unless_well(status)
    for event in output.events(last_sent):
        part = event.get("part")
        if part is None:
            results.update((result["point"], result) for result in event["results"])
        else:
            pieces = parts.setdefault(part["digest"], {})
            pieces[part["index"]] = base64.b64decode(part["bytes"])
            if len(pieces) == part["count"]:
                whole = b"".join(pieces[index] for index in sorted(pieces))
                results[event["first"]] = json.loads(whole)
    if "accepted" in told and len(results) == told["accepted"]["points"]:
        break
    # It had completed before that reading began, so nothing more will come.
    if "completed" in told:
        sys.exit("The topics no longer hold all of it. Download the results over HTTP.")
    time.sleep(topics.PAUSE)
    told.update((status["state"], status) for status in statuses.events(last_sent))
for point in sorted(results):
    print(json.dumps(results[point]))
