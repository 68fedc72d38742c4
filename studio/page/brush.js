// Painting on the tensor.
import { call } from "./api.js";
import { decodeNext } from "./decoder.js";
import { attempt, choice, choose, chosen, element, field, on } from "./dom.js";
import { swatch } from "./drawing.js";
import { GROUND } from "./geometry.js";
import { catalogue, cursor, opened } from "./state.js";
import { nameOf } from "./words.js";

/** @type {Opened[]} */
const history = [];
/** @type {Pair} */
let position = [0, GROUND + 2];
// Each stroke paints on the result of the one before.
let strokes = Promise.resolve();

const painting = () => element("brush").hasAttribute("open");

/** @param {Pair} at */
function moveTo(at) {
  const { width, height } = catalogue.value.shapes[chosen("paint") === "pig" ? 3 : Number(chosen("shape"))];
  position = at;
  cursor.set(painting() ? { at, size: [width, height] } : null);
}

/** @param {() => Promise<Opened | undefined>} change @param {boolean} undoable */
function edit(change, undoable = true) {
  strokes = strokes.then(() => attempt(async () => {
    const before = opened.value;
    const after = await change();
    if (after && before && undoable) history.push({ canvas: before.canvas });
    if (!after) return;
    decodeNext();
    opened.set(after);
  }));
}

/** @param {string} paint */
function stroke(paint) {
  const request = { paint, shape: Number(chosen("shape")), x: position[0], y: position[1] };
  const drop = field("brush-drop").checked;
  if (!painting()) return;
  edit(() => call("paint", { ...request, drop, canvas: opened.value && opened.value.canvas.id }));
}

/** @param {PointerEvent} event */
function follow(event) {
  if (!opened.value) return;
  const { width, height, cell_width, cell_height } = opened.value.canvas.encoding;
  const box = element("tensor").getBoundingClientRect();
  const unit = Math.max(width * cell_width, height * cell_height) / box.width;
  moveTo([(event.clientX - box.left - box.width / 2) * unit, GROUND + (box.bottom - event.clientY) * unit]);
}

const undo = () => edit(async () => history.pop(), false);

on("tensor", "pointermove", follow);
on("tensor", "pointerleave", () => cursor.set(null));
on("tensor", "focus", () => moveTo(position));
on("tensor", "click", (event) => {
  follow(event);
  stroke(chosen("paint"));
});
on("tensor", "keydown", (event) => {
  const step = event.shiftKey ? 0.07 : 0.21;
  /** @type {Record<string, Pair>} */
  const moves = { ArrowLeft: [-step, 0], ArrowRight: [step, 0], ArrowUp: [0, step], ArrowDown: [0, -step] };
  if (event.key in moves) moveTo([position[0] + moves[event.key][0], position[1] + moves[event.key][1]]);
  else if (event.key === "Enter" || event.key === " ") stroke(chosen("paint"));
  else if (event.key === "Delete" || event.key === "Backspace") stroke("erase");
  else if (event.key === "z" && (event.ctrlKey || event.metaKey)) undo();
  else return;
  event.preventDefault();
});
on("undo-stroke", "click", undo);
on("new-visual", "click", () => edit(() => call("blank", { encoding: "visual-air" })));
on("new-element", "click", () => edit(() => call("blank", { encoding: "element-layers" })));

catalogue.watch(({ shapes }) => {
  if (element("paints").hasChildNodes()) return;
  element("paints").append(
    ...["wood", "stone", "ice", "pig", "erase"].map((name) => choice("paint", name, name, swatch(name), name)));
  element("brushes").append(...shapes.map(({ name, width, height }, i) =>
    choice("shape", String(i), nameOf(name), swatch("wood", [18 * width, 18 * height]))));
  choose("paint", "wood");
  choose("shape", "7");
});
