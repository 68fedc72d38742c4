// Keeps the open work in the browser at once, and with the studio a moment later.
import { call } from "./api.js";
import { element, field, latest, on, say } from "./dom.js";
import { afterChange, history, restore } from "./history.js";
import { emptyLevel, opened } from "./state.js";

/** Of the steps to undo, so many characters of JSON outlive the page. */
const KEPT_HISTORY = 600000;
let storage = "";
/** The stamp of what the studio has, as far as this page knows. */
let follows = "";
let keptCanvas = 0;
let timer = 0;
/** @type {Draft | null} */
let waiting = null;

/** @param {Moment[]} moments */
function lastOf(moments) {
  let first = moments.length;
  for (let size = 0; first > 0 && (size += JSON.stringify(moments[first - 1]).length) < KEPT_HISTORY;) first--;
  return moments.slice(first);
}

/** @param {Draft | null} draft */
function store(draft) {
  try {
    if (draft) localStorage.setItem(storage, JSON.stringify({ ...draft, follows }));
    else localStorage.removeItem(storage);
  } catch {
    // The browser's storage is full or switched off, and the studio's remains.
  }
}

const send = latest(async () => {
  const [draft, canvas] = [waiting, opened.value ? opened.value.canvas.id : keptCanvas];
  if (!draft) return;
  const answer = await call("keep", { ...draft, follows, ...canvas === keptCanvas ? {} : { canvas } }, true);
  [follows, keptCanvas] = [draft.stamp, canvas];
  if (waiting === draft) waiting = null;
  store(waiting);
  element("kept").textContent = waiting ? "" : "All changes kept";
  if (answer.displaced) say(`Another window had other work open. That is now among the saves, as ${answer.displaced}.`);
});

function keep() {
  if (!storage) return;
  const { past, now, future } = history;
  const words = { title: field("title").value, comment: field("comment").value };
  const page = { past: lastOf(past), future: lastOf(future), strokes: now.strokes, ...words };
  store(waiting = { stamp: `${Date.now()}-${Math.random()}`, level: now.level, page });
  element("kept").textContent = "";
  clearTimeout(timer);
  timer = window.setTimeout(send, 250);
}

/** Opens what was open last, or else an empty level. */
export async function resume() {
  const kept = await call("kept");
  const unsent = JSON.parse(localStorage.getItem(`roost-${kept.place}`) || "null");
  const { level, page = {} } = unsent || kept;
  const now = { level: level || emptyLevel(), strokes: page.strokes || [] };
  restore({ past: page.past || [], now, future: page.future || [] });
  for (const id of ["title", "comment"]) field(id).value = page[id] || "";
  if (kept.canvas) {
    keptCanvas = kept.canvas.id;
    opened.set({ canvas: kept.canvas });
  }
  if (kept.note) say(kept.note);
  [storage, follows] = [`roost-${kept.place}`, (unsent ? unsent.follows : kept.stamp) || ""];
  if (unsent) keep();
  else if (kept.level) element("kept").textContent = "All changes kept";
}

afterChange.push(keep);
opened.watch(keep);
for (const id of ["title", "comment"]) on(id, "input", keep);
