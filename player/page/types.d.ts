type Pair = [number, number];
/** x, y and degrees. */
type Pose = [number, number, number];
type Paint = CanvasRenderingContext2D;

interface Box { left: number; right: number; bottom: number; top: number }
/** Where a canvas looks: its corner in units, and its pixels to a unit. */
interface Outlook { left: number; top: number; scale: number }
interface Thing { type: string; material: string; pose: Pose; scale: Pair; foreign?: number }
/** `sling` is where a bird sits. */
interface Playable { objects: Thing[]; birds: string[]; slingshot: Pair; sling: Pair; game: string }
interface Sizes { builds: Record<string, Record<string, Pair[]>>; birds: Record<string, Pair> }
interface Shot { angle: number; pull: number; tap: number }
interface Missile { type: string; egg: boolean; pose: Pose }
/** A change is an object's index, its pose or null once it is broken, and whether it has moved. */
interface Frame {
  changes: [number, Pose | null, boolean][];
  /** Objects, and the share of their life that they have lost. */
  wear?: Pair[];
  birds: Missile[];
  blasts: Pair[];
  score: number;
}

// A published page's own.

interface PackLevel extends Playable { id: string; title?: string; comment?: string }
interface Published { id: string; title: string; study: boolean; levels: PackLevel[]; sizes: Sizes }
/** A game between two shots. */
interface Standing { over: boolean; won: boolean; score: number; shots: string }
/** There is no standing while a bird flies. */
interface News { frames: Frame[]; standing: Standing | null }
/** What the screen that starts a level wants to know. */
interface Referee { afterShot(standing: Standing): unknown; atEnd(standing: Standing, stars: number): unknown }
interface StudyEntry {
  level: string;
  attempts: { shots: string; won: boolean; score: number; seconds: number }[];
  fun?: number;
  difficulty?: number;
}
interface StudyLog { format: string; format_version: number; pack: string; player: string; levels: StudyEntry[] }
