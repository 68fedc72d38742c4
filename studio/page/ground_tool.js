// Drawing solid ground, and reshaping it by its corners.
import { call } from "./api.js";
import { pixels, redraw } from "./board.js";
import { choose, field, say } from "./dom.js";
import { ACCENT, EARTH } from "./drawing.js";
import { GROUND, distance, indicesOf } from "./geometry.js";
import { commit, history } from "./history.js";
import { hills, select, selection } from "./state.js";

/**
 * The line that is being drawn, or the surface that is being dragged.
 * @type {Pair[] | null}
 */
let draft = null;

const chosenIndex = () => selection.value.hill ?? -1;
/** @returns {Hill | undefined} */
export const chosenHill = () => hills.value[chosenIndex()];
/** The hill of each object that belongs to one. */
export const hillsByObject = () => new Map(hills.value.flatMap((hill, index) =>
  indicesOf(hill, history.now.level.objects).map((object) => [object, index])));

/**
 * @param {Hill | undefined} old
 * @param {Hill | null} next
 */
function replaceHill(old, next) {
  const { level, hills: all } = history.now;
  const gone = old ? indicesOf(old, level.objects) : [];
  const objects = level.objects.filter((_, i) => !gone.includes(i)).concat(next ? next.platforms : []);
  const kept = all.filter((hill) => hill !== old);
  select([]);
  commit({ level: { ...level, objects }, hills: next ? [...kept, next] : kept });
  if (next && !next.locked) selection.set({ objects: [], bird: -1, hill: kept.length });
}

/** @param {{line: Pair[]} | {surface: Pair[]}} request @param {Hill} [old] */
async function fill(request, old) {
  try {
    const { surface, platforms } = await call("ground", request);
    if (platforms.length === 0) return say("Draw the top of a hill from left to right, above the grass.");
    choose("piece", "select");
    replaceHill(old, { surface, platforms, locked: false });
  } finally {
    draft = null;
    redraw();
  }
}

export const removeHill = () => replaceHill(chosenHill(), null);

/** @param {boolean} locked Locking takes the chosen hill, and unlocking all. */
export function lock(locked) {
  const chosen = chosenHill();
  select([]);
  commit({ hills: hills.value.map((hill) => !locked || hill === chosen ? { ...hill, locked } : hill) });
}

/** @param {Pair} start @returns {Drag} */
export function drawingGround(start) {
  const line = draft = [start];
  return {
    move: (at) => distance(at, line[line.length - 1]) > pixels(2) && line.push(at),
    release: () => fill({ line }),
    cancel: () => draft = null,
  };
}

/** @param {Hill} hill @param {Pair} start @param {(at: Pair) => Pair[]} shape @returns {Drag} */
function reshaping(hill, start, shape) {
  return {
    move: (at) => (draft || distance(at, start) > pixels(3)) && (draft = shape(at)),
    release: (at) => draft && fill({ surface: shape(at) }, hill),
    cancel: () => draft = null,
  };
}

/**
 * Dragged past a neighbour, a corner goes. Near a neighbour's height, it makes a level stretch with it.
 * @param {Pair[]} surface
 * @param {number} index
 * @param {Pair} at
 * @returns {Pair[]}
 */
function withCorner(surface, index, [x, y]) {
  const [before, after] = [surface[index - 1], surface[index + 1]];
  const passes = before && x < before[0] - pixels(12) || after && x > after[0] + pixels(12);
  if (passes && surface.length > 2) return surface.filter((_, i) => i !== index);
  const heights = field("snap").checked ? [GROUND, ...[before, after].filter(Boolean).map(([, v]) => v)] : [];
  const height = heights.find((other) => Math.abs(other - y) < pixels(8)) ?? Math.max(y, GROUND);
  const across = Math.min(Math.max(x, before ? before[0] : x), after ? after[0] : Infinity);
  return surface.map((corner, i) => i === index ? [across, height] : corner);
}

/** @param {Pair[]} surface @returns {Pair[]} */
const middles = (surface) => surface.slice(1).map(([x, y], i) => [(x + surface[i][0]) / 2, (y + surface[i][1]) / 2]);

/**
 * A drag of one of the chosen hill's corners, or of a new one in the middle of a stretch.
 * @param {Pair} at
 */
export function draggingCorner(at) {
  const hill = chosenHill();
  if (!hill) return null;
  const [corner, stretch] = [hill.surface, middles(hill.surface)]
    .map((points) => points.findIndex((point) => distance(point, at) < pixels(9)));
  if (corner < 0 && stretch < 0) return null;
  const surface = hill.surface.slice();
  if (corner < 0) surface.splice(stretch + 1, 0, at);
  return reshaping(hill, at, (to) => withCorner(surface, corner < 0 ? stretch + 1 : corner, to));
}

/** @param {number} index @param {Pair} start */
export function movingHill(index, start) {
  const hill = hills.value[index];
  selection.set({ objects: [], bird: -1, hill: index });
  return reshaping(hill, start, ([x]) => hill.surface.map(([u, v]) => [u + x - start[0], v]));
}

/** @param {import("./drawing.js").Stage} stage */
export function drawGround(stage) {
  const hill = chosenHill();
  const surface = draft || hill && hill.surface;
  if (!surface) return;
  if (draft) stage.fill([[draft[0][0], GROUND], ...draft, [draft[draft.length - 1][0], GROUND]], `${EARTH}90`);
  stage.line(surface, ACCENT, 2);
  if (!hill) return;
  for (const point of middles(surface)) stage.disc(point, pixels(3.5), ACCENT);
  for (const point of surface) stage.handle(point);
}
