import os

import pytest
from selenium import webdriver

from browser import Page
from cluster import tool
from stack import Stack

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --no-proxy-server
--disable-component-update --disable-sync --lang=en-US --window-size=1280,900""".split()


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    """No host name resolves in it, so it reaches nothing but loopback."""
    os.environ.update(SE_AVOID_STATS="true", SE_OFFLINE="true")
    options = webdriver.ChromeOptions()
    options.binary_location = tool("chromium")
    for flag in [*FLAGS, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]:
        options.add_argument(flag)
    if os.geteuid() == 0:  # Chromium's sandbox refuses root
        options.add_argument("--no-sandbox")
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(tool("chromedriver"))) as driver:
        yield driver


@pytest.fixture(scope="session")
def two_parsers(tmp_path_factory):
    flags = ("--parser", "refined", "--parser", "natasha", "--http-port", "0", "--quality-interval", "0")
    with Stack(tmp_path_factory.mktemp("page"), *flags) as running:
        yield running


@pytest.fixture
def page(chromium, two_parsers):
    chromium.get_log("browser")
    yield Page(chromium, two_parsers.printed["page"]).resize(1280)
    chromium.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert chromium.get_log("browser") == []  # no script error, and nothing that the policy had to block
