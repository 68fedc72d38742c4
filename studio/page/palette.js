// The pieces to place, and the fields of the selection.
import { redraw } from "./board.js";
import { hand, materialFor } from "./build_tool.js";
import { choice, choose, chosen, element, field, make, on } from "./dom.js";
import { icon, swatch } from "./drawing.js";
import * as editing from "./editing.js";
import { posed } from "./geometry.js";
import { chosenHill, lock } from "./ground_tool.js";
import { catalogue, hills, level, select, selection } from "./state.js";
import { describe, nameOf } from "./words.js";

const MOST_BIRDS = 20;
const FIELDS = ["pose-x", "pose-y", "pose-degrees", "scale-x", "scale-y"];
const { changeSelected, selected } = editing;

function showPieces() {
  const before = chosen("piece") || "select";
  const pieces = Object.keys(catalogue.value.outlines).map((type) =>
    choice("piece", type, nameOf(type), icon(type, materialFor(type))));
  const ground = choice("piece", "ground", "Draw ground", icon("ground", ""));
  element("pieces").replaceChildren(choice("piece", "select", "Select (Esc)", "Select"), ground, ...pieces);
  choose("piece", before);
}

function showSelection() {
  const { objects, bird } = selection.value;
  const things = objects.map((i) => level.value.objects[i]).filter(Boolean);
  const [only] = things.length === 1 ? things : [];
  element("selection").hidden = things.length === 0 && bird < 0;
  element("selection-name").textContent = bird >= 0 ? `${nameOf(level.value.birds[bird] || "")}, number ${bird + 1}`
    : only ? describe(only) : `${things.length} objects`;
  for (const id of ["turn", "mirror", "add-image", "drop"]) element(id).hidden = bird >= 0;
  element("hill").hidden = !chosenHill();
  element("pose").hidden = !only;
  element("scale").hidden = !only || only.type !== "Platform";
  if (only) [...only.pose, ...only.scale].forEach((value, i) => field(FIELDS[i]).value = String(value));
}

on("selection", "change", () => {
  const numbers = FIELDS.map((id) => field(id).valueAsNumber);
  const [x, y, degrees, wide, high] = numbers;
  if (numbers.every((number) => Math.abs(number) < 1000) && wide !== 0 && high !== 0) {
    return changeSelected(([thing]) => [posed({ ...thing, scale: [wide, high] }, [x, y, degrees])]);
  }
  showSelection();
  throw new Error("a place is a number from -1000 to 1000, and a scale is not 0");
});
// A click, because the material that is chosen already may be wanted for the selection too.
on("materials", "click", (event) => {
  if (event.target.name !== "material") return;
  showPieces();
  const material = chosen("material");
  changeSelected((things) => things.map((thing) => thing.material ? { ...thing, material } : thing));
  redraw();
});
on("pieces", "input", () => {
  hand.degrees = 0;
  return chosen("piece") === "select" ? redraw() : select([]);
});
on("lock", "click", () => lock(true));
on("unlock", "click", () => lock(false));
on("remove-hill", "click", editing.remove);
on("turn", "click", () => editing.turn(90));
on("mirror", "click", editing.mirror);
on("add-image", "click", editing.addImage);
on("drop", "click", editing.drop);
on("duplicate", "click", editing.duplicate);
on("remove", "click", editing.remove);
on("flock", "click", (event) => {
  const button = event.target.closest("button");
  const { length } = level.value.birds;
  if (length >= MOST_BIRDS) throw new Error(`a level has up to ${MOST_BIRDS} birds here`);
  if (button) editing.spliceBirds(length, 0, button.value);
});

element("materials").append(
  ...["wood", "stone", "ice"].map((name) => choice("material", name, name, swatch(name), name)));
choose("material", "wood");
catalogue.watch(({ birds }) => {
  if (element("flock").hasChildNodes()) return;
  showPieces();
  element("flock").append(...Object.keys(birds).map((value) =>
    make("button", { value, title: `Add a ${nameOf(value).toLowerCase()}` }, icon(value, ""))));
});
selection.watch(showSelection);
level.watch(showSelection);
selection.watch(() => field("complete").disabled = !selected().some(({ material }) => material));
hills.watch((all) => element("unlock").hidden = !all.some(({ locked }) => locked));
