"""Times the simulation of a published page in Chromium."""

import os
import shutil
from pathlib import Path

from selenium import webdriver

# Returns the seconds of the game and those of the clock. The steps include the frames that the page draws.
SCRIPT = """
let steps = 0;
const start = performance.now();
for (const angle of [0, 5, 10, 15, 20]) {
  roost.simulate("start", { level: roost.pack.levels[0] });
  let news = roost.simulate("shoot", { angle, pull: 1, tap: 0 });
  // After five seconds, little moves any more.
  for (let step = 0; step < 250 && !news.standing; step++, steps++) {
    news = roost.simulate("step", { steps: 1 });
  }
}
return [0.02 * steps, (performance.now() - start) / 1000];
"""


def wall_of(objects: int) -> str:
    """A pig, and a wall of so many bricks less one, all of which touch."""
    bricks = "".join(
        f'<Block type="RectFat" material="{("wood", "stone")[i % 2]}" '
        f'x="{0.87 * (i % 10) + 0.3 * (i // 10 % 2)}" y="{-3.27 + 0.445 * (i // 10)}"/>'
        for i in range(objects - 1)
    )
    pig = '<Pig type="BasicSmall" x="14" y="-3.27"/>'
    birds = '<Birds><Bird type="BirdBlack"/></Birds>'
    return f'<Level width="2">{birds}<GameObjects>{bricks}{pig}</GameObjects></Level>'


def chromium(options: webdriver.ChromeOptions) -> webdriver.Chrome:
    """Without a window, and with no network but loopback."""
    for flag in [
        "headless=new",
        "no-sandbox",
        "disable-gpu",
        "no-proxy-server",
        "disable-background-networking",
        "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ]:
        options.add_argument(f"--{flag}")
    os.environ["no_proxy"] = "localhost,127.0.0.1"
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


def times_real_time(page: Path) -> float:
    with chromium(webdriver.ChromeOptions()) as driver:
        driver.get(page.resolve().as_uri())
        driver.execute_async_script(
            "const wait = () => window.roost ? arguments[0]() : setTimeout(wait, 20); wait()"
        )
        played, taken = driver.execute_script(SCRIPT)
    return float(played / taken)
