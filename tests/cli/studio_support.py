"""A browser on the studio's page."""

import json
import os
from contextlib import contextmanager
from pathlib import Path

from page_client import chromium
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.support.ui import Select, WebDriverWait
from studio_server import studio


def control(key):
    return Keys.CONTROL + key + Keys.NULL


@contextmanager
def visit(browser, work):
    """The page on a studio of its own, which must end without an error."""
    Path("game/StreamingAssets/Levels").mkdir(parents=True)
    with studio(work, "--saves", "saves", "--game-dir", "game") as server:
        browser.resize()
        browser.open(server)
        yield browser
        errors, shown = browser.errors(), browser["#error"].text
        browser.driver.get("about:blank")
        assert errors == [] and not shown


class Page:
    def __init__(self, downloads):
        options = webdriver.ChromeOptions()
        options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver = chromium(options)
        self.resize()

    def resize(self, size=None):
        width, height = size or map(int, os.environ.get("ROOST_SCREEN", "1280x720").split("x"))
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def __getitem__(self, selector):
        return self.driver.find_element("css selector", selector)

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def until(self, condition):
        WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def settle(self):
        """Waits until no call has been under way for a moment."""
        self.driver.execute_async_script("""
            let calm = 0;
            const timer = setInterval(() => {
              calm = document.getElementById("busy").hidden ? calm + 1 : 0;
              if (calm > 8) arguments[0](clearInterval(timer));
            }, 15);""")

    def open(self, server):
        self.driver.get("about:blank")
        self.driver.get(server.address)
        self.server = server
        self.until(lambda: self["#verdict"].text)
        self.settle()

    def pixel(self, x, y):
        """Where a point of the level is on the screen."""
        view, box = json.loads(self["#board"].get_attribute("data-view")), self["#board"].rect
        across, down = (x - view["left"]) * view["scale"], (view["top"] - y) * view["scale"]
        return round(box["x"] + across), round(box["y"] + down)

    def drag(self, *points, button=0, release=True):
        """Through points of the level. With one, it is a click."""
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(*self.pixel(*points[0])).pointer_down(button)
        for point in points[1:]:
            actions.pointer_action.move_to_location(*self.pixel(*point))
        if release:
            actions.pointer_action.pointer_up(button)
        actions.perform()
        self.settle()

    def drag_element(self, selector, target):
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to(self[selector]).pointer_down().move_by(0, 6).move_to(self[target])
        actions.pointer_action.pointer_up()
        actions.perform()
        self.settle()

    def place(self, title, *points):
        self.click(f"#pieces [title='{title}']")
        for point in points:
            self.drag(point)
        self.press(Keys.ESCAPE)

    def load(self, name):
        self.click("#to-files-panel")
        self.type("#file", control("a"), name, Keys.ENTER)

    def value(self, selector):
        return self[selector].get_property("value")

    def texts(self, selector):
        script = "return Array.from(document.querySelectorAll(arguments[0]), (each) => each.innerText)"
        return self.driver.execute_script(script, selector)

    def release(self):
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.pointer_up()
        actions.perform()

    def press(self, *keys):
        self.type("#board", *keys)

    def level(self):
        """The document, as the studio has kept it."""
        self.until(lambda: self["#kept"].text)
        return self.server.post("kept", {})[1]["level"]

    def poses(self):
        return [thing["pose"] for thing in self.level()["objects"]]

    def verdict(self):
        self.until(lambda: "unsure" not in self["#verdict"].get_attribute("class"))
        return self["#verdict"].text

    def click(self, selector):
        self[selector].click()
        self.settle()

    def choose(self, selector, text):
        Select(self[selector]).select_by_visible_text(text)
        self.settle()

    def type(self, selector, *keys):
        self[selector].send_keys(*keys)
        self.settle()

    def picture(self, selector):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        return self.driver.execute_script("return arguments[0].toDataURL()", self[selector])

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]

    def photograph(self, name):
        if folder := os.environ.get("ROOST_SCREENSHOTS"):
            self.driver.save_screenshot(f"{folder}/{name}.png")
