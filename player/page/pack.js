// A pack's menu, its progress, and links to its games.
import { element, make } from "./elements.js";
import { recall, remember } from "./memory.js";
import { drawPreview, endMatch, startMatch } from "./screen.js";
import { starText } from "./show.js";
import { simulate } from "./simulation.js";

/** @param {Standing} standing */
function markResult({ won, score }) {
  Object.assign(element("result").dataset, { won: Number(won), score });
}

function clearResult() {
  for (const name of ["won", "score"]) delete element("result").dataset[name];
}

/** @param {Standing} standing @param {number} stars @param {HTMLElement[]} buttons The first gets the focus. */
export function showResult(standing, stars, buttons) {
  markResult(standing);
  element("outcome").textContent = standing.won ? "Won" : standing.over ? "Lost" : "Not won";
  Object.assign(element("stars"), { textContent: starText(stars), ariaLabel: `${stars} of 3 stars` });
  element("points").textContent = `${standing.score} points`;
  element("choices").replaceChildren(...buttons);
  element("link").hidden = true;
  element("result").hidden = false;
  buttons[0].className = "primary";
  buttons[0].focus();
}

/** @param {string} id @param {string} text @param {() => unknown} onclick */
export const choiceOf = (id, text, onclick) => make("button", { id, onclick }, text);

/** @param {Published} pack */
export function runPack({ id, levels }) {
  /**
   * The best of each level that was won, by its id.
   * @type {Record<string, {stars: number, score: number}>}
   */
  const best = recall(`progress-${id}`, {});
  const forgetLink = () => location.hash && history.replaceState(null, "", location.href.split("#")[0]);

  function showMenu(message = "") {
    endMatch();
    clearResult();
    Object.assign(element("message"), { textContent: message, hidden: !message });
    element("levels").replaceChildren(...levels.map((level, i) => {
      const { stars = 0, score } = best[level.id] || {};
      const words = [make("strong", {}, `${i + 1}. ${level.title}`), make("small", {}, level.comment || ""),
        make("span", { className: "stars" }, starText(stars)), stars > 0 ? ` ${score} points` : ""];
      const picture = drawPreview(make("canvas", { width: 480, height: 240 }), level);
      return make("li", {}, make("button", { onclick: () => play(i) }, picture, ...words));
    }));
    element("menu").hidden = false;
  }

  /** @param {number} index @param {string} shots */
  function share(index, shots) {
    const value = `${location.href.split("#")[0]}#level=${index + 1}&shots=${encodeURIComponent(shots)}`;
    Object.assign(/** @type {HTMLInputElement} */ (element("link")), { value, hidden: false }).select();
  }

  /** @param {number} index @param {Shot[]} planned */
  function play(index, planned = []) {
    const level = levels[index];
    /** @param {Standing} standing */
    const afterShot = ({ won, score }) => won && planned.length === 0 && keepBest(level.id, { stars: 1, score });
    /** @param {Standing} standing @param {number} stars */
    function atEnd(standing, stars) {
      if (stars > 0 && planned.length === 0) keepBest(level.id, { stars, score: standing.score });
      const retry = choiceOf("again", planned.length > 0 ? "Play it" : "Retry", () => play(index));
      const next = index + 1 < levels.length ? choiceOf("next", "Next", () => play(index + 1))
        : choiceOf("next", "All levels", () => element("leave").click());
      const link = choiceOf("share", "Link", () => share(index, standing.shots));
      showResult(standing, stars, standing.won && planned.length === 0 ? [next, retry, link] : [retry, next, link]);
    }
    endMatch();
    clearResult();
    if (planned.length === 0) forgetLink();
    element("menu").hidden = element("message").hidden = true;
    element("level-title").textContent = `${index + 1}. ${level.title}`;
    element("retry").onclick = () => play(index);
    startMatch(level, { afterShot, atEnd }, planned);
  }

  /** @param {string} level @param {{stars: number, score: number}} now */
  function keepBest(level, now) {
    // Another tab may have got further.
    const { stars, score } = Object.assign(best, recall(`progress-${id}`, {}))[level] || now;
    best[level] = { stars: Math.max(stars, now.stars), score: Math.max(score, now.score) };
    remember(`progress-${id}`, best);
  }

  function followLink() {
    const link = new URLSearchParams(location.hash.slice(1));
    if (!location.hash) return showMenu();
    const index = Number(link.get("level")) - 1;
    try {
      if (!levels[index]) throw new Error(`it must name a level from 1 to ${levels.length}`);
      endMatch();
      const { shots, standing } = simulate("replay", { level: levels[index], shots: link.get("shots") || "" });
      play(index, shots);
      // A program need not wait for the film.
      if (link.has("shots")) markResult(standing);
    } catch (error) {
      showMenu(`This link cannot be played: ${error instanceof Error ? error.message : error}.`);
    }
  }

  element("leave").onclick = () => [forgetLink(), showMenu()];
  addEventListener("hashchange", followLink);
  followLink();
}
