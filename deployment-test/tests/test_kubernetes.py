"""k8s/overlays/trial as it is, on the cluster that `kubectl` reaches, which has the images."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from deployment import SERVICES, Deployment
from every_deployment import EveryDeployment
from programs import keep_log, run, wait_for
from sweeps import Sweeps, digest


def kubectl(*arguments: str) -> str:
    return run("kubectl", "--namespace=strobe", "--warnings-as-errors", *arguments)


def containers(*options: str) -> dict[str, Any]:
    """By pod, the status of its one container, which is empty until a node has taken the pod."""
    pods = json.loads(kubectl("get", "pods", "--output=json", *options))["items"]
    return {p["metadata"]["name"]: p["status"].get("containerStatuses", [{}])[0] for p in pods}


def all_ready(count: int) -> bool:
    found = containers().values()
    return len(found) == count and all(container.get("ready") for container in found)


class Trial(Deployment):
    def __init__(self, folder: Path) -> None:
        super().__init__(folder, broker_port=9092)
        self.tunnels: dict[str, subprocess.Popen[bytes]] = {}

    def apply(self) -> None:
        level = [f"pod-security.kubernetes.io/{mode}=restricted" for mode in ("enforce", "warn")]
        kubectl("label", "namespace", "strobe", *level)
        for name, entries in {
            "strobe-api": [f"token={self.token}"],
            "strobe-database": [f"password={self.database_password}"],
            "strobe-kafka": ["username=strobe", f"password={self.broker_password}"],
        }.items():
            kubectl("create", "secret", "generic", name, *(f"--from-literal={e}" for e in entries))
        kubectl("apply", "--kustomize=k8s/overlays/trial")

    def replicas(self, service: str) -> list[str]:
        return list(containers(f"--selector=app.kubernetes.io/name=strobe-{service}"))

    def inside(self, replica: str, script: str) -> str:
        return kubectl("exec", replica, "--", "bash", "-c", script)

    def connect(self) -> None:
        # A tunnel leads to one pod, and ends with it.
        for target, ports in ("service/strobe", f"{self.api_port}:8080"), ("kafka-0", "9092"):
            if target not in self.tunnels or self.tunnels[target].poll() is not None:
                self.tunnels[target] = subprocess.Popen(
                    ["kubectl", "--namespace=strobe", "port-forward", target, ports],
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                )

    def remove(self) -> None:
        for tunnel in self.tunnels.values():
            tunnel.terminate()
            tunnel.wait()
        keep_log("pods", kubectl("describe", "pods") + kubectl("get", "events"))
        for name, container in containers().items():
            if "running" in container.get("state", {}):
                keep_log(f"pod-{name.split('-')[0]}", kubectl("logs", name))
            if container.get("restartCount"):
                keep_log(f"pod-{name.split('-')[0]}-before", kubectl("logs", "--previous", name))
        kubectl("delete", "namespace", "strobe")


@pytest.fixture(scope="module")
def strobe(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Trial]:
    # This fails where the namespace exists, so that a real deployment is never touched.
    kubectl("create", "namespace", "strobe")
    strobe = Trial(tmp_path_factory.mktemp("trial"))
    try:
        strobe.apply()
        wait_for("six ready pods", lambda: all_ready(6), seconds=600)
        yield strobe
    finally:
        strobe.remove()


@pytest.fixture(autouse=True)
def _six_ready_pods(strobe: Trial) -> None:
    wait_for("six ready pods", lambda: all_ready(6))


class TestKubernetes(EveryDeployment):
    def test_every_pod_is_ready_without_a_restart(self) -> None:
        restarts = {name: container["restartCount"] for name, container in containers().items()}
        assert restarts == dict.fromkeys(restarts, 0)

    def test_the_api_server_would_take_the_overlay_for_existing_servers(self) -> None:
        taken = kubectl("apply", "--dry-run=server", "--kustomize=k8s/overlays/existing")
        assert "deployment.apps/persistence configured" in taken

    @pytest.mark.parametrize(
        "name", ["strobe-integration", "strobe-persistence", "strobe-broker", "postgres"]
    )
    def test_a_sweep_outlasts_a_deleted_pod(self, name: str, sweeps: Sweeps) -> None:
        selector = f"--selector=app.kubernetes.io/name={name}"

        def ids() -> list[str]:
            return [each.get("containerID") for each in containers(selector).values()]

        [old] = ids()
        sweeps.start()
        kubectl("delete", "pod", selector, "--wait=false")
        sweeps.keep_running_until("a new pod", lambda: old not in ids() and all_ready(6))
        sweeps.assert_undisturbed()

    def test_a_sweep_outlasts_a_rolling_update(self, strobe: Trial, sweeps: Sweeps) -> None:
        old = {pod for service in SERVICES for pod in strobe.replicas(service)}
        sweeps.start()
        kubectl("rollout", "restart", "deployment")
        sweeps.keep_running_until("new pods", lambda: old.isdisjoint(containers()) and all_ready(6))
        sweeps.assert_undisturbed()

    def test_a_sweep_outlasts_more_replicas_and_fewer(self, strobe: Trial, sweeps: Sweeps) -> None:
        scale = ("scale", "deployment", "integration", "floquet", "persistence")
        sweeps.start()
        kubectl(*scale, "--replicas=2")
        try:
            sweeps.keep_running_until("nine ready pods", lambda: all_ready(9))
            workers = strobe.replicas("integration") + strobe.replicas("floquet")
            sweeps.keep_running_until("all to compute", lambda: all(map(strobe.slices, workers)))
        finally:
            kubectl(*scale, "--replicas=1")
        sweeps.keep_running_until("six pods", lambda: all_ready(6))
        sweeps.assert_undisturbed()

    def test_persistence_starts_and_serves_while_the_broker_is_away(
        self, strobe: Trial, sweeps: Sweeps
    ) -> None:
        sweeps.publish()
        sweeps.assert_undisturbed()
        results = f"/scenarios/{sweeps.ids[0]}/results"
        stored = digest(strobe.get(results))

        kubectl("scale", "statefulset", "kafka", "--replicas=0")
        try:
            wait_for("the broker's end", lambda: not strobe.replicas("broker"))
            kubectl("delete", "pod", *strobe.replicas("persistence"))
            [pod] = strobe.replicas("persistence")
            wait_for("persistence to be ready", lambda: containers()[pod].get("ready"))
            assert digest(strobe.get(results)) == stored
            sweeps.post()
            assert strobe.summary(sweeps.ids[1])["state"] == "submitted"
        finally:
            kubectl("scale", "statefulset", "kafka", "--replicas=1")
        sweeps.assert_undisturbed()
        assert containers()[pod]["restartCount"] == 0
