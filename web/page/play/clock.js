/** A game's timer. It runs only while the game is in sight, and a pause hides the board. */

import { button, element, setText } from "../dom.js";
import { focusBoard } from "../keys.js";
import { keep, recall } from "../storage.js";
import { keyOfClock } from "./saved.js";

const TICK_MS = 1000;
/** A longer gap between ticks means that the device slept. */
const LONGEST_TICK_MS = 5000;

/** Such as 7:05 or 1:07:05. @param {number} seconds */
export function timeInWords(seconds) {
  const [hours, minutes, rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) => Math.floor(Math.max(0, part)));
  const padded = (/** @type {number} */ part) => String(part).padStart(2, "0");
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(rest)}`;
}

/** It has a key of its own, so that a tick never writes over a move. @param {string} id @returns {{seconds: number, isPaused: boolean}} */
export const clockOf = (id) => ({ seconds: 0, isPaused: false, ...recall(keyOfClock(id)) });

export class Clock {
  #id = "";
  #startedAt = 0;
  #isSolved = false;
  #lastTick = performance.now();
  /** Since the game was opened, through any restart. */
  seconds = 0;

  constructor() {
    setInterval(() => this.#tick(), TICK_MS);
    document.addEventListener("visibilitychange", () => (this.#lastTick = performance.now()));
    for (const id of ["pause", "resume"]) button(id).addEventListener("click", () => this.#pause(!clockOf(this.#id).isPaused));
  }

  get text() {
    return timeInWords(this.seconds - this.#startedAt);
  }

  /** @param {string} id @param {number} startedAt @param {boolean} isSolved */
  follow(id, startedAt, isSolved) {
    if (id !== this.#id) [this.seconds, this.#lastTick] = [clockOf(id).seconds, performance.now()];
    [this.#id, this.#startedAt, this.#isSolved] = [id, startedAt, isSolved];
    this.#show();
  }

  #tick() {
    const [now, stored] = [performance.now(), clockOf(this.#id)];
    const isRunning = this.#id && !this.#isSolved && !stored.isPaused && !document.hidden && !element("play-part").hidden;
    // Another tab may have counted further.
    this.seconds = Math.max(stored.seconds, this.seconds + (isRunning ? Math.min(now - this.#lastTick, LONGEST_TICK_MS) / 1000 : 0));
    this.#lastTick = now;
    if (isRunning) keep(keyOfClock(this.#id), { seconds: this.seconds, isPaused: false });
    this.#show();
  }

  /** @param {boolean} isPaused */
  #pause(isPaused) {
    this.#tick();
    keep(keyOfClock(this.#id), { seconds: this.seconds, isPaused });
    this.#show();
    if (isPaused) button("resume").focus({ preventScroll: true });
    else focusBoard();
  }

  #show() {
    const { isPaused } = clockOf(this.#id);
    setText(element("clock"), this.text);
    button("pause").disabled = !this.#id || (this.#isSolved && !isPaused);
    if (isPaused === !element("paused").hidden) return;
    element("paused").hidden = !isPaused;
    button("pause").ariaPressed = String(isPaused);
    for (const id of ["play-board", "play-photo", "play-keys", "play-aids", "doubts", "correction"]) element(id).inert = isPaused;
  }
}
