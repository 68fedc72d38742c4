import { element, make } from "../../player/page/elements.js";

export { element, make };

/**
 * An input or a select.
 * @param {string} id
 */
export const field = (id) => /** @type {HTMLInputElement} */ (element(id));
/** @param {string} id */
export const canvas = (id) => /** @type {HTMLCanvasElement} */ (element(id));
/** @param {string} id */
export const numberIn = (id) => Number(field(id).value);

/**
 * Keeps the choice if it is still on offer.
 * @param {string} id
 * @param {string[]} names
 * @param {Record<string, string>} captions
 */
export function offer(id, names, captions = {}) {
  const options = names.map((name) => new Option(captions[name] || name, name, false, name === field(id).value));
  // Replacing them would close a list that is open.
  const offered = JSON.stringify([names, captions]);
  if (element(id).dataset.offered !== offered) element(id).replaceChildren(...options);
  element(id).dataset.offered = offered;
}

/** @param {string} group */
const radios = (group) => /** @type {HTMLInputElement[]} */ (Array.from(document.getElementsByName(group)));
/** @param {string} group */
export const chosen = (group) => (radios(group).find(({ checked }) => checked) || { value: "" }).value;
/** @param {string} group @param {string} value */
export const choose = (group, value) => radios(group).forEach((radio) => radio.checked = radio.value === value);

/**
 * A radio button that looks like `look`.
 * @param {string} group
 * @param {string} value
 * @param {string} title
 * @param {(Node | string)[]} look
 */
export function choice(group, value, title, ...look) {
  const input = make("input", { type: "radio", name: group, value });
  input.setAttribute("aria-label", title);
  return make("label", { title }, input, ...look);
}

/** Writes each slider's value into the output before it. At its left end, a wish is none. */
export function showSliders() {
  for (const slider of Array.from(document.querySelectorAll("output + input"))) {
    const { value, min, id, previousElementSibling: output } = /** @type {HTMLInputElement} */ (slider);
    if (output) output.textContent = id.startsWith("wish-") && value === min ? "any" : value;
  }
}

let noteTimer = 0;

/**
 * Shows a note for a while.
 * @param {(Node | string)[]} words
 */
export function say(...words) {
  showError("");
  element("note").replaceChildren(...words);
  element("note").hidden = false;
  clearTimeout(noteTimer);
  noteTimer = window.setTimeout(() => element("note").hidden = true, 8000);
}

/** @param {string} message */
export function showError(message) {
  element("error-text").textContent = `Error: ${message}`;
  element("error").hidden = message === "";
  if (message) element("note").hidden = true;
}

/**
 * Shows what goes wrong in the page.
 * @param {() => unknown} work
 */
export async function attempt(work) {
  try {
    await work();
  } catch (error) {
    showError(error instanceof Error ? error.message : String(error));
  }
}

/** @param {string} text @param {() => unknown} action */
export const button = (text, action) => make("button", { onclick: () => [showError(""), attempt(action)] }, text);

/** @param {string} id @param {string} event @param {(event: any) => unknown} handle */
export function on(id, event, handle) {
  for (const type of event === "input" ? ["input", "change"] : [event]) {
    element(id).addEventListener(type, (happened) => {
      // The input of a select is its change, which is all that some ways of choosing send.
      if (event === "input" && (happened.target instanceof HTMLSelectElement) !== (type === "change")) return;
      if (event === "click" || event === "input") showError("");
      attempt(() => handle(happened));
    });
  }
}

/**
 * Runs one call of `work` at a time. Calls that come meanwhile become one more run, so a slider never queues up.
 * @param {() => Promise<unknown>} work
 */
export function latest(work) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    for (running = true; again;) {
      again = false;
      await attempt(work);
    }
    running = false;
  };
}

/** @param {number} value */
export const brief = (value) => String(Number(value.toPrecision(3)));
/** @param {Share} share */
export const percent = ({ wins, games }) => `${Math.round(100 * wins / Math.max(games, 1))}%`;
/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
