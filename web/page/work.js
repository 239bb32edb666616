/** Work that a person asked for. If it takes a while, a bar says what it is and offers to cancel it. */

import { button, element } from "./dom.js";
import { report } from "./notices.js";

const PATIENCE_MS = 400;

/** The work that has taken a while, and what to call it. @type {Map<AbortController, string>} */
const slow = new Map();

function show() {
  element("working").hidden = !slow.size;
  element("working-text").textContent = [...new Set(slow.values())].join(" ");
}

/** @template T @param {string} label @param {(signal: AbortSignal) => T} action */
export async function work(label, action) {
  const controller = new AbortController();
  const timer = setTimeout(() => {
    slow.set(controller, label);
    show();
  }, PATIENCE_MS);
  try {
    return await action(controller.signal);
  } finally {
    clearTimeout(timer);
    if (slow.delete(controller)) show();
  }
}

/** Runs a button's action, one at a time, and shows its error. @param {string} id @param {(signal: AbortSignal) => unknown} action */
export function onClick(id, action, label = "Working…") {
  const pressed = button(id);
  pressed.addEventListener("click", async () => {
    if (pressed.ariaBusy) return;
    element("error").hidden = true;
    pressed.ariaBusy = "true";
    await work(label, action).catch(report);
    pressed.ariaBusy = null;
  });
}

button("cancel").addEventListener("click", () => slow.forEach((_, controller) => controller.abort()));
