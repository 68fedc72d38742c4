// One attempt at a level, in real time.
import { Show } from "./show.js";
import { STEP_SECONDS, simulate } from "./simulation.js";
import { sound } from "./sound.js";

export class Match {
  /** @param {Playable} level @param {Referee} referee @param {Shot[]} planned These are made by themselves. */
  constructor(level, referee, planned = []) {
    this.level = level;
    this.referee = referee;
    this.planned = planned.slice();
    this.isReplay = planned.length > 0;
    this.show = new Show(level);
    this.shots = 0;
    /** @type {Standing | null} */
    this.standing = null;
    /** @type {{shot: Shot, path: Pair[]} | null} */
    this.aimed = null;
    /** Steps that are owed to the clock, and the seconds of this flight, of its calm, and of this pause. */
    this.due = this.flown = this.calm = this.paused = 0;
    this.isHurried = false;
    this.take(simulate("start", { level }), false);
  }

  get hasPig() {
    return this.show.count((stuff) => stuff === "pig")[0] > 0;
  }

  get hasBird() {
    return this.shots < this.level.birds.length && this.hasPig;
  }

  /** @param {News} news @param {boolean} isLive */
  take({ frames, standing }, isLive) {
    for (const frame of frames) this.show.see(frame, isLive);
    this.standing = standing;
    if (!standing) return;
    [this.due, this.paused] = [1, 0];
    if (this.shots > 0) this.referee.afterShot(standing);
    if (!standing.over && !(this.isReplay && this.planned.length === 0)) return;
    this.aimed = null;
    sound(standing.won ? "won" : "lost");
    this.referee.atEnd(standing, standing.won ? this.show.stars(this.shots) : 0);
  }

  /** @param {Shot | null} shot */
  aim(shot) {
    // Only the start of the arc is shown, so that aiming stays the player's work.
    this.aimed = shot && this.hasBird ? { shot, path: simulate("arc", shot).slice(0, 50) } : null;
    if (shot) this.isHurried = true;
  }

  /** Simulates the rest of a flight at once. */
  land() {
    if (!this.standing) this.take(simulate("step", { steps: 1e6 }), false);
  }

  /** @param {Shot} shot */
  shoot(shot) {
    this.land();
    if (!this.hasBird) return;
    this.shots++;
    this.due = this.flown = this.calm = 0;
    [this.aimed, this.isHurried] = [null, false];
    sound("launch");
    this.take(simulate("shoot", shot), true);
  }

  /** @returns {boolean} Whether the bird in the air took it. */
  tap() {
    const took = !this.standing && this.level.birds[this.shots - 1] !== "BirdRed" && simulate("tap");
    if (took) sound("tap");
    return took;
  }

  /** @param {number} seconds */
  advance(seconds) {
    if (this.standing) {
      this.paused += seconds;
      if (this.planned.length > 0 && !this.aimed) this.aim(this.planned[0]);
      if (this.paused > 1) for (const shot of this.planned.splice(0, 1)) this.shoot(shot);
      return;
    }
    // The game waits for the last wobble, which nobody wants to watch.
    const isDecided = !this.hasPig;
    this.calm = this.show.motion < 0.012 || isDecided ? this.calm + seconds : 0;
    this.flown += seconds;
    const isQuick = this.isHurried || this.calm > (isDecided ? 1.5 : 0.5);
    this.due += (isQuick ? 20 : 1) * seconds / STEP_SECONDS;
    for (const end = performance.now() + 12; this.due >= 1 && !this.standing && performance.now() < end; this.due--) {
      this.take(simulate("step", { steps: 1 }), true);
    }
    this.due = this.standing ? 1 : Math.min(this.due, 1);
  }
}
