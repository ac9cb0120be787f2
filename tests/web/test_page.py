"""The page, in a real browser."""

import re
import signal
import struct
from xml.etree import ElementTree

from selenium.webdriver import ActionChains, Keys

import sostav
from browser import MARKUP, VIEWS, Page
from stack import eventually

LATIN = re.compile("[A-Za-z]")


def test_a_newcomer_clicks_an_example_and_gets_the_school_analysis(page):
    page.open(lang="ru")
    assert "как в школе" in page("#about").text and not page("#tools").is_displayed()
    assert page.texts("#parser option") == ["Основной", "Наташа"] and "быстрый" in page.texts("#parsers")[0]
    page("#submit").click()
    assert "введите" in page.settled()("#status").text
    page("#examples button").click()
    assert page.settled().texts("h2") == ["Дети играли во дворе."]
    assert page.texts(".bases b") == ["Дети играли"] and page.texts(".scheme") == ["[— =]."]
    assert {"сущ.", "глаг.", "предл."} < set(page.texts(".marked text"))


def test_typing_comparing_and_sharing(page):
    page.open()
    page("#text").send_keys("Идёт сильный дождь. Светает.")
    page("#submit").click()
    assert page.settled().texts("h2") == ["Идёт сильный дождь.", "Светает."]
    page.menu("#compare option[value=natasha]").press(Keys.ESCAPE)
    assert "are the same" in page.settled()("article p").text and len(page.all("figure")) == 4
    assert len(page.all(".legend")) == 1 and not page.all("#results button")
    page.view("tree")("#language").click()
    assert page.settled()("#submit").text == "Разобрать"
    before = page("#results").text
    assert "подл." in before and "Наташа" in before
    page.menu("#share")
    eventually(lambda: "ссылк" in page("#status").text.lower(), 10)
    assert page.reload()("#results").text == before
    loaded = page.run("return performance.getEntriesByType('resource').map((one) => one.name)")
    assert loaded and all(name.startswith(page.url) for name in loaded)


def test_the_russian_page_has_no_english_in_warnings_errors_or_tooltips(page):
    said = "return [...document.querySelectorAll('[title], body title')].map((one) => one.title ?? one.textContent)"
    page.open(text="Кошка, которую мы нашли, спит. Ми їдемо до її батьків, і їм є що їсти.", lang="ru")
    assert "не русский" in page(".warning").text
    for view in ("school", "punctuation", "tree", "arcs"):
        tooltips = page.view(view).run(said)
        assert len(tooltips) > (6 if view == "punctuation" else 10) and not LATIN.search(
            "".join(tooltips + page.texts("p"))
        )
    page.run("document.getElementById('text').value = 'я'.repeat(600000)")
    page("#submit").click()
    assert page.settled()("#error").text == "Текст слишком длинный. Разберите его по частям."
    assert ["400" in entry["message"] for entry in page.driver.get_log("browser")] == [True]


def test_pointing_at_a_unit_shows_its_words_and_its_rule(page):
    page.open(text="Вчера старый рыбак чинил сеть.", view="tree")
    ActionChains(page.driver).move_to_element(page('svg [data-tokens="1 4 5"]')).perform()
    assert page.texts("[data-token].chosen") == ["Вчера", "чинил", "сеть"]
    assert page("#details").text.split("\n")[:3] == [
        "predicate",
        "Вчера чинил сеть",
        "production: rest + adverbial",
    ]


def test_a_clause_folds_in_the_drawing_and_in_the_outline(page):
    words = ["Я", "знаю", ",", "что", "кошка", "спит", "."]
    page.open(text="Я знаю, что кошка спит.", view="tree")
    page("[data-fold] [data-tokens='3 4 5 6']").click()
    eventually(lambda: page.shown("[data-token]") == ["Я", "знаю", "."], 20)
    page("#layout [value=outline]").click()
    assert page.shown(".gist") == [", что кошка спит"] and "кошка" not in page.shown("[data-id]")
    page("#results summary").click()
    assert "кошка" in page.shown("[data-id]")
    page("#layout [value=drawing]").click()
    eventually(lambda: page.shown("[data-token]") == words, 20)
    nodes = len(page.all("svg [data-tokens]"))
    page("#more").click()
    assert len(page.settled().all("svg [data-tokens]")) > nodes


def test_the_keyboard_is_enough(page):
    page.open(view="tree")
    page.press(Keys.TAB * 3, "Кошка спит.", Keys.TAB, Keys.ENTER)
    page.settled().press(Keys.TAB * 11)
    assert page("#details").text.startswith("sentence\nКошка спит.")
    page.press(Keys.ARROW_DOWN)
    assert page("#details").text.startswith("core\nКошка спит")


def test_downloads(page, tmp_path):
    page.open(text=(text := f"Кошка спит. {MARKUP}"))
    saved = {
        "json": "sostav-refined.jsonl",
        "svg": "sostav-refined-school.svg",
        "png": "sostav-refined-school.png",
    }
    for format, name in saved.items():
        page.download(f"#{format}", tmp_path / name)
    assert sostav.loads((tmp_path / saved["json"]).read_text("utf-8")) == sostav.load()(text)
    picture = ElementTree.parse(tmp_path / saved["svg"]).getroot()
    assert "".join(word.text for word in picture.iterfind(".//*[@data-token]")) == text.replace(" ", "")
    kind, width, height = struct.unpack(">x3s12xII", (tmp_path / saved["png"]).read_bytes()[:24])
    assert (kind, width, height) == (b"PNG", 2 * int(picture.get("width")), 2 * int(picture.get("height")))


def test_markup_stays_text(page):
    page.open(text=MARKUP, view="<b>", parser="<b>", lang="<b>")
    page.run("document.getElementById('layout').value = 'drawing'")
    for view in VIEWS:
        assert page.view(view).texts("h2") == [MARKUP]
        assert "".join(page.texts("[data-token]")) == MARKUP.replace(" ", "")
        page.run("arguments[0].focus()", page("svg [data-tokens]"))
        assert "\n" in page("#details").text
        assert (
            not page.all("body script, img, b:not(.notes li > b)") and page.run("return window.bad") is None
        )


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
    assert not page("#choice").is_displayed()  # one parser: nothing to choose or to compare
    for service, message in ((worker, "not available now"), (gateway, "does not answer")):
        service.kill()
        page("#submit").click()
        assert message in page.settled()("#error").text and not page.all("svg")
        assert "SOSTAV_" not in page("#error").text and "(" not in page("#error").text
        assert page("#text").get_attribute("value") == "Кошка спит."
