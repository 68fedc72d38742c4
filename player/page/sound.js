// Every sound is made of tones and noise when it is needed.
import { recall, remember } from "./memory.js";

/**
 * The parts of each: a wave or "noise", its first and last pitch, its seconds, its loudness and its delay.
 * @type {Record<string, [OscillatorType | "noise", number, number, number, number, number?][]>}
 */
const SOUNDS = {
  launch: [["triangle", 140, 420, 0.14, 0.5], ["noise", 600, 2400, 0.3, 0.25]],
  tap: [["square", 700, 1500, 0.12, 0.12]],
  wood: [["triangle", 240, 130, 0.1, 0.5], ["noise", 900, 400, 0.14, 0.5]],
  stone: [["sine", 120, 60, 0.16, 0.7], ["noise", 400, 150, 0.22, 0.6]],
  ice: [["sine", 2400, 1900, 0.2, 0.15], ["noise", 5000, 3000, 0.2, 0.3]],
  pig: [["sawtooth", 330, 520, 0.09, 0.2], ["sawtooth", 440, 160, 0.16, 0.2, 0.09]],
  blast: [["noise", 700, 50, 0.8, 1.5], ["sine", 90, 30, 0.6, 0.9]],
  won: [523, 659, 784, 1047].map((pitch, i) => ["triangle", pitch, pitch, 0.35, 0.35, 0.13 * i]),
  lost: [330, 277, 220].map((pitch, i) => ["triangle", pitch, 0.94 * pitch, 0.35, 0.35, 0.2 * i]),
};
const setting = recall("sound", { muted: false });
/** @type {{audio: AudioContext, noise: AudioBuffer} | null} */
let speaker = null;
/**
 * When each was last made.
 * @type {Record<string, number>}
 */
const lastMade = {};

/** A browser allows sound only after a press. */
function wakeSpeaker() {
  if (speaker || setting.muted) return;
  const audio = new AudioContext();
  const noise = audio.createBuffer(1, audio.sampleRate, audio.sampleRate);
  noise.copyToChannel(Float32Array.from({ length: noise.length }, () => 2 * Math.random() - 1), 0);
  speaker = { audio, noise };
}

/** @param {string} name @param {number} loudness */
export function sound(name, loudness = 1) {
  if (!speaker || setting.muted || !(name in SOUNDS)) return;
  const { audio, noise } = speaker;
  // A collapse would otherwise be a roar.
  if (audio.currentTime - lastMade[name] < 0.06) return;
  lastMade[name] = audio.currentTime;
  const detune = name === "won" || name === "lost" ? 1 : 0.9 + 0.2 * Math.random();
  for (const [wave, first, last, seconds, level, delay = 0] of SOUNDS[name]) {
    const start = audio.currentTime + delay;
    const voice = wave === "noise" ? new BiquadFilterNode(audio, { type: "bandpass" })
      : new OscillatorNode(audio, { type: wave });
    const source = voice instanceof OscillatorNode ? voice : new AudioBufferSourceNode(audio, { buffer: noise });
    const volume = new GainNode(audio);
    voice.frequency.setValueAtTime(detune * first, start).exponentialRampToValueAtTime(detune * last, start + seconds);
    volume.gain.setValueAtTime(0.4 * level * loudness, start).exponentialRampToValueAtTime(0.001, start + seconds);
    if (source !== voice) source.connect(voice);
    voice.connect(volume).connect(audio.destination);
    source.start(start);
    source.stop(start + seconds);
  }
}

/** @param {HTMLElement} button It mutes and unmutes. @param {HTMLElement} board A press on it allows sound. */
export function offerSound(button, board) {
  const showSetting = () => button.textContent = setting.muted ? "Sound off" : "Sound on";
  button.onclick = () => {
    setting.muted = !setting.muted;
    remember("sound", setting);
    wakeSpeaker();
    showSetting();
  };
  for (const type of ["pointerup", "keydown"]) board.addEventListener(type, wakeSpeaker);
  showSetting();
}
