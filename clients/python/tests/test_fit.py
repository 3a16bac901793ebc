import json
import math
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import strobe

# Nothing changes, so the Poisson estimate of each site's start is the mean of its counts.
CONSTANT: dict[str, Any] = {
    "start": "2025-05-01",
    "model": {"equations": {"x": "0"}},
    "initial": {"x": 1},
}


def test_counts_with_a_gap_give_estimates_and_draws_that_predict() -> None:
    counts = pd.DataFrame(
        {
            "date": pd.to_datetime(["2025-05-02", "2025-05-03", "2025-05-04"] * 2),
            "site": pd.Categorical(["007"] * 3 + ["NA b"] * 3),
            "x": [3, 5, math.nan, 18, 20, 22],
        }
    )
    options = {"table": counts, "by": "site", "likelihood": "poisson", "starts": 2}
    unknowns = {"vary": {"initial.x": [0.1, 100]}, "separate": ["initial.x"]}
    fit = strobe.run(CONSTANT | {"analyses": {"fit": options | unknowns}})

    assert list(fit.estimates["group"]) == ["007", "NA b"]
    assert list(fit.estimates["estimate"]) == pytest.approx([4, 20], rel=1e-4)
    assert list(fit.estimates["error"]) == pytest.approx([2**0.5, (20 / 3) ** 0.5], rel=1e-2)
    assert len(fit.estimates.query("low < estimate < high")) == 2
    assert list(fit.draws) == ["initial.x (007)", "initial.x (NA b)"]

    draws = pd.DataFrame({"initial.x": fit.draws["initial.x (NA b)"]})
    changes = {"run.until": 1, "analyses.risk.draws": draws}
    mean = strobe.run(CONSTANT, set=changes).table["risk.final.x.mean"][0]
    assert mean == pytest.approx(draws["initial.x"].mean(), rel=1e-9)


def test_what_a_fit_lacks_is_missing_and_a_sweep_keeps_its_points_apart(tmp_path: Path) -> None:
    fits = [
        {"best": {"r": 1}, "errors": {"r": None}},
        {"error": "It failed."},
        {"best": {"r": 2}, "intervals": {"r": [1.5, None]}, "draws": {"r": [2, 3]}},
    ]
    lines = [json.dumps({"point": i, "fit": fit}) + "\n" for i, fit in enumerate(fits)]
    (tmp_path / "results.jsonl").write_text("".join(lines))
    (tmp_path / "results.csv").write_text("point,parameters.K\n0,10\n1,20\n2,30\n")
    (tmp_path / "trajectory.csv").write_text("point,t,event,x\n")
    for name in ("verdict.txt", "run.json"):
        (tmp_path / name).touch()
    run = strobe.read(tmp_path)

    assert run.estimates.to_csv(index=False).split() == [
        "point,parameters.K,group,unknown,estimate,error,low,high",
        "0,10,,r,1.0,,,",
        "2,30,,r,2.0,,1.5,",
    ]
    assert run.draws.to_dict("list") == {"point": [2, 2], "parameters.K": [30, 30], "r": [2, 3]}


def test_without_a_fit_there_are_no_rows(finished: strobe.Run) -> None:
    assert finished.estimates.empty
    assert finished.estimates["estimate"].dtype == float
    assert finished.draws.empty
