// Generating and loading what goes on the canvas.
import { call, upload } from "./api.js";
import { element, field, latest, numberIn, offer, on } from "./dom.js";
import { catalogue, cursor, opened } from "./state.js";

const RANGES = ["height", "width", "blocks", "pigs"];
const PANELS = ["model", "brush", "load"];

export const sample = latest(async () => {
  const ranges = Object.fromEntries(RANGES.map((name) => [name, field(name).value.trim()]));
  const seeds = { seed: numberIn("seed"), other_seed: numberIn("other-seed"), mix: numberIn("mix") };
  opened.set(await call("sample", { model: field("model-name").value, ...seeds, ...ranges }));
});

async function load() {
  const file = (field("upload").files || [])[0];
  const request = { index: numberIn("entry") - 1, encoding: field("form").value };
  if (!file && !field("file").value) throw new Error("choose a file to open");
  /** @type {Opened} */
  const result = await (file
    ? upload(file, { ...request, file: file.name })
    : call("load", { ...request, file: field("file").value }));
  field("entry").max = String(result.count);
  opened.set(result);
}

for (const id of ["model-name", "seed", "other-seed", "mix"]) on(id, "input", sample);
for (const id of RANGES) on(id, "change", sample);
on("next-seed", "click", () => {
  field("seed").stepUp();
  field("mix").value = "0";
  return sample();
});

on("open", "click", load);
for (const id of ["entry", "form"]) on(id, "change", load);
for (const id of ["file", "upload"]) {
  on(id, "change", () => {
    field(id === "file" ? "upload" : "file").value = "";
    field("entry").value = "1";
    return field(id).value ? load() : null;
  });
}

for (const panel of PANELS) {
  on(`to-${panel}`, "click", () => {
    for (const other of PANELS) {
      element(other).hidden = other !== panel;
      element(`to-${other}`).setAttribute("aria-pressed", String(other === panel));
    }
    element("tensor").classList.toggle("painting", panel === "brush");
    cursor.set(null);
  });
}

catalogue.watch(({ models, files }) => {
  offer("model-name", models);
  offer("files", files);
});
