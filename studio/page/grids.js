import { call, survey } from "./api.js";
import { decodeNext, setDecoding } from "./decoder.js";
import { attempt, brief, element, field, latest, make, offer, on } from "./dom.js";
import { thumbnail } from "./drawing.js";
import { catalogue, opened, view } from "./state.js";

const SMALLER_IS_BETTER = ["damage", "destroyed"];
/** @type {GridSearch} */
let search = { tensors: 0, sets: [], effects: [] };
/**
 * The value that a parameter is filtered to.
 * @type {Map<string, string>}
 */
const filters = new Map();
let folder = "";
let chosenSet = 0;

/** @param {number | boolean} value */
const shown = (value) => value === true ? "on" : value === false ? "off" : String(value);
/** @param {string} name */
const spaced = (name) => name.replace(/_/g, " ");

/** @param {number} index */
async function openStructure(index) {
  const result = await call("grid-tensor", { folder, index });
  setDecoding({ decoder: "confidence", confidence: search.sets[chosenSet].parameters });
  decodeNext();
  opened.set(result);
  view.set("editor");
  element("to-tensor-panel").click();
}

/** @param {number} set @param {number} first */
async function showStructures(set, first) {
  /** @type {{structures: {index: number, name: string, scores: Scores, objects: Thing[]}[]}} */
  const { structures } = await call("grid-set", { folder, set, first });
  chosenSet = set;
  element("set-name").textContent = `Set ${set}`;
  if (first === 0) element("structures").replaceChildren();
  element("structures").append(...structures.map(({ index, name, scores, objects }) =>
    make("button", { onclick: () => attempt(() => openStructure(index)) }, thumbnail(objects), name,
      make("span", { className: "hint" }, scores.stands ? "stands" : scores.intact ? "falls" : "falls and breaks"))));
  element("more-structures").hidden = first + structures.length >= search.tensors;
}

/** Returns the best set that the filters let through. */
function showTable() {
  const measure = field("measure").value;
  const sign = SMALLER_IS_BETTER.includes(measure) ? 1 : -1;
  const names = search.effects.map(({ name }) => name);
  const measures = Array.from(new Set([measure, "stands", "intact", "blocks"]));
  const sets = search.sets.map((set, index) => ({ ...set, index }))
    .filter(({ parameters }) => [...filters].every(([name, value]) => !value || value === shown(parameters[name])))
    .sort((a, b) => sign * (a.scores[measure] - b.scores[measure]));
  const rows = sets.slice(0, 500).map(({ parameters, scores, index }) => make("tr", {},
    make("td", {}, make("button", { onclick: () => attempt(() => showStructures(index, 0)) }, String(index))),
    ...names.map((name) => make("td", {}, shown(parameters[name]))),
    ...measures.map((name) => make("td", {}, scores[name].toFixed(3)))));
  const head = make("tr", {}, ...["set", ...names, ...measures].map((name) => make("th", {}, spaced(name))));
  element("sets").replaceChildren(make("thead", {}, head), make("tbody", {}, ...rows));
  element("grid-note").textContent = `${sets.length} of ${search.sets.length} sets, ${search.tensors} tensors`;
  return sets.length > 0 ? sets[0].index : 0;
}

/** Each value's mean over all sets, with its 95% interval, and a filter. */
function showEffects() {
  const measure = field("measure").value;
  const max = Math.max(1e-9, ...search.effects.flatMap(({ values }) => values.map(({ means }) => means[measure])));
  element("effects").replaceChildren(...search.effects.map(({ name, values }) => {
    const options = values.map(({ value }) => new Option(shown(value)));
    const filter = make("select", { name }, new Option("any", ""), ...options);
    filter.value = filters.get(name) || "";
    return make("div", {}, make("label", {}, spaced(name), filter), ...values.map(({ value, means, margins }) =>
      make("p", {}, make("span", {}, shown(value)), make("progress", { max, value: means[measure] }),
        `${brief(means[measure])} ±${Number(margins[measure].toPrecision(1))}`)));
  }));
}

const showSearch = latest(async () => {
  if (!field("grid").value) {
    element("grid-note").textContent = "The studio's folders hold no search. Start one under Jobs.";
    return;
  }
  if (folder === field("grid").value) return;
  const wanted = field("grid").value;
  search = await call("grid", { folder: wanted });
  folder = wanted;
  filters.clear();
  offer("measure", Object.keys(search.sets[0].scores));
  showEffects();
  await showStructures(showTable(), 0);
});

/** @param {string} wanted */
export async function showGrid(wanted) {
  await survey();
  [field("grid").value, folder] = [wanted, ""];
  view.set("grids");
  await showSearch();
}

on("grid", "input", showSearch);
on("measure", "input", () => {
  showEffects();
  showTable();
});
on("effects", "input", (event) => {
  filters.set(event.target.name, event.target.value);
  showTable();
});
on("more-structures", "click", () => showStructures(chosenSet, element("structures").childElementCount));
catalogue.watch(({ grids }) => {
  offer("grid", grids);
  if (view.value === "grids") showSearch();
});
