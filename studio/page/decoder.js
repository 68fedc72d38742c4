import { call } from "./api.js";
import { element, field, latest, numberIn, on, showSliders } from "./dom.js";
import { level, opened, proposal, steps } from "./state.js";

/** @param {string} decoder */
const controlsOf = (decoder) => Array.from(element(`for-${decoder}`).querySelectorAll("input"));
const DECODERS = ["stable", "confidence", "rectangles", "element"];
let proposes = false;

/** Has the next decoding shown on the board. A tensor that only mirrors the level is not. */
export const decodeNext = () => proposes = true;

/** @returns {Decoding} */
export function decoding() {
  const confidence = Object.fromEntries(controlsOf("confidence").map((control) =>
    [control.id, control.type === "checkbox" ? control.checked : Number(control.value)]));
  const numbers = { effort: numberIn("effort"), budget: numberIn("budget"), threshold: numberIn("threshold") };
  return { decoder: field("decoder").value, confidence, ...numbers, suppress: field("suppress").checked };
}

/** @param {Decoding} settings */
export function setDecoding({ confidence, ...rest }) {
  const controls = DECODERS.flatMap(controlsOf).concat(field("decoder"));
  for (const [id, value] of Object.entries({ ...confidence, ...rest })) {
    const control = controls.find((each) => each.id === id);
    if (control) Object.assign(control, typeof value === "boolean" ? { checked: value } : { value });
  }
}

function showControls() {
  const elements = Boolean(opened.value && opened.value.canvas.elements);
  if ((field("decoder").value === "element") !== elements) field("decoder").value = elements ? "element" : "stable";
  for (const option of Array.from(element("decoder").querySelectorAll("option"))) {
    option.disabled = (option.value === "element") !== elements;
    element(`for-${option.value}`).hidden = !option.selected;
  }
  showSliders();
}

const decode = latest(async () => {
  const [source, shows] = [opened.value, proposes];
  proposes = false;
  if (!source) return;
  const result = await call("decode", { canvas: source.canvas.id, ...decoding() });
  const overlap = result.overlap === null ? "" : `Overlap with the tensor: ${result.overlap.toFixed(2)}. `;
  const note = overlap + result.note.replace(/^./, (/** @type {string} */ first) => first.toUpperCase());
  element("decoder-note").textContent = note;
  steps.set(result.steps);
  if (!shows) return;
  const decoded = level.value.birds.length > 0 ? { ...result.level, birds: level.value.birds } : result.level;
  proposal.set({ level: decoded, text: `Decoded by ${field("decoder").value}. ${note}` });
});

function decodeAgain() {
  decodeNext();
  showControls();
  return decode();
}

for (const id of DECODERS.map((name) => `for-${name}`).concat("decoder")) on(id, "input", decodeAgain);
on("decode", "click", decodeAgain);
opened.watch(() => {
  showControls();
  decode();
});
