import { callForPicture } from "./api.js";
import { decoding } from "./decoder.js";
import { canvas, element, field, latest, make, numberIn, on } from "./dom.js";
import { ALARM, SKY, paintOf, texture } from "./drawing.js";
import { GROUND } from "./geometry.js";
import { catalogue, cursor, opened, steps } from "./state.js";
import { nameOf } from "./words.js";

/** @type {Record<string, string>} */
const MATERIALS = { w: "wood", s: "stone", i: "ice", p: "pig" };
/** The layer or map that is enlarged, by its caption. */
let enlarged = "";
/** @type {Map<string, ImageBitmap>} */
const pictures = new Map();

/** The boxes after the chosen step. */
function boxesSoFar() {
  /** @type {Step["cells"][]} */
  const boxes = [];
  for (const step of steps.value.slice(0, numberIn("step"))) boxes.splice(step.kept, Infinity, step.cells);
  return boxes;
}

/** @param {Paint} paint @param {TensorView} tensor @param {number} across @param {number} down */
function drawCells(paint, { encoding: { width }, elements, kinds, certainty }, across, down) {
  // A centre is a single cell, which would hardly show.
  const grow = elements ? 6 : 0;
  for (let i = 0; i < kinds.length; i++) {
    if (kinds[i] === " ") continue;
    paint.globalAlpha = 0.28 + 0.08 * Number(certainty[i]);
    paint.fillStyle = texture(MATERIALS[kinds[i]]);
    const [column, row] = [i % width, Math.floor(i / width)];
    paint.fillRect(column * across - grow, row * down - grow, across + 2 * grow, down + 2 * grow);
  }
  paint.globalAlpha = 1;
}

function draw() {
  if (!opened.value) return;
  const paint = paintOf(canvas("tensor"));
  const side = paint.canvas.width;
  const { width, height, cell_width, cell_height } = opened.value.canvas.encoding;
  const scale = side / Math.max(width * cell_width, height * cell_height);
  const [across, down] = [cell_width * scale, cell_height * scale];
  Object.assign(paint, { fillStyle: SKY, imageSmoothingEnabled: false });
  paint.fillRect(0, 0, side, side);
  paint.save();
  paint.translate((side - width * across) / 2, side - height * down);
  const picture = pictures.get(enlarged);
  if (picture) paint.drawImage(picture, 0, 0, width * across, height * down);
  else drawCells(paint, opened.value.canvas, across, down);
  boxesSoFar().forEach(([row, column, rows, columns], i, boxes) => {
    const last = i === boxes.length - 1;
    Object.assign(paint, { strokeStyle: last ? ALARM : "#252c38", lineWidth: last ? 6 : 2.5 });
    paint.strokeRect(column * across, row * down, columns * across, rows * down);
  });
  paint.restore();
  if (!cursor.value) return;
  const { at: [x, y], size: [wide, high] } = cursor.value;
  Object.assign(paint, { strokeStyle: "#1f5fa8", lineWidth: 3 });
  const [left, top] = [side / 2 + (x - wide / 2) * scale, side - (y - GROUND + high / 2) * scale];
  paint.strokeRect(left, top, wide * scale, high * scale);
}

/**
 * Buttons that stay the same keep their focus.
 * @param {string} id
 * @param {string[]} captions
 * @param {ImageBitmap[]} images
 */
function showStrip(id, captions, images) {
  const strip = element(id);
  if (strip.textContent !== captions.join("")) {
    for (const old of Array.from(strip.children)) pictures.delete(String(old.textContent));
    strip.replaceChildren(...captions.map((text) => make("button", { title: "Enlarge" }, make("canvas", {}), text)));
  }
  strip.querySelectorAll("canvas").forEach((small, i) => {
    paintOf(Object.assign(small, { width: images[i].width, height: images[i].height })).drawImage(images[i], 0, 0);
    pictures.set(captions[i], images[i]);
  });
  draw();
}

const showLayers = latest(async () => {
  if (!opened.value) return;
  const { id, layers } = opened.value.canvas;
  const images = await Promise.all(layers.map((_, layer) => callForPicture("layer", { canvas: id, layer })));
  showStrip("layers", layers.map(nameOf), images);
});

const showMaps = latest(async () => {
  const wanted = decoding().decoder === "confidence";
  element("rankings").hidden = !wanted;
  if (!opened.value || !wanted) return showStrip("maps", [], []);
  const request = { canvas: opened.value.canvas.id, shape: numberIn("ranked-shape"), ...decoding() };
  const images = await Promise.all(["hit", "size"].map((map) => callForPicture("ranking", { ...request, map })));
  showStrip("maps", ["Hit probability", "Size ranking"], images);
});

function showStep() {
  const step = steps.value[numberIn("step") - 1];
  const text = step ? `: ${nameOf(step.text).toLowerCase()}` : "";
  element("step-text").textContent = `Step ${numberIn("step")} of ${steps.value.length}${text}`;
  draw();
}

for (const id of ["layers", "maps"]) {
  on(id, "click", (event) => {
    const pressed = event.target.closest("button");
    enlarged = pressed && pressed.textContent !== enlarged ? pressed.textContent : "";
    for (const button of Array.from(document.querySelectorAll(".strip button"))) {
      button.setAttribute("aria-pressed", String(button.textContent === enlarged));
    }
    draw();
  });
}
on("step", "input", showStep);
on("ranked-shape", "input", showMaps);
cursor.watch(draw);

opened.watch((source) => {
  if (!source) return;
  const { name, width, height } = source.canvas.encoding;
  const critic = typeof source.critic !== "number" ? "" : `, critic ${source.critic.toFixed(2)}`;
  const entries = source.count && source.count > 1 ? `, one of ${source.count}` : "";
  element("tensor-facts").textContent = `${name}, ${width} × ${height}${critic}${entries}`;
  draw();
  showLayers();
});

steps.watch((all) => {
  element("stepper").hidden = all.length === 0;
  Object.assign(field("step"), { max: all.length, value: all.length });
  showStep();
  showMaps();
});

catalogue.watch(({ shapes }) => {
  if (element("ranked-shape").hasChildNodes()) return;
  element("ranked-shape").append(...shapes.map(({ name }, i) => new Option(nameOf(name), String(i), false, i === 7)));
});
