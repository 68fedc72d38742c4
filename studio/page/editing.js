// What can be done to the selection.
import { bounds, dropped, middle, mirrored, moved, turned } from "./geometry.js";
import { chosenHill, hillsByObject, removeHill } from "./ground_tool.js";
import { edit, history } from "./history.js";
import { select, selection } from "./state.js";

/** @type {Thing[]} */
let clipboard = [];

const objects = () => history.now.level.objects;
export const selected = () => selection.value.objects.map((i) => objects()[i]);
export const unselected = () => objects().filter((_, i) => !selection.value.objects.includes(i));

/**
 * All objects, with these in the place of the selected ones.
 * @param {Thing[]} things
 */
export function replaced(things) {
  const all = objects().slice();
  selection.value.objects.forEach((index, i) => all[index] = things[i]);
  return all;
}

/** @param {(things: Thing[]) => Thing[]} change */
export function changeSelected(change) {
  if (selected().length > 0) edit({ objects: replaced(change(selected())) });
}

/**
 * What a file said about an object and Roost does not know, such as its id, stays with the original.
 * @param {Thing[]} things
 */
export function add(things) {
  const count = objects().length;
  const copies = things.map(({ type, material, pose, scale }) => ({ type, material, pose, scale }));
  edit({ objects: objects().concat(copies) });
  select(things.map((_, i) => count + i));
}

/** @param {number} place @param {number} removed @param {string[]} added */
export function spliceBirds(place, removed, ...added) {
  const birds = history.now.level.birds.slice();
  birds.splice(place, removed, ...added);
  edit({ birds });
  selection.set({ objects: [], bird: added.length > 0 ? place : -1 });
}

/** @param {number} from @param {number} to */
export function birdsWith(from, to) {
  const birds = history.now.level.birds.slice();
  birds.splice(to, 0, ...birds.splice(from, 1));
  return birds;
}

export function remove() {
  if (chosenHill()) return removeHill();
  if (selection.value.bird >= 0) return spliceBirds(selection.value.bird, 1);
  const rest = unselected();
  select([]);
  edit({ objects: rest });
}

/** @param {Thing[]} things */
const beside = (things) => moved(things, [bounds(things).right - bounds(things).left + 0.1, 0]);

export function duplicate() {
  const { bird } = selection.value;
  if (bird >= 0) spliceBirds(bird + 1, 0, history.now.level.birds[bird]);
  else if (selected().length > 0) add(beside(selected()));
}

export function copy() {
  if (selected().length > 0) clipboard = selected();
}

/** @param {Pair | null} at */
export function paste(at) {
  if (clipboard.length === 0) return;
  const [x, y] = middle(bounds(clipboard));
  add(at ? dropped(moved(clipboard, [at[0] - x, at[1] - y]), objects()) : clipboard = beside(clipboard));
}

/** @param {Pair} way */
export function nudge(way) {
  const { bird } = selection.value;
  if (bird < 0) return changeSelected((things) => moved(things, way));
  // The queue runs to the left.
  const to = Math.min(Math.max(bird - Math.sign(way[0]), 0), history.now.level.birds.length - 1);
  edit({ birds: birdsWith(bird, to) });
  selection.set({ objects: [], bird: to });
}

export const turn = (/** @type {number} */ degrees) => changeSelected((things) => turned(things, degrees));
export const mirror = () => changeSelected((things) => mirrored(things, middle(bounds(things))[0]));
export const drop = () => changeSelected((things) => dropped(things, unselected()));
/** Drawn ground is selected as a whole, and by itself. */
export function selectable() {
  const ground = hillsByObject();
  return objects().map((_, i) => i).filter((i) => !ground.has(i));
}

export const selectAll = () => select(selectable());

export function addImage() {
  if (selected().length > 0) add(mirrored(selected(), bounds(selected()).right + 0.006));
}
