// The sky, the far hills and the grass, none of which the simulation knows.
import { EARTH } from "./painter.js";
import { GROUND } from "./shapes.js";

const GRASS = "#6fae48";

/** @param {import("./painter.js").Painter} stage @param {Playable} level */
export function drawSky(stage, level) {
  const { paint, scale } = stage;
  const { width, height } = paint.canvas;
  const horizon = stage.pixel([0, GROUND])[1];
  const sky = paint.createLinearGradient(0, horizon - 16 * scale, 0, horizon);
  sky.addColorStop(0, "#8cc8f0");
  sky.addColorStop(1, "#eef8fd");
  paint.fillStyle = sky;
  paint.fillRect(0, 0, width, height);
  // What is farther away moves less with the view.
  for (let i = Math.floor(0.2 * stage.left / 9) - 1; (9 * i - 0.2 * stage.left - 3) * scale < width; i++) {
    const [x, y] = [9 * i + 0.8 * stage.left + 2 * Math.sin(5 * i), 7.5 + 2.5 * Math.sin(2.3 * i)];
    for (const [across, up, radius] of [[-0.8, 0, 0.5], [0, 0.25, 0.75], [0.8, 0.05, 0.55], [1.4, -0.1, 0.35]]) {
      stage.disc([x + across, y + up], radius, "#fbfdff");
    }
  }
  for (const [nearness, high, colour] of /** @type {const} */ ([[0.3, 3.2, "#cbe3ea"], [0.55, 1.6, "#bcdcc6"]])) {
    paint.beginPath();
    paint.moveTo(0, horizon);
    for (let across = 0; across < width + 12; across += 12) {
      const x = across / scale + nearness * stage.left + 20 * high;
      paint.lineTo(across, horizon - scale * high * (1 + 0.35 * Math.sin(x / 3.1) + 0.15 * Math.sin(x / 1.3)));
    }
    paint.lineTo(width + 12, horizon);
    paint.fillStyle = colour;
    paint.fill();
  }
  // The platforms will hide this wherever it is not on top of them.
  for (const thing of level.objects.filter(({ type }) => type === "Platform")) {
    stage.fill(stage.corners(thing).map(([x, y]) => [x, y + 0.1]), GRASS);
  }
}

/** @param {import("./painter.js").Painter} stage */
export function drawGrass(stage) {
  const { paint, scale } = stage;
  const horizon = stage.pixel([0, GROUND])[1];
  paint.fillStyle = EARTH;
  paint.fillRect(0, horizon, paint.canvas.width, Math.max(paint.canvas.height - horizon, 0));
  paint.fillStyle = GRASS;
  paint.fillRect(0, horizon, paint.canvas.width, 0.3 * scale);
}
