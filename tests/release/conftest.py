import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session", params=["0.1.0", "0.2.0"])
def release(request):
    """The files that a release wrote; see `make_fixtures.py`."""
    return Path(__file__).with_name(request.param)


@pytest.fixture(scope="session")
def recorded(release):
    return lambda name: json.loads((release / f"{name}.json").read_text("utf-8"))
