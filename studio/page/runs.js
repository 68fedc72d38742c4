import { call, callForPicture, survey } from "./api.js";
import { brief, canvas, element, field, latest, make, numberIn, offer, on } from "./dom.js";
import { paintOf } from "./drawing.js";
import { catalogue, view } from "./state.js";

/** @type {string[]} */
let sheets = [];
/** What is drawn, as JSON. */
let drawn = "";

/** @param {string} name @param {Pair[]} points @param {number} lastStep */
function chart(name, points, lastStep) {
  const paint = paintOf(make("canvas", { width: 460, height: 300 }));
  const [left, right, top, bottom] = [84, 448, 16, 262];
  const low = points.reduce((least, [, value]) => Math.min(least, value), Infinity);
  const highest = points.reduce((most, [, value]) => Math.max(most, value), low);
  const high = highest > low ? highest : low + (Math.abs(low) || 1);
  Object.assign(paint, { font: "20px system-ui, sans-serif", textAlign: "right", textBaseline: "middle" });
  for (const share of [0, 0.5, 1]) {
    const y = bottom - share * (bottom - top);
    paint.fillStyle = "#d6dbe3";
    paint.fillRect(left, y, right - left, 1.5);
    paint.fillStyle = "#5a6474";
    paint.fillText(brief(low + share * (high - low)), left - 8, y);
  }
  paint.fillText("0", left + 8, bottom + 22);
  paint.fillText(`step ${lastStep}`, right, bottom + 22);
  Object.assign(paint, { strokeStyle: "#1f5fa8", fillStyle: "#1f5fa8", lineWidth: 3, lineJoin: "round" });
  for (const [step, value] of points) {
    const [x, y] = [left + (right - left) * step / lastStep, bottom - (bottom - top) * (value - low) / (high - low)];
    paint.lineTo(x, y);
    if (points.length < 40) paint.fillRect(x - 4, y - 4, 8, 8);
  }
  paint.stroke();
  const caption = `${name.replace(/_/g, " ").replace("vae", "VAE")}: ${brief(points[points.length - 1][1])}`;
  return make("figure", {}, make("figcaption", {}, caption), paint.canvas);
}

const showSheet = latest(async () => {
  const file = sheets[numberIn("sheet")];
  canvas("sheet-picture").hidden = !file;
  element("sheet-name").textContent = file ? file.replace(/.*\/|\.png$/g, "") : "";
  if (!file) return;
  const picture = await callForPicture("sheet", { file });
  const { width, height } = picture;
  paintOf(Object.assign(canvas("sheet-picture"), { width, height })).drawImage(picture, 0, 0);
});

export const showRun = latest(async () => {
  const folder = field("run").value;
  element("run-note").textContent = folder ? "" : "The studio's folders hold no run. Start one under Jobs.";
  if (!folder) return;
  const run = await call("run", { folder }, true);
  if (drawn === JSON.stringify([folder, run])) return;
  drawn = JSON.stringify([folder, run]);
  /** @type {[string, Pair[]][]} */
  const curves = Object.entries(run.curves);
  const lastStep = Math.max(1, ...curves.map(([, points]) => points[points.length - 1][0]));
  element("curves").replaceChildren(...curves.map(([name, points]) => chart(name, points, lastStep)));
  // The slider follows the newest sheet, unless it has been moved to another.
  const looked = numberIn("sheet") < sheets.length - 1 ? run.sheets.indexOf(sheets[numberIn("sheet")]) : -1;
  sheets = run.sheets;
  Object.assign(field("sheet"), { max: sheets.length - 1, value: looked >= 0 ? looked : sheets.length - 1 });
  await showSheet();
});

/** @param {string} folder */
export async function watchRun(folder) {
  await survey();
  if (!catalogue.value.runs.includes(folder)) throw new Error("this run has no figures yet; try again in a moment");
  field("run").value = folder;
  view.set("runs");
  await showRun();
}

on("run", "input", showRun);
on("sheet", "input", showSheet);
catalogue.watch(({ runs }) => {
  offer("run", runs);
  if (view.value === "runs") showRun();
});
