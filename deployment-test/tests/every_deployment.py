"""The tests that hold under Compose and on Kubernetes alike."""

from pathlib import Path
from urllib.error import HTTPError

import pytest
from deployment import SERVICES, Deployment
from programs import ROOT, ProgramError, run
from sweeps import FILES, SWEEP, Sweeps, digest


def assert_wants_the_login(strobe: Deployment, address: str) -> None:
    assert "strobe.results" in strobe.kcat("-L", "-b", address)
    with pytest.raises(ProgramError, match="Disconnected"):
        run("kcat", "-L", "-b", address, "-m", "2", "-F", "/dev/null", "-d", "broker")
    strobe.connect()
    with pytest.raises(ProgramError, match="Invalid username or password"):
        run("kcat", "-L", "-b", address, "-m", "2", "-F", strobe.login, "-X", "sasl.password=wrong")


class EveryDeployment:
    def test_a_sweep_published_to_kafka_has_the_bytes_of_one_process(self, sweeps: Sweeps) -> None:
        sweeps.publish()
        sweeps.assert_undisturbed()

    def test_the_command_runs_a_sweep_on_the_server(
        self, strobe: Deployment, expected: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
    ) -> None:
        monkeypatch.setenv("STROBE_API_TOKEN", strobe.token)
        assert b"<html" in strobe.get("/")
        run(ROOT / "strobe", "run", SWEEP, "--server", strobe.url, "--out", tmp_path / "out")
        for file in FILES.values():
            written = digest((tmp_path / "out" / file).read_bytes())
            assert written == digest((expected / file).read_bytes())

    def test_the_api_wants_the_token(self, strobe: Deployment) -> None:
        with pytest.raises(HTTPError, match="401"):
            strobe.get("/scenarios", token="not-the-token-of-this-server")

    def test_the_broker_wants_the_login(self, strobe: Deployment) -> None:
        assert_wants_the_login(strobe, f"127.0.0.1:{strobe.broker_port}")

    def test_the_services_run_confined_with_a_heap_of_1_gib(self, strobe: Deployment) -> None:
        for service in SERVICES:
            replica = strobe.replicas(service)[0]
            status = strobe.inside(replica, "cat /proc/1/status").splitlines()
            assert "Uid:\t10001\t10001\t10001\t10001" in status
            assert {"CapBnd:\t0000000000000000", "NoNewPrivs:\t1", "Seccomp:\t2"} <= set(status)
            assert strobe.inside(replica, "grep ' / ' /proc/1/mounts").split()[3].startswith("ro,")
            heap = strobe.inside(
                replica,
                r"java $(tr '\0' '\n' </proc/1/cmdline | grep ^-X) -XX:+PrintFlagsFinal -version"
                " | grep -w MaxHeapSize",
            )
            assert 1 <= int(heap.split()[3]) / 2**30 < 1.1
