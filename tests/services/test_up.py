"""`sostav up` as a supervisor."""

import os
import signal
import socket
import subprocess
from dataclasses import fields
from pathlib import Path

import pytest
from click.testing import CliRunner

import sostav
from cluster import job_results
from sostav.cli import serve
from sostav.serving.settings import SECRETS, Settings, variable
from sostav.wire.v1 import analyzer_pb2 as api
from stack import Stack, eventually

NATASHA = ("--parser", "natasha")


def alive_in(groups):
    rows = subprocess.check_output(["ps", "-A", "-o", "pgid=,stat="], text=True).splitlines()
    return [group for group, state in map(str.split, rows) if int(group) in groups and state[0] != "Z"]


def test_children_are_restarted_and_nothing_is_left(tmp_path, cli, natasha):
    with Stack(tmp_path, *NATASHA) as stack:
        job = stack.stub.SubmitJob(api.SubmitJobRequest(text="Кошка спит.")).job_id
        job_results(stack.stub, job)
        scratch = Path(stack.redis_url().removeprefix("unix://")).parent
        assert "another `sostav up`" in cli("up", "--port", 0, "--data-dir", stack.data, code=1).stderr
        first = {pid for pid, _ in stack.children()}
        for pid in first:
            os.kill(pid, signal.SIGKILL)
        eventually(lambda: not first & {pid for pid, _ in stack.children()})
        eventually(
            lambda: all(stack.metric(job, "sostav_ready") for job in ("gateway", "parser", "converter"))
        )
        eventually(lambda: stack.metric("gateway", "sostav_parser_up"))
        assert sostav.connect(stack.address)("Кошка спит.") == natasha("Кошка спит.")
        groups = first | {pid for pid, _ in stack.children()}
        stack.process.send_signal(signal.SIGINT)
        assert stack.process.wait(60) == 0
    assert not alive_in(groups) and not scratch.exists()

    with Stack(tmp_path, *NATASHA) as stack:  # on the same folder
        assert job_results(stack.stub, job)[0].sentence.text == "Кошка спит."
        groups = {pid for pid, _ in stack.children()}
        stack.channel.close()
        stack.process.kill()
    assert eventually(lambda: not alive_in(groups))


@pytest.mark.parametrize("flag", ["--port", "--metrics-port"])
def test_a_taken_port_is_named(tmp_path, cli, flag):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        for command in (("up", "--data-dir", tmp_path), ("serve", "parser", "natasha")):
            message = cli(*command, "--port", 0, flag, port, code=1).stderr
            assert f"port {port} on 127.0.0.1 is taken" in message and flag in message


def test_bad_settings_are_named(tmp_path, cli, cluster):
    up = ("up", "--port", 0, "--data-dir", tmp_path)
    assert "NAME=REPLICAS" in cli(*up, "--parser", "natasha=0", code=2).stderr
    assert "choose one of" in cli(*up, "--parser", "natascha", code=2).stderr
    assert "SOSTAV_MAX_CALLS is 'many'" in cli(*up, env={"SOSTAV_MAX_CALLS": "many"}, code=2).stderr
    absent = f"redis://:hunter2@127.0.0.1:{cluster.free_port()}"
    message = cli(*up, "--redis-url", absent, code=1).stderr
    assert "does not answer" in message and "hunter2" not in message
    assert "SOSTAV_REDIS_URL" in cli("serve", "converter", code=2).stderr
    message = cli(*up, "--parser", "spacy", env={"SOSTAV_SPACY_MODEL": "ru_absent"}, code=1).stderr
    assert "models download spacy" in message and "parser-spacy could not start" in message


def test_every_setting_is_documented(cli):
    """In the help with its default, as the manual says. A secret has no flag, and is in the manual itself."""
    helps = " ".join(cli("up", "--help").stdout.split())
    helps += " ".join(CliRunner().invoke(serve.command, ["gateway", "--help"]).output.split())
    manual = "".join(page.read_text("utf-8") for page in (Path(__file__).parents[2] / "docs").glob("*.md"))
    for setting in fields(Settings):
        name = variable(setting.name)
        if setting.name in SECRETS:
            assert f"`{name}`" in manual
        else:
            default = (
                "" if setting.default == "" or setting.default is False else f"; default: {setting.default}"
            )
            assert f"[{name}{default}" in helps
