// Saving the open level, and the list of saves.
import { call } from "./api.js";
import { decoding, setDecoding } from "./decoder.js";
import { attempt, button, element, field, make, offer, on, say } from "./dom.js";
import { levelPicture } from "./drawing.js";
import { checksum, heading, headingsOf, showHeading } from "./heading.js";
import { history } from "./history.js";
import { keep } from "./keeping.js";
import { addToPack, showPack } from "./packs.js";
import { openLevel } from "./proposal.js";
import { catalogue, opened, view } from "./state.js";

/** Each save waits for the one before, whose revision it needs. */
let saving = Promise.resolve();

/** @param {boolean} anew */
async function save(anew) {
  const [own, { level, strokes, hills }] = [heading(), history.now];
  const [moment, { title: asked, comment }] = [history.now, own];
  const tensor = opened.value ? { canvas: opened.value.canvas.id, decoding: decoding() } : {};
  const over = own.name && !anew ? { updates: own.name, revision: own.revision } : {};
  const { name, revision, title } =
    await call("save", { level, strokes, hills, title: asked, distinct: true, comment, ...over, ...tensor });
  if (own.title === asked) own.title = title;
  if (over.updates && name !== own.name) say("Its save was changed or deleted elsewhere, so this is a new one.");
  else say(`Saved ${title}${anew ? " as a new level" : ""}.`);
  Object.assign(own, { name, revision, saved: checksum(moment, { title, comment }) });
  showHeading();
  keep();
  if (view.value === "saved") await refresh();
}

/** @param {string} name */
async function reopen(name) {
  const entry = await call("reopen", { name });
  setDecoding(entry.decoding);
  view.set("editor");
  openLevel(entry.level, entry);
  opened.set(entry);
}

/** @param {string} name @param {HTMLInputElement} named */
async function rename(name, named) {
  const { title } = await call("rename", { name, title: named.value, distinct: true });
  named.value = title;
  for (const each of headingsOf(name)) each.title = title;
  showHeading();
  keep();
  await showPack(reopen);
}

/** @param {string} name @param {string} title */
async function remove(name, title) {
  await call("delete", { name });
  for (const each of headingsOf(name)) each.saved = undefined;
  showHeading();
  keep();
  say(`Deleted ${title || "the level"}. `, button("Undo", async () => {
    await call("restore", { name });
    element("note").hidden = true;
    await refresh();
  }));
  await refresh();
}

/** @param {Saved} entry */
function card({ name, error, title, comment, time, level }) {
  if (error) return make("div", {}, `${name}: ${error}`, button("Delete", () => remove(name, "")));
  const named = make("input", { value: title, placeholder: "Untitled level", title: "Its name", maxLength: 100 });
  named.onchange = () => attempt(() => rename(name, named));
  const picture = make("button", { onclick: () => attempt(() => reopen(name)), title: "Open it", className: "picture" },
    levelPicture(level));
  const when = make("span", { className: "hint" }, new Date(time).toLocaleString());
  return make("div", {}, picture, named, make("p", {}, comment), when, make("div", { className: "row ends" },
    button("Add to the pack", () => addToPack(name)), button("Delete", () => remove(name, named.value))));
}

/** @param {number} first */
async function list(first) {
  const { entries, count } = await call("saved", { first });
  if (first === 0) element("saved-list").replaceChildren();
  element("saved-list").append(...entries.map(card));
  element("saved-count").textContent = count === 0 ? "Nothing yet. Save from the editor." : `${count} in all`;
  element("more-saved").hidden = first + entries.length >= count;
}

const refresh = () => Promise.all([list(0), showPack(reopen)]);

on("save", "click", () => saving = saving.then(() => attempt(() => save(false))));
on("save-as", "click", () => {
  field("new-title").value = heading().name && heading().title ? `${heading().title} copy` : heading().title;
  /** @type {HTMLDialogElement} */ (element("naming")).showModal();
  field("new-title").select();
});
on("naming", "submit", (event) => {
  if (event.submitter.value !== "save") return;
  heading().title = field("new-title").value.trim();
  saving = saving.then(() => attempt(() => save(true)));
});
on("more-saved", "click", () => list(element("saved-list").childElementCount));
view.watch((name) => name === "saved" && attempt(refresh));
catalogue.watch(({ games, has_game }) => {
  const caption = has_game ? "the game of --game-dir" : "no game: start the studio with --game-dir";
  offer("game-folder", has_game || games.length === 0 ? ["", ...games] : games, { "": caption });
});
