"""Turns a scenario and its overrides into the command's arguments and standard input."""

import datetime
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from strobe._errors import ScenarioError

StrPath: TypeAlias = str | os.PathLike[str]
Scenario: TypeAlias = StrPath | Mapping[str, Any]

# Systems limit the length of a command, so a larger data frame is handed over as a file.
_LONGEST_ARGUMENT = 8000


@contextmanager
def encode(
    scenario: Scenario, overrides: Mapping[str, Any] | None
) -> Iterator[tuple[list[str], str]]:
    """The last arguments of `run` or `check`, and the text for standard input."""
    with tempfile.TemporaryDirectory(prefix="strobe-") as scratch:
        arguments = [
            _override(path, value, Path(scratch, f"table-{i}.csv"))
            for i, (path, value) in enumerate((overrides or {}).items())
        ]
        if isinstance(scenario, Mapping):
            yield [*arguments, "-"], _json(scenario, "The scenario")
        elif isinstance(scenario, str) and "\n" in scenario:
            yield [*arguments, "-"], scenario
        else:
            yield [*arguments, "--", str(Path(scenario).expanduser())], ""


def _override(path: str, value: object, file: Path) -> str:
    text = _json(value, path)
    if isinstance(value, pd.DataFrame) and len(text) > _LONGEST_ARGUMENT:
        value.to_csv(file, index=False)
        text = _json(file, path)
    return f"--set={path}={text}"


def _json(value: object, place: str) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False)
    except TypeError as cause:
        raise ScenarioError(f"{place}: {cause}") from None
    except ValueError:
        raise ScenarioError(f"{place}: a number is missing or infinite. Give a value.") from None


def _plain(value: object) -> object:
    """The same in types that JSON has."""
    if value is pd.NA or value is pd.NaT:
        raise ValueError
    if isinstance(value, pd.DataFrame):
        if not value.columns.is_unique:
            raise TypeError("a table has two columns of one name. Rename one.")
        # A missing value is an empty cell, as a count that was not made.
        return {
            name: [None if gap else cell for cell, gap in zip(column, column.isna(), strict=True)]
            for name, column in value.items()
        }
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(
        f"a {type(value).__name__} cannot be used. Give numbers, texts, lists or dicts."
    )
