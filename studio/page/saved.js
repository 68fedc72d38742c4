import { call } from "./api.js";
import { decoding, setDecoding } from "./decoder.js";
import { attempt, button, element, field, make, offer, on, say } from "./dom.js";
import { thumbnail } from "./drawing.js";
import { openLevel } from "./proposal.js";
import { catalogue, level, opened, view } from "./state.js";

/**
 * In the order in which they were ticked, which is theirs in the game.
 * @type {Set<string>}
 */
const ticked = new Set();

/** @param {string} name */
async function reopen(name) {
  const entry = await call("reopen", { name });
  setDecoding(entry.decoding);
  for (const id of ["title", "comment"]) field(id).value = entry[id];
  view.set("editor");
  opened.set(entry);
  openLevel(entry.level);
}

function showTicked() {
  field("to-game").disabled = ticked.size === 0;
  element("to-game").textContent = `Export ${ticked.size || "ticked"} to the game`;
}

/** @param {string} name @param {string} title */
async function remove(name, title) {
  await call("delete", { name });
  ticked.delete(name);
  say(`Deleted ${title || name}. `, button("Undo", async () => {
    await call("restore", { name });
    element("note").hidden = true;
    await list(0);
  }));
  await list(0);
}

/** @param {Saved} entry */
function card({ name, error, title, comment, time, level: saved }) {
  if (error) return make("div", {}, `${name}: ${error}`, button("Delete", () => remove(name, "")));
  const named = make("input", { value: title, placeholder: name, title: "Its name", maxLength: 100 });
  named.onchange = () => attempt(() => call("rename", { name, title: named.value }));
  const tick = make("input", { type: "checkbox", checked: ticked.has(name), title: "Export it" });
  tick.onchange = () => [tick.checked ? ticked.add(name) : ticked.delete(name), showTicked()];
  const picture = make("button", { onclick: () => attempt(() => reopen(name)), title: "Open it", className: "picture" },
    thumbnail(saved.objects, saved.game));
  const when = make("span", { className: "hint" }, new Date(time).toLocaleString());
  return make("div", {}, picture, make("div", { className: "row" }, tick, named), make("p", {}, comment),
    make("div", { className: "row ends" }, when, button("Delete", () => remove(name, named.value))));
}

/** @param {number} first */
async function list(first) {
  const { entries, count } = await call("saved", { first });
  if (first === 0) element("saved-list").replaceChildren();
  element("saved-list").append(...entries.map(card));
  element("saved-count").textContent = count === 0 ? "Nothing yet. Save from the editor." : `${count} in all`;
  element("more-saved").hidden = first + entries.length >= count;
  showTicked();
}

on("save", "click", async () => {
  const words = { title: field("title").value, comment: field("comment").value };
  const tensor = opened.value ? { canvas: opened.value.canvas.id, decoding: decoding() } : {};
  const { name } = await call("save", { level: level.value, ...words, ...tensor });
  say(`Saved as ${words.title || name}.`);
});
on("to-game", "click", async () => {
  const { files } = await call("to-game", { names: [...ticked], game: field("game-folder").value });
  say(`Added to the game as ${files.join(", ")}.`);
});
on("more-saved", "click", () => list(element("saved-list").childElementCount));
view.watch((name) => name === "saved" && attempt(() => list(0)));
catalogue.watch(({ games, has_game }) => {
  const caption = has_game ? "the game of --game-dir" : "no game: start the studio with --game-dir";
  offer("game-folder", has_game || games.length === 0 ? ["", ...games] : games, { "": caption });
});
