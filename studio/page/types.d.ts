// What the interface answers; see docs/studio.md.

type Pair = [number, number];
/** x, y and degrees. */
type Pose = [number, number, number];
type Scores = Record<string, number>;
type Settings = Record<string, number | boolean>;
type Paint = CanvasRenderingContext2D;

interface Thing { type: string; material: string; pose: Pose; scale: Pair }
interface Level { xml: string; objects: Thing[]; sling: Pair }
interface Raster { name: string; cell_width: number; cell_height: number; width: number; height: number }
interface TensorView { id: number; encoding: Raster; elements: boolean; layers: string[]; kinds: string; certainty: string }
interface Opened { canvas: TensorView; level?: Level; count?: number; critic?: number }
interface Step { cells: [number, number, number, number]; kept: number; text: string }
interface Shot { bird: string; angle: number; pull: number; tap: number }
interface Missile { type: string; egg: boolean; pose: Pose }
/** A change is an object's index, its pose or null once it is broken, and whether it has moved. */
interface Frame { changes: [number, Pose | null, boolean][]; birds: Missile[]; blasts: Pair[] }
interface Film { frames: Frame[]; frame_seconds: number; last_shot: number; shots: Shot[]; stability: Scores; game: Scores }
interface Decoding { decoder?: string; confidence?: Settings; effort?: number; budget?: number; threshold?: number; suppress?: boolean }
interface Saved { name: string; error?: string; comment: string; time: string; level: Level; decoding: Decoding }
interface GridValue { value: number | boolean; means: Scores; margins: Scores }
interface GridSearch {
  tensors: number;
  sets: { parameters: Settings; scores: Scores }[];
  effects: { name: string; values: GridValue[] }[];
}
interface Catalogue {
  models: string[];
  runs: string[];
  grids: string[];
  files: string[];
  outlines: Record<string, Pair[]>;
  shapes: { name: string; width: number; height: number }[];
  birds: Record<string, Pair>;
}
