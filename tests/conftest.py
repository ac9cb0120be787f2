import os
import subprocess
import sys
from pathlib import Path

import pytest

import sostav


@pytest.fixture(scope="session")
def data():
    """The folder of public corpora; see docs/development.md."""
    folder = os.environ.get("SOSTAV_DATA")
    if not folder:
        pytest.skip("SOSTAV_DATA is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def natasha():
    return sostav.load("natasha")


@pytest.fixture(scope="session")
def cli():
    """Runs the real command, and checks the exit code and that there is no traceback."""

    def run(*args, stdin=b"", code=0, env=None, cwd=None):
        done = subprocess.run(
            [sys.executable, "-m", "sostav", *map(str, args)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            timeout=300,
            env=os.environ | (env or {}),
            cwd=cwd,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr and "internal error" not in done.stderr, done.stderr
        assert done.returncode == code, done.stderr
        return done

    return run
