// What goes into the tensor panel.
import { call } from "./api.js";
import { decodeNext } from "./decoder.js";
import { element, field, latest, numberIn, offer, on } from "./dom.js";
import { catalogue, cursor, level, modelChoices, opened } from "./state.js";

const sample = latest(async () => {
  const seeds = { seed: numberIn("seed"), other_seed: numberIn("other-seed"), mix: numberIn("mix") };
  const drawn = await call("sample", { model: field("model-name").value, ...seeds });
  decodeNext();
  opened.set(drawn);
});

const encode = async () => opened.set(await call("encode", { level: level.value, encoding: field("form").value }));

on("model", "input", sample);
on("next-seed", "click", () => {
  field("seed").stepUp();
  field("mix").value = "0";
  return sample();
});
on("encode", "click", encode);
on("to-tensor-panel", "click", () => opened.value || encode());
on("brush", "toggle", () => {
  element("tensor").classList.toggle("painting", element("brush").hasAttribute("open"));
  cursor.set(null);
});
catalogue.watch(() => offer("model-name", ...modelChoices([], ["distilled"])));
