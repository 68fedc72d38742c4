// Simulating, repairing and shooting.
import { call } from "./api.js";
import { element, field, latest, make, numberIn, offer, on } from "./dom.js";
import { swatch } from "./drawing.js";
import { draw, load, play, show } from "./player.js";
import { catalogue, level } from "./state.js";

/** @type {Shot[]} */
let shots = [];
let agent = false;
/**
 * What the level was before its repair.
 * @type {Level | null}
 */
let unrepaired = null;
/**
 * Where a drag began.
 * @type {Pair | null}
 */
let grip = null;

/** @returns {Shot} */
const nextShot = () =>
  ({ bird: field("bird").value, angle: numberIn("angle"), pull: numberIn("pull"), tap: numberIn("tap") });
/** @param {string} text */
const note = (text) => element("level-note").textContent = text;

/** @param {Film} film */
function showVerdict({ stability, game }) {
  const played = shots.length > 0;
  const verdict = played
    ? `${game.won ? "Won" : "Not won"}: ${game.score} points, birds ${game.birds_used}`
    : stability.stands ? "Stands" : stability.intact ? "Falls" : "Falls and breaks";
  const good = played ? game.won : stability.stands;
  Object.assign(element("verdict"), { textContent: verdict, className: good ? "good" : "bad" });
}

const simulate = latest(async () => {
  const [shown, asked, byAgent] = [show.level, shots, agent];
  if (!shown) return;
  agent = false;
  /** @type {Film} */
  const film = await call("simulate", { level: shown.xml, shots, agent: byAgent });
  if (shown !== show.level || asked !== shots) return;
  shots = film.shots;
  load(film);
  showVerdict(film);
  if (shots.length > 0) play(byAgent ? 0 : film.last_shot);
});

function restart() {
  const before = field("compare").checked;
  show.level = before ? unrepaired : level.value;
  show.ghosts = unrepaired && !before ? unrepaired.objects : [];
  shots = [];
  if (!show.level) return;
  const { objects } = show.level;
  const pigs = objects.filter(({ type }) => type.startsWith("Basic")).length;
  element("level-facts").textContent = `Blocks ${objects.filter(({ material }) => material).length}, pigs ${pigs}`;
  Object.assign(element("verdict"), { textContent: "", className: "" });
  load(null);
  simulate();
}

const aim = latest(async () => {
  if (!show.level) return;
  const asked = shots;
  const { path } = await call("aim", { level: show.level.xml, ...nextShot() });
  show.path = asked === shots ? path : [];
  draw();
});

function shoot() {
  shots = shots.concat(nextShot());
  show.path = [];
  return simulate();
}

async function repair() {
  const before = level.value;
  if (!before) return;
  const result = await call("repair", { level: before.xml });
  if (before !== level.value) return;
  if (result.stood) return note("It stands as it is.");
  if (!result.stands) return note("No way was found to make it stand.");
  level.set(result.level);
  unrepaired = before;
  element("compare-label").hidden = false;
  restart();
  note(`Repair added ${result.added}, removed ${result.removed} and moved ${result.moved}; ` +
    `overlap ${result.overlap.toFixed(2)}. Dotted lines show it before.`);
}

on("repair", "click", repair);
on("compare", "input", restart);
on("restart", "click", restart);
on("shoot", "click", shoot);
on("agent", "click", () => {
  [shots, agent, show.path] = [[], true, []];
  return simulate();
});
on("shooting", "input", aim);
on("birds", "input", () => {
  element("shooting").hidden = !field("birds").checked;
  element("level").classList.toggle("aiming", field("birds").checked);
  note(field("birds").checked ? "Drag back anywhere in the picture and let go. Tap is in seconds after that." : "");
  draw();
});

on("level", "pointerdown", (event) => {
  if (!field("birds").checked) return;
  grip = [event.clientX, event.clientY];
  element("level").setPointerCapture(event.pointerId);
});
on("level", "pointermove", (event) => {
  if (!grip) return;
  const [back, down] = [grip[0] - event.clientX, event.clientY - grip[1]];
  field("angle").value = (Math.atan2(down, back) * 180 / Math.PI).toFixed(1);
  field("pull").value = Math.min(1, Math.hypot(back, down) / 60).toFixed(2);
  return aim();
});
on("level", "pointerup", (event) => {
  const dragged = grip && Math.hypot(grip[0] - event.clientX, grip[1] - event.clientY) > 5;
  grip = null;
  return dragged && shoot();
});

level.watch(() => {
  unrepaired = null;
  field("compare").checked = false;
  element("compare-label").hidden = true;
  note("");
  restart();
});
catalogue.watch(({ birds }) => offer("bird", Object.keys(birds)));
element("legend").append(
  ...["wood", "stone", "ice", "moved", "broken"].map((name) => make("span", {}, swatch(name), name)));
