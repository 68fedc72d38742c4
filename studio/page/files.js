// Opening and downloading files.
import { call, callForFile, upload } from "./api.js";
import { stage } from "./board.js";
import { decodeNext } from "./decoder.js";
import { element, field, make, numberIn, offer, on, say } from "./dom.js";
import { openLevel } from "./proposal.js";
import { buildPicture } from "./sketch_tool.js";
import { catalogue, emptyLevel, level, opened } from "./state.js";

/** @type {File | null} */
let uploaded = null;

async function load() {
  const reading = { game: field("game").value, skip_unknown: true };
  const request = { index: numberIn("entry") - 1, encoding: field("form").value, ...reading };
  if (!uploaded && !field("file").value) throw new Error("choose a file to open");
  /** @type {Opened} */
  const result = await (uploaded
    ? upload(uploaded, { ...request, file: uploaded.name })
    : call("load", { ...request, file: field("file").value }));
  field("entry").max = String(result.count);
  if (result.level) openLevel(result.level);
  else element("to-tensor-panel").click();
  if (result.notes && result.notes.length > 0) say(result.notes.slice(0, 3).join(" "));
  if (!result.level) decodeNext();
  if (result.canvas) opened.set(result);
}

/** @param {File | null} file */
function choose(file) {
  uploaded = file;
  field("entry").value = "1";
  field(file ? "file" : "upload").value = "";
  return file || field("file").value ? load() : undefined;
}

on("open", "click", load);
for (const id of ["entry", "form"]) on(id, "change", load);
on("file", "change", () => choose(null));
on("upload", "change", () => choose((field("upload").files || [])[0] || null));
on("new", "click", () => openLevel(emptyLevel()));

on("frame", "dragover", (event) => event.preventDefault());
on("frame", "drop", (event) => {
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  const [x] = stage.point([(event.clientX - element("board").getBoundingClientRect().left) * stage.density, 0]);
  return file && (/\.(xml|npy)$/i.test(file.name) ? choose(file) : buildPicture(file, x));
});

for (const format of ["xml", "npy", "png"]) {
  on(`get-${format}`, "click", async () => {
    const tensor = opened.value && opened.value.canvas;
    if (format === "npy" && !tensor) throw new Error("there is no tensor yet");
    const file = await callForFile("export", { level: level.value, canvas: tensor && tensor.id, format });
    const href = URL.createObjectURL(file);
    // A tensor's name tells Roost its encoding.
    const stem = format === "npy" && tensor ? `${tensor.encoding.name}-tensor` : field("title").value || "level";
    make("a", { href, download: `${stem}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}

catalogue.watch(({ files, builds }) => {
  offer("files", files);
  offer("game", Object.keys(builds));
});
