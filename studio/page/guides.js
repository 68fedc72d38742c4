// What the level does not show by itself: the camera, the edges and how far the birds get.
import { field } from "./dom.js";
import { ACCENT, ALARM } from "./drawing.js";
import { GROUND } from "./geometry.js";
import { catalogue } from "./state.js";

const REACH = "#a05a00";

/**
 * What a screen of 16 by 9 shows when the player has zoomed out.
 * @param {Level} shown
 * @returns {Box | null}
 */
export function cameraBox({ camera }) {
  if (!camera) return null;
  const [x, y, , width] = camera;
  return { left: x - width / 2, right: x + width / 2, bottom: y - width * 9 / 32, top: y + width * 9 / 32 };
}

/** @param {import("./drawing.js").Stage} stage @param {Level} shown */
export function drawGuides(stage, shown) {
  const [right, bottom] = stage.point([stage.paint.canvas.width, stage.paint.canvas.height]);
  for (const [side, end] of [[-1, stage.left], [1, right]]) {
    const x = side * (shown.edge ?? Infinity);
    if (side * (end - x) <= 0) continue;
    stage.fill([[x, bottom], [x, stage.top], [end, stage.top], [end, bottom]], `${ALARM}28`);
    stage.label("the level's edge", [x, GROUND], "#fff", side < 0 ? "left" : "right");
  }
  if (!field("guides").checked) return;
  const camera = cameraBox(shown);
  if (camera) {
    stage.dashedBox(camera, ACCENT);
    const left = Math.max(camera.left, stage.left);
    if (camera.top < stage.top) stage.label("the game's camera", [left, camera.top], ACCENT);
  }
  /** @type {Pair[]} */
  const reach = catalogue.value.reach.map(([x, y]) => [shown.slingshot[0] + x, shown.slingshot[1] + y]);
  const drawn = reach.filter((_, i) => i === 0 || reach[i - 1][1] > GROUND);
  stage.line(drawn, REACH, 1, [2, 4]);
  const seen = drawn.filter(([x, y]) => x > stage.left && x < right && y < stage.top && y > GROUND + 1);
  if (seen.length > 0) stage.label("the birds' reach", seen[seen.length >> 1], REACH, "right");
}
