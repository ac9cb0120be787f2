import fcntl
import os
import subprocess
import sys
from pathlib import Path

import pytest

import sostav
from cluster import Cluster
from sostav.scoring.bundled import suite
from stack import Stack, own_environment


def pytest_collection_modifyitems(items):
    """The longest files go first, so that no worker is left with one at the end."""
    slow = (
        "test_faults.py",
        "test_stanza_spacy.py",
        "test_docs.py",
        "test_sentinel.py",
        "test_partitions.py",
        "test_overload.py",
        "test_live.py",
        "test_install.py",
        "test_dns.py",
        "test_machines.py",
        "test_page.py",
        "test_teaching.py",
    )
    items.sort(key=lambda item: slow.index(item.path.name) if item.path.name in slow else len(slow))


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
            env=own_environment(env),
            cwd=cwd,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr and "internal error" not in done.stderr, done.stderr
        assert code in (None, done.returncode), done.stderr
        return done

    return run


@pytest.fixture
def cluster(tmp_path):
    with Cluster(tmp_path) as made:
        yield made


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    """A whole system with two Natasha replicas and the page, for tests that leave it as it is."""
    with Stack(tmp_path_factory.mktemp("stack"), "--parser", "natasha=2", "--http-port", "0") as running:
        yield running


@pytest.fixture(scope="session")
def texts():
    """One sentence each."""
    return [case.segment.text for case in suite()]


@pytest.fixture(scope="session")
def models(tmp_path_factory, worker_id):
    """The paths of a tiny Stanza and a tiny spaCy model, trained once for all the test processes."""
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "models"
    folder.mkdir(exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "spacy").exists():
            trainer = Path(__file__).parent / "parsers/tiny_models.py"
            done = subprocess.run([sys.executable, trainer, folder], capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
    return {name: str(folder / name) for name in ("stanza", "spacy")}
