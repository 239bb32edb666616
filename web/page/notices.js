/** What the page tells a person: errors, the cards, and speech for a screen reader. */

import { button, element } from "./dom.js";

const SIGNS = { good: "✓ ", bad: "✕ ", warn: "? ", plain: "" };

/** Sets the card whose element has this id. @param {string} id @param {keyof typeof SIGNS} tone @param {string} title */
export function card(id, tone, title, text = "") {
  element(id).dataset.tone = tone;
  element(`${id}-title`).textContent = SIGNS[tone] + title;
  element(`${id}-text`).textContent = text;
}

/** @param {string} text */
export function speak(text) {
  element("spoken").textContent = text;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string[]} cells */
export function someOf(cells) {
  return cells.slice(0, 8).join(", ") + (cells.length > 8 ? ` and ${cells.length - 8} more` : "");
}

/** Work that was overtaken needs no word, and a stopped server has its own banner. @param {unknown} error */
export function report(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  element("error-text").textContent = error instanceof Error ? error.message : String(error);
  element("error").hidden = !element("stopped").hidden;
}

/** Runs a button's action, one at a time, and shows its error. @param {string} id @param {() => unknown} action */
export function onClick(id, action) {
  const pressed = button(id);
  pressed.addEventListener("click", async () => {
    if (pressed.ariaBusy) return;
    element("error").hidden = true;
    pressed.ariaBusy = "true";
    try {
      await action();
    } catch (error) {
      report(error);
    } finally {
      pressed.ariaBusy = null;
    }
  });
}
