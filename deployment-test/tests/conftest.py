from pathlib import Path

import pytest
from deployment import Deployment
from programs import ROOT, run
from sweeps import SWEEP, Sweeps


@pytest.fixture(scope="session")
def expected(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The output folder of the sweep's run in one process."""
    folder = tmp_path_factory.mktemp("in-process") / "out"
    run(ROOT / "strobe", "run", SWEEP, "--in-process", "--out", folder)
    return folder


@pytest.fixture
def sweeps(strobe: Deployment, expected: Path) -> Sweeps:
    return Sweeps(strobe, expected)
