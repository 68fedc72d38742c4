// Levels from any source, and the builder's completions.
import { call } from "./api.js";
import { fit } from "./board.js";
import { attempt, element, field, latest, make, numberIn, offer, on } from "./dom.js";
import { thumbnail } from "./drawing.js";
import { add } from "./editing.js";
import { bounds, moved } from "./geometry.js";
import { openLevel } from "./proposal.js";
import { catalogue, level, proposal, selection } from "./state.js";

/** Each slider's wish, as the range around its value. */
const SLACK = { height: 0.4, width: 0.4, blocks: 3, pigs: 0, tnt: 0 };
let completions = 0;

function showControls() {
  const [source, full] = [field("source").value, field("full-level").checked];
  element("for-builder").hidden = source !== "builder";
  element("for-full").hidden = !full;
  element("unrepaired-label").hidden = full || source === "builder" || catalogue.value.baselines.includes(source);
}

function options() {
  /** @type {Record<string, unknown>} */
  const all = { seed: numberIn("gallery-seed"), full_level: field("full-level").checked };
  for (const [name, slack] of Object.entries(SLACK)) {
    const slider = field(`wish-${name}`);
    const value = Number(slider.value);
    if (slider.value !== slider.min) all[name] = [Math.max(0, value - slack), value + slack];
  }
  if (field("gallery-material").value) all.materials = field("gallery-material").value;
  if (all.full_level) Object.assign(all, { terrain: field("terrain").value, difficulty: field("difficulty").value });
  if (!element("for-builder").hidden) {
    Object.assign(all, { style: field("style").value || null, temperature: numberIn("temperature") });
  }
  if (!element("unrepaired-label").hidden && field("unrepaired").checked) {
    Object.assign(all, { keep: "all", decoder: "confidence" });
  }
  return all;
}

/** @param {Gallery} gallery @param {string} title @param {(chosen: Level, adds: boolean) => unknown} open */
function showCards({ levels, table }, title, open) {
  element("gallery-title").textContent = title;
  element("gallery").replaceChildren(...levels.map((each, i) => {
    const falls = table.stands && !table.stands[i];
    const words = `${each.objects.filter(({ material }) => material).length} blocks${falls ? ", falls" : ""}`;
    return make("button", { onclick: (event) => attempt(() => open(each, event.shiftKey)) },
      thumbnail(each.objects), make("span", { className: falls ? "hint falls" : "hint" }, words));
  }));
  element("gallery").classList.toggle("wide-cards", field("full-level").checked);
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
  const count = field("full-level").checked ? 4 : 24;
  const gallery = await call("gallery", { source: field("source").value, count, options: options() });
  showCards(gallery, "Click one to open it, or with Shift to add it.",
    (each, adds) => adds ? addBeside(each) : openLevel(each));
});

async function complete() {
  const before = level.value;
  const request = { level: before, kept: selection.value.objects, count: 12 };
  const gallery = await call("complete", { ...request, options: { seed: completions++, pigs: [1, null] } });
  /** @param {Level} next */
  const show = (next) => {
    if (before !== level.value) throw new Error("the level has changed since; select a part, and ask again");
    proposal.set({ level: next, text: "A completion of the selection.", compares: false });
  };
  element("to-generate").click();
  showCards(gallery, "Completions. Choose one to see it in place.", show);
  element("gallery").classList.remove("wide-cards");
  show(gallery.levels[Math.max(0, gallery.table.stands.indexOf(true))]);
}

on("complete", "click", complete);
on("wishes", "change", generate);
on("more", "click", () => {
  field("gallery-seed").stepUp();
  return generate();
});
catalogue.watch(({ models, baselines, terrains }) => {
  const sources = ["default", "builder", "diffusion", ...baselines, ...models.slice(1)];
  offer("source", sources, { default: "the bundled GAN" });
  offer("style", ["", ...baselines], { "": "mixed" });
  offer("terrain", terrains);
});
