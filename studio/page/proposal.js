// A change that is shown before it is accepted: a repair, a completion, a sketch's structure or a decoding.
import { call } from "./api.js";
import { fit, fitCamera, tools } from "./board.js";
import { element, field, on, say } from "./dom.js";
import { ACCENT } from "./drawing.js";
import { checksum, heading } from "./heading.js";
import { commit } from "./history.js";
import { level, mode, newKey, proposal, select, shownLevel } from "./state.js";
import { drawMarks } from "./verdict.js";

/** @param {Thing[]} things @param {Thing[]} others */
export const missingFrom = (things, others) => things.filter((thing) => !others.some((other) =>
  other.type === thing.type && other.material === thing.material &&
  other.pose.every((value, k) => Math.abs(value - thing.pose[k]) < 0.03)));

tools.proposal = {
  press: () => null,
  draw(stage) {
    const [before, after] = [level.value.objects, shownLevel().objects];
    stage.sling(shownLevel());
    stage.things(after);
    drawMarks(stage);
    if (!proposal.value || !proposal.value.compares) return;
    for (const thing of missingFrom(before, after)) stage.contour(thing, thing.pose, ACCENT, 1.5, [3, 3]);
    for (const thing of missingFrom(after, before)) stage.contour(thing, thing.pose, "#12873a", 2.5);
  },
};

export function accept() {
  if (!proposal.value) return;
  const { level: next, strokes } = proposal.value;
  select([]);
  commit({ level: next, ...strokes ? { strokes } : {} });
  mode.set("build");
}

/**
 * Takes the document's place at once, under a heading of its own. Undo brings the earlier one back.
 * @param {Level} next
 * @param {Partial<Saved>} from
 */
export function openLevel(next, { title = "", comment = "", name, revision, strokes = [], hills = [] } = {}) {
  const moment = { level: next, strokes, hills, document: newKey() };
  const made = Object.assign(heading(moment.document), { title, comment, name, revision });
  if (name) made.saved = checksum(moment);
  select([]);
  commit(moment);
  if (mode.value === "sketch") mode.set("build");
  fit();
}

on("repair", "click", async () => {
  const before = level.value;
  const result = await call("repair", { level: before });
  if (before !== level.value) return;
  if (result.stood) return say("It stands as it is.");
  if (!result.stands) return say("No way was found to make it stand.");
  const text = `Repair adds ${result.added}, removes ${result.removed} and moves ${result.moved}.`;
  proposal.set({ level: result.level, text, compares: true });
});
on("aim-camera", "click", async () => {
  const before = level.value;
  const { level: framed } = await call("frame", { level: before });
  if (before === level.value) commit({ level: framed });
  fitCamera();
});
on("accept", "click", accept);
on("discard", "click", () => proposal.set(null));
mode.watch(() => proposal.value && proposal.set(null));
proposal.watch((shown) => {
  element("proposal").hidden = !shown;
  field("repair").disabled = Boolean(shown);
  const key = shown && shown.compares ? " Green is new, and dots show what was there." : "";
  element("proposal-text").textContent = shown ? shown.text + key : "";
});
