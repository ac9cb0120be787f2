"""The page and the pictures, in a real browser."""

import signal
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
from selenium.webdriver import ActionChains, Keys

import sostav
from stack import eventually

MARKUP = """Он <script>window.bad=1</script> видел <img src=x onerror="window.bad=1"> и"""
MARKUP += """ </text></svg><b>дом</b> &amp; ]]> '"."""
LONG = (
    "Когда мы вышли из леса, "
    + "старый сторож, сидевший у ворот, долго смотрел нам вслед, " * 6
    + "а потом ушёл."
)
OVERLAPS = """
const boxes = [...arguments[0].querySelectorAll("text")].map((t) => [t.textContent, t.getBoundingClientRect()]);
const frame = arguments[0].getBoundingClientRect();
const apart = (a, b) => a.right - 1 < b.left || b.right - 1 < a.left || a.bottom - 4 < b.top || b.bottom - 4 < a.top;
return boxes.flatMap(([text, a], i) => [
  ...(a.left < frame.left || a.right > frame.right || a.bottom > frame.bottom ? [[text, "outside"]] : []),
  ...boxes.slice(i + 1).filter(([, b]) => !apart(a, b)).map(([other]) => [text, other]),
]);"""


class Page:
    def __init__(self, driver, url):
        self.driver, self.url = driver, url

    def open(self, **link):
        self.driver.get("about:blank")
        self.driver.get(f"{self.url}#{urlencode(link)}")
        return self.settled()

    def settled(self):
        eventually(lambda: self("#results").get_attribute("aria-busy") == "false", 30)
        return self

    def __call__(self, selector):
        return self.driver.find_element("css selector", selector)

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        return [found.get_attribute("textContent") for found in self.all(selector)]

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()


@pytest.fixture
def page(chromium, two_parsers):
    chromium.get_log("browser")
    yield Page(chromium, two_parsers.printed["page"])
    assert chromium.get_log("browser") == []  # no script error, and nothing that the policy had to block


def test_typing_comparing_and_sharing(page):
    page.open()
    assert "Type or paste" in page("#status").text
    page("#text").send_keys("Идёт сильный дождь. Светает.")
    page("#submit").click()
    assert page.settled().texts("h2") == ["Идёт сильный дождь.", "Светает."]
    page("#compare option[value=natasha]").click()
    assert "trees are the same" in page.settled()("article p").text and len(page.all("svg")) == 4
    page("[value=school]").click()
    page("#language").click()
    assert page.settled()("#submit").text == "Разобрать"
    before, link = page("#results").get_attribute("innerHTML"), page.driver.current_url
    assert "Простое, двусоставное" in before and "подлежащее" in before
    page("#share").click()
    eventually(lambda: "ссылк" in page("#status").text.lower(), 10)
    page.driver.get("about:blank")
    page.driver.get(link)
    assert page.settled()("#results").get_attribute("innerHTML") == before
    loaded = page.driver.execute_script(
        "return performance.getEntriesByType('resource').map((one) => one.name)"
    )
    assert loaded and all(name.startswith(page.url) for name in loaded)


def test_pointing_at_a_unit_shows_its_words_and_its_rule(page):
    page.open(text="Вчера старый рыбак чинил сеть.")
    ActionChains(page.driver).move_to_element(page('[data-tokens="1 4 5"]')).perform()
    assert page.texts("[data-token].chosen") == ["Вчера", "чинил", "сеть"]
    assert page("#details").text.split("\n") == [
        "predicate",
        "Вчера чинил сеть",
        "production: rest + adverbial",
    ]


def test_the_keyboard_is_enough(page):
    page.open()
    page.press(Keys.TAB, Keys.TAB, "Кошка спит.", Keys.TAB * 3, Keys.ENTER)
    page.settled().press(Keys.TAB * 5)
    assert page("#details").text.startswith("sentence\nКошка спит.")
    page.press(Keys.ARROW_DOWN)
    assert page("#details").text.startswith("core\nКошка спит")


def test_downloads(page, tmp_path):
    page.driver.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
    )
    page.open(text=MARKUP, view="arcs")
    page("#downloads button").click()
    page("figcaption button").click()
    saved, picture = tmp_path / "sostav-refined.jsonl", tmp_path / "sostav-refined-1-arcs.svg"
    eventually(lambda: all(path.exists() and path.stat().st_size for path in (saved, picture)), 20)
    assert sostav.loads(saved.read_text("utf-8")) == sostav.load()(MARKUP)
    assert ElementTree.parse(picture).getroot().get("aria-label") == MARKUP


@pytest.mark.parametrize("view", ["tree", "school", "arcs"])
def test_markup_stays_text(page, view):
    page.open(text=MARKUP, view=view, parser="<b>", lang="<b>")
    assert page.texts("h2") == [MARKUP]
    assert "".join(page.texts("[data-token]")) == MARKUP.replace(" ", "")
    page.driver.execute_script("arguments[0].focus()", page("[data-tokens]"))
    assert page("#details").text.count("\n") == 2
    assert not page.all("body script, img, b") and page.driver.execute_script("return window.bad") is None


@pytest.mark.parametrize("view", ["tree", "school", "arcs"])
def test_a_long_sentence_fits_a_phone_and_no_text_overlaps(page, view):
    metrics = {"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        page.open(text=LONG, view=view, lang="ru")
        assert page.driver.execute_script("return document.documentElement.scrollWidth") == 375
        assert page("svg").size["width"] <= (720 if view == "tree" else 375)
        assert page.driver.execute_script(OVERLAPS, page("svg")) == []
    finally:
        page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_saved_html_and_svg_stand_alone(page, cli, tmp_path):
    for format, count in (("html", 6), ("svg", 3)):
        cli(
            "parse",
            f"{MARKUP}\n{LONG}",
            "--split",
            "lines",
            "-f",
            format,
            "-o",
            path := tmp_path / f"a.{format}",
        )
        page.driver.get(path.as_uri())
        assert len(page.all("svg")) == count and not page.all("script, img, b, parsererror")
        assert page.driver.execute_script(OVERLAPS, page("svg")) == []


def test_keys_waiting_and_errors(chromium, cluster):
    key, port = "0123456789abcdef-key", cluster.free_port()
    cluster.redis()
    cluster.serve("converter", wait=False)
    worker = cluster.serve("parser", "natasha")
    gateway = cluster.gateway(worker, api_keys=key, http_port=port)
    page = Page(chromium, f"http://127.0.0.1:{port}/").open(text="Кошка спит.")
    assert "API key" in page("#error").text
    worker.process.send_signal(signal.SIGSTOP)
    page.press(key, Keys.ENTER)
    assert page("#status").text == "Parsing…" and not page("#error").is_displayed()
    worker.process.send_signal(signal.SIGCONT)
    assert page.settled().texts("h2") == ["Кошка спит."] and key not in chromium.current_url
    for service, message in ((worker, "not available now"), (gateway, "does not answer")):
        service.kill()
        page("#submit").click()
        assert message in page.settled()("#error").text and not page.all("svg")
        assert page("#text").get_attribute("value") == "Кошка спит."
