// A pack: saves in an order, beside their curve of difficulty.
import { download } from "../../player/page/elements.js";
import { call, callForFile } from "./api.js";
import { attempt, button, canvas, counted, element, field, latest, make, offer, on, percent, say } from "./dom.js";
import { ACCENT, ALARM, levelPicture, paintOf } from "./drawing.js";
import { difficultyOf } from "./playtest.js";
import { view } from "./state.js";

/** The game's menu is sure to show so many levels. */
const MENU = 24;
/** @type {Pack | undefined} */
let pack;
/** @type {(name: string) => unknown} */
let openSave = () => undefined;
/**
 * By the level's XML and build.
 * @type {Map<string, Playtest>}
 */
const ratings = new Map();

const entries = () => pack && pack.entries || [];
const keyOf = (/** @type {Saved} */ { level }) => level ? level.game + level.xml : "";

/** Each level's point lies beside its row, and the harder it is, the farther to the right. */
function showCurve() {
  const rows = /** @type {HTMLElement[]} */ (Array.from(element("pack-list").children));
  const { clientWidth: width, clientHeight: height } = element("curve-frame");
  const paint = paintOf(Object.assign(canvas("pack-curve"), { width: 2 * width, height: 2 * height }));
  paint.scale(2, 2);
  paint.fillStyle = "#d6dbe3";
  for (const x of [10, width / 2, width - 10]) paint.fillRect(x, 0, 1, height);
  const points = entries().flatMap((entry, i) => {
    const { rates, won, playable } = ratings.get(keyOf(entry)) || {};
    const casual = rates && rates.casual;
    const words = !casual ? "Testing…" : !playable ? "It needs a pig and a bird"
      : won ? `${difficultyOf(casual)}: ${percent(casual)} wins` : "Not won";
    rows[i].getElementsByClassName("hint")[0].textContent = entry.error || words;
    const y = rows[i].offsetTop + rows[i].offsetHeight / 2;
    return casual ? [{ x: 10 + (width - 20) * (1 - casual.wins / casual.games), y, won }] : [];
  });
  Object.assign(paint, { strokeStyle: ACCENT, lineWidth: 2 });
  for (const { x, y } of points) paint.lineTo(x, y);
  paint.stroke();
  for (const { x, y, won } of points) {
    paint.beginPath();
    paint.arc(x, y, 5, 0, 2 * Math.PI);
    paint.fillStyle = won ? ACCENT : ALARM;
    paint.fill();
  }
}

const rate = latest(async () => {
  for (const entry of entries()) {
    if (entry.error || ratings.has(keyOf(entry)) || view.value !== "saved") continue;
    const ask = (/** @type {string} */ part) => call("playtest", { level: entry.level, part }, true);
    // A puzzle may need more than the first verdict's one game.
    const verdict = await ask("verdict");
    ratings.set(keyOf(entry), { ...verdict, ...await ask(verdict.playable && !verdict.won ? "whole" : "difficulty") });
    showCurve();
  }
});

/** @param {object} request */
async function change(request) {
  const { name } = await call("pack", { ...pack ? { name: pack.name } : {}, ...request });
  await load(name);
}

/** @param {number} from @param {number} to */
function reorder(from, to) {
  const levels = entries().map(({ name }) => name);
  levels.splice(to, 0, ...levels.splice(from, 1));
  return from === to || to < 0 ? undefined : change({ levels });
}

/** @param {HTMLElement} row @param {number} index @param {PointerEvent} start */
function drag(row, index, start) {
  const rows = /** @type {HTMLElement[]} */ (Array.from(element("pack-list").children));
  const pitch = rows.length > 1 ? rows[1].offsetTop - rows[0].offsetTop : Infinity;
  let target = index;
  row.onpointermove = (event) => {
    const way = event.pageY - start.pageY;
    if (Math.abs(way) < 4 && !row.classList.contains("lifted")) return;
    row.setPointerCapture(start.pointerId);
    row.classList.add("lifted");
    target = Math.min(Math.max(index + Math.round(way / pitch), 0), rows.length - 1);
    rows.forEach((other, i) => {
      const aside = i > index && i <= target ? -pitch : i < index && i >= target ? pitch : 0;
      other.style.transform = `translateY(${other === row ? way : aside}px)`;
    });
  };
  row.onpointerup = row.onpointercancel = row.onpointerleave = (event) => {
    row.onpointermove = row.onpointerup = row.onpointercancel = row.onpointerleave = null;
    row.classList.remove("lifted");
    for (const other of rows) other.style.transform = "";
    if (event.type === "pointerup") attempt(() => reorder(index, target));
  };
}

