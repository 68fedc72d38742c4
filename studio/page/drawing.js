import { make } from "./dom.js";
import { GROUND, birdPlace, boxAround, middle, outline } from "./geometry.js";
import { catalogue, level } from "./state.js";

export const SKY = "#ecf4fb";
export const INK = "#2d3440";
export const ALARM = "#c2185b";
export const ACCENT = "#1f5fa8";
export const EARTH = "#705842";
/** @type {Record<string, string>} */
const COLOURS = { wood: "#dea04c", stone: "#74787f", ice: "#9ed8f6", pig: "#6ec446", TNT: "#d03e30" };
/** @type {Record<string, string>} */
const PLUMAGE =
  { BirdRed: "#d62834", BirdBlue: "#4696e6", BirdYellow: "#f8d628", BirdBlack: "#32323a", BirdWhite: "#fff" };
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

/** A window on the world. `left` and `top` are in units, and `scale` is in the canvas's pixels to a unit. */
export class Stage {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.paint = paintOf(canvas);
    this.left = 0;
    this.top = 0;
    this.scale = 40;
    /** The build whose sizes things have; empty is the document's. */
    this.game = "";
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

  clear() {
    this.paint.fillStyle = SKY;
    this.paint.fillRect(0, 0, this.paint.canvas.width, this.paint.canvas.height);
  }

