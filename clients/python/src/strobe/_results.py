"""A finished run, and its figures."""

import html
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from strobe import _command, _tables
from strobe._errors import StrobeError
from strobe._scenario import StrPath

_FRAME = (
    '<iframe title="Strobe report" sandbox="allow-scripts allow-downloads" '
    'style="width: 100%; height: 720px; border: 0" srcdoc="{}"></iframe>'
)


@dataclass(frozen=True)
class Figure:
    """A picture, which Jupyter shows if it is SVG or PNG.

    Attributes:
        name: Its name among the run's figures.
        format: `svg`, `pdf` or `png`.
        data: The bytes of its file.
    """

    name: str
    format: str
    data: bytes = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None


class Run:
    """The results of a scenario, from `run` or `read`. Jupyter shows it as its report.

    Attributes:
        table: A row for each point, with the columns of `results.csv`.
        trajectory: The states over time: `point`, `t`, `event` and the species.
        samples: The values of a bifurcation diagram, one in each row: `point`, the swept values
            as the table names them, `species` and `value`. Empty without the analysis `attractor`.
        estimates: The unknowns of a fit, one in each row: `point`, the swept values, `group`
            (missing for a shared unknown), `unknown`, `estimate`, its standard `error`, and the
            ends `low` and `high` of its 95% interval. Empty without the analysis `fit`.
        draws: The joint draws of a fit, one in each row, with a column for each unknown. In a
            sweep, `point` and the swept values come first.
        verdict: The findings in words, a sentence each.
        folder: Where the output files are.
    """

    def __init__(self, folder: Path) -> None:
        self.folder: Path = folder.absolute()
        self._written = written_at(folder)
        if self._written is None:
            raise StrobeError(f"{folder} holds no finished run. Name a run's output folder.")
        self.table: pd.DataFrame = _tables.table(folder / "results.csv")
        self.trajectory: pd.DataFrame = _tables.trajectory(folder / "trajectory.csv")
        self.samples: pd.DataFrame = _tables.samples(folder / "results.jsonl", self.table)
        self.estimates: pd.DataFrame = _tables.estimates(folder / "results.jsonl", self.table)
        self.draws: pd.DataFrame = _tables.draws(folder / "results.jsonl", self.table)
        with (folder / "verdict.txt").open(encoding="utf-8") as sentences:
            self.verdict: list[str] = [sentence.rstrip("\n") for sentence in sentences]

    def results(self) -> Iterator[dict[str, Any]]:
        """Yields each point's whole result, with the nested lists that the table leaves out."""
        yield from _tables.results(self._unchanged_folder() / "results.jsonl")

    def figures(self) -> list[str]:
        """Lists the names of the run's figures."""
        return self._figure_command().splitlines()

    def figure(
        self, name: str, file: StrPath | None = None, *, width: float | None = None
    ) -> Figure:
        """Draws a figure.

        Args:
            name: One of `figures()`.
            file: Where to save it, with the ending `.svg`, `.pdf` or `.png`. Without a file, the
                figure is drawn as SVG and only returned.
            width: Its width in centimetres, in place of the figure's own.
        """
        options = [] if width is None else [f"--width={width}"]
        with tempfile.TemporaryDirectory(prefix="strobe-") as scratch:
            path = Path(scratch, "figure.svg") if file is None else Path(file).expanduser()
            self._figure_command(f"--out={path}", *options, "--", name)
            return Figure(name, path.suffix[1:].lower(), path.read_bytes())

    def _figure_command(self, *arguments: str) -> str:
        outcome = _command.call(["figure", str(self._unchanged_folder()), *arguments])
        if outcome.status != 0:
            raise outcome.error()
        return outcome.output

    def _unchanged_folder(self) -> Path:
        """Refuses files that would not belong to the tables."""
        if written_at(self.folder) != self._written:
            raise StrobeError(
                f"The files of this run in {self.folder} have been replaced or removed. "
                "To keep them, give each run a folder of its own with out."
            )
        return self.folder

    def __repr__(self) -> str:
        points = f"{len(self.table):,} point{'' if len(self.table) == 1 else 's'}"
        return "\n  ".join([f"<Strobe run of {points}>", *self.verdict])

    def _repr_html_(self) -> str:
        report = self._unchanged_folder() / "report.html"
        return _FRAME.format(html.escape(report.read_text("utf-8")))


def read(folder: StrPath) -> Run:
    """Reads the output folder of an earlier run, whether Python, R or the command made it."""
    return Run(Path(folder).expanduser())


def written_at(folder: Path) -> int | None:
    """When the run in a folder was finished, if it holds one. run.json is written last."""
    record = folder / "run.json"
    return record.stat().st_mtime_ns if record.is_file() else None
