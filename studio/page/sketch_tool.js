// Drawing a silhouette, and having it built.
import { call } from "./api.js";
import { pixels, redraw, stage, tools } from "./board.js";
import { chosen, counted, element, field, make, numberIn, on, say } from "./dom.js";
import { Stage } from "./drawing.js";
import { GROUND, bounds, boxAround } from "./geometry.js";
import { commit } from "./history.js";
import { level, mode, proposal, strokes } from "./state.js";

/** @type {Stroke | null} */
let current = null;
/** @type {Pair | null} */
let nib = null;
const sheet = new Stage(make("canvas", {}));

const isRound = (/** @type {string} */ pen) => pen === "brush" || pen === "eraser";

/** @param {Stage} paper @param {Stroke[]} all */
function drawStrokes(paper, all) {
  for (const { pen, width, points } of all) {
    const [[x, y], [u, v]] = [points[0], points[points.length - 1]];
    paper.paint.globalCompositeOperation = pen === "eraser" ? "destination-out" : "source-over";
    if (pen === "box") paper.fill([[x, y], [u, y], [u, v], [x, v]], "#000");
    else if (pen === "shape") paper.fill(points, "#000");
    else if (points.length === 1) paper.disc(points[0], width / 2, "#000");
    else paper.line(points, "#000", width * paper.scale);
  }
  // What is drawn into the terrain is no part of the shape.
  paper.paint.globalCompositeOperation = "destination-out";
  paper.things(level.value.objects.filter(({ type }) => type === "Platform"));
  paper.paint.globalCompositeOperation = "source-over";
  paper.paint.clearRect(0, paper.pixel([0, GROUND])[1], paper.paint.canvas.width, 1e5);
}

tools.sketch = {
  hover: (at) => nib = at,

  press(start) {
    /** @type {Stroke} */
    const stroke = current = { pen: chosen("pen"), width: numberIn("pen-width"), points: [start] };
    return {
      move([x, y]) {
        const [u, v] = stroke.points[stroke.points.length - 1];
        nib = [x, y];
        if (Math.hypot(x - u, y - v) > pixels(2)) stroke.points.push([Number(x.toFixed(3)), Number(y.toFixed(3))]);
      },
      release() {
        current = null;
        if (stroke.points.length > 1 || isRound(stroke.pen)) commit({ strokes: [...strokes.value, stroke] });
      },
      cancel: () => current = null,
    };
  },

  draw() {
    stage.sling(level.value);
    stage.things(level.value.objects);
    const { width, height } = stage.paint.canvas;
    Object.assign(sheet.paint.canvas, { width, height });
    Object.assign(sheet, { left: stage.left, top: stage.top, scale: stage.scale });
    drawStrokes(sheet, current ? [...strokes.value, current] : strokes.value);
    stage.paint.globalAlpha = 0.6;
    stage.paint.drawImage(sheet.paint.canvas, 0, 0);
    stage.paint.globalAlpha = 1;
    if (current && current.pen === "shape") stage.line(current.points, "#000", 1);
    if (nib && isRound(chosen("pen"))) stage.disc(nib, numberIn("pen-width") / 2, "#1f5fa840");
  },
};

/** The sketch on a canvas of its own, and where its ink lies in the level. */
function inked() {
  const SCALE = 40;
  const box = boxAround(strokes.value.flatMap(({ points }) => points));
  const [width, height] = [box.right - box.left + 2, box.top - box.bottom + 2].map((length) => length * SCALE);
  if (width * height > 1e7) throw new Error("the sketch is too large; zoom in, and draw it smaller");
  const paper = new Stage(make("canvas", { width, height }));
  drawStrokes(Object.assign(paper, { left: box.left - 1, top: box.top + 1, scale: SCALE }), strokes.value);
  const { canvas } = paper.paint;
  const { data } = paper.paint.getImageData(0, 0, canvas.width, canvas.height);
  let [first, last, lowest] = [Infinity, -Infinity, 0];
  for (let i = 0; i < data.length / 4; i++) {
    if (data[4 * i + 3] <= 127) continue;
    [first, last, lowest] = [Math.min(first, i % canvas.width), Math.max(last, i % canvas.width), i / canvas.width];
  }
  const [[left], [right, bottom]] = [paper.point([first, 0]), paper.point([last + 1, Math.floor(lowest) + 1])];
  return { canvas, left, right, bottom };
}

