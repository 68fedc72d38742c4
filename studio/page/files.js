// Opening and downloading files.
import { download } from "../../player/page/elements.js";
import { call, callForFile, upload } from "./api.js";
import { stage } from "./board.js";
import { decodeNext } from "./decoder.js";
import { attempt, element, field, latest, make, numberIn, offer, on, say } from "./dom.js";
import { levelPicture } from "./drawing.js";
import { openLevel } from "./proposal.js";
import { buildPicture } from "./sketch_tool.js";
import { catalogue, emptyLevel, level, opened, panel } from "./state.js";

/** @type {File | null} */
let uploaded = null;
const PAGE = 24;
let shownFiles = PAGE;

const folderOf = (/** @type {string} */ file) => file.replace(/\/[^/]*$/, "");
const stemOf = (/** @type {string} */ file) => file.replace(/.*\/|\.(xml|npz)$/gi, "");

async function load() {
  const reading = { game: field("game").value, skip_unknown: true };
  const request = { index: numberIn("entry") - 1, encoding: field("form").value, ...reading };
  if (!uploaded && !field("file").value) throw new Error("choose a file to open");
  /** @type {Opened} */
  const result = await (uploaded
    ? upload(uploaded, { ...request, file: uploaded.name })
    : call("load", { ...request, file: field("file").value }));
  field("entry").max = String(result.count);
  if (result.level) openLevel(result.level, { title: stemOf(uploaded ? uploaded.name : field("file").value) });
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

/** Levels get a picture, and tensors and datasets only their name. */
const browse = latest(async () => {
  if (panel.value !== "files-panel") return;
  const all = catalogue.value.files.filter((file) => folderOf(file) === field("folder").value)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const cards = [];
  for (let first = 0; first < Math.min(shownFiles, all.length); first += PAGE) {
    const names = all.slice(first, first + PAGE);
    const files = names.filter((name) => /\.xml$/i.test(name));
    /** @type {{previews: {level?: Level, error?: string}[]}} */
    const { previews } = await call("previews", { files, game: field("game").value });
    cards.push(...names.map((name) => {
      const { level: shown, error } = previews[files.indexOf(name)] || {};
      const onclick = () => attempt(() => {
        field("file").value = name;
        return choose(null);
      });
      return make("button", { onclick, title: error || name }, ...shown ? [levelPicture(shown)] : [],
        name.slice(folderOf(name).length + 1));
    }));
  }
  element("file-list").replaceChildren(...cards);
  element("more-files").hidden = all.length <= shownFiles;
});

on("folder", "input", () => {
  shownFiles = PAGE;
  return browse();
});
on("more-files", "click", () => {
  shownFiles += PAGE;
  return browse();
});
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
    // A tensor's name tells Roost its encoding.
    const stem = format === "npy" && tensor ? `${tensor.encoding.name}-tensor` : field("title").value || "level";
    download(file, `${stem}.${format}`);
  });
}

catalogue.watch(({ files, builds }) => {
  offer("files", files);
  offer("folder", [...new Set(files.map(folderOf))]);
  offer("game", Object.keys(builds));
  browse();
});
