// What the open level is called, and which save it belongs to. Undo leads through earlier levels, and each has its own.
import { element, field, on } from "./dom.js";
import { afterChange, history } from "./history.js";

/** @type {Record<string, Heading>} */
export const headings = {};

export function heading(key = history.now.document) {
  headings[key] = headings[key] || { title: "", comment: "" };
  return headings[key];
}

/** Of all that a save would hold. */
export function checksum({ level, strokes, hills, document } = history.now, { title, comment } = heading(document)) {
  const text = JSON.stringify([level, strokes, hills, title, comment]);
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (sum * 131 + text.charCodeAt(i)) % 35184372088777;
  return sum;
}

export const isSaved = () => heading().saved === checksum();

export function showHeading() {
  const { title, comment, name } = heading();
  for (const [id, text] of Object.entries({ title, comment })) if (field(id).value !== text) field(id).value = text;
  element("save").textContent = name && isSaved() ? "Saved" : "Save";
  document.title = `${title ? `${title} – ` : ""}Roost studio`;
}

/** @param {string} name */
export const headingsOf = (name) => Object.values(headings).filter((each) => each.name === name);

for (const id of ["title", "comment"]) {
  on(id, "input", () => {
    Object.assign(heading(), { [id]: field(id).value });
    showHeading();
  });
}
afterChange.push(showHeading);
