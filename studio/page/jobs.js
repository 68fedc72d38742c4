// Starting, watching, stopping and resuming what takes long.
import { call, survey } from "./api.js";
import { attempt, button, chosen, element, field, latest, make, numberIn, offer, on, showSliders } from "./dom.js";
import { showGrid } from "./grids.js";
import { packTitle } from "./packs.js";
import { showRun, watchRun } from "./runs.js";
import { catalogue, modelChoices, view } from "./state.js";

/** @type {Job[]} */
let jobs = [];
/** @type {Pack[]} */
let packs = [];
let newestDataset = "";
/** @type {Map<string, {state: string, row: HTMLElement}>} */
const rows = new Map();

/** @param {Job} job */
const isRunning = ({ state }) => state === "running" || state === "stopping";

/** @type {Record<string, () => object>} */
const REQUESTS = {
  dataset() {
    const source = field("dataset-source").value;
    const whole = field("dataset-use").value === "whole";
    const unfiltered = !field("thin-out").checked;
    const filters = { no_metadata_filter: unfiltered, no_shape_filter: unfiltered, no_balance: unfiltered };
    const options = whole ? { whole, settle: true } : { ...filters, no_split: field("dataset-use").value === "single" };
    if (packs.some(({ name }) => `:${name}` === source)) return { options, pack: source.slice(1) };
    return catalogue.value.recipes.includes(source)
      ? { options: { ...filters, recipe: source, count: numberIn("dataset-count") } }
      : { options, paths: [source] };
  },
  train() {
    if (!field("train-dataset").value) throw new Error("there is no dataset in the studio's folders; build one first");
    const set = field("train-settings").value.split(/\s+/).filter(Boolean);
    const time = field("train-minutes").value ? { minutes: numberIn("train-minutes"), fit: true } : {};
    const [dataset, preset] = [field("train-dataset").value, field("preset").value];
    const from = preset === "distilled" ? "diffusion" : null;
    return { options: { dataset, preset, from, ...time, set: set.length > 0 ? set : null } };
  },
  grid: () => ({ options: { model: field("grid-model").value, count: numberIn("grid-count") } }),
};

/** @param {Job} job */
function rowOf(job) {
  const { name, state, folder, request: { kind } = { kind: "" } } = job;
  const actions = [];
  const ask = (/** @type {string} */ verb) => async () => show(await call(verb, { name }));
  if (state === "running") actions.push(button("Stop", ask("stop")));
  if (state === "stopped" || state === "failed") actions.push(button("Resume", ask("resume")));
  if (kind === "train") actions.push(button("Progress", () => watchRun(folder)));
  if (kind === "grid" && !isRunning(job)) actions.push(button("Results", () => showGrid(folder)));
  return make("div", { className: `job ${state}` },
    make("div", { className: "title" }, make("h2", {}, name), make("p", {}, `${kind}, ${state}`), ...actions),
    make("progress", { hidden: !isRunning(job) }), make("pre", {}));
}

/** @param {{jobs: Job[]}} answer */
function show(answer) {
  const wasRunning = jobs.some(isRunning);
  jobs = answer.jobs;
  const shown = jobs.map((job) => {
    // A row stays while its state does, so that a click on its button is not lost.
    const known = rows.get(job.name);
    const row = known && known.state === job.state ? known.row : rowOf(job);
    rows.set(job.name, { state: job.state, row });
    const { label, done, total, status } = job.stage || { label: "", done: 0, total: 0, status: "" };
    if (total > 0) Object.assign(row.children[1], { max: total, value: done });
    const lines = [...job.messages || [], status || label && `${label}: ${done} of ${total}`, job.text];
    row.children[2].textContent = lines.filter(Boolean).join("\n");
    return row;
  });
  const list = element("job-list");
  if (shown.some((row, i) => row !== list.children[i])) list.replaceChildren(...shown);
  element("no-jobs").hidden = jobs.length > 0;
  element("to-jobs").classList.toggle("working", jobs.some(isRunning));
  return wasRunning && !jobs.some(isRunning) ? survey() : undefined;
}

export const pollJobs = latest(async () => show(await call("jobs", {}, true)));

function showForm() {
  for (const kind of Object.keys(REQUESTS)) element(`${kind}-form`).hidden = kind !== chosen("kind");
  const isRecipe = catalogue.value.recipes.includes(field("dataset-source").value);
  element("dataset-count-label").hidden = !isRecipe;
  element("dataset-use-label").hidden = isRecipe;
  element("thin-out-label").hidden = !isRecipe && field("dataset-use").value === "whole";
  let number = 1;
  while (jobs.some(({ name }) => name === `${chosen("kind")}-${number}`)) number++;
  field("job-name").placeholder = `${chosen("kind")}-${number}`;
  showSliders();
}

on("new-job", "input", showForm);
on("start", "click", async () => {
  const name = field("job-name").value.trim() || field("job-name").placeholder;
  await show(await call("start", { kind: chosen("kind"), name, ...REQUESTS[chosen("kind")]() }));
  field("job-name").value = "";
  showForm();
});

function offerSources() {
  const { folders, recipes } = catalogue.value;
  // No folder's name starts with a colon.
  const named = Object.fromEntries(packs.map((pack) => [`:${pack.name}`, `the pack "${packTitle(pack)}"`]));
  const captions = Object.fromEntries(recipes.map((name) => [name, `the thesis's recipe "${name}"`]));
  offer("dataset-source", [...folders, ...Object.keys(named), ...recipes], { ...named, ...captions });
  showForm();
}

view.watch((name) => name === "jobs" && attempt(async () => {
  packs = (await call("packs")).packs.filter((/** @type {Pack} */ { error }) => !error);
  offerSources();
}));
catalogue.watch(({ datasets, presets }) => {
  offer("train-dataset", datasets);
  if (datasets[0] !== newestDataset) field("train-dataset").value = newestDataset = datasets[0];
  offer("preset", presets);
  offer("grid-model", ...modelChoices([], ["distilled"]));
  offerSources();
});

setInterval(() => {
  // After an error the page waits for the user, instead of repeating it.
  if (document.hidden || !element("error").hidden) return;
  if (view.value === "jobs" || jobs.some(isRunning)) pollJobs();
  if (view.value === "runs") showRun();
}, 1000);
