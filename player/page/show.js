// A level in play, as the frames of its simulation tell it.
import { Debris } from "./debris.js";
import { cornersOf, distance, stuffOf } from "./shapes.js";
import { sound } from "./sound.js";

/** @param {Pose} from @param {Pose} to @param {number} part */
const partWay = (from, to, part) => /** @type {Pose} */ (to.map((end, i) => from[i] + part * (end - from[i])));

export class Show {
  /** @param {Playable} level */
  constructor(level) {
    this.level = level;
    /** @type {(Pose | null)[]} */
    this.poses = level.objects.map(({ pose }) => pose);
    this.wear = level.objects.map(() => 0);
    /** @type {Missile[]} */
    this.birds = [];
    /** Those of the frame before. */
    this.earlier = { poses: this.poses, birds: this.birds };
    /** @type {Pose[]} */
    this.trail = [];
    this.score = 0;
    /** The farthest that anything went in the last frame. */
    this.motion = 0;
    this.debris = new Debris();
  }

  /** @param {Frame} frame @param {boolean} isLive Only then are there sounds and debris. */
  see(frame, isLive) {
    const { poses, birds } = this.earlier = { poses: this.poses, birds: this.birds };
    if (isLive) this.react(frame);
    this.poses = poses.slice();
    this.motion = 0;
    for (const [i, pose] of frame.changes) {
      const before = poses[i];
      if (pose && before) this.motion = Math.max(this.motion, distance(pose, before));
      this.poses[i] = pose;
    }
    for (const [i, wear] of frame.wear || []) this.wear[i] = wear;
    const flown = frame.birds.map(({ pose }, i) => birds[i] ? distance(pose, birds[i].pose) : 1);
    this.motion = Math.max(this.motion, ...flown);
    if (frame.birds.length > 0 && birds.length === 0) this.trail = [];
    const [first] = frame.birds;
    if (first && (this.trail.length === 0 || distance(first.pose, this.trail[this.trail.length - 1]) > 0.45)) {
      this.trail.push(first.pose);
    }
    [this.birds, this.score] = [frame.birds, frame.score];
  }

  /** @param {Frame} frame */
  react(frame) {
    const { objects, game } = this.level;
    /** @type {Pose | null} */
    let scored = null;
    for (const [i, pose] of frame.changes) {
      const last = this.poses[i];
      if (pose || !last) continue;
      this.debris.shatter({ ...objects[i], pose: last }, cornersOf(objects[i], last, game));
      sound(stuffOf(objects[i]));
      scored = last;
    }
    for (const [i, wear] of frame.wear || []) {
      if (wear > this.wear[i] + 0.02) sound(stuffOf(objects[i]), Math.min(0.15 + 1.5 * (wear - this.wear[i]), 0.7));
    }
    for (const centre of frame.blasts) this.debris.blast(centre);
    if (frame.blasts.length > 0) sound("blast");
    if (scored && frame.score > this.score) this.debris.points(frame.score - this.score, scored);
  }

  /** @param {(stuff: string) => boolean} test @returns {Pair} How many of those are left, and how many there were. */
  count(test) {
    const poses = this.poses.filter((_, i) => test(stuffOf(this.level.objects[i])));
    return [poses.filter(Boolean).length, poses.length];
  }

  /**
   * One for the win, one for a bird to spare, and one for a third of the blocks.
   * @param {number} shots Of a game that was won.
   */
  stars(shots) {
    const [left, all] = this.count((stuff) => ["wood", "stone", "ice"].includes(stuff));
    return 1 + Number(shots < Math.max(this.level.birds.length, 2)) + Number(3 * left <= 2 * all);
  }

  /**
   * @param {import("./painter.js").Painter} stage
   * @param {number} part Of the way from the frame before to the last one.
   * @returns {boolean} Whether debris is still falling.
   */
  draw(stage, part = 1) {
    const { poses, birds } = this.earlier;
    for (const point of this.trail) stage.disc(point, 0.055, "#5a7fa0a0");
    const things = this.poses.flatMap((pose, i) =>
      pose ? [{ ...this.level.objects[i], pose: partWay(poses[i] || pose, pose, part) }] : []);
    stage.things(things, this.wear.filter((_, i) => this.poses[i]));
    this.birds.forEach(({ type, pose, egg }, i) =>
      stage.bird(type, birds.length === this.birds.length ? partWay(birds[i].pose, pose, part) : pose, egg));
    return this.debris.draw(stage);
  }
}

/** @param {number} count */
export const starText = (count) => "★".repeat(count) + "☆".repeat(3 - count);
