"""`sostav up` on machines that are not set up as ours are."""

import json
import os
import signal
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import sostav
from cluster import tool
from sostav.cli import serve, up
from stack import Stack, children_of, eventually, fetch

TEXT = "Кошка спит."


def customised(folder, code):
    """The environment in which every Python process runs this code first."""
    (folder / "sitecustomize.py").write_text(code)
    return {"PYTHONPATH": str(folder)}


def test_children_that_are_spawned_as_on_macos(tmp_path, natasha):
    code = "from billiard import context as c; c._default_context._default_context = c.SpawnContext()"
    env = customised(tmp_path, code)
    with Stack(tmp_path, "--parser", "natasha", env=env) as stack:
        assert sostav.connect(stack.address)(TEXT) == natasha(TEXT)
        ((converter, _),) = stack.children("converter")
        commands = {pid: Path(f"/proc/{pid}/cmdline").read_text() for pid in children_of(converter)}
        (child,) = (pid for pid, command in commands.items() if "spawn_main" in command)
        os.kill(child, signal.SIGKILL)
        assert sostav.connect(stack.address)(TEXT) == natasha(TEXT)
        assert eventually(lambda: stack.metric("converter", "sostav_requests_total", code="OK") == 2)
        assert all(json.loads(line)["service"] for line in stack.log.read_text().splitlines())


def test_up_is_not_ready_if_no_sentence_gets_through(tmp_path, cli):
    """Every process starts well, and the converter fails on all that comes from the parser."""
    code = """
import sys
if "sostav_converter" in sys.orig_argv:
    from sostav.grammar import convert
    real = convert.to_sentence
    convert.to_sentence = lambda segment, tree, parser: None if parser else real(segment, tree, parser)
"""
    flags = ("--parser", "natasha", "--port", 0, "--data-dir", tmp_path)
    done = cli("up", *flags, env=customised(tmp_path, code), code=1)
    assert not done.stdout and "a trial sentence does not get through: the grammar failed" in done.stderr


def test_celerys_variables_are_another_applications(tmp_path, cluster, natasha):
    cluster.redis()
    theirs = cluster.env["SOSTAV_REDIS_URL"].replace("unix", "redis+socket")
    env = {
        f"CELERY_{name}": theirs
        for name in ("BROKER_URL", "BROKER_READ_URL", "BROKER_WRITE_URL", "RESULT_BACKEND")
    }
    env |= {"CELERY_CONFIG_MODULE": "their_settings", "CELERY_LOADER": "their_loader:Loader"}
    connections = cluster.client.info("stats")["total_connections_received"]
    with Stack(tmp_path / "up", "--parser", "natasha", env=env) as stack:
        assert sostav.connect(stack.address)(TEXT) == natasha(TEXT)
    assert cluster.client.info("stats")["total_connections_received"] == connections


@pytest.mark.parametrize("words", [["up"], ["serve", "gateway"], ["serve", "parser", "natasha"]])
def test_windows_is_told_what_is_supported(monkeypatch, words):
    monkeypatch.setattr("sostav.cli.settings.sys", type("sys", (), {"platform": "win32"}))
    monkeypatch.setitem(sys.modules, "fcntl", None)
    error = CliRunner().invoke({"up": up, "serve": serve}[words[0]].command, words[1:]).exception
    assert isinstance(error, sostav.InputError) and "Linux and macOS" in str(error) and "WSL" in str(error)


def test_prometheus_runs_on_the_configuration_that_up_writes(stack, cluster):
    address = f"127.0.0.1:{cluster.free_port()}"
    flags = {
        "config.file": stack.printed["prometheus"],
        "web.listen-address": address,
        "storage.tsdb.path": cluster.folder / "tsdb",
    }
    cluster.launch([tool("prometheus"), *(f"--{name}={value}" for name, value in flags.items())], {})

    def targets():
        with fetch(f"http://{address}/api/v1/targets", timeout=10) as response:
            return json.load(response)["data"]["activeTargets"]

    expected = {f"http://{metrics}/metrics" for _, metrics in stack.children() if metrics}
    assert {target["scrapeUrl"] for target in eventually(targets)} == expected and len(expected) == 5
