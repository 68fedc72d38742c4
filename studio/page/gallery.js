// Levels from any source, and what the models make of the open level.
import { call } from "./api.js";
import { fit, stage } from "./board.js";
import { attempt, counted, element, field, latest, make, numberIn, offer, on } from "./dom.js";
import { levelPicture, thumbnail } from "./drawing.js";
import { add, selected } from "./editing.js";
import { bounds, moved } from "./geometry.js";
import { missingFrom, openLevel } from "./proposal.js";
import { catalogue, hills, level, modelChoices, panel, proposal, selection } from "./state.js";

/** Each slider's wish, as the range around its value. */
const SLACK = { height: 0.4, width: 0.4, blocks: 3, pigs: 0, tnt: 0 };
/** These make whole levels, at a size of their own. */
const WHOLE = ["scenes", "puzzles", "architect"];
let completions = 0;
/**
 * The level that the cards are ways to go on with, if they are.
 * @type {Level | null}
 */
let completed = null;
/** Shows the source's own cards again. */
let showGenerated = () => element("gallery").replaceChildren();

const source = () => field("source").value;
const isShown = (/** @type {string} */ id) => !element(id).closest("#wishes [hidden]");

function showControls() {
  const whole = WHOLE.includes(source());
  const full = field("full-level").checked && !whole;
  element("for-builder").hidden = source() !== "builder";
  element("for-full").hidden = !full;
  element("theme-label").hidden = !whole;
  for (const id of ["wish-height", "wish-width", "wish-blocks", "full-level"]) {
    /** @type {HTMLElement} */ (element(id).parentElement).hidden = whole;
  }
  for (const id of ["wish-pigs", "wish-tnt", "gallery-material"]) {
    /** @type {HTMLElement} */ (element(id).parentElement).hidden = source() === "puzzles";
  }
  const { baselines, themes, puzzles } = catalogue.value;
  element("unrepaired-label").hidden = whole || full || source() === "builder" || baselines.includes(source());
  // A blast is the quickest to prove, so it comes first.
  offer("theme", source() === "puzzles" ? [...new Set(["blast", ...puzzles])] : ["", ...themes], { "": "any" });
}

function options() {
  /** @type {Record<string, unknown>} */
  const all = { seed: numberIn("gallery-seed"), full_level: isShown("for-full") };
  for (const [name, slack] of Object.entries(SLACK)) {
    const slider = field(`wish-${name}`);
    const value = Number(slider.value);
    if (isShown(slider.id) && slider.value !== slider.min) all[name] = [Math.max(0, value - slack), value + slack];
  }
  if (isShown("gallery-material")) all.materials = field("gallery-material").value || null;
  if (all.full_level) Object.assign(all, { terrain: field("terrain").value, difficulty: field("difficulty").value });
  if (isShown("style")) [all.style, all.temperature] = [field("style").value || null, numberIn("temperature")];
  if (isShown("unrepaired") && field("unrepaired").checked) Object.assign(all, { keep: "all", decoder: "confidence" });
  // Scenes are shown unplayed, since the playtest plays the one that is opened. A puzzle is one only by its proof.
  if (source() === "puzzles") all.puzzle = field("theme").value;
  else if (isShown("theme")) Object.assign(all, { theme: field("theme").value || null, keep: "all" });
  return all;
}

/**
 * @param {Gallery} gallery
 * @param {{title: string, wide: boolean, picture: (each: Level) => HTMLElement}} look
 * @param {(chosen: Level, adds: boolean) => unknown} open
 */
function showCards({ levels, table }, { title, wide, picture }, open) {
  element("gallery-title").textContent = title;
  element("gallery").replaceChildren(...levels.map((each, i) => {
    const falls = table.stands && !table.stands[i];
    const blocks = counted(each.objects.filter(({ material }) => material).length, "block");
    const words = [table.theme && table.theme[i], blocks, falls && "falls"].filter(Boolean).join(", ");
    return make("button", { onclick: (event) => attempt(() => open(each, event.shiftKey)) },
      picture(each), make("span", { className: falls ? "hint falls" : "hint" }, words));
  }));
  element("gallery").classList.toggle("wide-cards", wide);
  element("gallery").scrollTop = 0;
}

