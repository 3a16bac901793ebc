"""A running Strobe as its users reach it: over HTTP with the token, and by kcat with the login."""

import json
import secrets
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

from programs import T, free_port, run

SERVICES = ("scenario", "integration", "floquet", "persistence")


class Deployment(ABC):
    def __init__(self, folder: Path, broker_port: int) -> None:
        self.token = secrets.token_hex(24)
        self.database_password = secrets.token_hex(24)
        self.broker_password = secrets.token_hex(24)
        self.api_port = free_port()
        self.url = f"http://127.0.0.1:{self.api_port}"
        self.broker_port = broker_port
        self.login = folder / "kafka-client.properties"
        self.login.write_text(
            f"bootstrap.servers=127.0.0.1:{broker_port}\n"
            "security.protocol=SASL_PLAINTEXT\n"
            "sasl.mechanism=PLAIN\n"
            "sasl.username=strobe\n"
            f"sasl.password={self.broker_password}\n"
        )

    @abstractmethod
    def replicas(self, service: str) -> list[str]:
        """The names of a service's containers or pods."""

    @abstractmethod
    def inside(self, replica: str, script: str) -> str:
        """The output of a bash script that runs in a replica."""

    @abstractmethod
    def connect(self) -> None:
        """Brings the API and the broker to their ports on 127.0.0.1, if they are not there."""

    def get(self, path: str, token: str | None = None, body: bytes | None = None) -> bytes:
        """The answer of the API. With a body, the request is a POST."""
        headers = {"Authorization": f"Bearer {token or self.token}", "Content-Type": "text/yaml"}
        request = Request(self.url + path, body, headers)

        def ask() -> bytes:
            with build_opener(ProxyHandler({})).open(request, timeout=30) as answer:
                return bytes(answer.read())

        return self._patiently(ask)

    def summary(self, scenario: str) -> dict[str, Any]:
        return dict(json.loads(self.get(f"/scenarios/{scenario}")))

    def kcat(self, *arguments: str | Path) -> str:
        return self._patiently(lambda: run("kcat", "-F", self.login, *arguments))

    def records(self, topic: str) -> list[str]:
        return self.kcat("-C", "-e", "-X", "fetch.wait.max.ms=10", "-t", topic).splitlines()

    def slices(self, worker: str) -> float:
        """How many slices a worker has computed since it started."""
        metrics = self.inside(
            worker,
            "exec 3<>/dev/tcp/127.0.0.1/8080;"
            r"printf 'GET /q/metrics HTTP/1.0\r\nHost: localhost\r\n\r\n' >&3; cat <&3",
        )
        return sum(
            float(line.split()[-1])
            for line in metrics.splitlines()
            if line.startswith("strobe_slices_seconds_count")
        )

    def _patiently(self, ask: Callable[[], T]) -> T:
        """Asks again while a server is away, as a client should."""
        deadline = time.monotonic() + 180
        while True:
            try:
                self.connect()
                return ask()
            except (OSError, HTTPException) as error:
                refused = isinstance(error, HTTPError) and error.code != 503
                if refused or time.monotonic() > deadline:
                    raise
            time.sleep(0.5)
