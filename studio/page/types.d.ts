// What the interface answers; see docs/studio.md.

type Scores = Record<string, number>;
type Settings = Record<string, number | boolean>;

/** As a request, `xml` gives only what the other fields do not tell. */
interface Level extends Playable {
  xml: string;
  edge?: number;
  /** x, y, least and greatest width. */
  camera?: [number, number, number, number];
}
interface Raster { name: string; cell_width: number; cell_height: number; width: number; height: number }
interface TensorView { id: number; encoding: Raster; elements: boolean; layers: string[]; kinds: string; certainty: string }
interface Opened { canvas: TensorView; level?: Level; count?: number; critic?: number; notes?: string[] }
interface Step { cells: [number, number, number, number]; kept: number; text: string }
interface Film { frames: Frame[]; frame_seconds: number; game: Scores; over?: boolean }
interface Gallery { levels: Level[]; table: Record<string, (number | boolean | string)[]> }
interface Share { wins: number; games: number }
/** `kills` has a row for each pull, and in it the pigs that die at each angle. */
interface ShotMap { pigs: number; angles: number[]; pulls: number[]; kills: number[][] }
/** Each part of a playtest gives some of these. */
interface Playtest {
  superseded?: boolean;
  playable?: boolean;
  won?: boolean;
  shots?: Shot[];
  fewest_birds?: number;
  holds?: Share;
  rates?: Record<string, Share>;
  map?: ShotMap;
  wins?: { player: string; shots: Shot[]; chains: string[]; marks: number[] }[];
}
interface Pack { name: string; error?: string; title: string; levels: string[]; entries?: Saved[]; export_is_current?: boolean }
interface Decoding { decoder?: string; confidence?: Settings; effort?: number; budget?: number; threshold?: number; suppress?: boolean }
interface Saved {
  name: string;
  error?: string;
  revision: number;
  title: string;
  comment: string;
  time: string;
  level: Level;
  decoding: Decoding;
  strokes?: Stroke[];
  hills?: Hill[];
}
interface GridValue { value: number | boolean; means: Scores; margins: Scores }
interface GridSearch {
  tensors: number;
  sets: { parameters: Settings; scores: Scores }[];
  effects: { name: string; values: GridValue[] }[];
}
interface Catalogue extends Sizes {
  models: string[];
  runs: string[];
  grids: string[];
  files: string[];
  folders: string[];
  datasets: string[];
  games: string[];
  has_game: boolean;
  has_own_model: boolean;
  baselines: string[];
  presets: string[];
  recipes: string[];
  terrains: string[];
  themes: string[];
  puzzles: string[];
  /** The highest that a bird gets, from the slingshot. */
  reach: Pair[];
  empty: Level;
  outlines: Record<string, Pair[]>;
  shapes: { name: string; width: number; height: number }[];
}
interface Job {
  name: string;
  folder: string;
  request?: { kind: string };
  state: "running" | "stopping" | "stopped" | "finished" | "failed";
  text: string;
  messages?: string[];
  stage?: { label: string; done: number; total: number; status: string };
}

// The page's own.

interface Stroke { pen: string; width: number; points: Pair[] }
/** Drawn ground: its corners from left to right, and those of the level's platforms that fill it. */
interface Hill { surface: Pair[]; platforms: Thing[]; locked: boolean }
/** `document` is the key of its Heading. */
interface Moment { level: Level; strokes: Stroke[]; hills: Hill[]; document: string }
/** What a level is called, and the save that it belongs to. `saved` is a checksum of what that holds. */
interface Heading { title: string; comment: string; name?: string; revision?: number; saved?: number }
interface Draft { stamp: string; level: Level; page: object }
/** `strokes` are what is left of the sketch once it is accepted. */
interface Proposal { level: Level; text: string; compares?: boolean; strokes?: Stroke[] }
interface Drag {
  move?(at: Pair, event: PointerEvent): unknown;
  release?(at: Pair, event: PointerEvent): unknown;
  cancel?(): unknown;
}
/** A press that it has no use for pans the board. */
interface Tool<Stage> {
  press(at: Pair, event: PointerEvent): Drag | null;
  hover?(at: Pair | null, event: PointerEvent): unknown;
  draw(stage: Stage): void;
  /** After the grass. */
  drawOver?(stage: Stage): void;
}
