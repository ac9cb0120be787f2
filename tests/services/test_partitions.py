"""Faults of the network and of its names, on hosts that are network namespaces."""

import os
import subprocess
import sys

import pytest

from cluster import tool
from containers import compose
from fault_hosts import UNSHARE
from stack import ROOT


@pytest.fixture
def start(cluster):
    for name in ("redis-server", "unshare", "nsenter", "ip", "nft"):
        tool(name)
    trial = [*UNSHARE, "sh", "-c", "ip link add type veth && ip link add type bridge && nft add table trial"]
    if refusal := subprocess.run(trial, capture_output=True, text=True).stderr:
        pytest.skip(f"this machine allows no network namespaces: {refusal}")
    path = os.pathsep.join(filter(None, [str(ROOT / "benchmarks"), os.environ.get("PYTHONPATH")]))
    return lambda script, *words: cluster.launch(
        [sys.executable, ROOT / script, *words], {"PYTHONPATH": path}
    )


def printed(program):
    assert program.process.wait(400) == 0, program.log.read_text()
    return program.log.read_text()


def test_every_service_leaves_a_primary_that_is_cut_off(start):
    assert "seed 0: passed" in printed(start("benchmarks/faults.py", "0"))


def test_the_names_in_compose_outlive_their_containers(start, tmp_path):
    services = compose(tmp_path, "compose.small.yaml", "options/sentinel/compose.yaml")["services"]
    names = sorted(one["environment"]["SELF"] for one in services.values() if "redis" in one.get("image", ""))
    pinned = [entry.partition("=")[0] for entry in services["sentinel-1"]["extra_hosts"]]
    ours = start("tests/vanishing_names.py", *(name + "=" * (name in pinned) for name in names))
    without_hosts = start("tests/vanishing_names.py", *names)
    assert (printed(ours), printed(without_hosts)) == ("failover\n", "tilt\n")
