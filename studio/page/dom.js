/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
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
 * Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Keeps the choice if it is still on offer.
 * @param {string} id
 * @param {string[]} names
 */
export function offer(id, names) {
  const chosen = field(id).value;
  element(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

/** @param {string} message */
export function showError(message) {
  element("error-text").textContent = `Error: ${message}`;
  element("error").hidden = message === "";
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
