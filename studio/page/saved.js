import { call, callForFile } from "./api.js";
import { decoding, setDecoding } from "./decoder.js";
import { attempt, element, field, make, on } from "./dom.js";
import { thumbnail } from "./drawing.js";
import { level, opened, view } from "./state.js";

function work() {
  if (!opened.value || !level.value) throw new Error("there is nothing on the workbench yet");
  return { canvas: opened.value.canvas.id, level: level.value.xml };
}

/** @param {string} name */
async function reopen(name) {
  const entry = await call("reopen", { name });
  setDecoding(entry.decoding);
  field("comment").value = entry.comment;
  opened.set(entry);
  view.set("bench");
}

/** @param {Saved} entry */
function card({ name, error, comment, time, level: { objects } = { objects: [], xml: "", sling: [0, 0] } }) {
  if (error) return make("p", {}, `${name}: ${error}`);
  const when = make("span", { className: "hint" }, `${name}, ${new Date(time).toLocaleString()}`);
  return make("button", { onclick: () => attempt(() => reopen(name)) }, thumbnail(objects), comment, when);
}

/** @param {number} first */
async function list(first) {
  const { entries, count } = await call("saved", { first });
  if (first === 0) element("saved-list").replaceChildren();
  element("saved-list").append(...entries.map(card));
  element("saved-count").textContent = count === 0 ? "Nothing yet. Save from the workbench." : `${count} in all`;
  element("more-saved").hidden = first + entries.length >= count;
}

on("save", "click", async () => {
  const { name } = await call("save", { ...work(), comment: field("comment").value, decoding: decoding() });
  element("level-note").textContent = `Saved as ${name}.`;
});
for (const format of ["xml", "npy", "png"]) {
  on(`get-${format}`, "click", async () => {
    const href = URL.createObjectURL(await callForFile("export", { ...work(), format }));
    // A tensor's name tells Roost its encoding.
    const stem = format === "npy" && opened.value ? `${opened.value.canvas.encoding.name}-tensor` : "level";
    make("a", { href, download: `${stem}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}
on("more-saved", "click", () => list(element("saved-list").childElementCount));
view.watch((name) => name === "saved" && attempt(() => list(0)));
