"""Reads a run's files into data frames."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pandas as pd

# The apostrophe with which results.csv keeps a spreadsheet from taking text for a formula.
_FORMULA_GUARD = r"""((?:^|;)[ "]*)'(?=[-=+@])"""


def table(file: Path) -> pd.DataFrame:
    """results.csv, with text as text and truth values as truth values."""
    texts = [name for name in _csv(file, rows=0).columns if _is_text(name)]
    frame = _csv(file, texts)
    # No number in the file is infinite, so such a cell is a name, as of a species called Inf.
    infinite = frame.select_dtypes("float").abs().eq(float("inf")).any()
    if infinite.any():
        frame = _csv(file, [*texts, *infinite.index[infinite]])
    for name in frame.select_dtypes(exclude=["number", "bool"]):
        kind = pd.api.types.infer_dtype(frame[name])
        if kind == "boolean":
            frame[name] = frame[name].astype("boolean")
        elif kind == "string":
            frame[name] = frame[name].str.replace(_FORMULA_GUARD, r"\1", regex=True)
    return frame


def trajectory(file: Path) -> pd.DataFrame:
    """trajectory.csv, whose columns have their types even if it has no rows."""
    frame = _csv(file, ["event"])
    return frame.astype({name: float for name in frame if name != "event"} | {"point": "int64"})


def results(file: Path, holding: str = "") -> Iterator[dict[str, Any]]:
    """The lines of results.jsonl that hold some text."""
    with file.open(encoding="utf-8") as lines:
        yield from (json.loads(line) for line in lines if holding in line)


def samples(file: Path, points: pd.DataFrame) -> pd.DataFrame:
    """The attractor's samples, from results.jsonl because the table may lack room for all."""
    rows = [
        (result["point"], species, value)
        for result in results(file, holding='"samples"')
        for species, values in ((result.get("attractor") or {}).get("samples") or {}).items()
        for value in values
    ]
    long = pd.DataFrame(rows, columns=["point", "species", "value"])
    return _with_swept(long.astype({"point": "int64", "species": str, "value": float}), points)


def estimates(file: Path, points: pd.DataFrame) -> pd.DataFrame:
    """The unknowns of each point's fit: the shared ones, and then those of each group."""
    rows = [
        (
            point,
            group,
            name,
            value,
            (found.get("errors") or {}).get(name),
            *((found.get("intervals") or {}).get(name) or (None, None)),
        )
        for point, fit in _fits(file)
        for group, found in [(None, fit), *(fit.get("groups") or {}).items()]
        for name, value in (found.get("best") or {}).items()
    ]
    numbers = dict.fromkeys(["estimate", "error", "low", "high"], float)
    long = pd.DataFrame(rows, columns=["point", "group", "unknown", *numbers])
    return _with_swept(long.astype({"point": "int64", **numbers}), points)


def draws(file: Path, points: pd.DataFrame) -> pd.DataFrame:
    """The joint draws of each point's fit, with a column for each unknown."""
    frames = {
        point: pd.DataFrame(fit["draws"], dtype=float)
        for point, fit in _fits(file)
        if fit.get("draws")
    }
    if not frames:
        return pd.DataFrame()
    wide = pd.concat(frames, names=["point"]).reset_index(level=1, drop=True)
    # Those of a single point are a table of unknowns alone, as the analysis risk takes it.
    if len(points) == 1:
        return wide.reset_index(drop=True)
    return _with_swept(wide.reset_index(), points)


def _fits(file: Path) -> Iterator[tuple[int, dict[str, Any]]]:
    return ((each["point"], each.get("fit") or {}) for each in results(file, holding='"fit"'))


def _with_swept(long: pd.DataFrame, points: pd.DataFrame) -> pd.DataFrame:
    swept = [name for name in points.columns if name.startswith(("parameters.", "labels."))]
    return points[["point", *swept]].merge(long, on="point")


def _is_text(column: str) -> bool:
    return column == "error" or column.startswith("labels.")


def _csv(file: Path, texts: Iterable[str] = (), rows: int | None = None) -> pd.DataFrame:
    return pd.read_csv(
        file,
        nrows=rows,
        dtype=dict.fromkeys(texts, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )
