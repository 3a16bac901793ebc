"""docker-compose.yml as it is, on the engine that `docker` reaches, which has the images."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from deployment import SERVICES, Deployment
from every_deployment import EveryDeployment, assert_wants_the_login
from programs import free_port, keep_log, run, wait_for
from sweeps import Sweeps


class Compose(Deployment):
    """A project of its own, so that the volumes of a real deployment are safe."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, free_port())
        self.settings = folder / ".env"
        self.settings.write_text(
            f"STROBE_API_TOKEN={self.token}\n"
            f"STROBE_DATABASE_PASSWORD={self.database_password}\n"
            f"STROBE_KAFKA_PASSWORD={self.broker_password}\n"
            f"STROBE_PORT={self.api_port}\n"
            f"STROBE_KAFKA_PORT={self.broker_port}\n"
            "STROBE_THREADS=1\n"
        )

    def compose(self, *arguments: str) -> str:
        options = ("--project-name=strobe-test", "--file=docker-compose.yml")
        return run("docker", "compose", *options, "--env-file", self.settings, *arguments)

    def up(self, *options: str) -> None:
        self.compose("up", "--detach", "--no-build", *options)

    def replicas(self, service: str) -> list[str]:
        return self.compose("ps", "--quiet", service).split()

    def inside(self, replica: str, script: str) -> str:
        return run("docker", "exec", replica, "bash", "-c", script)

    def connect(self) -> None:
        """The engine publishes both ports."""


def inspect(container: str) -> Any:
    return json.loads(run("docker", "inspect", container))[0]


def healthy(container: str) -> bool:
    return bool(inspect(container)["State"]["Health"]["Status"] == "healthy")


@pytest.fixture(scope="module")
def strobe(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Compose]:
    with pytest.MonkeyPatch.context() as environment:
        # Compose would prefer them to its file of settings.
        for name in [name for name in os.environ if name.startswith("STROBE_")]:
            environment.delenv(name)
        strobe = Compose(tmp_path_factory.mktemp("compose"))
        try:
            strobe.up("--wait")
            yield strobe
        finally:
            keep_log("compose", strobe.compose("logs", "--no-color"))
            strobe.compose("down", "--volumes")


class TestCompose(EveryDeployment):
    def test_every_container_is_healthy_without_a_restart(self, strobe: Compose) -> None:
        for service in (*SERVICES, "kafka", "postgres"):
            [container] = strobe.replicas(service)
            assert healthy(container), service
            assert inspect(container)["RestartCount"] == 0, service

    @pytest.mark.skipif(sys.platform != "linux", reason="the host cannot reach the containers")
    def test_the_broker_wants_the_login_at_its_own_address_too(self, strobe: Compose) -> None:
        [network] = inspect(*strobe.replicas("kafka"))["NetworkSettings"]["Networks"].values()
        assert_wants_the_login(strobe, f"{network['IPAddress']}:19092")

    def test_workers_that_scale_adds_share_a_sweep(self, strobe: Compose, sweeps: Sweeps) -> None:
        sweeps.start()
        strobe.up("--scale=integration=2", "--scale=floquet=2")
        workers = strobe.replicas("integration") + strobe.replicas("floquet")
        assert len(workers) == 4
        sweeps.keep_running_until(
            "every worker to compute",
            lambda: all(map(healthy, workers)) and all(map(strobe.slices, workers)),
        )
        sweeps.assert_undisturbed()

    def test_another_worker_takes_over_from_one_that_is_killed(
        self, strobe: Compose, sweeps: Sweeps
    ) -> None:
        strobe.up("--wait", "--scale=integration=2")
        victim = strobe.replicas("integration")[-1]
        before = strobe.slices(victim)
        sweeps.start()
        sweeps.keep_running_until("the worker to compute", lambda: strobe.slices(victim) > before)
        run("docker", "kill", victim)
        sweeps.keep_running_until("its end", lambda: inspect(victim)["State"]["ExitCode"] == 137)
        sweeps.assert_undisturbed()

    def test_a_service_that_exits_is_started_again(self, strobe: Compose, sweeps: Sweeps) -> None:
        worker = strobe.replicas("floquet")[0]
        sweeps.start()
        strobe.inside(worker, "kill 1")
        sweeps.keep_running_until("its restart", lambda: inspect(worker)["RestartCount"] == 1)
        sweeps.assert_undisturbed()

    def test_down_and_up_keep_the_runs_and_the_topics(
        self, strobe: Compose, sweeps: Sweeps
    ) -> None:
        sweeps.publish()
        sweeps.assert_undisturbed()
        events = strobe.records("strobe.status")
        sweeps.publish()
        keep_log("compose-before-down", strobe.compose("logs", "--no-color"))

        strobe.compose("down")
        assert strobe.compose("ps", "--all", "--quiet").strip() == ""
        strobe.up("--wait")

        assert strobe.records("strobe.status")[: len(events)] == events
        sweeps.assert_undisturbed()

    def test_the_pipeline_goes_on_when_a_stopped_broker_is_back(
        self, strobe: Compose, sweeps: Sweeps
    ) -> None:
        strobe.up("--wait", "--scale=integration=1")
        [worker] = strobe.replicas("integration")
        strobe.compose("stop", "kafka")
        try:
            sweeps.post()
            assert strobe.summary(sweeps.ids[0])["state"] == "submitted"
            # The broker's name is gone with it, and without that a service cannot start.
            run("docker", "restart", worker)
            wait_for("the worker to try again", lambda: inspect(worker)["RestartCount"] > 0)
        finally:
            strobe.compose("start", "kafka")
        sweeps.assert_undisturbed()
