import { GROUND, middle } from "./shapes.js";

/** @param {HTMLCanvasElement} canvas */
export const paintOf = (canvas) => /** @type {Paint} */ (canvas.getContext("2d"));

/** A window on the world. `left` and `top` are in units, and `scale` is in the canvas's pixels to a unit. */
export class Viewport {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.paint = paintOf(canvas);
    this.left = 0;
    this.top = 0;
    this.scale = 40;
    /** How many of the canvas's pixels a line of width 1 has. */
    this.density = 1;
  }

  /** @param {Box} box @param {number} margin */
  frame(box, margin) {
    const { width, height } = this.paint.canvas;
    this.scale = Math.min(width / (box.right - box.left + 2 * margin), height / (box.top - box.bottom + 2 * margin));
    this.left = middle(box)[0] - width / this.scale / 2;
    this.top = middle(box)[1] + height / this.scale / 2;
    // Spare room goes to the sky.
    this.top = Math.max(this.top, GROUND - Math.max(margin, 0.1 * height / this.scale) + height / this.scale);
    return this;
  }

  /** @param {Pair | Pose} point @returns {Pair} */
  pixel([x, y]) {
    return [(x - this.left) * this.scale, (this.top - y) * this.scale];
  }

  /** @param {Pair} pixel @returns {Pair} */
  point([across, down]) {
    return [this.left + across / this.scale, this.top - down / this.scale];
  }

  /**
   * @param {Pair[]} points
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  line(points, colour, width, dashes = []) {
    this.paint.beginPath();
    for (const point of points) this.paint.lineTo(...this.pixel(point));
    const lineCap = dashes.length > 0 ? "butt" : "round";
    Object.assign(this.paint, { strokeStyle: colour, lineWidth: width * this.density, lineJoin: "round", lineCap });
    this.paint.setLineDash(dashes.map((length) => length * this.density));
    this.paint.stroke();
  }

  /** @param {Pair[]} corners @param {string | CanvasPattern} colour */
  fill(corners, colour) {
    this.line(corners, "transparent", 1);
    this.paint.fillStyle = colour;
    this.paint.fill();
  }

  /** @param {Pair | Pose} centre @param {number} radius @param {string} colour */
  disc(centre, radius, colour) {
    this.paint.beginPath();
    this.paint.arc(...this.pixel(centre), radius * this.scale, 0, 2 * Math.PI);
    this.paint.fillStyle = colour;
    this.paint.fill();
  }
}
