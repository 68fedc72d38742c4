// Keeps the open work in the browser at once, and with the studio a moment later.
import { call } from "./api.js";
import { element, latest, on, say } from "./dom.js";
import { heading, headings, isSaved, showHeading } from "./heading.js";
import { afterChange, history, restore } from "./history.js";
import { emptyLevel, newKey, opened } from "./state.js";

/** Of the steps to undo, so many characters of JSON outlive the page. */
const KEPT_HISTORY = 600000;
const thisWindow = newKey();
/** The window whose unsent work this one has taken over in a reload. */
let continues = "";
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
    if (draft) localStorage.setItem(storage, JSON.stringify({ ...draft, follows, window: thisWindow }));
    else localStorage.removeItem(storage);
  } catch {
    // The browser's storage is full or switched off, and the studio's remains.
  }
}

const send = latest(async () => {
  const [draft, canvas] = [waiting, opened.value ? opened.value.canvas.id : keptCanvas];
  if (!draft) return;
  const request = { ...draft, follows, window: thisWindow, continues, ...canvas === keptCanvas ? {} : { canvas } };
  const answer = await call("keep", request, true);
  [follows, continues, keptCanvas] = [draft.stamp, "", canvas];
  // The studio had another window's tensor.
  if (answer.lacks_canvas && canvas !== 0 && !("canvas" in request)) {
    keptCanvas = 0;
    send();
  } else if (waiting === draft) waiting = null;
  store(waiting);
  element("kept").textContent = waiting ? "" : "All changes kept";
  if (answer.displaced) say("Another window had other work open. It is now among the saves.");
});

export function keep() {
  if (!storage) return;
  const { level, ...rest } = history.now;
  const [past, future] = [lastOf(history.past), lastOf(history.future)];
  const keys = [...past, history.now, ...future].map(({ document }) => document);
  const used = Object.fromEntries(keys.map((key) => [key, heading(key)]));
  const { title, comment } = heading();
  const isEmpty = level.objects.length + rest.strokes.length + title.length + comment.length === 0 && !opened.value;
  const page = { past, future, ...rest, headings: used, title, comment, is_saved: isEmpty || isSaved() };
  store(waiting = { stamp: newKey(), level, page });
  element("kept").textContent = "";
  clearTimeout(timer);
  timer = window.setTimeout(send, 250);
}

/** Opens what was open last, or else an empty level. */
export async function resume() {
  const kept = await call("kept");
  const unsent = JSON.parse(localStorage.getItem(`roost-${kept.place}`) || "null");
  const { level, page = {} } = unsent || kept;
  // Work that an earlier release has kept has no hills, and one heading.
  const usual = { strokes: [], hills: [], document: "" };
  const whole = (/** @type {Moment[]} */ moments = []) => moments.map((moment) => ({ ...usual, ...moment }));
  const { strokes = [], hills = [], document = "", title = "", comment = "" } = page;
  Object.assign(headings, { [document]: { title, comment } }, page.headings);
  const now = { level: level || emptyLevel(), strokes, hills, document };
  restore({ past: whole(page.past), now, future: whole(page.future) });
  showHeading();
  if (kept.canvas) {
    keptCanvas = kept.canvas.id;
    opened.set({ canvas: kept.canvas });
  }
  if (kept.note) say(kept.note);
  [storage, follows] = [`roost-${kept.place}`, (unsent ? unsent.follows : kept.stamp) || ""];
  continues = unsent && unsent.window || "";
  if (unsent) keep();
  else if (kept.level) element("kept").textContent = "All changes kept";
}

afterChange.push(keep);
opened.watch(keep);
for (const id of ["title", "comment"]) on(id, "input", keep);
