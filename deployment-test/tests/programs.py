"""Running outside programs, and waiting for what they bring about."""

import socket
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).parents[2]

T = TypeVar("T")


class ProgramError(OSError):
    """A program ended with a status other than 0."""


def run(*command: str | Path) -> str:
    """The output of a program that is run in the project's root."""
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    if done.returncode != 0:
        raise ProgramError(f"{' '.join(map(str, command))}\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def wait_for(what: str, answer: Callable[[], T | None], seconds: float = 300) -> T:
    """The first answer that is neither None, false nor empty."""
    deadline = time.monotonic() + seconds
    while not (found := answer()):
        assert time.monotonic() < deadline, f"Waited {seconds} s for {what}."
        time.sleep(0.5)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


def keep_log(name: str, text: str) -> None:
    folder = ROOT / "target/cluster/logs"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.log").write_text(text)
