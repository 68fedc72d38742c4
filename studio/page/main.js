import { survey } from "./api.js";
import { fit } from "./board.js";
import { attempt, element, on, showError, showSliders } from "./dom.js";
import { generate } from "./gallery.js";
import { afterChange } from "./history.js";
import { pollJobs } from "./jobs.js";
import { resume } from "./keeping.js";
import { startPlaytest } from "./playtest.js";
import { mode, panel, view } from "./state.js";
import "./brush.js";
import "./files.js";
import "./keys.js";
import "./palette.js";
import "./play_tool.js";
import "./saved.js";
import "./sources.js";
import "./tensor_view.js";

const VIEWS = ["editor", "saved", "jobs", "runs", "grids"];
const MODES = ["build", "sketch", "play"];
const PANELS = ["generate", "playtest", "tensor-panel", "files-panel"];

/**
 * Shows one of the parts, and marks its button.
 * @param {string[]} names
 * @param {string} shown
 * @param {string} ending
 */
function showOne(names, shown, ending = "") {
  for (const name of names) {
    element(name + ending).hidden = name !== shown;
    element(`to-${name}`).setAttribute("aria-pressed", String(name === shown));
  }
}

for (const name of VIEWS) {
  on(`to-${name}`, "click", () => {
    view.set(name);
    return survey();
  });
}
for (const name of MODES) on(`to-${name}`, "click", () => mode.set(name));
for (const name of PANELS) on(`to-${name}`, "click", () => panel.set(name));
on("to-files-panel", "click", survey);
on("hide-panel", "click", () => element("editor").classList.toggle("wide-board"));
// Any click clears the error.
on("dismiss", "click", () => null);
document.addEventListener("input", showSliders);

// An error is about what was done last.
afterChange.push(() => showError(""));
view.watch((name) => showOne(VIEWS, name));
panel.watch((name) => {
  showOne(PANELS, name);
  element("editor").classList.remove("wide-board");
});
mode.watch((name) => {
  showOne(MODES, name, "-tools");
  element("editor").dataset.mode = name;
});

// A new address for a restarted studio differs only after the #.
window.addEventListener("hashchange", () => location.reload());

attempt(async () => {
  await survey();
  await resume();
  showSliders();
  element("board").dataset.ready = "true";
  fit();
  startPlaytest();
  await Promise.all([pollJobs(), generate()]);
});
