// From a drag or a key to a shot.
import { clamp, spun } from "./shapes.js";

/** Letting go with less takes the shot back. */
export const LEAST_PULL = 0.15;

/** @param {number} angle @param {number} pull @returns {Shot} */
const shotOf = (angle, pull) =>
  ({ angle: Number(clamp(angle, -180, 180).toFixed(1)), pull: Number(clamp(pull, 0, 1).toFixed(2)), tap: 0 });

/**
 * On a small screen the pointer goes farther than the bird, so that it can still aim finely.
 * @param {MouseEvent} press
 * @param {MouseEvent} now
 * @param {import("./viewport.js").Viewport} stage
 */
export function draggedShot(press, now, stage) {
  const [across, up] = [press.clientX - now.clientX, now.clientY - press.clientY];
  const fullPull = Math.max(stage.scale / stage.density, 80);
  return shotOf(Math.atan2(up, across) * 180 / Math.PI, Math.hypot(across, up) / fullPull);
}

/** @param {Shot} shot @param {KeyboardEvent} event @returns {Shot | null} Null for a key that is no arrow. */
export function nudgedShot({ angle, pull }, { key, shiftKey }) {
  const [turn, draw] = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, 1], ArrowRight: [0, -1] }[key] || [0, 0];
  const step = shiftKey ? 0.2 : 1;
  return turn || draw ? shotOf(angle + step * turn, Math.max(pull + 0.05 * step * draw, LEAST_PULL)) : null;
}

/**
 * The sling with its birds, and the arc of the shot that is aimed.
 * @param {import("./painter.js").Painter} stage
 * @param {Playable} level
 * @param {string[]} waiting
 * @param {{shot: Shot, path: Pair[]} | null} aimed
 */
export function drawAim(stage, level, waiting, aimed) {
  if (!aimed) return stage.sling(level, waiting);
  const radius = Math.max(0.07, 2 * stage.density / stage.scale);
  aimed.path.forEach((point, i) => i % 4 === 3 && stage.disc(point, radius, "#1f5fa8"));
  const [across, up] = spun([aimed.shot.pull, 0], aimed.shot.angle);
  stage.sling(level, waiting, [level.sling[0] - across, level.sling[1] - up]);
}
