import { call, callForPicture, survey } from "./api.js";
import { brief, canvas, element, field, latest, make, numberIn, offer, on } from "./dom.js";
import { paintOf } from "./drawing.js";
import { catalogue, view } from "./state.js";

/** @type {Record<string, string>} */
const CAPTIONS = {
  plain_stands: "Share that stands as the model made it",
  stands: "Share that stands with Roost's help",
  plain_overlap: "Match of the blocks with the model's picture",
  overlap: "The same with Roost's help",
  blocks: "Blocks in a sample",
  height: "Height of a sample",
  divergence: "Distance from the training data",
  score: "Overall score; the best is kept",
  held_out_loss: "Loss on unseen levels; the lowest is kept",
  vae_loss: "VAE loss",
};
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
  const caption = `${CAPTIONS[name] || name.replace(/_/g, " ")}: ${brief(points[points.length - 1][1])}`;
  return make("figure", {}, make("figcaption", {}, caption), paint.canvas);
}

/**
 * Whether the model is any good, by the check whose model is kept. Small heaps stand too, so the blocks count.
 * @param {Record<string, Pair[]>} curves
 */
function judge({ score, plain_stands: stands, blocks }) {
  if (!score || !stands || !blocks) return { word: "Not checked yet", look: "fair", text: "Wait for a check." };
  const [step] = score.reduce((best, point) => point[1] > best[1] ? point : best);
  const [share, size] = [stands, blocks].map((curve) => (curve.find(([at]) => at === step) || [0, 0])[1]);
  const trend = step === score[score.length - 1][0] ? "Its latest check is its best." : `It was best at step ${step}.`;
  const text = `${Math.round(100 * share)}% of its samples stand as it made them, with ${Math.round(size)} blocks on ` +
    `average. ${trend} Look at the samples too.`;
  if (size < 8 || share < 0.2) return { word: "Not good yet", look: "bad", text };
  return share < 0.6 ? { word: "Getting there", look: "fair", text } : { word: "Promising", look: "good", text };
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
  if (!folder) element("run-note").textContent = "The studio's folders hold no run. Start one under Jobs.";
  if (!folder) return;
  const run = await call("run", { folder }, true);
  if (drawn === JSON.stringify([folder, run])) return;
  drawn = JSON.stringify([folder, run]);
  // The architect gets no help, so it has only the one share.
  const { stands, ...others } = run.curves;
  /** @type {Record<string, Pair[]>} */
  const curves = stands && !others.plain_stands ? { ...others, plain_stands: stands } : run.curves;
  const lastStep = Math.max(1, ...Object.values(curves).map((points) => points[points.length - 1][0]));
  const chief = ["plain_stands", "blocks", curves.held_out_loss ? "held_out_loss" : "score"];
  const charts = (/** @type {string[]} */ names) => names.map((name) => chart(name, curves[name], lastStep));
  element("chief-curves").replaceChildren(...charts(chief.filter((name) => name in curves)));
  element("curves").replaceChildren(...charts(Object.keys(curves).filter((name) => !chief.includes(name))));
  const { word, look, text } = judge(curves);
  Object.assign(element("run-verdict"), { textContent: word, className: look });
  element("run-note").textContent = text;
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
