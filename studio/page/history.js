// Every change of the level, its ground or the sketch goes through here, and can be undone.
import { field, on } from "./dom.js";
import { indicesOf } from "./geometry.js";
import { hills, level, proposal, select, selection, strokes } from "./state.js";

/** @type {{past: Moment[], now: Moment, future: Moment[]}} */
export const history = { past: [], now: { level: level.value, strokes: [], hills: [], document: "" }, future: [] };
/** @type {(() => unknown)[]} */
export const afterChange = [];

/** @param {Moment} moment */
function show(moment) {
  history.now = moment;
  const { objects, bird, hill = -1 } = selection.value;
  const isGone = objects.some((i) => i >= moment.level.objects.length) || bird >= moment.level.birds.length;
  if (isGone || hill >= moment.hills.length) select([]);
  if (moment.hills !== hills.value) hills.set(moment.hills);
  if (proposal.value) proposal.set(null);
  if (moment.level !== level.value) level.set(moment.level);
  if (moment.strokes !== strokes.value) strokes.set(moment.strokes);
  field("undo").disabled = history.past.length === 0;
  field("redo").disabled = history.future.length === 0;
}

/** @param {Moment} moment */
function moveTo(moment) {
  show(moment);
  for (const watcher of afterChange) watcher();
}

/** @param {Partial<Moment>} change */
export function commit(change) {
  const next = { ...history.now, ...change };
  // Ground whose platforms have gone, as after a decoding, is no longer there to reshape.
  const isThere = (/** @type {Hill} */ hill) => indicesOf(hill, next.level.objects).length === hill.platforms.length;
  if (!next.hills.every(isThere)) next.hills = next.hills.filter(isThere);
  if (JSON.stringify(next) === JSON.stringify(history.now)) return show(history.now);
  history.past.push(history.now);
  history.future = [];
  moveTo(next);
}

/** @param {Partial<Level>} change */
export const edit = (change) => commit({ level: { ...history.now.level, ...change } });
/**
 * Shows the level so while a drag lasts. `edit` ends that, as does an empty change.
 * @param {Partial<Level>} change
 */
export const preview = (change) => level.set({ ...history.now.level, ...change });

/** @param {Moment[]} from @param {Moment[]} to */
function step(from, to) {
  if (proposal.value) return proposal.set(null);
  const moment = from.pop();
  if (!moment) return;
  to.push(history.now);
  select([]);
  moveTo(moment);
}

export const undo = () => step(history.past, history.future);
export const redo = () => step(history.future, history.past);

/** @param {typeof history} kept */
export function restore(kept) {
  Object.assign(history, kept);
  show(kept.now);
}

on("undo", "click", undo);
on("redo", "click", redo);
