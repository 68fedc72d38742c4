// Where things are, and where they go when they are moved, turned or mirrored.
import { GROUND, birdPlace, boxAround, cornersOf, distance, middle, spun } from "../../player/page/shapes.js";
import { level } from "./state.js";

export { GROUND, birdPlace, boxAround, distance, middle, spun };
/** Neighbours are set this far apart, or their skins would push them aside. */
const SIDE_GAP = 0.012;

/** @param {number} value */
const tidy = (value) => Math.round(value * 1e4) / 1e4;
/** @param {Thing} thing @param {Pose} pose @returns {Thing} */
export const posed = (thing, [x, y, degrees]) =>
  ({ ...thing, pose: [tidy(x), tidy(y), tidy((degrees % 360 + 360) % 360)] });

/** @param {Thing} thing @param {Pose} pose @param {string} game */
export const outline = (thing, pose = thing.pose, game = level.value.game) => cornersOf(thing, pose, game);
/** @param {Thing[]} things */
export const bounds = (things) => boxAround(things.flatMap((thing) => outline(thing)));
/** @param {Box} a @param {Box} b @param {number} reach */
export const meet = (a, b, reach = 0) =>
  Math.min(a.right - b.left, b.right - a.left, a.top - b.bottom, b.top - a.bottom) > -reach;

/** @param {Thing} thing @param {Pair} point @param {number} reach */
export function covers(thing, [x, y], reach) {
  return outline(thing).every(([u, v], i, corners) => {
    const [nextU, nextV] = corners[(i + 1) % corners.length];
    return (nextU - u) * (y - v) - (nextV - v) * (x - u) >= -reach * Math.hypot(nextU - u, nextV - v);
  });
}

/** @param {Thing[]} things @param {Pair} way */
export const moved = (things, [across, up]) =>
  things.map((thing) => posed(thing, [thing.pose[0] + across, thing.pose[1] + up, thing.pose[2]]));

/** @param {Thing[]} things @param {number} degrees */
export function turned(things, degrees) {
  const [x, y] = things.length === 1 ? things[0].pose : middle(bounds(things));
  return things.map((thing) => {
    const [u, v] = spun([thing.pose[0] - x, thing.pose[1] - y], degrees);
    return posed(thing, [x + u, y + v, thing.pose[2] + degrees]);
  });
}

/**
 * A level file cannot flip a shape, but a right triangle is its own image once it is turned.
 * @param {Thing[]} things
 * @param {number} axis
 */
export function mirrored(things, axis) {
  return things.map((thing) => {
    const [x, y, degrees] = thing.pose;
    const ways = [0, 90, -90].map((more) => posed(thing, [2 * axis - x, y, more - degrees]));
    return ways.find((way) => outline(thing).every(([u, v]) => covers(way, [2 * axis - u, v], 0.06))) || ways[0];
  });
}

/**
 * The small step that lines the box up with the ground, or with an edge or the middle of one of the others.
 * @param {Box} box
 * @param {Box[]} others
 * @param {number} reach
 * @returns {Pair}
 */
export function snap(box, others, reach) {
  const [acrosses, ups] = [/** @type {number[]} */ ([]), [GROUND - box.bottom]];
  for (const other of others) {
    if (!meet({ ...box, bottom: box.bottom - 3 }, other, 0.5)) continue;
    acrosses.push(middle(other)[0] - middle(box)[0], other.left - box.left, other.right - box.right,
      other.right + SIDE_GAP - box.left, other.left - SIDE_GAP - box.right);
    ups.push(other.top - box.bottom);
  }
  const [across, up] = [acrosses, ups].map((ways) =>
    ways.reduce((best, way) => Math.abs(way) < Math.abs(best) ? way : best, Infinity));
  return [Math.abs(across) < reach ? across : 0, Math.abs(up) < reach ? up : 0];
}

/**
 * The lowest and the highest point of a convex shape above `x`.
 * @param {Pair[]} corners
 * @param {number} x
 */
function section(corners, x) {
  const heights = corners.flatMap(([u, v], i) => {
    const [nextU, nextV] = corners[(i + 1) % corners.length];
    if (x < Math.min(u, nextU) || x > Math.max(u, nextU)) return [];
    return Math.abs(nextU - u) < 1e-9 ? [v, nextV] : [v + (nextV - v) * (x - u) / (nextU - u)];
  });
  return [Math.min(...heights), Math.max(...heights)];
}

/**
 * How far `own` would have to rise to start meeting `other`, and to be clear of it; nothing if it passes beside it.
 * @param {Pair[]} own
 * @param {Pair[]} other
 * @returns {Pair[]}
 */
function risesThrough(own, other) {
  const [a, b] = [boxAround(own), boxAround(other)];
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  if (right - left <= 0.005) return [];
  const pairs = own.concat(other).map(([x]) => Math.min(Math.max(x, left + 1e-5), right - 1e-5))
    .map((x) => [section(own, x), section(other, x)]);
  return [[
    Math.min(...pairs.map(([mine, its]) => its[0] - mine[1])) + 0.005,
    Math.max(...pairs.map(([mine, its]) => its[1] - mine[0])),
  ]];
}

/**
 * The things once they have risen out of the others, and then fallen onto what is below.
 * @param {Thing[]} things
 * @param {Thing[]} others
 */
export function dropped(things, others) {
  const shapes = others.map((other) => outline(other));
  const spans = things.map((thing) => outline(thing)).flatMap((own) => [
    [-Infinity, GROUND - boxAround(own).bottom],
    ...shapes.flatMap((other) => risesThrough(own, other)),
  ]).sort((a, b) => a[0] - b[0]);
  let up = -Infinity;
  for (const [meets, clear] of spans) if (meets < Math.max(up, 0)) up = Math.max(up, clear);
  return moved(things, [0, up]);
}

/**
 * The same for one thing, which tilts to lie on a platform's slope if it gets lower that way.
 * @param {Thing} thing
 * @param {Thing[]} others
 */
export function landed(thing, others) {
  const tilts = others
    .filter((other) => other.type === "Platform" && section(outline(other), thing.pose[0])[0] < Infinity)
    .map(({ pose }) => (pose[2] % 90 + 135) % 90 - 45).filter((tilt) => Math.abs(tilt) > 0.5);
  return [0, ...tilts].map((tilt) => dropped(turned([thing], tilt), others)[0])
    .reduce((best, way) => way.pose[1] < best.pose[1] - 0.002 ? way : best);
}

/**
 * Where its platforms are among the objects.
 * @param {Hill} hill
 * @param {Thing[]} objects
 */
export function indicesOf({ platforms }, objects) {
  const numbers = (/** @type {Thing} */ { pose, scale }) => [pose[0], pose[1], ...scale];
  const taken = new Set();
  return platforms.flatMap((platform) => {
    const own = numbers(platform);
    const index = objects.findIndex((thing, i) => thing.type === "Platform" && !taken.has(i) &&
      numbers(thing).every((value, k) => Math.abs(value - own[k]) < 0.002));
    taken.add(index);
    return index < 0 ? [] : [index];
  });
}
