// The canvas on which a match is played, and the hands that play it.
import { LEAST_PULL, draggedShot, drawAim, nudgedShot } from "./aiming.js";
import { easeView, following } from "./camera.js";
import { element } from "./elements.js";
import { Match } from "./match.js";
import { Painter } from "./painter.js";
import { drawGrass, drawSky } from "./scenery.js";
import { GROUND, birdPlace, boxAround } from "./shapes.js";

const board = /** @type {HTMLCanvasElement} */ (element("board"));
const painter = new Painter(board);
/** @type {Record<string, string>} */
const POWERS = {
  BirdBlue: "split it", BirdYellow: "speed it up", BirdBlack: "set it off", BirdWhite: "drop its egg",
};
/** @type {Match | null} */
let match = null;
/** @type {PointerEvent | null} */
let press = null;
let keyed = { angle: 30, pull: 1, tap: 0 };

/**
 * All of the level, on ground that is near the bottom.
 * @param {Painter} stage @param {Playable} level
 */
function wholeView(stage, level) {
  const { width, height } = stage.paint.canvas;
  const things = level.objects.filter(({ type }) => type !== "Platform");
  const box = boxAround([birdPlace(level, 3), ...things.flatMap((thing) => stage.corners(thing))]);
  const below = height > width ? 0.3 : 0.12;
  const wide = Math.max(box.right - box.left + 2, 16);
  const scale = Math.min(width / wide, (1 - below) * height / (Math.max(box.top, level.sling[1]) - GROUND + 2));
  return { left: (box.left + box.right - width / scale) / 2, top: GROUND + (1 - below) * height / scale, scale };
}

/** @param {HTMLCanvasElement} canvas @param {Playable} level */
export function drawPreview(canvas, level) {
  const stage = Object.assign(new Painter(canvas), { game: level.game });
  drawSky(Object.assign(stage, wholeView(stage, level)), level);
  stage.things(level.objects);
  stage.sling(level);
  drawGrass(stage);
  return canvas;
}

/** @param {Match} shown */
function goalOf({ level, show, standing, aimed }) {
  const home = wholeView(painter, level);
  const last = show.trail[show.trail.length - 1];
  if (standing || aimed || !last || matchMedia("(prefers-reduced-motion)").matches) return home;
  const bird = show.birds.length > 0 && !show.birds[0].egg ? show.birds[0].pose : last;
  // A bird that has left the level is not followed.
  const right = home.left + board.width / home.scale;
  const scale = Math.max(1.15 * home.scale, 28 * painter.density);
  return following(painter, home, [Math.min(Math.max(bird[0], home.left), right), bird[1]], scale);
}

/** @param {Match} shown */
function hintFor({ level, shots, standing, isReplay }) {
  if (isReplay || standing && standing.over) return "";
  const power = POWERS[level.birds[standing ? shots : shots - 1]];
  const tapping = power ? `Tap while it flies to ${power}.` : "";
  return standing && shots === 0 ? `Drag back from anywhere, and let go. ${tapping}` : tapping;
}

/** @param {string} id @param {string} text */
function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

function fitBoard() {
  const [width, height] = [board.clientWidth, board.clientHeight].map((size) => Math.round(size * devicePixelRatio));
  if (!match || width === 0 || width === board.width && height === board.height) return;
  Object.assign(board, { width, height });
  Object.assign(painter, { density: devicePixelRatio }, wholeView(painter, match.level));
}

/** @param {Match} shown @param {number} before */
function animate(shown, before) {
  requestAnimationFrame((now) => {
    if (shown !== match) return;
    const seconds = Math.min(Math.max(now - before, 0) / 1000, 0.1);
    fitBoard();
    shown.advance(seconds);
    easeView(painter, goalOf(shown), seconds);
    const { level, show, aimed } = shown;
    const waiting = level.birds.slice(shown.shots);
    drawSky(painter, level);
    show.draw(painter, shown.due);
    drawAim(painter, level, !shown.standing && !aimed && shown.flown < 0.8 ? ["", ...waiting] : waiting, aimed);
    drawGrass(painter);
    write("score", String(show.score));
    write("birds-left", `Birds left: ${waiting.length}`);
    write("hint", hintFor(shown));
    write("aim", aimed ? `${aimed.shot.angle}° · ${Math.round(100 * aimed.shot.pull)}%` : "");
    board.dataset.state = shown.standing ? "resting" : "flying";
    animate(shown, now);
  });
}

/** A bird that is in the air comes down first, so that its shot counts. */
export function endMatch() {
  if (match) match.land();
  match = press = null;
  element("game").hidden = true;
}

/** @param {Playable} level @param {Referee} referee @param {Shot[]} planned */
export function startMatch(level, referee, planned = []) {
  endMatch();
  element("game").hidden = false;
  element("result").hidden = true;
  painter.game = level.game;
  match = new Match(level, referee, planned);
  fitBoard();
  Object.assign(painter, wholeView(painter, level));
  board.focus();
  animate(match, performance.now());
}

/** @param {PointerEvent} event */
board.onpointerdown = (event) => {
  if (!match || press || event.button !== 0) return;
  if (match.isReplay) return match.isHurried = true;
  board.setPointerCapture(event.pointerId);
  press = event;
  match.tap();
};
/** @param {PointerEvent} event */
board.onpointermove = (event) => {
  if (!match || !press || event.pointerId !== press.pointerId) return;
  const shot = draggedShot(press, event, painter);
  match.aim(shot.pull > LEAST_PULL ? shot : null);
};
/** @param {PointerEvent} event */
board.onpointerup = board.onpointercancel = (event) => {
  if (!match || !press || event.pointerId !== press.pointerId) return;
  const shot = draggedShot(press, event, painter);
  press = null;
  match.aim(null);
  if (event.type === "pointerup" && shot.pull > LEAST_PULL) match.shoot(keyed = shot);
};
/** @param {KeyboardEvent} event */
board.onkeydown = (event) => {
  if (!match || event.ctrlKey || event.metaKey || event.altKey) return;
  const nudged = nudgedShot(keyed, event);
  if (!nudged && event.key !== " " && event.key !== "Enter") return;
  event.preventDefault();
  if (match.isReplay) match.isHurried = true;
  else if (nudged) match.aim(keyed = match.aimed ? nudged : keyed);
  else if (event.repeat) return;
  else if (match.aimed) match.shoot(keyed);
  else if (match.standing) match.aim(keyed);
  else if (!match.tap() && match.flown > 0.5) match.isHurried = true;
};
