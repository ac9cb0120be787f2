"""scripts/setup, on made-up machines whose Pythons only pretend to install."""

import subprocess
from pathlib import Path

import pytest

from cluster import tool

SETUP = Path(__file__).parents[1] / "scripts/setup"
# It gives its version, makes an environment that holds a copy of it, and installs only up to 3.14.
PYTHON = """case "$2" in
venv) mkdir -p .venv/bin; cp "$0" .venv/bin/python; echo "$PWD/.venv" >.venv/bin/pip ;;
pip) [ {minor} -le 14 ] ;;
*) echo {minor} ;;
esac
"""


@pytest.fixture
def set_up(tmp_path):
    for name in ("bin", "scripts"):
        (tmp_path / name).mkdir()
    for name in "bash dirname cksum cat grep seq tail tee mkdir cp".split():
        (tmp_path / "bin" / name).symlink_to(tool(name))
    (tmp_path / "pyproject.toml").touch()
    (tmp_path / "scripts/setup").write_bytes(SETUP.read_bytes())

    def run(system="Linux", processor="x86_64", version="", **pythons):
        programs = {name.replace("_", "."): PYTHON.format(minor=minor) for name, minor in pythons.items()}
        programs |= {
            "uname": f'[ "$1" = -s ] && echo {system} || echo {processor}',
            "sw_vers": f"echo {version}",
        }
        for name, text in programs.items():
            (path := tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{text}")
            path.chmod(0o755)
        command, env = [tool("bash"), tmp_path / "scripts/setup"], {"PATH": str(tmp_path / "bin")}
        done = subprocess.run(command, env=env, capture_output=True, text=True)
        return done.returncode, done.stderr

    return run


def test_it_prefers_a_python_that_has_the_wheels(set_up):
    code, message = set_up(python3=9)
    assert code == 1 and "install Python 3.11 to 3.14" in message
    code, message = set_up(python3=15)
    assert code == 1 and "ONNX Runtime" in message and "install Python 3.11 to 3.14" in message
    assert set_up(python3_12=12) == (
        0,
        "Using python3.12: python3 is 3.15, for which ONNX Runtime has no wheel here.\n",
    )


@pytest.mark.parametrize(
    ("machine", "takes_the_newest"),
    [
        (("Darwin", "x86_64", "15.3"), False),
        (("Darwin", "arm64", "13.6.1"), False),
        (("Darwin", "arm64", "14.0"), True),
        (("Linux", "x86_64"), True),
    ],
)
def test_older_macs_get_an_older_python(set_up, machine, takes_the_newest):
    passed_over = "Using python3.13: python3 is 3.14, for which ONNX Runtime has no wheel here.\n"
    assert set_up(*machine, python3=14, python3_13=13) == (0, "" if takes_the_newest else passed_over)