  /** It comes last, and what lies under it only shines through. */
  ground() {
    this.paint.fillStyle = "#7a9e5ce0";
    this.paint.fillRect(0, Math.max(this.pixel([0, GROUND])[1], 0), this.paint.canvas.width, this.paint.canvas.height);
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

  /** @param {Box} box @param {string} colour */
  dashedBox({ left, right, bottom, top }, colour) {
    this.line([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], colour, 1, [4, 3]);
  }

  /** @param {Pair | Pose} centre @param {number} radius @param {string} colour */
  disc(centre, radius, colour) {
    this.paint.beginPath();
    this.paint.arc(...this.pixel(centre), radius * this.scale, 0, 2 * Math.PI);
    this.paint.fillStyle = colour;
    this.paint.fill();
  }

  /** @param {Pair} centre @param {number} radius In pixels. */
  handle(centre, radius = 6) {
    this.disc(centre, radius * this.density / this.scale, ACCENT);
    this.disc(centre, (radius - 2) * this.density / this.scale, "#fff");
  }

  /** @param {number} number @param {Pair} at */
  mark(number, at) {
    const [x, y] = this.pixel(at);
    this.disc(at, 9 * this.density / this.scale, ACCENT);
    const font = `bold ${11 * this.density}px system-ui, sans-serif`;
    Object.assign(this.paint, { font, fillStyle: "#fff", textAlign: "center" });
    this.paint.fillText(String(number), x, y + 4 * this.density);
  }

  /** @param {string} text @param {Pair} at @param {string} colour @param {CanvasTextAlign} textAlign */
  label(text, at, colour, textAlign = "left") {
    const [x, y] = this.pixel(at);
    Object.assign(this.paint, { font: `${11 * this.density}px system-ui, sans-serif`, fillStyle: colour, textAlign });
    this.paint.fillText(text, x + (textAlign === "left" ? 5 : -5) * this.density, y + 14 * this.density);
  }

  /**
   * The platforms come first, so that they hide nothing, and end at the grass.
   * @param {Thing[]} things
   */
  things(things) {
    this.paint.save();
    this.paint.beginPath();
    this.paint.rect(0, 0, this.paint.canvas.width, this.pixel([0, GROUND])[1] + 1);
    this.paint.clip();
    for (const thing of things) if (thing.type === "Platform") this.thing(thing);
    this.paint.restore();
    for (const thing of things) if (thing.type !== "Platform") this.thing(thing);
  }

  /** @param {Thing} thing @param {Pose} pose */
  corners(thing, pose = thing.pose) {
    return outline(thing, pose, this.game || level.value.game);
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

  /** @param {Thing} thing @param {Pose} pose */
  thing(thing, pose = thing.pose) {
    const pig = thing.type.startsWith("Basic");
    const platform = thing.type === "Platform";
    const width = Math.min(1.5, Math.max(1, this.scale / this.density / 55));
    this.fill(this.corners(thing, pose), platform ? EARTH : texture(pig ? "pig" : thing.material || "TNT"));
    this.contour(thing, pose, platform ? EARTH : INK, width);
    if (thing.type.endsWith("Hole") || thing.type === "TNT") {
      this.contour({ ...thing, scale: [0.45, 0.45] }, pose, INK, width);
      this.paint.fillStyle = "#ffffffb0";
      this.paint.fill();
    }
    if (!pig) return;
    for (const eye of outline({ ...thing, type: "SquareTiny", scale: [0.9, 0.6] }, pose, "original").slice(2)) {
      this.disc(eye, 0.058, "#fff");
      this.disc(eye, 0.026, INK);
    }
    this.disc([pose[0], pose[1] - 0.06], 0.07, "#4c9430");
  }

  /** @param {string} type @param {Pair | Pose} at @param {boolean} egg */
  bird(type, [x, y], egg = false) {
    const radius = egg ? 0.25 : Math.min(catalogue.value.birds[type][0] / 2, 0.36);
    this.disc([x, y], radius + 0.025, INK);
    this.disc([x, y], radius, PLUMAGE[type]);
    if (egg) return;
    this.fill([[x + radius - 0.07, y + 0.06], [x + radius + 0.16, y - 0.02], [x + radius - 0.07, y - 0.1]], "#f6a01e");
    this.disc([x + 0.4 * radius, y + 0.3 * radius], 0.062, "#fff");
    this.disc([x + 0.45 * radius, y + 0.3 * radius], 0.03, INK);
  }

  /** @param {Level} shown @param {string[]} birds @param {Pair | null} pulled */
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

/**
 * With `around`, the things are shown close up among those, which are pale.
 * @param {Thing[]} things
 * @param {{game?: string, wide?: boolean, around?: Thing[], sling?: Level}} options
 */
export function thumbnail(things, { game = "original", wide = false, around = [], sling } = {}) {
  const size = wide ? { width: 440, height: 250 } : { width: 300, height: 300 };
  const stage = Object.assign(new Stage(make("canvas", size)), { game });
  const points = things.flatMap((thing) => stage.corners(thing));
  if (sling) points.push(birdPlace(sling, Math.min(sling.birds.length, 5)), sling.sling);
  const box = points.length > 0 ? boxAround(points) : { left: 0, right: 0, top: 0, bottom: GROUND };
  const bottom = around.length > 0 ? box.bottom : GROUND;
  stage.frame({ ...box, bottom, top: Math.max(box.top, bottom + (around.length > 0 ? 2.5 : 4)) }, 0.4).clear();
  stage.paint.globalAlpha = 0.3;
  stage.things(around);
  stage.paint.globalAlpha = 1;
  if (sling) stage.sling(sling);
  stage.things(things);
  stage.ground();
  return stage.paint.canvas;
}

/**
 * A level with terrain gets its sling and birds, and a lone structure is shown close up.
 * @param {Level} shown
 */
export function levelPicture(shown) {
  const hasTerrain = shown.objects.some(({ type }) => type === "Platform");
  return thumbnail(shown.objects, { game: shown.game, wide: true, sling: hasTerrain ? shown : undefined });
}

/**
 * An object or a bird, for a button.
 * @param {string} type
 * @param {string} material
 */
export function icon(type, material) {
  const stage = new Stage(make("canvas", { width: 80, height: 56 }));
  const scale = type.startsWith("Rect") || type.startsWith("Square") ? 37 : 52;
  Object.assign(stage, { scale, left: -40 / scale, top: 28 / scale, game: "original" });
  if (type in PLUMAGE) stage.bird(type, [0, 0]);
  else if (type === "ground") stage.fill([[-0.7, -0.35], [-0.25, 0.35], [0.15, 0.35], [0.7, -0.35]], EARTH);
  else stage.thing({ type, material, pose: [0, 0, 0], scale: type === "Platform" ? [2, 0.6] : [1, 1] });
  return stage.paint.canvas;
}

/**
 * A box of that many pixels, on a square of 40.
 * @param {string} material
 * @param {Pair} size
 */
export function swatch(material, [width, height] = [32, 32]) {
  const paint = paintOf(make("canvas", { width: 40, height: 40 }));
  paint.rect(20 - width / 2, 20 - height / 2, width, height);
  paint.fillStyle = material in COLOURS ? texture(material) : SKY;
  paint.fill();
  Object.assign(paint, { strokeStyle: INK, lineWidth: 1.5 });
  paint.setLineDash(material === "erase" ? [6, 5] : []);
  paint.stroke();
  return paint.canvas;
}
