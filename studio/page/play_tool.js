// Playing as in the game: drag the bird back, let go, and click while it flies.
import { call } from "./api.js";
import { fit, redraw, tools } from "./board.js";
import { attempt, element, field, latest, numberIn, on, say } from "./dom.js";
import { ACCENT } from "./drawing.js";
import { Reel } from "./film.js";
import { level, mode } from "./state.js";

/**
 * Whatever is waited for is dropped if this has been replaced meanwhile.
 * @type {{shots: Shot[], reel: Reel | null, planned: Shot[], waiting: boolean}}
 */
let game = { shots: [], reel: null, planned: [], waiting: true };
/** @type {{shot: Shot, path: Pair[]} | null} */
let aimed = null;

const flying = () => game.reel !== null && game.reel.running;
const over = () => game.reel !== null && Boolean(game.reel.film.over);
/** @returns {Shot} */
const typedShot = () => ({ angle: numberIn("angle"), pull: numberIn("pull"), tap: numberIn("tap") });

function showState() {
  const { reel, shots } = game;
  const ended = over() && !flying() && !game.waiting;
  const won = reel !== null && reel.film.game.won;
  element("score").textContent = String(reel && reel.frame ? reel.frame.score : 0);
  element("birds-left").textContent = `Birds left: ${level.value.birds.length - shots.length}`;
  const outcome = won ? "Won" : shots.length > 0 ? "Lost" : "This level needs a pig and a bird";
  Object.assign(element("outcome"), { textContent: outcome, hidden: !ended, className: won ? "good" : "bad" });
  field("shoot").disabled = ended || game.waiting;
  field("skip").disabled = !flying();
}

function tick() {
  showState();
  const next = flying() ? undefined : game.planned.shift();
  if (next) attempt(() => showShot(next));
}

/** @param {Shot[]} shots @param {number} from */
async function load(shots, from) {
  if (game.reel) game.reel.stop();
  game = { ...game, waiting: true };
  const asked = game;
  showState();
  try {
    const reel = new Reel(level.value, await call("shoot", { level: level.value, shots }));
    if (asked !== game) return;
    [reel.shown, aimed] = [from, null];
    Object.assign(game, { shots, reel });
    if (shots.length > 0) reel.run(tick);
  } finally {
    asked.waiting = false;
    showState();
    redraw();
  }
}

/** @param {Shot} shot */
const shoot = (shot) => over() || game.waiting ? undefined : load([...game.shots, shot], 1);

const findPath = latest(async () => {
  if (!aimed) return;
  const bird = level.value.birds[game.shots.length];
  const { path } = await call("aim", { level: { ...level.value, objects: [] }, bird, ...aimed.shot }, true);
  if (aimed) aimed.path = path;
  redraw();
});

/** @param {Shot} shot */
function aim(shot) {
  aimed = { shot, path: aimed ? aimed.path : [] };
  for (const [id, value] of Object.entries(shot)) {
    if (field(id) !== document.activeElement) field(id).value = String(value);
  }
  return findPath();
}

/** @param {Shot} shot */
async function showShot(shot) {
  const asked = game;
  aim(shot);
  await new Promise((resolve) => setTimeout(resolve, 600));
  if (asked === game) await shoot(shot);
}

/** The same flight is worked out again with the tap, and goes on from the same frame. */
function tap() {
  const { reel, shots } = game;
  if (!reel) return;
  const last = { ...shots[shots.length - 1], tap: Number((reel.shown * reel.film.frame_seconds).toFixed(2)) };
  field("tap").value = String(last.tap);
  attempt(() => load([...shots.slice(0, -1), last], reel.shown));
}

function skip() {
  if (!game.reel) return;
  game.reel.stop();
  game.reel.shown = game.reel.film.frames.length;
  tick();
  redraw();
}

function restart() {
  if (game.reel) game.reel.stop();
  [game, aimed] = [{ shots: [], reel: null, planned: [], waiting: true }, null];
  element("outcome").hidden = true;
  return mode.value === "play" ? attempt(() => load([], 1)) : undefined;
}

/** @param {Pair} point @returns {Shot} */
function shotFrom([x, y]) {
  const [across, up] = [level.value.sling[0] - x, level.value.sling[1] - y];
  const angle = Number((Math.atan2(up, across) * 180 / Math.PI).toFixed(1));
  return { angle, pull: Number(Math.min(1, Math.hypot(across, up)).toFixed(2)), tap: 0 };
}

tools.play = {
  press([x, y]) {
    const { sling, birds } = level.value;
    const atSling = Math.hypot(x - sling[0], y - sling[1]) < 1.2 && game.shots.length < birds.length;
    if (game.waiting || game.planned.length > 0) return null;
    if (flying() && !atSling) {
      if (game.shots[game.shots.length - 1].tap === 0) tap();
      return {};
    }
    if (!atSling || over()) return null;
    skip();
    return {
      move: (at) => aim(shotFrom(at)),
      // Letting go at the sling takes the shot back.
      release: (at) => aimed && shotFrom(at).pull > 0.15 ? shoot(shotFrom(at)) : aimed = null,
      cancel: () => aimed = null,
    };
  },

  draw(stage) {
    const shown = level.value;
    const waiting = shown.birds.slice(game.shots.length);
    const radians = aimed ? aimed.shot.angle * Math.PI / 180 : 0;
    /** @type {Pair | null} */
    const pulled = aimed &&
      [shown.sling[0] - aimed.shot.pull * Math.cos(radians), shown.sling[1] - aimed.shot.pull * Math.sin(radians)];
    if (game.reel) game.reel.draw();
    else for (const thing of shown.objects) stage.thing(thing);
    if (aimed) aimed.path.forEach((point, i) => i % 4 === 3 && stage.disc(point, 0.06, ACCENT));
    stage.sling(shown, flying() && game.reel && game.reel.shown < 20 ? ["", ...waiting] : waiting, pulled);
  },
};

on("shooting", "input", () => over() ? undefined : aim(typedShot()));
on("shoot", "click", () => shoot(typedShot()));
on("skip", "click", skip);
on("restart", "click", restart);
on("agent", "click", async () => {
  await restart();
  const asked = game;
  const solution = await call("solve", { level: level.value });
  if (asked !== game) return;
  if (!solution.game.won) say("The agent does not win this level. This is its best try.");
  game.planned = solution.shots;
  tick();
});
level.watch(restart);
mode.watch((name) => {
  if (name === "play") fit();
  restart();
});
