"""A browser on a published page."""

import random
from pathlib import Path

from selenium.webdriver.common.actions import interaction
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from studio_support import Page


class Player(Page):
    def visit(self, file, link=""):
        self.driver.get("about:blank")
        self.driver.get(Path(file).resolve().as_uri() + link)
        self.until(lambda: self.driver.execute_script("return Boolean(window.roost)"))

    def settle(self):
        pass

    def pull(self, across, down, pointer=interaction.POINTER_MOUSE, release=True):
        """A drag of so many pixels. Without any, it is a tap."""
        actions = ActionBuilder(self.driver, PointerInput(pointer, pointer), duration=0)
        actions.pointer_action.move_to_location(200, 260).pointer_down()
        for part in (0.5, 1):
            actions.pointer_action.move_to_location(200 + round(part * across), 260 + round(part * down))
        if release:
            actions.pointer_action.pointer_up()
        actions.perform()

    def result(self):
        """Waits until the game's end is shown."""
        self.until(self["#result"].is_displayed)
        return self.marked()

    def marked(self):
        return tuple(int(self["#result"].get_attribute(f"data-{name}")) for name in ("won", "score"))

    def replays(self, games):
        """Whether each is won, and its score. A game is a level's index and the text of its shots."""
        script = """return arguments[0].map(([index, shots]) => {
          const { standing } = roost.simulate("replay", { level: roost.pack.levels[index], shots });
          return [Number(standing.won), standing.score];
        })"""
        self.driver.set_script_timeout(600)
        return [tuple(each) for game in games for each in self.driver.execute_script(script, [game])]


def random_shots(birds, seed):
    """Mostly towards the level, and half of them with a tap."""
    draw = random.Random(seed).uniform
    return " | ".join(
        f"angle={draw(-5, 65):.2f} pull={min(draw(0.7, 1.2), 1):.2f} tap={max(draw(-2.5, 2.5), 0):.2f}"
        for _ in range(birds)
    )
