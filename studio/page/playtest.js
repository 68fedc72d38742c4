// How hard the level is. The answers come in the background after each edit, the quickest first.
import { call } from "./api.js";
import { attempt, counted, element, field, make, on, percent, say } from "./dom.js";
import { afterChange, history } from "./history.js";
import { playShots } from "./play_tool.js";
import { level, marks, newKey, panel, proposal, view } from "./state.js";

const PLAYERS = {
  casual: "A casual player",
  random: "Shooting anywhere",
  naive: "Aiming at a pig",
  constant: "Repeating its best shot",
  search: "Trying shots first",
  expert: "Allowing for error",
};
const asker = newKey();
/** @type {{level: Level | null, found: Playtest, parts: string[], asked: string}} */
let test = { level: null, found: {}, parts: [], asked: "" };
let timer = 0;
let adjustments = 0;

/**
 * By how often the casual player wins.
 * @param {Share} casual
 */
export const difficultyOf = ({ wins, games }) =>
  ["Very hard", "Hard", "Medium", "Easy"][[0.1, 0.35, 0.65].filter((least) => wins >= least * games).length];

/** @param {ShotMap} map */
function showMap({ pigs, angles, pulls, kills }) {
  element("shot-map").replaceChildren(...kills.flatMap((row, i) => row.map((dead, k) => {
    const shot = { angle: angles[k], pull: pulls[i], tap: 0 };
    const title = `${shot.angle}° at ${Math.round(100 * shot.pull)}% pull: ${dead} of ${counted(pigs, "pig")}`;
    const className = dead === 0 ? "" : dead === pigs ? "all" : "some";
    const onclick = () => attempt(() => playShots([shot]));
    return make("button", { title, className, onclick, tabIndex: dead > 0 ? 0 : -1 });
  })));
}

/** The chosen way is marked on the level, and a second click plays it. */
function showWins(chosen = 0) {
  const { wins = [] } = test.found;
  marks.set(wins.length > 0 ? wins[chosen].marks : []);
  element("wins").replaceChildren(...wins.map(({ player, shots, chains }, i) => {
    const onclick = () => i === chosen ? attempt(() => playShots(shots)) : showWins(i);
    const title = i === chosen ? "Play it" : "Mark it on the level";
    const who = make("strong", {}, PLAYERS[/** @type {keyof PLAYERS} */ (player)] || "The solution");
    return make("button", { onclick, title, ariaPressed: String(i === chosen) }, who, `\n${chains.join("\n")}`);
  }));
}

function verdictOf({ playable, won } = test.found) {
  if (playable === undefined) return ["Testing…", "unsure"];
  if (!playable) return ["It needs a pig that lives, and a bird", "fair"];
  if (won) return ["Winnable", "good"];
  return test.parts.includes("whole") ? ["No agent wins it", "bad"] : ["Not won at the first try…", "fair"];
}

function show() {
  const { playable, won, shots = [], fewest_birds: fewest = shots.length, holds, rates = {}, map } = test.found;
  const [textContent, className] = verdictOf();
  const isDone = test.parts.includes("whole");
  Object.assign(element("winnable"), { textContent, className });
  const rated = rates.casual ? difficultyOf(rates.casual) : "Winnable";
  const brief = !playable ? "" : won ? rated : isDone ? "Not won" : "Testing…";
  Object.assign(element("rating"), { textContent: brief, hidden: !brief, className: isDone && !won ? "bad" : "" });
  element("findings").hidden = !playable;
  element("birds-needed").textContent = won ? `${fewest} of ${history.now.level.birds.length}` : "–";
  element("difficulty-word").textContent = rates.casual ? difficultyOf(rates.casual) : "…";
  element("forgiving").textContent = holds ? percent(holds) : isDone ? "–" : "…";
  element("rates").replaceChildren(...Object.entries(PLAYERS).map(([name, words]) => {
    const share = rates[name];
    const bar = make("progress", { max: share ? share.games : 1, value: share ? share.wins : 0 });
    const title = `The ${name} agent${share ? `: ${share.wins} of ${share.games} games` : ""}`;
    return make("p", { title }, words, bar, make("span", {}, share ? percent(share) : "…"));
  }));
  field("watch-solution").disabled = !won;
  showWins();
  if (!map) element("shot-map").replaceChildren();
}

/** The longer parts are left until someone looks at them, unless only they can tell whether it is winnable. */
async function ask() {
  const own = test;
  const isLookedAt = panel.value === "playtest" && view.value === "editor";
  const longer = isLookedAt ? ["map", "whole"] : own.found.won ? [] : ["whole"];
  const parts = own.found.playable ? ["difficulty", ...longer] : ["verdict"];
  const part = parts.find((name) => !own.parts.includes(name));
  if (!part || own.asked || !own.level) return;
  own.asked = part;
  /** @type {Playtest} */
  const answer = await call("playtest", { level: own.level, part, asker }, true).finally(() => own.asked = "");
  if (own !== test) return;
  if (!answer.superseded) {
    const { won, shots = [] } = own.found;
    // The first verdict's win stands, even if no agent repeats it with an unsteady hand.
    const earlier = won ? { won, fewest_birds: Math.min(shots.length, answer.fewest_birds ?? Infinity) } : {};
    own.found = { ...own.found, ...answer, ...part === "whole" ? earlier : {} };
    own.parts.push(part);
    if (answer.map) showMap(answer.map);
    show();
  }
  await ask();
}

export function startPlaytest() {
  if (test.level === history.now.level) return;
  test = { level: history.now.level, found: {}, parts: [], asked: "" };
  element("steps").replaceChildren();
  show();
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(ask), 100);
}

/** @param {boolean} harder */
async function adjust(harder) {
  const before = level.value;
  const request = { level: before, harder, player: "casual", seed: adjustments++, asker: `${asker} adjusts` };
  element("steps").replaceChildren(make("p", { className: "hint" }, "Trying changes…"));
  /** @type {{superseded?: boolean, before: Share, proposals?: {level: Level, change: string, after: Share}[]}} */
  const result = await call("adjust", request, true);
  if (result.superseded) return;
  element("steps").replaceChildren();
  if (before !== level.value) return;
  if (!result.proposals) {
    return say(`No small change makes it ${harder ? "harder and leaves it winnable" : "easier"}. You can try again.`);
  }
  const buttons = result.proposals.map(({ level: next, change, after }) => {
    const done = change.replace(/took/g, "taken");
    const text = `This has ${done}. A casual player now wins ${percent(after)} of games, in place of ` +
      `${percent(result.before)}.`;
    const onclick = () => proposal.set({ level: next, text, compares: true });
    return make("button", { onclick }, make("strong", {}, percent(after)), ` ${change}`);
  });
  element("steps").replaceChildren(...buttons);
  buttons[0].click();
}

on("harder", "click", () => adjust(true));
on("easier", "click", () => adjust(false));
on("watch-solution", "click", () => playShots(test.found.shots || []));
on("rating", "click", () => panel.set("playtest"));
afterChange.push(startPlaytest);
for (const watched of [panel, view]) watched.watch(() => attempt(ask));
