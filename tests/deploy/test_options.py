"""What can be added to either variant, and what each asks of a cluster."""

import os
import re
import subprocess

import pytest
import yaml
from kubernetes_validate import validate

from cluster import tool
from containers import DEPLOY, compose, kubernetes
from sostav.serving.redis_address import find_sentinels
from sostav.serving.settings import Settings

CLIENTS = ("gateway", "converter", "evaluator")


def of_kind(objects, *kinds):
    return {one["metadata"]["name"]: one for one in objects if one["kind"] in kinds}


def container(one):
    (found,) = one["spec"]["template"]["spec"]["containers"]
    return found


def test_sentinel_in_compose(tmp_path):
    services = compose(tmp_path, "compose.small.yaml", "options/sentinel/compose.yaml")["services"]
    for name in CLIENTS:
        env = services[name]["environment"]
        sentinels = find_sentinels(Settings(redis_url=env["SOSTAV_REDIS_URL"]))
        assert [services[host]["command"][-1] for host, _ in sentinels.nodes] == ["sentinel"] * 3
        assert env["SOSTAV_SENTINEL_PASSWORD"] == env["SOSTAV_REDIS_PASSWORD"]
    nodes = {name: one for name, one in services.items() if one.get("image", "").startswith("redis")}
    assert len(nodes) == 6
    (hosts,) = {tuple(services[name]["extra_hosts"]) for name in (*nodes, *CLIENTS)}
    assert all("sentinel" in services[name]["networks"] for name in CLIENTS)
    assert all("inside" in services[name]["networks"] for name in CLIENTS)
    for name, one in nodes.items():
        assert one["environment"] == {
            "SELF": name,
            "FIRST": "redis",
            "PASSWORD": env["SOSTAV_REDIS_PASSWORD"],
        }
        assert f"{name}={one['networks']['sentinel']['ipv4_address']}" in hosts
        mounts = {volume["target"]: volume["source"] for volume in one["volumes"]}
        assert mounts == {"/data": name, "/sentinel": str(DEPLOY / "options/sentinel")}


def test_sentinel_in_kubernetes(cluster):
    objects = kubernetes(cluster, "small", "sentinel", "accurate")
    for one in objects:
        validate(one, "1.33", strict=True)
    maps = {name: one["data"] for name, one in of_kind(objects, "ConfigMap").items()}
    for name in CLIENTS:
        own = container(of_kind(objects, "Deployment")[f"sostav-{name}"])
        assert "SOSTAV_SENTINEL_PASSWORD" in [item["name"] for item in own["env"]]
        url = maps[own["envFrom"][0]["configMapRef"]["name"]]["SOSTAV_REDIS_URL"]
        assert find_sentinels(Settings(redis_url=url)).nodes == [
            (f"sostav-sentinel-{number}", 26379) for number in range(3)
        ]
    for name, one in of_kind(objects, "StatefulSet").items():
        assert one["spec"]["replicas"] == 3 and container(one)["args"][-1] == name.removeprefix("sostav-")
        env = {item["name"]: item.get("value") or item["valueFrom"] for item in container(one)["env"]}
        assert env.pop("PASSWORD")
        assert env == {"SELF": {"fieldRef": {"fieldPath": "metadata.name"}}, "FIRST": "sostav-redis-0"}
        for pod in (f"{name}-{number}" for number in range(3)):  # its name must outlive it
            service = of_kind(objects, "Service")[pod]["spec"]
            assert service["selector"] == {"statefulset.kubernetes.io/pod-name": pod}
            assert service["publishNotReadyAddresses"] and "clusterIP" not in service
        assert {mount["mountPath"] for mount in container(one)["volumeMounts"]} == {"/data", "/sentinel"}
        assert "start.sh" in maps[one["spec"]["template"]["spec"]["volumes"][0]["configMap"]["name"]]


@pytest.mark.parametrize(
    ("role", "line"),
    [("redis", "replicaof {} 6379"), ("sentinel", "sentinel monitor sostav {} 6379 2")],
)
def test_the_pods_of_the_last_release_keep_their_primary_under_its_new_name(tmp_path, role, line):
    (file := tmp_path / f"{role}.conf").write_text(line.format("sostav-redis-2.sostav-redis") + "\n")
    (tmp_path / "redis-server").symlink_to(tool("true"))
    env = {"SELF": "sostav-redis-1", "FIRST": "sostav-redis-0", "PASSWORD": "-", "DATA": tmp_path}
    env["PATH"] = f"{tmp_path}:{os.environ['PATH']}"
    subprocess.run(["sh", DEPLOY / "options/sentinel/start.sh", role], env=env, check=True)
    assert file.read_text().splitlines()[0] == line.format("sostav-redis-2")


def test_the_prometheus_operator_gets_every_pod_and_every_alert(cluster):
    objects = kubernetes(cluster, ".", "monitoring", "accurate")
    monitor = of_kind(objects, "PodMonitor")["sostav"]["spec"]
    (endpoint,) = monitor["podMetricsEndpoints"]
    for one in of_kind(objects, "Deployment").values():
        assert (
            monitor["selector"]["matchLabels"].items()
            <= one["spec"]["template"]["metadata"]["labels"].items()
        )
        assert {"name": endpoint["port"], "containerPort": 9464} in container(one)["ports"]
    alerts = yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())
    assert of_kind(objects, "PrometheusRule")["sostav"]["spec"] == alerts, "run scripts/rules"
    made = subprocess.check_output([DEPLOY.parent / "scripts/rules"], text=True)
    assert made == (DEPLOY / "options/monitoring/rules.yaml").read_text()


def requests(objects):
    """Cores and GiB, with the least number of replicas."""
    least = {
        name: one["spec"]["minReplicas"] for name, one in of_kind(objects, "HorizontalPodAutoscaler").items()
    }
    units = {"": 1, "m": 1 / 1000, "Gi": 1, "Mi": 1 / 1024}
    totals = {"cpu": 0, "memory": 0}
    for name, one in of_kind(objects, "Deployment", "StatefulSet").items():
        for kind, amount in container(one)["resources"]["requests"].items():
            number, unit = re.fullmatch(r"(\d+)(\w*)", amount).groups()
            totals[kind] += int(number) * units[unit] * least.get(name, one["spec"].get("replicas", 1))
    return totals["cpu"], totals["memory"]


@pytest.mark.parametrize("variant", ["small", "."])
def test_the_manual_says_what_each_variant_asks_for(cluster, variant):
    page = (DEPLOY.parent / "docs/deployment.md").read_text("utf-8")
    cores, memory = requests(kubernetes(cluster, variant))
    assert f"| {cores:.2f} cores, {memory:.1f} GiB |" in page
