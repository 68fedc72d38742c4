// Drawing a silhouette, and having it built.
import { upload } from "./api.js";
import { pixels, redraw, stage, tools } from "./board.js";
import { chosen, field, make, numberIn, on, say } from "./dom.js";
import { Stage } from "./drawing.js";
import { GROUND, bounds, boxAround, middle, moved } from "./geometry.js";
import { commit } from "./history.js";
import { level, mode, proposal, strokes } from "./state.js";

/** @type {Stroke | null} */
let current = null;
/** @type {Pair | null} */
let nib = null;
const sheet = new Stage(make("canvas", {}));

/** @param {Stage} paper @param {Stroke[]} all */
function drawStrokes(paper, all) {
  for (const { pen, width, points } of all) {
    const [[x, y], [u, v]] = [points[0], points[points.length - 1]];
    paper.paint.globalCompositeOperation = pen === "eraser" ? "destination-out" : "source-over";
    if (pen === "box") paper.fill([[x, y], [u, y], [u, v], [x, v]], "#000");
    else if (pen === "shape") paper.fill(points, "#000");
    else paper.line([points[0], ...points], "#000", width * paper.scale);
  }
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
        commit({ strokes: [...strokes.value, stroke] });
      },
      cancel: () => current = null,
    };
  },

  draw() {
    stage.sling(level.value);
    for (const thing of level.value.objects) stage.thing(thing);
    const { width, height } = stage.paint.canvas;
    Object.assign(sheet.paint.canvas, { width, height });
    Object.assign(sheet, { left: stage.left, top: stage.top, scale: stage.scale });
    drawStrokes(sheet, current ? [...strokes.value, current] : strokes.value);
    stage.paint.globalAlpha = 0.6;
    stage.paint.drawImage(sheet.paint.canvas, 0, 0);
    stage.paint.globalAlpha = 1;
    if (current && current.pen === "shape") stage.line(current.points, "#000", 1);
    if (nib && ["brush", "eraser"].includes(chosen("pen"))) stage.disc(nib, numberIn("pen-width") / 2, "#1f5fa840");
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
  let [first, last] = [Infinity, -Infinity];
  for (let i = 0; i < data.length / 4; i++) {
    if (data[4 * i + 3] > 127) [first, last] = [Math.min(first, i % canvas.width), Math.max(last, i % canvas.width)];
  }
  return { canvas, left: paper.point([first, 0])[0], right: paper.point([last + 1, 0])[0] };
}

/** @param {Blob} picture @param {number} width @param {number} x @param {Stroke[]} left */
async function build(picture, width, x, left) {
  const before = level.value;
  const result = await upload(picture, { file: "sketch.png", width, material: field("sketch-material").value });
  if (before !== level.value) return;
  if (result.level.objects.length === 0) return say("Nothing could be built. Draw a larger shape.");
  const objects = before.objects.concat(moved(result.level.objects, [x, 0]));
  const text = `${result.level.objects.length} blocks, with an overlap of ${result.overlap.toFixed(2)}.`;
  proposal.set({ level: { ...before, objects }, text, strokes: left });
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
  await build(await pngOf(paint.canvas), units, x === undefined ? beside : x, strokes.value);
}

on("build-sketch", "click", async () => {
  const ink = strokes.value.length > 0 ? inked() : null;
  if (!ink || !(ink.right > ink.left)) throw new Error("there is no sketch yet; draw a shape above the ground");
  await build(await pngOf(ink.canvas), ink.right - ink.left, middle({ ...ink, bottom: 0, top: 0 })[0], []);
});
on("clear-sketch", "click", () => commit({ strokes: [] }));
on("picture", "change", async () => {
  const [file] = Array.from(field("picture").files || []);
  if (file) await buildPicture(file).finally(() => field("picture").value = "");
});
on("sketch-tools", "input", redraw);
