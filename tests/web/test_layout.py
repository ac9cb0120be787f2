"""No word is clipped or covered: on a phone, on a desktop, on paper and in saved files."""

import re

import pytest
from selenium.webdriver import ActionChains

import sostav
from browser import MARKUP, VIEWS

LONG = (
    "Когда мы, уставшие и промокшие, вышли наконец из леса, старый сторож, сидевший у ворот усадьбы, долго смотрел"
    " нам вслед, потому что никогда не видел здесь путешественников, которые решились бы идти через болото"
    " в такую непогоду."
)
# The texts that leave their picture, lie on one another, or are not within the width of the window.
CLIPPED = """
const visible = [...document.querySelectorAll("text, [data-id], li > b")].filter((one) => one.checkVisibility());
const boxes = visible.map((one) => [one, one.getBoundingClientRect()]);
const within = (a, b) => a.left > b.left - 1 && a.right < b.right + 1 && a.top > b.top - 1 && a.bottom < b.bottom + 1;
const apart = (a, b) => a.right - 1 < b.left || b.right - 1 < a.left || a.bottom - 4 < b.top || b.bottom - 4 < a.top;
const screen = { left: 0, right: document.documentElement.clientWidth, top: -Infinity, bottom: Infinity };
const frames = (one) => [one.closest("svg"), one.closest(".drawing"), one.closest("figure")].filter(Boolean);
return boxes.flatMap(([one, box], index) => [
  ...[screen, ...frames(one).map((frame) => frame.getBoundingClientRect())]
    .filter((frame) => !within(box, frame)).map(() => [one.textContent, "outside"]),
  ...boxes.slice(index + 1).filter(([other, its]) => one.closest("svg") && other.closest("svg") && !apart(box, its))
    .map(([other]) => [one.textContent, other.textContent]),
]);"""

# In pixels on the screen.
SMALLEST_WORD = """
const words = [...document.querySelectorAll("[data-token], [data-id]")].filter((one) => one.checkVisibility());
const size = (one) => parseFloat(getComputedStyle(one).fontSize) * (one.getScreenCTM?.().a ?? 1);
return Math.min(...words.map(size));"""


def assert_nothing_is_clipped(page, times=1):
    assert page.run(CLIPPED) == []
    assert page.run("const root = document.documentElement; return root.scrollWidth <= root.clientWidth")
    words = [word for word in page.shown("[data-token], [data-id]") if word.isalpha()]
    assert sorted(words) == sorted(re.findall(r"\w+", LONG) * times)


@pytest.mark.parametrize(
    ("width", "compare", "lang"), [(375, "", "ru"), (1280, "", "ru"), (1280, "natasha", "en")]
)
def test_a_long_sentence_is_legible_and_no_word_of_it_is_clipped(page, width, compare, lang):
    for view in VIEWS:
        page.resize(width).open(text=LONG, compare=compare, lang=lang, view=view)
        assert page.run(SMALLEST_WORD) >= 11
        assert_nothing_is_clipped(page, 2 if compare else 1)
        assert page.shown(".outline") or view == "school" or (width, compare) == (1280, "")
        assert page("#results").location["y"] < 450


def test_a_drawing_zooms_and_scrolls_in_one_piece(page):
    def sizes():
        return page.run(
            "const one = document.querySelector('.drawing'); return [one.scrollWidth, one.clientWidth]"
        )

    page.open(text=LONG, view="tree")("#layout [value=drawing]").click()
    for _ in range(3):
        page("#larger").click()
    whole, window = sizes()
    assert whole > 1.5 * window and page.run("return document.documentElement.scrollWidth") <= 1280
    before = page(".drawing").get_property("scrollLeft")
    ActionChains(page.driver).drag_and_drop_by_offset(page(".drawing"), -200, 0).perform()
    assert page(".drawing").get_property("scrollLeft") > before
    page("#fit").click()
    whole, window = sizes()
    assert whole == window
    assert_nothing_is_clipped(page)


def test_on_paper_there_are_only_the_results(page):
    page.resize(690).open(text=LONG, lang="ru")  # an A4 sheet within its margins
    for view in VIEWS:
        page.view(view).driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        assert_nothing_is_clipped(page)
        assert not page.shown("button, textarea, select, .large .drawing") and page.shown(".legend")
        page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})


def test_what_was_pointed_at_is_not_marked_on_paper(page):
    page.open(text="Кошка спит.")("[data-tokens]").click()
    assert page("text.chosen").value_of_css_property("font-weight") == "700"
    page.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    assert page("text.chosen").value_of_css_property("font-weight") == "400"


def test_saved_html_and_svg_stand_alone(page, tmp_path):
    sentences = sostav.load()(f"{LONG}\n{MARKUP}", split="lines")
    (path := tmp_path / "a.html").write_text(sostav.dumps(sentences, "html"), "utf-8")
    page.driver.get(path.as_uri())
    assert len(page.all("section")) == 2 and not page.all("script, img, b:not(.notes li > b)")
    page.run("document.querySelector('section + section').remove()")
    page.resize(375).run("for (const view of document.querySelectorAll('details')) view.open = true")
    assert_nothing_is_clipped(page, 3)
    page.resize(4000)
    for view in ("tree", "school", "arcs"):
        (path := tmp_path / f"{view}.svg").write_text(sostav.dumps(sentences, "svg", view=view), "utf-8")
        page.driver.get(path.as_uri())
        assert len(page.all("[data-token]")) == sum(len(one.tokens) for one in sentences)
        assert page.run(CLIPPED) == [] and not page.all("script, img, b, parsererror")
