// How blocks, pigs, birds and the sling look.
import { make } from "./elements.js";
import { GROUND, birdPlace, boxAround, clamp, cornersOf, sizes, spun, stuffOf } from "./shapes.js";
import { Viewport, paintOf } from "./viewport.js";

export const INK = "#2d3440";
export const EARTH = "#705842";
/** @type {Record<string, string>} */
export const COLOURS = { wood: "#dea04c", stone: "#74787f", ice: "#9ed8f6", pig: "#6ec446", TNT: "#d03e30" };
/** @type {Record<string, string>} */
export const PLUMAGE =
  { BirdRed: "#d62834", BirdBlue: "#4696e6", BirdYellow: "#f8d628", BirdBlack: "#32323a", BirdWhite: "#fff" };
/** @type {Map<string, CanvasPattern>} */
const patterns = new Map();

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

/** @param {Pair | Pose} pose @param {number} size @returns {(u: number, v: number) => Pair} In its own frame. */
const placer = ([x, y, degrees = 0], size) => (u, v) => {
  const [across, up] = spun([u * size, v * size], degrees);
  return [x + across, y + up];
};

export class Painter extends Viewport {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    super(canvas);
    /** The build whose sizes things have. */
    this.game = "";
  }

  /**
   * The platforms come first, so that they hide nothing, and end at the grass.
   * @param {Thing[]} things
   * @param {number[]} wear
   */
  things(things, wear = []) {
    this.paint.save();
    this.paint.beginPath();
    this.paint.rect(0, 0, this.paint.canvas.width, this.pixel([0, GROUND])[1] + 1);
    this.paint.clip();
    for (const thing of things) if (thing.type === "Platform") this.thing(thing);
    this.paint.restore();
    things.forEach((thing, i) => thing.type !== "Platform" && this.thing(thing, thing.pose, wear[i]));
  }

  /** @param {Thing} thing @param {Pose} pose */
  corners(thing, pose = thing.pose) {
    return cornersOf(thing, pose, this.game);
  }

  /**
   * @param {Thing} thing
   * @param {Pose} pose
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  contour(thing, pose, colour, width, dashes = []) {
    const corners = this.corners(thing, pose);
    this.line(corners.concat([corners[0]]), colour, width, dashes);
  }

  /** @param {Thing} thing @param {Pose} pose @param {number} wear The share of its life that it has lost. */
  thing(thing, pose = thing.pose, wear = 0) {
    const stuff = stuffOf(thing);
    const width = clamp(this.scale / this.density / 45, 0.6, 1.5);
    if (stuff === "Platform") {
      this.fill(this.corners(thing, pose), EARTH);
      return this.contour(thing, pose, EARTH, 1);
    }
    const box = boxAround(this.corners(thing, [0, 0, 0]));
    const at = placer(pose, box.right);
    if (stuff === "pig") for (const side of [-1, 1]) this.spot(at(0.55 * side, 0.85), 0.22 * box.right, "#58a838");
    // The grain turns with its block.
    const [pattern, zoom] = [texture(stuff), clamp(this.scale / 50, 0.5, 2 * this.density)];
    pattern.setTransform(new DOMMatrix().translate(...this.pixel(pose)).rotate(-pose[2]).scale(zoom));
    this.fill(this.corners(thing, pose), pattern);
    pattern.setTransform(new DOMMatrix());
    this.contour(thing, pose, INK, width);
    if (stuff === "pig") return this.face(at, box.right, wear);
    if (thing.type.endsWith("Hole") || stuff === "TNT") {
      this.contour({ ...thing, scale: [0.45, 0.45] }, pose, INK, width);
      this.paint.fillStyle = stuff === "TNT" ? "#ffd24a" : "#ffffffb0";
      this.paint.fill();
    }
    if (wear > 0.2) this.cracks(this.corners(thing, pose), pose, wear, width);
  }

  /** @param {Pair[]} corners @param {Pose} pose @param {number} wear @param {number} width */
  cracks(corners, [x, y], wear, width) {
    corners.slice(0, Math.ceil(4 * wear)).forEach(([u, v], i) => {
      const [nextU, nextV] = corners[(i + 1) % corners.length];
      /** @param {number} along @param {number} inward @returns {Pair} */
      const point = (along, inward) =>
        [x + (u + along * (nextU - u) - x) * (1 - inward), y + (v + along * (nextV - v) - y) * (1 - inward)];
      this.line([point(0.3, 0), point(0.38, 0.4), point(0.2, 0.6), point(0.5, 0.95)], INK, width);
    });
  }

  /**
   * A disc with an outline.
   * @param {Pair | Pose} centre @param {number} radius @param {string} colour
   */
  spot(centre, radius, colour) {
    this.disc(centre, radius + Math.min(0.025, radius / 5), INK);
    this.disc(centre, radius, colour);
  }

  /** @param {(u: number, v: number) => Pair} at @param {number} radius @param {number} wear */
  face(at, radius, wear) {
    for (const side of [-1, 1]) {
      if (wear > (side < 0 ? 0.15 : 0.5)) this.disc(at(0.45 * side, 0.3), 0.33 * radius, "#6a5a9a");
      this.disc(at(0.45 * side, 0.32), 0.22 * radius, "#fff");
      this.disc(at(0.45 * side - 0.07, 0.32), 0.1 * radius, INK);
    }
    for (const side of [-1, 1]) this.disc(at(0.14 * side, -0.22), 0.28 * radius, "#9adc70");
    for (const side of [-1, 1]) this.disc(at(0.16 * side, -0.22), 0.08 * radius, "#2f6a1e");
  }

  /** @param {string} type @param {Pair | Pose} pose @param {boolean} egg */
  bird(type, pose, egg = false) {
    const radius = egg ? 0.25 : Math.min(sizes.birds[type][0] / 2, 0.36);
    const at = placer(pose, radius);
    if (!egg) this.fill([at(-0.8, -0.1), at(-1.5, 0.55), at(-1.25, 0.05), at(-1.5, -0.25)], INK);
    this.spot(pose, radius, PLUMAGE[type]);
    if (egg) return;
    this.fill([at(-0.7, 0), at(0.1, -0.1), at(-0.1, -0.55), at(-0.5, -0.45)], "#00000030");
    this.fill([at(0.75, 0.25), at(1.55, -0.05), at(0.75, -0.35)], "#f6a01e");
    this.spot(at(0.4, 0.35), 0.24 * radius, "#fff");
    this.disc(at(0.48, 0.35), 0.12 * radius, INK);
  }

  /** @param {Playable} shown @param {string[]} birds @param {Pair | null} pulled */
  sling(shown, birds = shown.birds, pulled = null) {
    const [x, y] = shown.sling;
    const unit = this.scale / this.density;
    if (pulled) this.line([[x - 0.3, y + 0.05], pulled, [x + 0.3, y + 0.05]], "#4a2f18", 0.06 * unit);
    /** @type {Pair[]} */
    const fork = [[x - 0.3, y + 0.1], [x, y - 0.7], [x, y - 1.75], [x, y - 0.7], [x + 0.3, y + 0.1]];
    this.line(fork, "#966030", 0.14 * unit);
    birds.forEach((bird, i) => bird && this.bird(bird, i === 0 && pulled || birdPlace(shown, i)));
  }
}
