// The large canvas. It pans and zooms, and hands the rest to the tool of the mode.
import { attempt, canvas, element, on, showError } from "./dom.js";
import { Stage } from "./drawing.js";
import { GROUND, birdPlace, boxAround } from "./geometry.js";
import { cameraBox, drawGuides } from "./guides.js";
import { hills, level, marks, mode, panel, proposal, selection, shownLevel, strokes } from "./state.js";

export const stage = new Stage(canvas("board"));
/** @type {Record<string, Tool<Stage>>} */
export const tools = {};
/** What draws in the tool's place while it lasts, such as a simulation. */
export const cover = { draw: /** @type {(() => void) | null} */ (null) };
/** @type {Drag | null} */
let drag = null;
let spaceHeld = false;
let frame = 0;
let framed = false;

/** So many pixels of the screen, in units. */
export const pixels = (/** @type {number} */ count) => count * stage.density / stage.scale;
export const isDragging = () => drag !== null;

function drawGrid() {
  const { width, height } = stage.paint.canvas;
  const [right, bottom] = stage.point([width, height]);
  const step = pixels(14) > 1 ? 5 : 1;
  for (let x = Math.ceil(stage.left / step) * step; x < right; x += step) {
    stage.line([[x, GROUND], [x, Math.max(stage.top, GROUND)]], "#1f5fa814", 1);
  }
  for (let y = GROUND + Math.max(1, Math.floor((bottom - GROUND) / step)) * step; y < stage.top; y += step) {
    stage.line([[stage.left, y], [right, y]], "#1f5fa814", 1);
  }
}

function drawMarks() {
  for (const [i, object] of marks.value.entries()) {
    const thing = level.value.objects[object];
    if (thing) stage.mark(i + 1, [thing.pose[0] + 0.4, thing.pose[1] + 0.4]);
  }
}

export function redraw() {
  cancelAnimationFrame(frame);
  // For whoever drives the page from outside.
  const { left, top, scale, density } = stage;
  element("board").dataset.view = JSON.stringify({ left, top, scale: scale / density });
  frame = requestAnimationFrame(() => {
    if (!element("board").dataset.ready) return;
    stage.clear();
    drawGrid();
    const tool = cover.draw ? { draw: cover.draw } : tools[proposal.value ? "proposal" : mode.value];
    tool.draw(stage);
    stage.ground();
    drawGuides(stage, shownLevel());
    if (panel.value === "playtest" && !proposal.value) drawMarks();
    if ("drawOver" in tool && tool.drawOver) tool.drawOver(stage);
  });
}

/** Shows the whole level, or with `close` only the selection or the objects. */
export function fit(close = false) {
  const shown = shownLevel();
  const chosen = close && !proposal.value ? selection.value.objects.map((i) => shown.objects[i]) : [];
  const points = (chosen.length > 0 ? chosen : shown.objects).flatMap((thing) => stage.corners(thing));
  if (!close || points.length === 0) points.push(birdPlace(shown, Math.max(shown.birds.length, 3)), [7, 2]);
  if (chosen.length === 0) points.push([points[0][0], GROUND]);
  const box = boxAround(points);
  stage.frame(box, 0.8);
  if (chosen.length > 0) stage.top = (box.top + box.bottom + stage.paint.canvas.height / stage.scale) / 2;
  framed = !close;
  redraw();
}

/** Shows all that the player sees, and the level's edges. */
export function fitCamera() {
  const { edge = 0 } = shownLevel();
  const { left, right, top } = cameraBox(shownLevel()) || { left: 0, right: 0, top: 0 };
  stage.frame({ left: Math.min(left, -edge), right: Math.max(right, edge), bottom: GROUND, top }, 0.8);
  framed = false;
  redraw();
}

/** @param {number} factor @param {Pair} around */
export function zoom(factor, around = [stage.paint.canvas.width / 2, stage.paint.canvas.height * 0.7]) {
  const [x, y] = stage.point(around);
  stage.scale = Math.min(600, Math.max(4, stage.scale * factor / stage.density)) * stage.density;
  [stage.left, stage.top, framed] = [x - around[0] / stage.scale, y + around[1] / stage.scale, false];
  redraw();
}

/** @param {MouseEvent} event @returns {Pair} */
function pixelOf(event) {
  const box = element("board").getBoundingClientRect();
  return [(event.clientX - box.left) * stage.density, (event.clientY - box.top) * stage.density];
}

/** @param {Pair} grip @returns {Drag} */
function pan(grip) {
  return {
    move([x, y]) {
      [stage.left, stage.top, framed] = [stage.left + grip[0] - x, stage.top + grip[1] - y, false];
    },
  };
}

export function cancelDrag() {
  const ended = drag;
  drag = null;
  if (ended && ended.cancel) ended.cancel();
  redraw();
}

on("board", "pointerdown", (event) => {
  if (drag) return;
  const point = stage.point(pixelOf(event));
  const panning = event.button !== 0 || spaceHeld || proposal.value;
  showError("");
  element("board").focus();
  element("board").setPointerCapture(event.pointerId);
  drag = !panning && tools[mode.value].press(point, event) || pan(point);
  redraw();
});
on("board", "pointermove", (event) => {
  const point = stage.point(pixelOf(event));
  const { hover } = tools[mode.value];
  if (drag && drag.move) drag.move(point, event);
  else if (!drag && hover) hover(point, event);
  redraw();
});
on("board", "pointerup", (event) => {
  const ended = drag;
  drag = null;
  redraw();
  return ended && ended.release && ended.release(stage.point(pixelOf(event)), event);
});
on("board", "pointercancel", cancelDrag);
on("board", "pointerleave", (event) => {
  const { hover } = tools[mode.value];
  if (hover) hover(null, event);
  redraw();
});
on("board", "contextmenu", (event) => event.preventDefault());
on("board", "wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.05)), pixelOf(event));
});
for (const type of ["keydown", "keyup", "blur"]) {
  on("board", type, (event) => {
    if (event.key === " ") event.preventDefault();
    if (event.key === " " || type === "blur") spaceHeld = type === "keydown";
  });
}
on("zoom-in", "click", () => zoom(1.3));
on("zoom-out", "click", () => zoom(1 / 1.3));
on("fit", "click", () => fit(framed));
on("see-camera", "click", fitCamera);
on("guides", "input", redraw);

new ResizeObserver(() => attempt(() => {
  const { clientWidth, clientHeight } = element("frame");
  if (clientWidth === 0) return;
  stage.scale *= devicePixelRatio / stage.density;
  stage.density = devicePixelRatio;
  Object.assign(canvas("board"), { width: clientWidth * stage.density, height: clientHeight * stage.density });
  if (framed) fit();
  else redraw();
})).observe(element("frame"));

for (const watched of [level, selection, proposal, mode, strokes, hills, marks, panel]) watched.watch(redraw);
level.watch(({ birds }) => {
  // A new bird joins the queue at its far end.
  if (framed && !drag && birdPlace(level.value, birds.length - 0.5)[0] < stage.left) fit();
});
