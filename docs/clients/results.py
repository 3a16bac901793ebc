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
last_sent = None  # stays so for a large table, which came over HTTP alone
answer = None
while answer is None:
    for record in sent.records():
        if record.key() == key.encode():
            last_sent = topics.scenario_id(key, record.value() or b"")
    for status in statuses.events(last_sent):
        if (
            last_sent
            or status.get("key") == key
            or (answer and answer["scenario"] == status["scenario"])
        ):
            answer = status
    if answer is None and time.monotonic() > deadline:
        sys.exit(f"No scenario has the key {key!r}. Check the key, and that the pipeline runs.")
topics.exit_unless_well(answer)

results: dict[int, Any] = {}  # by point, which drops repeats
# Of results that are too long for one record: by digest, then by index.
parts: dict[str, dict[int, bytes]] = {}
output = topics.Reader(broker, "strobe.results")
while True:
    for event in output.events(answer["scenario"]):
        part = event.get("part")
        if part is None:
            results.update((result["point"], result) for result in event["results"])
        else:
            pieces = parts.setdefault(part["digest"], {})
            pieces[part["index"]] = base64.b64decode(part["bytes"])
            if len(pieces) == part["count"]:
                results[event["first"]] = json.loads(
                    b"".join(pieces[index] for index in sorted(pieces))
                )
        if len(results) == answer["points"]:
            break
    if len(results) == answer["points"]:
        break
    if answer["state"] == "completed":
        sys.exit("The topic no longer holds all the results. Download them over HTTP.")
    for status in statuses.events(answer["scenario"]):
        topics.exit_unless_well(status)
        answer = status
for point in sorted(results):
    print(json.dumps(results[point]))
