// Splinters, smoke and points. They are only pictures, and touch nothing.
import { COLOURS, INK } from "./painter.js";
import { GROUND, spun, stuffOf } from "./shapes.js";

const LIFETIME = 1.1;
/** @param {number} most */
const upTo = (most) => most * (2 * Math.random() - 1);

export class Debris {
  constructor() {
    /** @type {{born: number, draw: (stage: import("./painter.js").Painter, age: number) => void}[]} */
    this.pieces = [];
  }

  /** @param {(stage: import("./painter.js").Painter, age: number) => void} draw */
  add(draw) {
    if (this.pieces.length < 400) this.pieces.push({ born: performance.now(), draw });
  }

  /** @param {Thing} thing @param {Pair[]} corners Where it has broken. */
  shatter(thing, corners) {
    const stuff = stuffOf(thing);
    if (stuff === "pig") this.puff([thing.pose[0], thing.pose[1]], 0.5, "#fff");
    for (let i = 0; i < 7; i++) {
      const [[u, v], part] = [corners[i % corners.length], Math.random()];
      const [x, y] = [thing.pose[0] + part * (u - thing.pose[0]), thing.pose[1] + part * (v - thing.pose[1])];
      const [across, up, spin, size] = [upTo(2), 2 + upTo(2), upTo(600), 0.12 + upTo(0.05)];
      this.add((stage, age) => {
        const [nowX, nowY] = [x + across * age, Math.max(y + up * age - 5 * age * age, GROUND)];
        const shard = [0, 100, 215].map((corner) => spun([size, 0], corner + spin * age));
        stage.fill(shard.map(([right, above]) => [nowX + right, nowY + above]), COLOURS[stuff]);
      });
    }
  }

  /** @param {Pair} centre @param {number} radius @param {string} colour */
  puff([x, y], radius, colour) {
    for (let i = 0; i < 7; i++) {
      const [across, up] = spun([radius * (0.7 + upTo(0.3)), 0], 360 * i / 7);
      this.add((stage, age) => {
        const spread = 1 - Math.exp(-9 * age);
        stage.disc([x + across * spread, y + up * spread + 0.4 * age], 0.5 * radius * (1 - age / LIFETIME), colour);
      });
    }
  }

  /** @param {Pair} centre */
  blast(centre) {
    this.puff(centre, 1.5, "#6a6f78");
    this.puff(centre, 0.9, "#ffa030");
    this.add((stage, age) => age < 0.2 && stage.disc(centre, 0.6 + 6 * age, "#fff2b0c0"));
  }

  /** @param {number} points @param {Pair | Pose} at */
  points(points, [x, y]) {
    this.add(({ paint, density, left, top, scale }, age) => {
      const font = `bold ${Math.max(0.38 * scale, 11 * density)}px system-ui, sans-serif`;
      const [across, down] = [(x - left) * scale, (top - y - 0.5 - age) * scale];
      Object.assign(paint, { font, textAlign: "center", fillStyle: "#fff", strokeStyle: INK, lineWidth: 3 * density });
      paint.strokeText(`+${points}`, across, down);
      paint.fillText(`+${points}`, across, down);
    });
  }

  /** @param {import("./painter.js").Painter} stage @returns {boolean} Whether any is left. */
  draw(stage) {
    const now = performance.now();
    this.pieces = this.pieces.filter(({ born }) => now - born < 1000 * LIFETIME);
    for (const { born, draw } of this.pieces) {
      const age = (now - born) / 1000;
      stage.paint.globalAlpha = Math.min(1, 3 * (1 - age / LIFETIME));
      draw(stage, age);
    }
    stage.paint.globalAlpha = 1;
    return this.pieces.length > 0;
  }
}
