// Placing, selecting, dragging and turning with the pointer.
import { pixels, redraw, tools } from "./board.js";
import { chosen, field } from "./dom.js";
import { ACCENT } from "./drawing.js";
import { add, birdsWith, replaced, selected, unselected } from "./editing.js";
import * as geometry from "./geometry.js";
import { draggingCorner, drawGround, drawingGround, hillsByObject, movingHill } from "./ground_tool.js";
import { edit, history, preview } from "./history.js";
import { hills, level, select, selection } from "./state.js";
import { drawMarks } from "./verdict.js";

const { birdPlace, bounds, boxAround, covers, distance, landed, meet, middle, moved, posed } = geometry;
const { outline, snap, spun, turned } = geometry;
/** Where the pointer is, how the next object is turned, and whether Alt switches snapping off. */
export const hand = { at: /** @type {Pair | null} */ (null), degrees: 0, free: false };
/** @type {Box | null} */
let marquee = null;

/** Only a block has one. */
export const materialFor = (/** @type {string} */ type) => /^(Basic|TNT|Platform)/.test(type) ? "" : chosen("material");
const snaps = () => field("snap").checked !== hand.free;
export const placing = () => !["select", "ground"].includes(chosen("piece"));
/** @param {Thing[]} things @param {Thing[]} others */
const snapped = (things, others) =>
  snaps() ? moved(things, snap(bounds(things), others.map((other) => bounds([other])), pixels(6))) : things;

/**
 * What a click there would place.
 * @param {Pair} at
 */
export function inHand(at) {
  const type = chosen("piece");
  const material = materialFor(type);
  /** @type {Thing} */
  const thing = { type, material, pose: [0, 0, 0], scale: type === "Platform" ? [3, 0.5] : [1, 1] };
  const things = snapped([posed(thing, [...at, hand.degrees])], level.value.objects);
  return snaps() && type !== "Platform" ? [landed(things[0], level.value.objects)] : things;
}

/** @param {Box} box */
function platformIn(box) {
  /** @type {Thing} */
  const unit = { type: "Platform", material: "", pose: [0, 0, 0], scale: [1, 1] };
  const side = 2 * bounds([unit]).right;
  const [wide, high] = [box.right - box.left, box.top - box.bottom].map((length) => Math.max(length, 0.1) / side);
  return posed({ ...unit, scale: [Number(wide.toFixed(3)), Number(high.toFixed(3))] }, [...middle(box), 0]);
}

/** @returns {Pair | null} */
function knob() {
  const things = selection.value.objects.map((i) => level.value.objects[i]);
  return things.length > 0 ? [middle(bounds(things))[0], bounds(things).top + pixels(22)] : null;
}

/**
 * The middles of the sides of a platform that is selected alone, with each side's direction.
 * @returns {{at: Pair, side: Pair}[]}
 */
function sideHandles() {
  const [thing, another] = selection.value.objects.map((i) => level.value.objects[i]);
  if (!thing || another || thing.type !== "Platform") return [];
  const { right, top } = boxAround(outline(thing, [0, 0, 0]));
  return /** @type {Pair[]} */ ([[1, 0], [-1, 0], [0, 1], [0, -1]]).map((side) => {
    const [u, v] = spun([side[0] * right, side[1] * top], thing.pose[2]);
    return { at: [thing.pose[0] + u, thing.pose[1] + v], side };
  });
}

/**
 * The opposite side stays where it is.
 * @param {Pair} start
 * @param {Pair} side
 */
function resizing(start, side) {
  const [thing] = selected();
  const axis = side[0] === 0 ? 1 : 0;
  const box = boxAround(outline(thing, [0, 0, 0]));
  const length = 2 * [box.right, box.top][axis];
  const [u, v] = spun(side, thing.pose[2]);
  return changing(start, ([x, y]) => {
    const gain = Math.max((x - start[0]) * u + (y - start[1]) * v, 0.1 - length);
    /** @type {Pair} */
    const scale = [...thing.scale];
    scale[axis] = Number((scale[axis] * (length + gain) / length).toFixed(4));
    return { objects: replaced(moved([{ ...thing, scale }], [u * gain / 2, v * gain / 2])) };
  });
}

/**
 * A drag that shows its change as it goes, and makes one step of it in the end.
 * @param {Pair} start
 * @param {(at: Pair) => Partial<Level>} change
 * @param {() => void} click
 * @returns {Drag}
 */
function changing(start, change, click = () => undefined) {
  let begun = false;
  return {
    move(at, event) {
      hand.free = event.altKey;
      begun = begun || distance(at, start) > pixels(3);
      if (begun) preview(change(at));
    },
    release: (at) => begun ? edit(change(at)) : click(),
    cancel: () => edit({}),
  };
}

/** @param {Pair} start @param {(box: Box, dragged: boolean) => void} end @returns {Drag} */
function framing(start, end) {
  return {
    move: (at) => marquee = boxAround([start, at]),
    release(at) {
      marquee = null;
      end(boxAround([start, at]), distance(at, start) > pixels(4));
    },
    cancel: () => marquee = null,
  };
}