/**
 * @param {Blob} picture
 * @param {{width: number, x: number, bottom: number}} place
 * @param {Stroke[]} left
 */
async function build(picture, place, left) {
  const before = level.value;
  const bytes = Array.from(new Uint8Array(await picture.arrayBuffer()), (byte) => byte.toString(16).padStart(2, "0"));
  const rooms = { hollow: field("hollow").checked, pigs: numberIn("tenants") };
  const material = field("sketch-material").value;
  const result = await call("sketch", { level: before, picture: bytes.join(""), material, ...place, ...rooms });
  if (before !== level.value) return;
  /** @type {Thing[]} */
  const added = result.level.objects.slice(before.objects.length);
  if (added.length === 0) return say("Nothing could be built. Draw a larger shape.");
  if (result.note) say("No room fits this shape. A room is about 2 squares wide and 1 high.");
  const pigs = added.filter(({ type }) => type.startsWith("Basic")).length;
  const blocks = counted(added.filter(({ material }) => material).length, "block");
  const text = `${blocks}${pigs > 0 ? ` and ${counted(pigs, "pig")}` : ""}, matching the sketch by`;
  proposal.set({ level: result.level, text: `${text} ${Math.round(100 * result.overlap)}%.`, strokes: left });
}

/** @param {HTMLCanvasElement} canvas @returns {Promise<Blob>} */
const pngOf = (canvas) => new Promise((resolve) => canvas.toBlob((blob) => resolve(/** @type {Blob} */ (blob))));

/**
 * Any picture that the browser can read. Without `x`, it is built beside what the level has.
 * @param {File} file
 * @param {number} [x]
 */
export async function buildPicture(file, x) {
  const picture = await createImageBitmap(file).catch(() => {
    throw new Error(`${file.name} is no picture that this browser can read; save it as a PNG`);
  });
  const shrink = Math.min(1, 1200 / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((length) => Math.ceil(length * shrink));
  const { paint } = new Stage(make("canvas", { width, height }));
  paint.drawImage(picture, 0, 0, width, height);
  const [units, { objects }] = [numberIn("picture-width"), level.value];
  const beside = objects.length > 0 ? bounds(objects).right + 0.5 + units / 2 : 0;
  mode.set("sketch");
  // It comes down from above whatever terrain is there.
  const under = objects.filter((thing) => thing.type === "Platform" && Math.abs(thing.pose[0] - (x ?? beside)) <
    (units + bounds([thing]).right - bounds([thing]).left) / 2);
  const place = { width: units, x: x ?? beside, bottom: Math.max(GROUND, bounds(under).top) };
  await build(await pngOf(paint.canvas), place, strokes.value);
}

on("build-sketch", "click", async () => {
  const ink = strokes.value.length > 0 ? inked() : null;
  if (!ink || !(ink.right > ink.left)) throw new Error("there is no sketch yet; draw a shape above the ground");
  const place = { width: ink.right - ink.left, x: (ink.left + ink.right) / 2, bottom: ink.bottom };
  await build(await pngOf(ink.canvas), place, []);
});
on("clear-sketch", "click", () => commit({ strokes: [] }));
on("picture", "change", async () => {
  const [file] = Array.from(field("picture").files || []);
  if (file) await buildPicture(file).finally(() => field("picture").value = "");
});
on("sketch-tools", "input", () => {
  element("tenants-label").hidden = !field("hollow").checked;
  redraw();
});