/** @param {Saved} entry @param {number} index */
function rowOf({ name, title, level }, index) {
  const grip = make("button", { className: "grip", title: "Drag it, or press the up or down arrow" }, `${index + 1}`);
  grip.onkeydown = ({ key }) => attempt(async () => {
    const to = index + (key === "ArrowUp" ? -1 : key === "ArrowDown" ? 1 : 0);
    await reorder(index, to);
    const moved = element("pack-list").children[to];
    if (moved && to !== index) /** @type {HTMLElement} */ (moved.children[0]).focus();
  });
  const onclick = () => attempt(() => openSave(name));
  const picture = make("button", { className: "picture", title: "Open it", onclick },
    ...level ? [levelPicture(level)] : []);
  const out = button("×", () => change({ levels: entries().map((each) => each.name).filter((each) => each !== name) }));
  const words = make("div", {}, make("strong", {}, title || "Untitled level"), make("p", { className: "hint" }));
  const row = make("li", {}, grip, picture, words, Object.assign(out, { title: "Take it out of the pack" }));
  row.onpointerdown = (event) => event.button === 0 && drag(row, index, event);
  return row;
}

/** Without a name, the pack that is open stays, or else the newest opens. */
async function load(name = field("pack").value) {
  /** @type {Pack[]} */
  const all = (await call("packs", { open: name })).packs;
  const packs = all.filter(({ error }) => !error);
  pack = packs.find((each) => each.name === name);
  if (!pack && packs.length > 0) {
    await load(packs[packs.length - 1].name);
    return;
  }
  for (const each of all) if (each.error) say(`${each.name} cannot be read: ${each.error}`);
  offer("pack", packs.map((each) => each.name), Object.fromEntries(packs.map((each) => [each.name, packTitle(each)])));
  field("pack").value = name;
  field("pack-title").value = pack ? pack.title : "";
  for (const id of ["pack", "delete-pack"]) field(id).disabled = !pack;
  for (const id of ["to-game", "publish"]) field(id).disabled = entries().length === 0;
  element("empty-pack").hidden = entries().length > 0;
  const current = pack ? pack.export_is_current : undefined;
  Object.assign(element("export-state"), {
    hidden: current === undefined,
    className: current ? "good" : "fair",
    textContent: current ? "Its export is up to date." : "It has changed since it was exported.",
  });
  element("pack-list").replaceChildren(...entries().map(rowOf));
  showCurve();
  rate();
}

/** @param {Pack} named */
export const packTitle = ({ name, title }) => title || `Pack ${Number(name.slice(5))}`;
/** @param {string} add */
export const addToPack = (add) => change({ add });

/** @param {(name: string) => unknown} open What a click on a level's picture does. */
export function showPack(open) {
  openSave = open;
  return load();
}

on("pack", "input", () => load());
on("pack-title", "change", () => change({ title: field("pack-title").value }));
on("new-pack", "click", async () => {
  await load((await call("pack")).name);
  field("pack-title").focus();
});
on("delete-pack", "click", async () => {
  const { name } = /** @type {Pack} */ (pack);
  await change({ deleted: true });
  say("Deleted the pack. Its levels are still saved. ", button("Undo", async () => {
    element("note").hidden = true;
    await change({ name, deleted: false });
  }));
});
on("to-game", "click", async () => {
  const { files, in_game } = await call("export-pack", { name: field("pack").value, game: field("game-folder").value });
  const crowd = in_game > MENU ? ` The game now has ${in_game} levels, and its menu may show only ${MENU}.` : "";
  const last = files.length > 1 ? ` to ${files[files.length - 1]}` : "";
  say(`Exported ${counted(files.length, "level")}, as ${files[0]}${last}.${crowd}`);
  await load();
});
on("publish", "click", async () => {
  const shown = /** @type {Pack} */ (pack);
  const page = await callForFile("publish-pack", { name: shown.name, study: field("as-study").checked });
  download(page, `${packTitle(shown)}.html`);
});
new ResizeObserver(showCurve).observe(element("curve-frame"));
