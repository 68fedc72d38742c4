// Roost's simulation, which player/module/ offers as WebAssembly.
import { element } from "./elements.js";

export const STEP_SECONDS = 0.02;
/** @type {{memory: WebAssembly.Memory, room_for(bytes: number): number, answer(): number, _initialize(): void}} */
let simulation;

export async function loadSimulation() {
  const bytes = Uint8Array.from(atob(element("module").textContent || ""), (letter) => letter.charCodeAt(0));
  // It has no use for a system, so every call to one does nothing.
  const idle = new Proxy({}, { get: () => () => 0 });
  const { instance } = await WebAssembly.instantiate(bytes, { env: idle, wasi_snapshot_preview1: idle });
  simulation = /** @type {typeof simulation} */ (/** @type {unknown} */ (instance.exports));
  simulation._initialize();
}

/** @param {"start" | "shoot" | "step" | "tap" | "arc" | "replay"} call @param {object} request */
export function simulate(call, request = {}) {
  const bytes = new TextEncoder().encode(JSON.stringify({ call, ...request }));
  const room = simulation.room_for(bytes.length);
  new Uint8Array(simulation.memory.buffer).set(bytes, room);
  const start = simulation.answer();
  const memory = new Uint8Array(simulation.memory.buffer, start);
  const { answer, error } = JSON.parse(new TextDecoder().decode(memory.subarray(0, memory.indexOf(0))));
  if (error) throw new Error(error);
  return answer;
}
