// Playing as in the game: drag the bird back, let go, and click while it flies.
import { call } from "./api.js";
import { fit, pixels, redraw, tools } from "./board.js";
import { attempt, button, element, field, latest, numberIn, on, say } from "./dom.js";
import { ACCENT } from "./drawing.js";
import { Reel, steer, windTo } from "./film.js";
import { level, mode } from "./state.js";

/**
 * Whatever is waited for is dropped if this has been replaced meanwhile. `reels` has a film for the opening and
 * for each shot, and `reel` is the one that is shown.
 * @type {{shots: Shot[], reels: Reel[], reel: Reel | null, planned: Shot[], waiting: boolean}}
 */
let game = { shots: [], reels: [], reel: null, planned: [], waiting: true };
/** @type {{shot: Shot, path: Pair[]} | null} */
let aimed = null;

const isLatest = () => game.reel === game.reels[game.shots.length];
const flying = () => game.reel !== null && !(game.reel.ended && isLatest());
const over = () => game.reels.some(({ film }) => film.over);
const shotsShown = () => game.reel ? game.reels.indexOf(game.reel) : 0;
/** @returns {Shot} */
const typedShot = () => ({ angle: numberIn("angle"), pull: numberIn("pull"), tap: numberIn("tap") });

function showState() {
  const { reel, shots } = game;
  const ended = over() && !flying() && !game.waiting;
  const won = reel !== null && reel.film.game.won;
  element("score").textContent = String(reel && reel.frame ? reel.frame.score : 0);
  element("birds-left").textContent = `Birds left: ${level.value.birds.length - shotsShown()}`;
  const outcome = won ? "Won" : shots.length > 0 ? "Lost" : "This level needs a pig and a bird";
  Object.assign(element("outcome"), { textContent: outcome, hidden: !ended, className: won ? "good" : "bad" });
  field("shoot").disabled = ended || game.waiting;
  field("skip").disabled = !flying();
  Array.from(element("reviews").children)
    .forEach((review, i) => review.setAttribute("aria-pressed", String(i + 1 === shotsShown())));
}

function tick() {
  showState();
  const next = flying() || game.waiting || aimed ? undefined : game.planned.shift();
  if (next) attempt(() => showShot(next));
}

/** @param {number} shot @param {number} from */
function watch(shot, from) {
  game.reel = game.reels[shot];
  game.reel.shown = Math.min(from, game.reel.film.frames.length);
  steer(shot > 0 ? game.reel : null, tick);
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
    Object.assign(game, { shots, reels: [...game.reels.slice(0, shots.length), reel] });
    aimed = null;
    element("reviews").replaceChildren(...shots.map((_, i) => button(`Shot ${i + 1}`, () => watch(i + 1, 1))));
    watch(shots.length, from);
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
  if (!isLatest()) watch(game.shots.length, 1);
  windTo(Infinity);
}

function restart() {
  if (game.reel) steer(null);
  [game, aimed] = [{ shots: [], reels: [], reel: null, planned: [], waiting: true }, null];
  element("outcome").hidden = true;
  element("reviews").replaceChildren();
  return mode.value === "play" ? attempt(() => load([], 1)) : undefined;
}

/**
 * Starts the level again, and makes these shots.
 * @param {Shot[]} shots
 */
export async function playShots(shots) {
  if (mode.value !== "play") mode.set("play");
  const started = restart();
  const asked = game;
  await started;
  if (asked !== game) return;
  game.planned = shots.slice();
  tick();
}

/** In units. On a small board the pointer goes farther than the bird, so that it can still aim finely. */
const fullPull = () => Math.max(1, pixels(80));

/** @param {Pair} point @returns {Shot} */
function shotFrom([x, y]) {
  const [across, up] = [level.value.sling[0] - x, level.value.sling[1] - y];
  const angle = Number((Math.atan2(up, across) * 180 / Math.PI).toFixed(1));
  return { angle, pull: Number(Math.min(1, Math.hypot(across, up) / fullPull()).toFixed(2)), tap: 0 };
}

tools.play = {
  press([x, y]) {
    const { sling, birds } = level.value;
    const grip = Math.max(1.2, pixels(40));
    const atSling = Math.hypot(x - sling[0], y - sling[1]) < grip && game.shots.length < birds.length;
    if (game.waiting || game.planned.length > 0) return null;
    if (flying() && !atSling) {
      if (isLatest() && game.reel && game.reel.running && game.shots[game.shots.length - 1].tap === 0) tap();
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
    const waiting = shown.birds.slice(shotsShown());
    const radians = aimed ? aimed.shot.angle * Math.PI / 180 : 0;
    /** @type {Pair | null} */
    const pulled = aimed &&
      [shown.sling[0] - aimed.shot.pull * Math.cos(radians), shown.sling[1] - aimed.shot.pull * Math.sin(radians)];
    if (game.reel) game.reel.draw();
    else stage.things(shown.objects);
    if (aimed) aimed.path.forEach((point, i) => i % 4 === 3 && stage.disc(point, 0.06, ACCENT));
    stage.sling(shown, flying() && game.reel && game.reel.shown < 20 ? ["", ...waiting] : waiting, pulled);
  },
};

on("shooting", "input", () => over() ? undefined : aim(typedShot()));
on("shoot", "click", () => shoot(typedShot()));
on("skip", "click", skip);
on("restart", "click", restart);
on("agent", "click", async () => {
  const shown = level.value;
  const solution = await call("solve", { level: shown });
  if (shown !== level.value || mode.value !== "play") return;
  if (!solution.game.won) say("The agent does not win this level. This is its best try.");
  await playShots(solution.shots);
});
level.watch(restart);
mode.watch((name) => {
  if (name === "play") fit();
  restart();
});
