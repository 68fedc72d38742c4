// Plays the frames of a simulation, and shows the level's settling with them.
import { call } from "./api.js";
import { cover, redraw, stage } from "./board.js";
import { element, field, numberIn, on } from "./dom.js";
import { level, mode, proposal, shownLevel } from "./state.js";

export class Reel {
  /** @param {Level} shown @param {Film} film */
  constructor(shown, film) {
    this.level = shown;
    this.film = film;
    /** How many frames have been shown. */
    this.shown = 1;
    this.timer = 0;
  }

  get frame() {
    return this.film.frames[Math.min(this.shown, this.film.frames.length) - 1];
  }

  get running() {
    return this.timer !== 0;
  }

  /** @param {() => unknown} tick */
  run(tick) {
    const [start, first] = [performance.now(), this.shown];
    this.stop();
    this.timer = window.setInterval(() => {
      const due = first + Math.floor((performance.now() - start) / 1000 / this.film.frame_seconds);
      this.shown = Math.min(Math.max(this.shown, due), this.film.frames.length);
      if (this.shown >= this.film.frames.length) this.stop();
      tick();
      redraw();
    }, 16);
  }

  stop() {
    clearInterval(this.timer);
    this.timer = 0;
  }

  draw() {
    const frames = this.film.frames.slice(0, this.shown);
    /** @type {(Pose | null)[]} */
    const poses = this.level.objects.map(({ pose }) => pose);
    for (const frame of frames) for (const [i, pose] of frame.changes) poses[i] = pose;
    for (const frame of frames.slice(-5)) for (const blast of frame.blasts) stage.disc(blast, 1.6, "#ffb050a0");
    frames.forEach(({ birds }, i) => i % 2 === 1 && birds.forEach(({ pose }) => stage.disc(pose, 0.05, "#8795a8")));
    poses.forEach((pose, i) => pose && stage.thing(this.level.objects[i], pose));
    for (const { type, pose, egg } of this.frame ? this.frame.birds : []) stage.bird(type, pose, egg);
  }
}

/** @type {Reel | null} */
let settling = null;

function showTime() {
  if (!settling) return;
  field("time").value = String(settling.shown);
  element("clock").textContent = `${(settling.shown * settling.film.frame_seconds).toFixed(1)} s`;
}

function endSettling() {
  if (settling) settling.stop();
  [settling, cover.draw] = [null, null];
  element("settling").hidden = true;
  redraw();
}

on("simulate", "click", async () => {
  const shown = shownLevel();
  const reel = new Reel(shown, await call("simulate", { level: shown }));
  if (shown !== shownLevel()) return;
  endSettling();
  settling = reel;
  cover.draw = () => [stage.sling(shown), reel.draw()];
  element("settling").hidden = false;
  field("time").max = String(reel.film.frames.length);
  reel.run(showTime);
});
on("time", "input", () => {
  if (!settling) return;
  settling.stop();
  settling.shown = numberIn("time");
  showTime();
  redraw();
});
on("end-settling", "click", endSettling);
element("board").addEventListener("pointerdown", (event) => event.button === 0 && endSettling());
for (const watched of [level, mode, proposal]) watched.watch(endSettling);
