// Where things are, and where they go when they are moved, turned or mirrored.
import { catalogue, level } from "./state.js";

export const GROUND = -3.5;
/** Neighbours are set this far apart, or their skins would push them aside. */
const SIDE_GAP = 0.012;

/** @param {number} value */
const tidy = (value) => Math.round(value * 1e4) / 1e4;
/** @param {Thing} thing @param {Pose} pose @returns {Thing} */
export const posed = (thing, [x, y, degrees]) =>
  ({ ...thing, pose: [tidy(x), tidy(y), tidy((degrees % 360 + 360) % 360)] });

/** @param {Pair} point @param {number} degrees @returns {Pair} */
function spun([x, y], degrees) {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** @param {Thing} thing @param {Pose} pose @param {string} game @returns {Pair[]} */
export function outline(thing, [x, y, degrees] = thing.pose, game = level.value.game) {
  return catalogue.value.builds[game][thing.type]
    .map(([u, v]) => spun([u * thing.scale[0], v * thing.scale[1]], degrees))
    .map(([u, v]) => [x + u, y + v]);
}

/** @param {Pair[]} points @returns {Box} */
export function boxAround(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

/** @param {Thing[]} things */
export const bounds = (things) => boxAround(things.flatMap((thing) => outline(thing)));
/** @param {Box} box @returns {Pair} */
export const middle = (box) => [(box.left + box.right) / 2, (box.bottom + box.top) / 2];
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
 * The things once they have risen out of the others, and then fallen onto what is below.
 * @param {Thing[]} things
 * @param {Thing[]} others
 */
export function dropped(things, others) {
  const boxes = others.map((other) => bounds([other]));
  // Each is a height at which one of the things would start to meet one of the others, and at which it would be clear.
  const spans = things.map((thing) => bounds([thing])).flatMap((own) => [
    [-Infinity, GROUND - own.bottom],
    ...boxes.filter((box) => Math.min(box.right - own.left, own.right - box.left) > 0.005)
      .map((box) => [box.bottom - own.top + 0.005, box.top - own.bottom]),
  ]).sort((a, b) => a[0] - b[0]);
  let up = -Infinity;
  for (const [meets, clear] of spans) if (meets < Math.max(up, 0)) up = Math.max(up, clear);
  return moved(things, [0, up]);
}

/**
 * The first sits in the sling, and the rest wait behind it.
 * @param {Level} shown
 * @param {number} index
 * @returns {Pair}
 */
export const birdPlace = ({ sling }, index) => index === 0 ? sling : [sling[0] - 0.2 - 0.8 * index, sling[1] - 1.48];
