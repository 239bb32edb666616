/** What a digit's key writes: a digit, a corner mark, a centre mark or a colour. The pad shows which. */

import { numeralOf } from "../cursor.js";
import { button, element } from "../dom.js";
import { hasControl, onKeys, onShortcuts } from "../keys.js";
import { symbolOf } from "../layout.js";
import { speak } from "../notices.js";
import { COLOURS } from "../shapes.js";

/** @import { Digits } from "../layout.js" */
/** @import { Cursor } from "../cursor.js" */
/** @import { Layer } from "./game.js" */
/** @typedef {"digit" | Layer} Tool */

/** The keys are SudokuPad's. @type {Record<string, Tool | undefined>} */
const BY_KEY = { z: "digit", x: "corner", c: "centre", v: "colours" };

export class Tools {
  /** @type {Tool} */
  #chosen = "digit";
  /** How often each digit is still to be written in the grid in hand. @type {number[]} */
  #left = [];

  /** Must be made after the cursor, which takes C for a digit on a board that has one. @param {Cursor} cursor */
  constructor(cursor) {
    this.cursor = cursor;
    for (const tool of Object.values(BY_KEY)) button(`tool-${tool}`).addEventListener("click", () => tool && this.#choose(tool));
    onKeys("play", (event) => {
      const key = event.key.toLowerCase();
      const tool = key === "p" ? (this.#chosen === "centre" ? "digit" : "centre") : BY_KEY[key];
      if (!tool) return;
      event.preventDefault();
      this.#choose(tool);
      speak(`${button(`tool-${tool}`).textContent} tool`);
    });
    onShortcuts("play", (event) => {
      const key = numeralOf(event);
      const digit = ["Backspace", "Delete"].includes(key) ? 0 : /^[1-9]$/.test(key) ? Number(key) : Infinity;
      if (digit > (cursor.board.layout?.digits ?? 0)) return;
      event.preventDefault();
      cursor.onDigit(digit, event);
      cursor.announce();
    });
  }

  /** Shift and Ctrl choose a tool for one key. @param {KeyboardEvent} [event] @returns {Tool} */
  toolFor(event) {
    if (event && hasControl(event)) return event.shiftKey ? "colours" : "centre";
    return event?.shiftKey ? "corner" : this.#chosen;
  }

  /** @param {Digits} digits */
  count(digits) {
    const { layout, closeUp } = this.cursor.board;
    if (!layout) return;
    this.#left = Array(layout.digits).fill(layout.digits);
    for (const cell of layout.gridCells[closeUp.grid]) if (digits[cell]) this.#left[digits[cell] - 1]--;
    this.#showPad();
  }

  /** @param {Tool} chosen */
  #choose(chosen) {
    this.#chosen = element("play-pad").dataset.tool = chosen;
    for (const tool of Object.values(BY_KEY)) button(`tool-${tool}`).ariaPressed = String(tool === chosen);
    this.#showPad();
  }

  #showPad() {
    const isPainting = this.#chosen === "colours";
    this.#left.forEach((left, k) => {
      const key = /** @type {HTMLButtonElement} */ (element("play-pad").children[k]);
      const [name, count] = [[symbolOf(k + 1), isPainting && COLOURS[k]].filter(Boolean).join(" "), left > 0 ? String(left) : left ? "!" : "✓"];
      key.disabled = isPainting && !COLOURS[k];
      if (key.ariaLabel === name && key.dataset.left === count) return;
      Object.assign(key, { ariaLabel: name, className: COLOURS[k] ?? "", title: isPainting ? name : left < 0 ? "Too many in this grid" : `${left} left in this grid` });
      key.dataset.left = count;
    });
  }
}
