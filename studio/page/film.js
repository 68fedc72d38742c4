// Plays the frames of a simulation, and shows the level's settling with them.
import { Show } from "../../player/page/show.js";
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
    this.show = new Show(shown);
    /** How many frames the show has seen. */
    this.seen = 0;
  }

  get frame() {
    return this.film.frames[Math.min(this.shown, this.film.frames.length) - 1];
  }

  get ended() {
    return this.shown >= this.film.frames.length;
  }

  get running() {
    return this.timer !== 0;
  }

  /** @param {() => unknown} tick */
  run(tick) {
    let [last, due] = [performance.now(), this.shown];
    this.stop();
    this.timer = window.setInterval(() => {
      const now = performance.now();
      [last, due] = [now, due + numberIn("speed") * (now - last) / 1000 / this.film.frame_seconds];
      this.shown = Math.min(Math.floor(due), this.film.frames.length);
      if (this.ended) this.stop();
      tick();
      redraw();
    }, 16);
  }

  stop() {
    clearInterval(this.timer);
    this.timer = 0;
  }

  /** Brings the show to the frame that is shown. What is wound past leaves no debris. */
  catchUp() {
    if (this.shown < this.seen) [this.show, this.seen] = [new Show(this.level), 0];
    const isLive = mode.value === "play" && this.seen > 0 && this.shown - this.seen < 10;
    for (const frame of this.film.frames.slice(this.seen, this.shown)) this.show.see(frame, isLive);
    this.seen = this.shown;
    return this.show;
  }

  draw() {
    if (this.catchUp().draw(stage)) redraw();
  }
}

/**
 * The film that the bar under the board steers, and what is told whenever it moves on.
 * @type {{reel: Reel, tick: () => unknown} | null}
 */
let steered = null;
let isSettling = false;

function showTime() {
  element("timeline").hidden = !steered;
  if (!steered) return;
  const { reel, tick } = steered;
  Object.assign(field("time"), { max: reel.film.frames.length, value: reel.shown });
  element("clock").textContent = `${(reel.shown * reel.film.frame_seconds).toFixed(1)} s`;
  element("pause").textContent = reel.running ? "Pause" : reel.ended ? "Replay" : "Go on";
  element("end-settling").hidden = !isSettling;
  tick();
}

/**
 * Hands a film to the bar, and runs it unless it has ended.
 * @param {Reel | null} reel
 * @param {() => unknown} tick
 */
export function steer(reel, tick = () => undefined) {
  if (steered) steered.reel.stop();
  [steered, isSettling, cover.draw] = [reel && { reel, tick }, false, null];
  if (reel && !reel.ended) reel.run(showTime);
  showTime();
  redraw();
}

/** @param {number} frame */
export function windTo(frame) {
  if (!steered) return;
  steered.reel.stop();
  steered.reel.shown = Math.min(frame, steered.reel.film.frames.length);
  showTime();
  redraw();
}

const endSettling = () => isSettling && steer(null);

on("simulate", "click", async () => {
  const shown = shownLevel();
  const reel = new Reel(shown, await call("simulate", { level: shown }));
  if (shown !== shownLevel()) return;
  if (mode.value === "play") mode.set("build");
  steer(reel);
  [isSettling, cover.draw] = [true, () => [stage.sling(shown), reel.draw()]];
  showTime();
});
on("time", "input", () => windTo(numberIn("time")));
on("pause", "click", () => {
  if (!steered) return;
  const { reel } = steered;
  if (reel.running) return windTo(reel.shown);
  if (reel.ended) reel.shown = 1;
  reel.run(showTime);
  showTime();
});
on("end-settling", "click", endSettling);
element("board").addEventListener("pointerdown", (event) => event.button === 0 && endSettling());
for (const watched of [level, mode, proposal]) watched.watch(endSettling);
