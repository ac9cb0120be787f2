import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def release():
    """The files that version 0.1.0 wrote; see `make_fixtures.py`."""
    return Path(__file__).with_name("0.1.0")


@pytest.fixture(scope="session")
def recorded(release):
    return lambda name: json.loads((release / f"{name}.json").read_text("utf-8"))
