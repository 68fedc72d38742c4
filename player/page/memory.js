// What the browser keeps. One that refuses, as in a private window, only forgets.

/** @template T @param {string} key @param {T} otherwise @returns {T} */
export function recall(key, otherwise) {
  try {
    return { ...otherwise, ...JSON.parse(localStorage.getItem(`roost-${key}`) || "{}") };
  } catch (error) {
    return otherwise;
  }
}

/** @param {string} key @param {object} value @returns {boolean} Whether it was kept. */
export function remember(key, value) {
  try {
    localStorage.setItem(`roost-${key}`, JSON.stringify(value));
    return true;
  } catch (error) {
    return false;
  }
}