/** @param {Level} other */
function addBeside({ objects }) {
  const taken = level.value.objects;
  add(taken.length > 0 ? moved(objects, [bounds(taken).right + 0.5 - bounds(objects).left, 0]) : objects);
  fit();
}

export const generate = latest(async () => {
  showControls();
  const wide = isShown("for-full") || WHOLE.includes(source());
  const count = source() === "puzzles" ? 2 : isShown("for-full") ? 4 : wide ? 12 : 24;
  const request = { source: source() === "puzzles" ? "scenes" : source(), count, options: options() };
  if (source() === "puzzles") element("gallery-title").textContent = "Proving puzzles. This can take half a minute.";
  const gallery = await call("gallery", request);
  const picture = (/** @type {Level} */ each) => wide ? levelPicture(each) : thumbnail(each.objects);
  showGenerated = () => {
    completed = null;
    showCards(gallery, { title: "Click one to open it, or with Shift to add it.", wide, picture },
      (each, adds) => adds ? addBeside(each) : openLevel(each));
  };
  showGenerated();
});

/**
 * Asks for ways to go on with the level, and lists those that stand first, or with `standing` only those.
 * Each card shows close up what is new in it.
 * @param {string} name
 * @param {object} request
 * @param {{title: string, text: string, wide: boolean, kept: Thing[], standing?: boolean}} look
 */
async function offerWays(name, request, { title, text, wide, kept, standing = false }) {
  const before = level.value;
  /** @type {Gallery} */
  const { levels, table } = await call(name, { level: before, count: 24, ...request });
  if (before !== level.value) return;
  const order = levels.map((_, i) => i).filter((i) => table.stands[i] || !standing)
    .sort((a, b) => Number(table.stands[b]) - Number(table.stands[a])).slice(0, 12);
  if (order.length === 0) throw new Error("Nothing was found that stands. The level itself must stand, and have room.");
  const gallery = { levels: order.map((i) => levels[i]), table: { stands: order.map((i) => table.stands[i]) } };
  const show = (/** @type {Level} */ next) => proposal.set({ level: next, text, compares: false });
  const picture = (/** @type {Level} */ { objects, game }) =>
    thumbnail(kept.concat(missingFrom(objects, before.objects)), { game, wide, around: objects });
  panel.set("generate");
  completed = before;
  showCards(gallery, { title, wide, picture }, show);
  show(gallery.levels[0]);
}

on("complete", "click", () => {
  const request = { kept: selection.value.objects, options: { seed: completions++, pigs: [1, null] } };
  const title = "Completions. Choose one to see it in place.";
  const text = "A completion of the selection.";
  return offerWays("complete", request, { title, text, wide: false, kept: selected() });
});
/** The x between which to furnish, as the server takes them. */
function stretch() {
  const where = field("furnish-where").value;
  if (where === "all") return null;
  if (where === "view") return `${stage.left}:${stage.point([stage.paint.canvas.width, 0])[0]}`;
  const hill = hills.value[Number(selection.value.hill)];
  if (!hill) throw new Error("Click the ground that you want furnished first.");
  return `${hill.surface[0][0]}:${hill.surface[hill.surface.length - 1][0]}`;
}

on("furnish", "click", () => {
  const [theme, pigs] = ["furnish-theme", "furnish-pigs"].map((id) => field(id).value || null);
  const options = { seed: completions++, guide: "physics", theme, pigs, stretch: stretch() };
  return offerWays("furnish", { options, count: 12 }, {
    title: "The architect's buildings. Choose one to see it in place.",
    text: "The architect's buildings on your terrain.",
    wide: true,
    kept: level.value.objects.filter(({ type }) => type === "Platform"),
    standing: true,
  });
});
on("wishes", "change", generate);
on("more", "click", () => {
  field("gallery-seed").stepUp();
  return generate();
});
level.watch((shown) => completed && completed !== shown && showGenerated());
catalogue.watch(({ baselines, terrains, themes }) => {
  offer("furnish-theme", ["", ...themes], { "": "any" });
  offer("source", ...modelChoices(["diffusion", "distilled"], ["builder", ...WHOLE, ...baselines]));
  offer("style", ["", ...baselines], { "": "mixed" });
  offer("terrain", terrains);
});
