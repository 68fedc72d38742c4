// The editor's pictures. The things themselves are drawn as on a published page.
import { COLOURS, INK, Painter, PLUMAGE, EARTH, texture } from "../../player/page/painter.js";
import { paintOf } from "../../player/page/viewport.js";
import { make } from "./dom.js";
import { GROUND, birdPlace, boxAround, outline } from "./geometry.js";
import { level } from "./state.js";

export { EARTH, paintOf, texture };
export const SKY = "#ecf4fb";
export const ALARM = "#c2185b";
export const ACCENT = "#1f5fa8";

/** Without a `game`, things have the sizes of the document's build. */
export class Stage extends Painter {
  /** @param {Thing} thing @param {Pose} pose */
  corners(thing, pose = thing.pose) {
    return outline(thing, pose, this.game || level.value.game);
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

  /** @param {Box} box @param {string} colour */
  dashedBox({ left, right, bottom, top }, colour) {
    this.line([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]], colour, 1, [4, 3]);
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
