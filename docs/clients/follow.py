#!/usr/bin/env python3
"""Sends a scenario file, follows it to its end and prints its verdict.

Usage: follow.py BROKER API FILE KEY
API is an address such as http://127.0.0.1:8080, whose token is in STROBE_API_TOKEN. The same
command again follows the same run, or tells at once how it has ended.
"""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any
from urllib.request import Request, urlopen

import topics

if len(sys.argv) != 5 or "STROBE_API_TOKEN" not in os.environ:
    sys.exit(__doc__)
broker, api, file, key = sys.argv[1:]
text = Path(file).read_bytes()
scenario = topics.scenario_id(key, text)

# Listen first, so that the answer cannot be missed.
statuses = topics.Reader(broker, "strobe.status", only_new=True)
topics.submit(broker, key, text)
seen: dict[str, dict[str, Any]] = {}  # by state, which drops repeats
deadline = time.monotonic() + 60
while "completed" not in seen:
    if not seen and time.monotonic() > deadline:
        sys.exit("It was sent, but has had no answer for a minute. Check that the pipeline runs.")
    time.sleep(topics.PAUSE)
    for status in statuses.events(scenario):
        topics.exit_unless_well(status)
        if status["state"] == "accepted" and "accepted" not in seen:
            print(f"Accepted as {scenario}, with {status['points']} points", file=sys.stderr)
            for warning in status["warnings"]:
                print(f"{file}:{warning['line']}: warning: {warning['message']}", file=sys.stderr)
        seen[status["state"]] = status

request = Request(f"{api}/scenarios/{scenario}/verdict")
request.add_unredirected_header("Authorization", "Bearer " + os.environ["STROBE_API_TOKEN"])
try:
    with urlopen(request) as answer:
        print("\n".join(json.load(answer)))
except OSError as error:
    sys.exit(f"It has completed, but {api} gave no verdict: {error}")
if failed := seen["completed"]["failed"]:
    sys.exit(f"{failed} of its points failed.")
