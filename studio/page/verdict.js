// Tells whether the level that is shown stands, as it changes.
import { call } from "./api.js";
import { redraw } from "./board.js";
import { element, latest } from "./dom.js";
import { ACCENT, ALARM } from "./drawing.js";
import { level, proposal, shownLevel } from "./state.js";

/** @type {{level: Level | null, moved: number[], broken: number[], stands?: boolean}} */
let marks = { level: null, moved: [], broken: [] };
let timer = 0;

/** @param {string} textContent @param {string} className */
const showVerdict = (textContent, className) => Object.assign(element("verdict"), { textContent, className });

/** The game's own simulation has the last word, but a collapse can take it most of a second. */
const simulate = latest(async () => {
  const shown = shownLevel();
  if (marks.level === shown) return;
  const { stands, moved, broken, beyond_edge: lost } = await call("check", { level: shown });
  if (shown !== shownLevel()) return;
  marks = { level: shown, moved, broken, stands };
  const counts = [[moved.length, "would move"], [broken.length, "would break"]].filter(([count]) => count);
  const details = counts.map((words) => words.join(" ")).join(", ");
  if (stands) showVerdict(moved.length > 0 ? `Stands: ${moved.length} would move, unharmed` : "Stands", "good");
  else if (lost > 0) showVerdict(`Falls: ${lost} beyond the level's edge`, "bad");
  else showVerdict(`Falls: ${details}`, "bad unsure");
  redraw();
  if (stands || lost > 0) return;
  // Settling takes several more runs, so the marks do not wait for it.
  const { settles } = await call("check", { level: shown, settle: true });
  if (shown === shownLevel()) showVerdict(`${settles ? "Settles" : "Falls"}: ${details}`, settles ? "fair" : "bad");
});

const estimate = latest(async () => {
  const shown = shownLevel();
  const { stands } = await call("check", { level: shown, fast: true });
  if (marks.level !== shownLevel()) showVerdict(stands ? "Stands" : "Falls", stands ? "good unsure" : "bad unsure");
  clearTimeout(timer);
  timer = window.setTimeout(simulate, 60);
});

/** @param {import("./drawing.js").Stage} stage */
export function drawMarks(stage) {
  const { objects } = shownLevel();
  if (marks.level !== shownLevel()) return;
  // A level stands even if a pig or TNT moves, as long as that lives.
  const colour = marks.stands ? ACCENT : ALARM;
  for (const i of marks.moved.concat(marks.broken)) {
    stage.fill(stage.corners(objects[i]), `${colour}38`);
    stage.contour(objects[i], objects[i].pose, colour, 2, marks.broken.includes(i) ? [4, 3] : []);
  }
}

function changed() {
  const { objects, birds, game } = shownLevel();
  const pigs = objects.filter(({ type }) => type.startsWith("Basic")).length;
  const blocks = objects.filter(({ material }) => material).length;
  element("level-facts").textContent =
    `Blocks ${blocks}, pigs ${pigs}, birds ${birds.length}${game === "original" ? "" : `, ${game}`}`;
  if (marks.level === shownLevel()) return;
  marks.level = null;
  element("verdict").classList.add("unsure");
  estimate();
}

level.watch(changed);
proposal.watch(changed);