/** @param {Pair} start */
function turning(start) {
  const [x, y] = middle(bounds(selected()));
  return changing(start, (at) => {
    const degrees = Math.atan2(at[1] - y, at[0] - x) * 180 / Math.PI - 90;
    return { objects: replaced(turned(selected(), snaps() ? Math.round(degrees / 15) * 15 : degrees)) };
  });
}

/** @param {Pair} start @param {number} index @param {boolean} adds */
function moving(start, index, adds) {
  const before = selection.value.objects;
  if (!before.includes(index)) select(adds ? [...before, index] : [index]);
  const others = unselected();
  return changing(start,
    ([x, y]) => ({ objects: replaced(snapped(moved(selected(), [x - start[0], y - start[1]]), others)) }),
    () => before.includes(index) && select(adds ? before.filter((other) => other !== index) : [index]));
}

/** @param {Pair} start @param {number} bird */
function reordering(start, bird) {
  const shown = history.now.level;
  selection.set({ objects: [], bird });
  return changing(start, ([x]) => {
    const ways = shown.birds.map((_, i) => Math.abs(birdPlace(shown, i)[0] - x));
    selection.set({ objects: [], bird: ways.indexOf(Math.min(...ways)) });
    return { birds: birdsWith(bird, selection.value.bird) };
  });
}

/** @param {Pair} start */
function movingSling(start) {
  const { sling, slingshot } = history.now.level;
  return changing(start, ([x, y]) => {
    const up = snaps() && Math.abs(y - start[1]) < pixels(12) ? 0 : y - start[1];
    /** @param {Pair} point @returns {Pair} */
    const shifted = ([u, v]) => [Number((u + x - start[0]).toFixed(2)), Number((v + up).toFixed(2))];
    return { sling: shifted(sling), slingshot: shifted(slingshot) };
  });
}

/** @param {Pair} at */
function objectAt(at) {
  const { objects } = level.value;
  const ground = hillsByObject();
  // What lies on or in the ground comes before the ground.
  const hits = [false, true].flatMap((isGround) => [0, pixels(3)].map((reach) =>
    objects.map((thing, i) => ground.has(i) === isGround && covers(thing, at, reach)).lastIndexOf(true)));
  return hits.find((hit) => hit >= 0) ?? -1;
}

tools.build = {
  hover(at, event) {
    Object.assign(hand, { at, free: event.altKey });
  },

  press(at, event) {
    const shown = level.value;
    Object.assign(hand, { at, free: event.altKey });
    if (chosen("piece") === "ground") return drawingGround(at);
    if (placing()) {
      return framing(at, (box, dragged) => {
        add(dragged && chosen("piece") === "Platform" ? [platformIn(box)] : inHand(at));
        select([]);
      });
    }
    const handle = knob();
    if (handle && distance(at, handle) < pixels(9)) return turning(at);
    const grip = sideHandles().find((each) => distance(at, each.at) < pixels(6));
    if (grip) return resizing(at, grip.side);
    const corner = draggingCorner(at);
    if (corner) return corner;
    const [hit, ground] = [objectAt(at), hillsByObject()];
    const hill = ground.get(hit);
    if (hit >= 0 && hill === undefined) return moving(at, hit, event.shiftKey);
    const bird = shown.birds.findIndex((_, i) => distance(at, birdPlace(shown, i)) < 0.38);
    if (bird >= 0) return reordering(at, bird);
    if (Math.abs(at[0] - shown.sling[0]) < 0.3 && Math.abs(at[1] - shown.sling[1] + 0.9) < 0.9) return movingSling(at);
    if (hill !== undefined && !hills.value[hill].locked) return movingHill(hill, at);
    const before = event.shiftKey ? selection.value.objects : [];
    return framing(at, (box, dragged) => select(shown.objects.flatMap((thing, i) =>
      before.includes(i) || dragged && !ground.has(i) && meet(bounds([thing]), box) ? [i] : [])));
  },

  draw(stage) {
    const shown = level.value;
    const { objects, bird } = selection.value;
    if (bird >= 0) stage.disc(birdPlace(shown, bird), 0.48, `${ACCENT}60`);
    stage.sling(shown);
    stage.things(shown.objects);
    drawMarks(stage);
    const things = objects.map((i) => shown.objects[i]);
    for (const thing of things) {
      stage.fill(stage.corners(thing), `${ACCENT}30`);
      stage.contour(thing, thing.pose, ACCENT, 2);
    }
    const handle = knob();
    if (handle && chosen("piece") === "select") {
      stage.line([handle, [handle[0], bounds(things).top]], ACCENT, 1);
      stage.handle(handle);
      for (const { at } of sideHandles()) stage.handle(at, 4.5);
      if (things.length > 1) stage.dashedBox(bounds(things), ACCENT);
    }
    if (marquee) stage.dashedBox(marquee, ACCENT);
    if (marquee || !hand.at || !placing()) return;
    stage.paint.globalAlpha = 0.55;
    stage.thing(inHand(hand.at)[0]);
    stage.paint.globalAlpha = 1;
  },

  drawOver: drawGround,
};

/** @param {number} degrees */
export function turnHand(degrees) {
  hand.degrees += degrees;
  redraw();
}
