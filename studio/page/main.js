import { call } from "./api.js";
import { attempt, element, on } from "./dom.js";
import { sample } from "./sources.js";
import { catalogue, view } from "./state.js";
import "./brush.js";
import "./grids.js";
import "./level_view.js";
import "./runs.js";
import "./saved.js";
import "./tensor_view.js";

const VIEWS = ["bench", "saved", "runs", "grids"];
const survey = async () => catalogue.set(await call("catalogue"));

for (const name of VIEWS) {
  on(`to-${name}`, "click", () => {
    view.set(name);
    return survey();
  });
}
on("to-load", "click", survey);
// Any click clears the error.
on("dismiss", "click", () => null);

view.watch((shown) => {
  for (const name of VIEWS) {
    element(name).hidden = name !== shown;
    if (name === shown) element(`to-${name}`).setAttribute("aria-current", "page");
    else element(`to-${name}`).removeAttribute("aria-current");
  }
});

// A new address for a restarted studio differs only after the #.
window.addEventListener("hashchange", () => location.reload());

attempt(async () => {
  await survey();
  await sample();
});
