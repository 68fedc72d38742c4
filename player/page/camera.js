// Where the view goes while a bird flies.
import { GROUND, clamp } from "./shapes.js";

/**
 * The view moves from `home` no farther than it must to keep the bird in sight. With a `scale` above home's, it
 * closes in on the bird.
 * @param {import("./viewport.js").Viewport} stage
 * @param {Outlook} home
 * @param {Pair | Pose} bird
 * @returns {Outlook}
 */
export function following(stage, home, [x, y], scale = home.scale) {
  const [wide, high] = [stage.paint.canvas.width / scale, stage.paint.canvas.height / scale];
  const right = home.left + stage.paint.canvas.width / home.scale;
  const left = clamp(clamp(x - 0.4 * wide, home.left, right - wide), x + 1 - wide, x - 1);
  const top = GROUND + (home.top - GROUND) * home.scale / scale;
  return { left, top: Math.max(top, y + 0.15 * high), scale };
}

/** @param {Outlook} stage @param {Outlook} goal @param {number} seconds Since the last time. */
export function easeView(stage, goal, seconds) {
  const part = 1 - Math.exp(-5 * seconds);
  // The width of a pixel changes evenly, so that the ground stays where it is.
  stage.scale = 1 / (1 / stage.scale + part * (1 / goal.scale - 1 / stage.scale));
  stage.left += part * (goal.left - stage.left);
  stage.top += part * (goal.top - stage.top);
}
