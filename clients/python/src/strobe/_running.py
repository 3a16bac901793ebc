"""Runs and checks scenarios."""

import shutil
import tempfile
import warnings
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from strobe import _command
from strobe._errors import FailedPointsWarning, StrobeWarning
from strobe._results import Run, written_at
from strobe._scenario import Scenario, StrPath, encode


def run(
    scenario: Scenario,
    *,
    set: Mapping[str, Any] | None = None,
    out: StrPath | None = None,
    overwrite: bool = False,
    server: str | None = None,
    token_file: StrPath | None = None,
    threads: int | None = None,
    progress: bool = True,
) -> Run:
    """Runs a scenario, and returns its results.

    Args:
        scenario: A file's path, a dict, or YAML text of more than one line.
        set: Values to change, by their paths, as in `{"parameters.mu": 2}`. `None` removes a key.
        out: The folder in which to keep the output files. An interrupted run resumes there.
            Without it they are in a temporary folder, which lasts as long as the result does.
        overwrite: Whether to replace earlier output in `out`.
        server: The address of a pipeline. Without it, the run is computed on this computer.
        token_file: Holds the server's token, which otherwise comes from `STROBE_API_TOKEN`.
        threads: How many threads compute when there is no server. By default, one for each core.
        progress: Whether a long run shows how far it is, on standard error.

    Raises:
        ScenarioError: The scenario or an argument is invalid.
        StrobeError: The run failed as a whole. If only points failed, there is a
            `FailedPointsWarning` instead.
    """
    options = ["--in-process" if server is None else f"--server={server}"]
    if overwrite:
        options.append("--overwrite")
    if token_file is not None:
        options.append(f"--token-file={Path(token_file).expanduser()}")
    if threads is not None:
        options.append(f"--threads={threads}")

    folder = Path(tempfile.mkdtemp(prefix="strobe-") if out is None else out).expanduser()
    try:
        earlier = written_at(folder)
        with encode(scenario, set) as (arguments, text):
            outcome = _command.call(
                ["run", f"--out={folder}", *options, *arguments], text, progress=progress
            )
        # Failed points and a failed run have one status, but only the first leaves new output.
        has_failed_points = outcome.status == _command.FAILED and written_at(folder) != earlier
        if outcome.status != 0 and not has_failed_points:
            raise outcome.error()
        result = Run(folder)
    except BaseException:
        if out is None:
            shutil.rmtree(folder, ignore_errors=True)
        raise
    if out is None:
        weakref.finalize(result, shutil.rmtree, folder, ignore_errors=True)

    _warn(outcome)
    if has_failed_points:
        warnings.warn(_failures(result), FailedPointsWarning, stacklevel=2)
    return result


def check(scenario: Scenario, *, set: Mapping[str, Any] | None = None) -> str:
    """Checks a scenario without running it, and says how much work it asks for.

    The arguments are those of `run`.

    Raises:
        ScenarioError: The scenario is invalid. The message lists all its mistakes.
    """
    with encode(scenario, set) as (arguments, text):
        outcome = _command.call(["check", *arguments], text)
    if outcome.status != 0:
        raise outcome.error()
    _warn(outcome)
    return outcome.output.strip()


def _warn(outcome: _command.Outcome) -> None:
    for line in outcome.warnings:
        warnings.warn(line.replace("warning: ", "", 1), StrobeWarning, stacklevel=3)


def _failures(result: Run) -> str:
    failed = result.table[result.table["status"] == "failed"]
    first = failed.iloc[0]
    return (
        f"{len(failed)} of {len(result.table)} points failed; see the table's column error. "
        f"Point {first['point']}: {first['error']}"
    )
