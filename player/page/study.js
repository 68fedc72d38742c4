// A study: the levels in an order of the player's own, a rating after each, and a log to save.
import { download, element } from "./elements.js";
import { recall, remember } from "./memory.js";
import { choiceOf, showResult } from "./pack.js";
import { endMatch, startMatch } from "./screen.js";

const randomNumber = () => crypto.getRandomValues(new Uint32Array(1))[0];

/** @param {Published} pack @returns {StudyLog} */
function newLog({ id, levels }) {
  const shuffled = levels.map((level) => ({ level, key: randomNumber() })).sort((a, b) => a.key - b.key);
  const player = [randomNumber(), randomNumber()].map((part) => part.toString(16).padStart(8, "0")).join("");
  const entries = shuffled.map(({ level }) => ({ level: level.id, attempts: [] }));
  return { format: "roost-study-log", format_version: 1, pack: id, player, levels: entries };
}

/** @param {"consent" | "rating" | "farewell" | ""} shown */
function showSheet(shown) {
  endMatch();
  for (const sheet of ["consent", "rating", "farewell"]) element(sheet).hidden = sheet !== shown;
  if (shown) element(shown).focus();
}

/** @param {Published} pack */
export function runStudy(pack) {
  const key = `study-${pack.id}`;
  let log = recall(key, newLog(pack));
  const openIndex = () => log.levels.findIndex(({ fun }) => fun === undefined);

  function showFarewell() {
    showSheet("farewell");
    element("progress").textContent = openIndex() < 0 ? "That was the last level. Thank you!"
      : `You have rated ${openIndex()} of ${log.levels.length} levels.`;
    element("go-on").hidden = openIndex() < 0;
    element("new-player").hidden = true;
  }

  /** @param {StudyEntry} entry */
  function rate(entry) {
    const form = /** @type {HTMLFormElement} */ (element("rating"));
    form.reset();
    form.onsubmit = (event) => {
      event.preventDefault();
      const answers = new FormData(form);
      Object.assign(entry, { fun: Number(answers.get("fun")), difficulty: Number(answers.get("difficulty")) });
      remember(key, log);
      goOn();
    };
    showSheet("rating");
  }

  function goOn() {
    endMatch();
    const entry = log.levels[openIndex()];
    if (!entry) return showFarewell();
    if (entry.attempts.some(({ won }) => won)) return rate(entry);
    const [attempt, began] = [entry.attempts.length, performance.now()];
    /** @param {Standing} standing */
    function afterShot({ shots, won, score }) {
      entry.attempts[attempt] = { shots, won, score, seconds: Math.round((performance.now() - began) / 100) / 10 };
      remember(key, log);
    }
    /** @param {Standing} standing @param {number} stars */
    function atEnd(standing, stars) {
      const next = choiceOf("next", standing.won ? "Next" : "Give up", () => rate(entry));
      showResult(standing, stars, standing.won ? [next] : [choiceOf("again", "Retry", goOn), next]);
    }
    showSheet("");
    element("level-title").textContent = `Level ${openIndex() + 1} of ${log.levels.length}`;
    startMatch(/** @type {PackLevel} */ (pack.levels.find(({ id }) => id === entry.level)), { afterShot, atEnd });
  }

  element("level-count").textContent = String(pack.levels.length);
  element("begin").onclick = () => [remember(key, log), goOn()];
  element("retry").onclick = element("go-on").onclick = goOn;
  Object.assign(element("leave"), { textContent: "Stop", onclick: showFarewell });
  element("save-log").onclick = () => {
    const played = { ...log, levels: log.levels.filter(({ attempts }) => attempts.length > 0) };
    download(new Blob([JSON.stringify(played, null, 1)], { type: "application/json" }), `roost-log-${log.player}.json`);
    // Only now can nothing be lost.
    element("new-player").hidden = false;
  };
  element("new-player").onclick = () => {
    log = newLog(pack);
    remember(key, log);
    showSheet("consent");
  };
  // Closing the page in mid-flight does not undo the shot.
  addEventListener("pagehide", (event) => event.persisted || endMatch());
  showSheet("consent");
}
