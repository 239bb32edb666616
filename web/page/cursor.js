/** The selected cell, and the keys and the pad that write in it. */

import { cellUnder } from "./board.js";
import { html } from "./dom.js";
import { cellAt, placeOf, symbolOf } from "./layout.js";
import { speak } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Cell, Layout } from "./layout.js" */

/** Down and right. @type {Record<string, number[] | undefined>} */
export const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Cursor {
  cell = "";
  /** Digit 0 rubs out. @type {(digit: number, event?: KeyboardEvent) => void} */
  onDigit = () => {};
  onMove = () => {};
  /** @type {Layout | undefined} */
  #layout;

  /** @param {Board} board @param {HTMLElement} [pad] */
  constructor(board, pad) {
    this.board = board;
    this.pad = pad;
    board.viewport.onTap = (point) => this.moveTo(cellUnder(point));
    board.drawing.addEventListener("keydown", (event) => this.#press(event));
    board.drawing.addEventListener("focus", () => this.announce());
  }

  /** @param {Layout} layout */
  setLayout(layout) {
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.moveTo(layout.has(this.cell) ? this.cell : layout.grids[0].at);
    const key = (/** @type {string} */ text, /** @type {number} */ digit) =>
      // The board keeps the focus, so that the arrows still work.
      html("button", { onclick: () => this.#enter(digit), onmousedown: (event) => event.preventDefault() }, text);
    const digits = Array.from({ length: layout.digits }, (_, k) => key(symbolOf(k + 1), k + 1));
    this.pad?.classList.add("pad");
    this.pad?.replaceChildren(...digits, key("Erase", 0));
  }

  /** @param {Cell} cell */
  moveTo(cell) {
    if (!this.#layout?.has(cell)) return;
    this.cell = cell;
    this.board.mark({ selected: [cell] });
    this.board.reveal(cell);
    this.onMove();
    this.announce();
  }

  announce() {
    speak(this.board.describe(this.cell));
  }

  /** To the next cell that way, over any gap. Sideways it goes on in the next row. @param {number} down @param {number} right */
  step(down, right) {
    if (!this.#layout) return;
    const { first, last } = this.#layout;
    let [row, column] = placeOf(this.cell);
    do {
      [row, column] = [row + down, column + right];
      if (column > last[1]) [row, column] = [row + 1, first[1]];
      if (column < first[1]) [row, column] = [row - 1, last[1]];
    } while (row >= first[0] && row <= last[0] && !this.#layout.has(cellAt(row, column)));
    this.moveTo(cellAt(row, column));
  }

  /** @param {number} digit @param {KeyboardEvent} [event] */
  #enter(digit, event) {
    const { cell } = this;
    this.onDigit(digit, event);
    if (cell === this.cell) this.announce();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    // With Shift, or on a French keyboard, a digit's key gives another character.
    const key = /^Digit[1-9]$/.test(event.code) && event.key !== "-" ? event.code.slice(-1) : event.key;
    const [arrow, digit] = [ARROWS[key], key.length === 1 ? parseInt(key, 17) : NaN];
    if (arrow) this.step(arrow[0], arrow[1]);
    else if (digit <= (this.#layout?.digits ?? 0)) this.#enter(digit, event);
    else if (["Backspace", "Delete", " ", "."].includes(key)) this.#enter(0, event);
    else return;
    event.preventDefault();
  }
}
