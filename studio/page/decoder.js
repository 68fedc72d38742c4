import { call } from "./api.js";
import { element, field, latest, numberIn, on } from "./dom.js";
import { level, opened, steps } from "./state.js";

/** @param {string} decoder */
const controlsOf = (decoder) => Array.from(element(`for-${decoder}`).querySelectorAll("input"));
const DECODERS = ["stable", "confidence", "rectangles", "element"];
// A level that was loaded stays until a setting changes.
let keepLevel = false;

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
  for (const control of DECODERS.flatMap(controlsOf)) {
    if (control.previousElementSibling) control.previousElementSibling.textContent = control.value;
  }
}

const decode = latest(async () => {
  const source = opened.value;
  if (!source) return;
  const result = await call("decode", { canvas: source.canvas.id, ...decoding() });
  if (keepLevel && source !== opened.value) return;
  const overlap = result.overlap === null ? "" : `Overlap with the tensor: ${result.overlap.toFixed(2)}. `;
  element("decoder-note").textContent = keepLevel
    ? "The level is shown as it was loaded. Change a setting to decode the tensor."
    : overlap + result.note.replace(/^./, (/** @type {string} */ first) => first.toUpperCase());
  steps.set(result.steps);
  if (!keepLevel) level.set(result.level);
});

for (const id of DECODERS.map((name) => `for-${name}`).concat("decoder")) {
  on(id, "input", () => {
    keepLevel = false;
    showControls();
    return decode();
  });
}

opened.watch((source) => {
  keepLevel = Boolean(source && source.level);
  if (source && source.level) level.set(source.level);
  showControls();
  decode();
});
