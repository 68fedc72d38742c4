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
/** What is on the canvas. If it comes with a level, that is shown in place of its decoding. */
export const opened = new Watched(/** @type {Opened | null} */ (null));
export const level = new Watched(/** @type {Level | null} */ (null));
export const steps = new Watched(/** @type {Step[]} */ ([]));
/** Where the brush is, with its width and height. */
export const cursor = new Watched(/** @type {{at: Pair, size: Pair} | null} */ (null));
export const view = new Watched("bench");
