// Playing as in the game: drag the bird back, let go, and click while it flies.
import { LEAST_PULL, draggedShot, drawAim, nudgedShot } from "../../player/page/aiming.js";
import { easeView, following } from "../../player/page/camera.js";
import { drawGrass, drawSky } from "../../player/page/scenery.js";
import { starText } from "../../player/page/show.js";
import { offerSound, sound } from "../../player/page/sound.js";
import { call } from "./api.js";
import { fit, pixels, redraw, stage, tools } from "./board.js";
import { attempt, button, element, field, latest, numberIn, on, say } from "./dom.js";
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
/**
 * The designer's own view, while a bird is followed.
 * @type {Outlook | null}
 */
let home = null;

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
  if (ended && element("outcome").hidden && shots.length > 0) sound(won ? "won" : "lost");
  element("outcome").dataset.stars = reel && ended && won ? starText(reel.catchUp().stars(shots.length)) : "";
  Object.assign(element("outcome"), { textContent: outcome, hidden: !ended, className: won ? "good" : "bad" });
  field("shoot").disabled = ended || game.waiting;
  field("skip").disabled = !flying();
  Array.from(element("reviews").children)
    .forEach((review, i) => review.setAttribute("aria-pressed", String(i + 1 === shotsShown())));
}

/** The view follows a bird that would leave it, and comes back when the film stops. */
function follow() {
  const [bird] = game.reel && game.reel.running ? game.reel.frame.birds : [];
  // A zoom meanwhile makes that view the designer's own.
  if (home && Math.abs(home.scale - stage.scale) > 1e-6) home = null;
  if (bird) {
    home = home || { left: stage.left, top: stage.top, scale: stage.scale };
    easeView(stage, following(stage, home, bird.pose, stage.scale), 0.03);
  } else if (home) {
    Object.assign(stage, home);
    home = null;
  }
}

function tick() {
  follow();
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
function shoot(shot) {
  if (over() || game.waiting) return undefined;
  sound("launch");
  return load([...game.shots, shot], 1);
}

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
  if (!reel || !isLatest() || !reel.running || shots[shots.length - 1].tap !== 0) return;
  sound("tap");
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
  follow();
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

/** @param {KeyboardEvent} event */
function nudge(event) {
  const shot = nudgedShot(typedShot(), event);
  if (!shot || over()) return undefined;
  skip();
  return aim(shot);
}

export const PLAYING = {
  ArrowUp: nudge,
  ArrowDown: nudge,
  ArrowLeft: nudge,
  ArrowRight: nudge,
  Enter: () => flying() ? tap() : shoot(typedShot()),
  r: restart,
  m: () => element("mute").click(),
};

tools.play = {
  press([x, y], press) {
    const { sling, birds } = level.value;
    const grip = Math.max(1.2, pixels(40));
    const atSling = Math.hypot(x - sling[0], y - sling[1]) < grip && game.shots.length < birds.length;
    if (game.waiting || game.planned.length > 0) return null;
    if (flying() && !atSling) {
      tap();
      return {};
    }
    if (!atSling || over()) return null;
    skip();
    return {
      move: (_, event) => aim(draggedShot(press, event, stage)),
      release(_, event) {
        const shot = draggedShot(press, event, stage);
        return aimed && shot.pull > LEAST_PULL ? shoot(shot) : aimed = null;
      },
      cancel: () => aimed = null,
    };
  },

  draw() {
    const shown = level.value;
    const waiting = shown.birds.slice(shotsShown());
    drawSky(stage, shown);
    if (game.reel) game.reel.draw();
    else stage.things(shown.objects);
    drawAim(stage, shown, flying() && game.reel && game.reel.shown < 20 ? ["", ...waiting] : waiting, aimed);
  },
  drawOver: drawGrass,
};

offerSound(element("mute"), element("board"));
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
