// The outlines of things, in the level's units.

export const GROUND = -3.5;
/**
 * The page fills it in before it draws.
 * @type {Sizes}
 */
export const sizes = { builds: {}, birds: {} };

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
/** @param {Pair | Pose} a @param {Pair | Pose} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Pair} point @param {number} degrees @returns {Pair} */
export function spun([x, y], degrees) {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** @param {Thing} thing @param {Pose} pose @param {string} game @returns {Pair[]} */
export function cornersOf(thing, [x, y, degrees], game) {
  return sizes.builds[game][thing.type]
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

/** @param {Box} box @returns {Pair} */
export const middle = (box) => [(box.left + box.right) / 2, (box.bottom + box.top) / 2];

/**
 * The first sits in the sling, and the rest wait behind it.
 * @param {Playable} shown
 * @param {number} index
 * @returns {Pair}
 */
export const birdPlace = ({ sling }, index) => index === 0 ? sling : [sling[0] - 0.2 - 0.8 * index, GROUND + 0.32];

/** @param {Thing} thing What it looks and sounds like: its material, "pig", "TNT" or "Platform". */
export const stuffOf = ({ type, material }) => type.startsWith("Basic") ? "pig" : material || type;
