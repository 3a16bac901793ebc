"""Copies of one sweep, published to Kafka and compared with its run in one process."""

import json
import uuid
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.error import HTTPError

from deployment import Deployment
from programs import wait_for

SWEEP = Path(__file__).with_name("sweep.yaml")
FILES = {"results": "results.jsonl", "trajectory": "trajectory.csv"}


def digest(content: bytes) -> str:
    """Stands for the bytes in an assertion, which would print megabytes."""
    return f"{len(content)} bytes, {sha256(content).hexdigest()}"


class Sweeps:
    def __init__(self, deployment: Deployment, expected: Path) -> None:
        self.deployment = deployment
        self.expected = expected
        self.ids: list[str] = []

    def publish(self) -> None:
        key = str(uuid.uuid4())
        self.deployment.kcat("-P", "-t", "strobe.scenarios", "-k", key, SWEEP)

        def accepted() -> str | None:
            events = map(json.loads, self.deployment.records("strobe.status"))
            return next((event["scenario"] for event in events if event.get("key") == key), None)

        self.ids.append(wait_for("the sweep to be accepted", accepted))

    def post(self) -> None:
        self.ids.append(
            json.loads(self.deployment.get("/scenarios", body=SWEEP.read_bytes()))["id"]
        )

    def start(self) -> None:
        """Returns once results are being stored, with more to come."""
        self.publish()
        self.keep_running_until("the first results", lambda: self._left(self.ids[0]) < 1)

    def keep_running_until(self, what: str, happened: Callable[[], bool]) -> None:
        """Publishes further copies as needed, so that this holds on a machine of any speed.

        Only this method adds work, and only after it has seen work left. So the pipeline has had
        a sweep under way at every moment since `start`, or the assertion fails.
        """

        def look() -> bool:
            answer = happened()
            left = sum(map(self._left, self.ids))
            assert left > 0, f"The sweeps ended before {what}."
            if left < 2 and not answer:
                self.publish()
            return answer

        wait_for(what, look)

    def assert_undisturbed(self) -> None:
        """Waits for every sweep, which must have the bytes of the run in one process."""
        assert self.ids
        wait_for("the sweeps to end", lambda: all(self._summary(i).get("ended") for i in self.ids))
        for scenario in self.ids:
            summary = self._summary(scenario)
            assert summary["state"] == "completed", summary
            for route, file in FILES.items():
                stored = digest(self.deployment.get(f"/scenarios/{scenario}/{route}"))
                assert stored == digest((self.expected / file).read_bytes()), file
        assert self.deployment.records("strobe.dead-letters") == []

    def _left(self, scenario: str) -> float:
        """The share of a sweep's points that are not yet stored."""
        summary = self._summary(scenario)
        return 1 - summary["done"] / summary["points"] if summary else 1

    def _summary(self, scenario: str) -> dict[str, Any]:
        """Empty until persistence has heard of the scenario."""
        try:
            return self.deployment.summary(scenario)
        except HTTPError as error:
            if error.code != 404:
                raise
            return {}
