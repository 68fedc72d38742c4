// Draws the level, and plays its simulation.
import { canvas, element, field, numberIn, on } from "./dom.js";
import { ALARM, Stage } from "./drawing.js";
import { catalogue } from "./state.js";

/** @type {Record<string, string>} */
const PLUMAGE =
  { BirdRed: "#d62834", BirdBlue: "#4696e6", BirdYellow: "#f8d628", BirdBlack: "#32323a", BirdWhite: "#fff" };

export const show = {
  /** @type {Level | null} */
  level: null,
  /** @type {Film | null} */
  film: null,
  /**
   * Outlines to compare with.
   * @type {Thing[]}
   */
  ghosts: [],
  /**
   * The flight of the bird that is being aimed.
   * @type {Pair[]}
   */
  path: [],
};
let timer = 0;

/** @param {Stage} stage @param {string} type @param {Pair | Pose} at @param {boolean} egg */
function drawBird(stage, type, [x, y], egg = false) {
  const radius = egg ? 0.25 : catalogue.value.birds[type][0] / 2;
  stage.disc([x, y], radius + 0.03, "#2d3440");
  stage.disc([x, y], radius, PLUMAGE[type]);
  if (!egg) stage.disc([x + radius, y], 0.1, "#f6a01e");
}

/** @param {Stage} stage @param {Pair} sling @param {boolean} loaded */
function drawSling(stage, [x, y], loaded) {
  stage.line([[x - 0.25, y], [x, y - 0.7], [x, y - 1.8], [x, y - 0.7], [x + 0.25, y]], "#966030", 0.14 * stage.scale);
  stage.line(show.path, "#1f5fa8", 3, [4, 12]);
  if (loaded) drawBird(stage, field("bird").value, show.path[0] || [x, y]);
}

export function draw() {
  if (!show.level) return;
  const { objects, sling } = show.level;
  const frames = show.film ? show.film.frames.slice(0, numberIn("time")) : [];
  /** @type {Frame["changes"]} */
  const states = objects.map((thing, i) => [i, thing.pose, false]);
  for (const frame of frames) for (const change of frame.changes) states[change[0]] = change;
  const birds = frames.length > 0 ? frames[frames.length - 1].birds : [];
  const wide = field("birds").checked;
  const stage = new Stage(canvas("level"), objects, wide ? [[sling[0] - 1.5, sling[1]], [5, 0]] : []);
  stage.clear();
  for (const frame of frames.slice(-5)) for (const blast of frame.blasts) stage.disc(blast, 1.6, "#ffb050a0");
  if (wide) drawSling(stage, sling, birds.length === 0 || show.path.length > 0);
  for (const [i, pose] of states) if (pose) stage.thing(objects[i], pose);
  for (const thing of show.ghosts) stage.contour(thing, thing.pose, "#1f5fa8", 3, [4, 5]);
  for (const [i, pose, moved] of states) {
    if (moved) stage.contour(objects[i], pose || objects[i].pose, ALARM, wide ? 2 : 4, pose ? [] : [8, 7]);
  }
  for (const bird of birds) drawBird(stage, bird.type, bird.pose, bird.egg);
  const seconds = show.film ? frames.length * show.film.frame_seconds : 0;
  const broken = states.filter(([, pose]) => !pose).length;
  const moved = states.filter((state) => state[2]).length - broken;
  element("clock").textContent = `${seconds.toFixed(1)} s, ${moved} moved, ${broken} broken`;
}

export function pause() {
  clearInterval(timer);
  timer = 0;
  element("play").textContent = "Play";
}

/** @param {number} from */
export function play(from) {
  const film = show.film;
  pause();
  if (!film) return;
  const start = performance.now();
  element("play").textContent = "Pause";
  timer = window.setInterval(() => {
    field("time").value = String(from + Math.round((performance.now() - start) / 1000 / film.frame_seconds));
    if (numberIn("time") >= film.frames.length) pause();
    draw();
  }, 30);
}

/**
 * Starts at its beginning.
 * @param {Film | null} film
 */
export function load(film) {
  pause();
  show.film = film;
  Object.assign(field("time"), { max: film ? film.frames.length : 0, value: 0 });
  draw();
}

on("play", "click", () => timer ? pause() : play(field("time").value === field("time").max ? 0 : numberIn("time")));
on("time", "input", () => {
  pause();
  draw();
});
