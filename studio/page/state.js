import { sizes } from "../../player/page/shapes.js";

/**
 * A value that views can watch.
 * @template T
 */
class Watched {
  /** @param {T} value */
  constructor(value) {
    this.value = value;
    /** @type {((value: T) => unknown)[]} */
    this.watchers = [];
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    for (const watcher of this.watchers) watcher(value);
  }

  /** @param {(value: T) => unknown} watcher */
  watch(watcher) {
    this.watchers.push(watcher);
  }
}

/** @type {Watched<Catalogue>} */
export const catalogue = new Watched(/** @type {Catalogue} */ ({}));
catalogue.watch(({ builds, birds }) => Object.assign(sizes, { builds, birds }));
export const view = new Watched("editor");
/** The tab of the side panel. */
export const panel = new Watched("generate");

/** The document. A level never changes: an edit makes a new one, through history.js. */
export const level = new Watched(/** @type {Level} */ ({
  xml: "", objects: [], birds: [], sling: [0, 0], slingshot: [0, 0], game: "original",
}));
/** Indices of objects, or else of one bird or one hill; -1 is none. */
export const selection = new Watched(/** @type {{objects: number[], bird: number, hill?: number}} */ ({
  objects: [], bird: -1,
}));
/** A level that is shown in the document's place until it is accepted or discarded. */
export const proposal = new Watched(/** @type {Proposal | null} */ (null));
/** The objects of a chain, by their indices, which the board numbers. */
export const marks = new Watched(/** @type {number[]} */ ([]));
/** build, sketch or play. */
export const mode = new Watched("build");
export const strokes = new Watched(/** @type {Stroke[]} */ ([]));
export const hills = new Watched(/** @type {Hill[]} */ ([]));

/** What the tensor panel shows. */
export const opened = new Watched(/** @type {Opened | null} */ (null));
export const steps = new Watched(/** @type {Step[]} */ ([]));
/** Where the tensor's brush is, with its width and height. */
export const cursor = new Watched(/** @type {{at: Pair, size: Pair} | null} */ (null));

/** @returns {Level} */
export const emptyLevel = () => ({ ...catalogue.value.empty, birds: ["BirdRed", "BirdRed", "BirdRed"] });
export const newKey = () => `${Date.now()}-${Math.random().toString(36).slice(2)}`;
export const shownLevel = () => proposal.value ? proposal.value.level : level.value;
/** @param {number[]} objects */
export const select = (objects) => selection.set({ objects, bird: -1 });

/**
 * The names of a list of models, and their captions. One that the studio was started with comes first.
 * @param {string[]} bundled to go before the compact GAN
 * @param {string[]} [more] to go before the workspace's
 * @returns {[string[], Record<string, string>]}
 */
export function modelChoices(bundled, more = []) {
  const { models, has_own_model: hasOwn } = catalogue.value;
  const first = hasOwn ? ["default", ...bundled, "compact"] : [...bundled, "default"];
  const captions = { distilled: "the distilled GAN", compact: "the compact GAN" };
  return [[...first, ...more, ...models.slice(1)], { ...captions, default: hasOwn ? "your model" : captions.compact }];
}
