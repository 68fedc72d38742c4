import { element } from "./elements.js";
import { runPack } from "./pack.js";
import { sizes } from "./shapes.js";
import { loadSimulation, simulate } from "./simulation.js";
import { offerSound } from "./sound.js";
import { runStudy } from "./study.js";

/** @param {string} textContent */
const complain = (textContent) => Object.assign(element("message"), { textContent, hidden: false });

async function openPack() {
  /** @type {Published} */
  const pack = JSON.parse(element("pack").textContent || "");
  Object.assign(sizes, pack.sizes);
  await loadSimulation();
  // For tests and benchmarks.
  Object.assign(window, { roost: { pack, simulate } });
  offerSound(element("mute"), document.body);
  if (pack.study) runStudy(pack);
  else runPack(pack);
}

document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  const button = { r: "retry", m: "mute", escape: "leave" }[key.toLowerCase()];
  if (button && !element("game").hidden && !ctrlKey && !metaKey && !altKey) element(button).click();
});
// Otherwise Space would press the button again.
element("mute").addEventListener("click", () => element("result").hidden && element("board").focus());
addEventListener("error", ({ message }) => complain(`Something went wrong: ${message}`));
openPack().catch((error) => complain(`The game cannot start, perhaps because this browser is too old: ${error}`));
