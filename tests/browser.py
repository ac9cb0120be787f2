"""The page in a browser, as its tests drive it."""

from urllib.parse import urlencode

from selenium.webdriver import ActionChains
from selenium.webdriver.support.select import Select

from stack import eventually

MARKUP = """Он <script>window.bad=1</script> видел <img src=x onerror="window.bad=1"> и"""
MARKUP += """ </text></svg><b>дом</b> &amp; ]]> '"."""
VIEWS = ["school", "tree", "phrases", "arcs"]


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

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def shown(self, selector):
        """The texts of the elements that take room on the page."""
        found = "[...document.querySelectorAll(arguments[0])].filter((one) => one.checkVisibility())"
        return self.run(f"return {found}.map((one) => one.textContent)", selector)

    def view(self, name):
        self(f"[value={name}]").click()
        return self.settled()

    def menu(self, item):
        """Click what stands in a menu."""
        found = self(item)
        if not found.is_displayed():
            found.find_element("xpath", "ancestor::details/summary").click()
        found.click()
        return self

    def edit(self, word):
        """A word of the last sentence, by its id."""
        found = self(f'article:last-child [data-token="{word}"]')
        self.run("arguments[0].scrollIntoView({block: 'center'})", found)
        found.click()
        eventually(self("#editor").is_displayed, 30)
        return self

    def choose(self, member, head):
        """In the open form, by the names that it shows."""
        Select(self("#member")).select_by_visible_text(member)
        Select(self("#head")).select_by_visible_text(head)
        self("#apply").click()
        eventually(lambda: self("#refusal").is_displayed() or not self("#editor").is_displayed(), 30)
        return self.settled()

    def download(self, item, path):
        behavior = {"behavior": "allow", "downloadPath": str(path.parent)}
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", behavior)
        self.menu(item)
        eventually(lambda: path.stat().st_size, 30)
        return path

    def reload(self):
        link = self.driver.current_url
        self.driver.get("about:blank")
        self.driver.get(link)
        return self.settled()

    def resize(self, width):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        return self
