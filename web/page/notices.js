/** What the page tells a person: errors, the cards, and speech for a screen reader. */

import { button, element, setText } from "./dom.js";
import { isOvertaken } from "./latest.js";
import { reworded } from "./wording.js";

const NUMBER = new Intl.NumberFormat("en");
const SIGNS = { good: "✓ ", bad: "✕ ", warn: "? ", plain: "" };

/** Sets the card whose element has this id. @param {string} id @param {keyof typeof SIGNS} tone @param {string} title */
export function card(id, tone, title, text = "") {
  element(id).dataset.tone = tone;
  setText(element(`${id}-title`), SIGNS[tone] + title);
  setText(element(`${id}-text`), text);
}

/** @param {string} text */
export function speak(text) {
  element("spoken").textContent = text;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${NUMBER.format(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string[]} cells */
export function someOf(cells) {
  return cells.slice(0, 8).join(", ") + (cells.length > 8 ? ` and ${cells.length - 8} more` : "");
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Work that was overtaken needs no word, and a stopped server has its own banner.
 * @param {unknown} error @param {{label: string, act: () => void}} [offer] A way out, for a button.
 */
export function report(error, offer) {
  if (isOvertaken(error)) return;
  element("error-text").textContent = reworded(messageOf(error));
  Object.assign(button("error-offer"), { hidden: !offer, textContent: offer?.label, onclick: offer?.act });
  element("error").hidden = !element("stopped").hidden;
}

button("error-close").addEventListener("click", () => (element("error").hidden = true));
// The message stays, as it says what to do next.
button("error-offer").addEventListener("click", () => (button("error-offer").hidden = true));
