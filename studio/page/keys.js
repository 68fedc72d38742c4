// The editor's keys. The page lists them under Keys.
import { cancelDrag, fit, isDragging, redraw, stage, zoom } from "./board.js";
import { hand, inHand, placing, turnHand } from "./build_tool.js";
import { attempt, choose, element, showError } from "./dom.js";
import * as editing from "./editing.js";
import { redo, undo } from "./history.js";
import { PLAYING } from "./play_tool.js";
import { accept } from "./proposal.js";
import { level, mode, proposal, select, selection, view } from "./state.js";

const turn = (/** @type {number} */ degrees) => placing() ? turnHand(degrees) : editing.turn(degrees);
const handPlace = () => hand.at || stage.point([stage.paint.canvas.width / 2, stage.paint.canvas.height / 2]);

/** @param {number} across @param {number} up */
const arrow = (across, up) => (/** @type {KeyboardEvent} */ event) => {
  const step = event.shiftKey ? 0.22 : placing() ? 0.11 : 0.01;
  if (!placing()) return editing.nudge([across * step, up * step]);
  hand.at = [handPlace()[0] + across * step, handPlace()[1] + up * step];
  redraw();
};

/**
 * Goes through the objects, and then the birds.
 * @param {number} step
 */
function selectNext(step) {
  const objects = editing.selectable();
  const { objects: [first], bird } = selection.value;
  const count = objects.length + level.value.birds.length;
  const place = bird >= 0 ? objects.length + bird : first === undefined && step < 0 ? 0 : objects.indexOf(first);
  const next = (place + step + count) % count;
  choose("piece", "select");
  if (next < objects.length) select([objects[next]]);
  else if (count > 0) selection.set({ objects: [], bird: next - objects.length });
}

function escape() {
  if (proposal.value) return proposal.set(null);
  choose("piece", "select");
  select([]);
}

/** @typedef {Record<string, (event: KeyboardEvent) => unknown>} Keys */
/** @type {Keys} */
const ALWAYS = {
  "Ctrl+z": (event) => event.shiftKey ? redo() : undo(),
  "Ctrl+y": redo,
  "Ctrl+s": (event) => element(event.shiftKey ? "save-as" : "save").click(),
  "+": () => zoom(1.3),
  "=": () => zoom(1.3),
  "-": () => zoom(1 / 1.3),
  "0": () => fit(),
  f: () => fit(true),
  b: () => mode.set("build"),
  s: () => mode.set("sketch"),
  p: () => mode.set("play"),
  Escape: escape,
};
/** @type {Keys} */
const BUILDING = {
  "Ctrl+a": editing.selectAll,
  "Ctrl+c": editing.copy,
  "Ctrl+x": () => [editing.copy(), editing.remove()],
  "Ctrl+v": () => editing.paste(hand.at),
  "Ctrl+d": editing.duplicate,
  Delete: editing.remove,
  Backspace: editing.remove,
  ArrowLeft: arrow(-1, 0),
  ArrowRight: arrow(1, 0),
  ArrowUp: arrow(0, 1),
  ArrowDown: arrow(0, -1),
  Enter: () => placing() && editing.add(inHand(handPlace())),
  r: () => turn(90),
  q: () => turn(15),
  e: () => turn(-15),
  m: (event) => event.shiftKey ? editing.addImage() : editing.mirror(),
  g: editing.drop,
  n: (event) => selectNext(event.shiftKey ? -1 : 1),
};

document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const name = (event.ctrlKey || event.metaKey ? "Ctrl+" : "") + event.key.replace(/^.$/, (key) => key.toLowerCase());
  if (isDragging()) return name === "Escape" && cancelDrag();
  // A control keeps the keys that it has a use for.
  const types = target.matches("#tensor, select, input:not([type=radio], [type=checkbox], [type=range])");
  const steers = target.matches("input") && name.startsWith("Arrow");
  const presses = target.matches("button, summary") && name === "Enter";
  if (view.value !== "editor" || types && name !== "Ctrl+s" || steers || presses) return;
  const others = proposal.value ? { Enter: accept } : { build: BUILDING, play: PLAYING }[mode.value] || {};
  const action = ALWAYS[name] || /** @type {Keys} */ (others)[name];
  if (!action) return;
  event.preventDefault();
  showError("");
  attempt(() => action(event));
});
