import { make } from "./dom.js";
import { catalogue } from "./state.js";

export const GROUND = -3.5;
export const SKY = "#ecf4fb";
export const ALARM = "#c2185b";
/** @type {Record<string, string>} */
const COLOURS = { wood: "#dea04c", stone: "#74787f", ice: "#9ed8f6", pig: "#6ec446", TNT: "#d03e30" };
/** @type {Map<string, CanvasPattern>} */
const patterns = new Map();

/** @param {HTMLCanvasElement} canvas */
export const paintOf = (canvas) => /** @type {Paint} */ (canvas.getContext("2d"));

/**
 * Wood has a grain, stone has dots and ice is hatched, so that colour is not all.
 * @param {string} material
 */
export function texture(material) {
  const known = patterns.get(material);
  if (known) return known;
  const paint = paintOf(make("canvas", { width: 12, height: 12 }));
  paint.fillStyle = COLOURS[material];
  paint.fillRect(0, 0, 12, 12);
  paint.fillStyle = material === "wood" ? "#00000030" : material === "stone" ? "#ffffff70" : "#ffffffd0";
  for (let i = 0; i < 12; i++) {
    if (material === "wood" && i % 6 === 0) paint.fillRect(0, i, 12, 1.5);
    if (material === "stone" && i % 6 === 0) paint.fillRect(i, i, 3, 3);
    if (material === "ice") paint.fillRect(i, 11 - i, 1.5, 1.5);
  }
  const pattern = /** @type {CanvasPattern} */ (paint.createPattern(paint.canvas, "repeat"));
  patterns.set(material, pattern);
  return pattern;
}

/** @param {Thing} thing @param {Pose} pose @returns {Pair[]} */
function outline(thing, [x, y, degrees]) {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  return catalogue.value.outlines[thing.type]
    .map(([u, v]) => [u * thing.scale[0], v * thing.scale[1]])
    .map(([u, v]) => [x + u * cos - v * sin, y + u * sin + v * cos]);
}

/** A window on the world that shows the ground, the things and some more points. */
export class Stage {
  /** @param {HTMLCanvasElement} canvas @param {Thing[]} things @param {Pair[]} more */
  constructor(canvas, things, more = []) {
    const points = things.flatMap((thing) => outline(thing, thing.pose)).concat(more);
    const xs = points.length > 0 ? points.map(([x]) => x) : [0];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const height = Math.max(6.6, ...points.map(([, y]) => y - GROUND));
    this.paint = paintOf(canvas);
    this.scale = Math.min(canvas.width / (right - left + 0.8), canvas.height / (height + 0.6));
    this.left = (left + right - canvas.width / this.scale) / 2;
    this.ground = canvas.height - Math.max(0.28 * this.scale, canvas.height / 26);
  }

  /** @param {Pair | Pose} point @returns {Pair} */
  pixel([x, y]) {
    return [(x - this.left) * this.scale, this.ground - (y - GROUND) * this.scale];
  }

  clear() {
    const { width, height } = this.paint.canvas;
    this.paint.fillStyle = SKY;
    this.paint.fillRect(0, 0, width, height);
    this.paint.fillStyle = "#7a9e5c";
    this.paint.fillRect(0, this.ground, width, height);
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
    Object.assign(this.paint, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
    this.paint.setLineDash(dashes);
    this.paint.stroke();
  }

  /** @param {Pair | Pose} centre @param {number} radius @param {string} colour */
  disc(centre, radius, colour) {
    this.paint.beginPath();
    this.paint.arc(...this.pixel(centre), radius * this.scale, 0, 2 * Math.PI);
    this.paint.fillStyle = colour;
    this.paint.fill();
  }

  /**
   * @param {Thing} thing
   * @param {Pose} pose
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  contour(thing, pose, colour, width, dashes = []) {
    const corners = outline(thing, pose);
    this.line(corners.concat([corners[0]]), colour, width, dashes);
  }

  /** @param {Thing} thing @param {Pose} pose */
  thing(thing, pose = thing.pose) {
    const pig = thing.type.startsWith("Basic");
    const platform = thing.type === "Platform";
    this.contour(thing, pose, "transparent", 1);
    this.paint.fillStyle = platform ? "#705842" : texture(pig ? "pig" : thing.material || "TNT");
    this.paint.fill();
    this.contour(thing, pose, platform ? "#705842" : "#2d3440", Math.max(1, this.scale / 55));
    if (thing.type.endsWith("Hole") || thing.type === "TNT") {
      this.contour({ ...thing, scale: [0.45, 0.45] }, pose, "#2d3440", Math.max(1, this.scale / 55));
      this.paint.fillStyle = "#ffffffb0";
      this.paint.fill();
    }
    if (!pig) return;
    for (const eye of outline({ ...thing, type: "SquareTiny", scale: [0.9, 0.6] }, pose).slice(2)) {
      this.disc(eye, 0.058, "#fff");
      this.disc(eye, 0.026, "#2d3440");
    }
    this.disc([pose[0], pose[1] - 0.06], 0.07, "#4c9430");
  }
}

/** @param {Thing[]} things */
export function thumbnail(things) {
  const picture = make("canvas", { width: 400, height: 400 });
  const stage = new Stage(picture, things);
  stage.clear();
  for (const thing of things) stage.thing(thing);
  return picture;
}

/**
 * A box of that many pixels, on a square of 40.
 * @param {string} material
 * @param {Pair} size
 */
export function swatch(material, [width, height] = [32, 32]) {
  const paint = paintOf(make("canvas", { width: 40, height: 40 }));
  const marked = material === "moved" || material === "broken";
  paint.rect(20 - width / 2, 20 - height / 2, width, height);
  paint.fillStyle = material in COLOURS ? texture(material) : SKY;
  paint.fill();
  Object.assign(paint, { strokeStyle: marked ? ALARM : "#2d3440", lineWidth: marked ? 5 : 1.5 });
  paint.setLineDash(material === "broken" || material === "erase" ? [6, 5] : []);
  paint.stroke();
  return paint.canvas;
}
