/** The selected cell, and the keys and the pad that write in it. */

import { cellUnder } from "./board.js";
import { html } from "./dom.js";
import { cellAt, placeOf, symbolOf } from "./layout.js";
import { speak } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Cell, Layout } from "./layout.js" */

/** Down and right. @type {Record<string, number[] | undefined>} */
export const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** The digit that a key writes, or 0 if it rubs out. @param {KeyboardEvent} event @param {Layout} layout */
export function digitOf(event, layout) {
  if (isShortcut(event)) return undefined;
  // With Shift, or on a French keyboard, a digit's key gives another character.
  const key = /^Digit[1-9]$/.test(event.code) && event.key !== "-" ? event.code.slice(-1) : event.key;
  if (["Backspace", "Delete", " ", "."].includes(key)) return 0;
  const digit = key.length === 1 ? parseInt(key, 17) : NaN;
  return digit <= layout.digits ? digit : undefined;
}

/** @param {KeyboardEvent} event */
const isShortcut = (event) => event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented;

/** The buttons of a pad. The last gives 0. @param {Layout} layout @param {string} last @param {(digit: number) => void} onDigit */
export function digitKeys(layout, last, onDigit) {
  const key = (/** @type {string} */ text, /** @type {number} */ digit) =>
    // The focus stays where it is, so that the arrows still work.
    html("button", { onclick: () => onDigit(digit), onmousedown: (event) => event.preventDefault() }, text);
  return [...Array.from({ length: layout.digits }, (_, k) => key(symbolOf(k + 1), k + 1)), key(last, 0)];
}

export class Cursor {
  cell = "";
  /** Digit 0 rubs out. @type {(digit: number, event?: KeyboardEvent) => void} */
  onDigit = () => {};
  onMove = () => {};
  /** After a tap has selected a cell. @type {() => void} */
  onTap = () => {};
  #isTapped = false;
  /** @type {Layout | undefined} */
  #layout;

  /** @param {Board} board @param {HTMLElement} [pad] */
  constructor(board, pad) {
    this.board = board;
    this.pad = pad;
    board.viewport.onTap = (point) => {
      this.moveTo(cellUnder(point));
      this.#isTapped = this.cell === cellUnder(point);
    };
    // A finger's click comes after it has lifted, and would press whatever had opened under it by then.
    board.drawing.addEventListener("click", () => this.#isTapped && this.onTap());
    board.drawing.addEventListener("pointerdown", () => (this.#isTapped = false));
    board.drawing.addEventListener("keydown", (event) => this.#press(event));
    board.drawing.addEventListener("focus", () => this.announce());
  }

  /** @param {Layout} layout */
  setLayout(layout) {
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.moveTo(layout.has(this.cell) ? this.cell : layout.grids[0].at);
    this.pad?.classList.add("pad");
    this.pad?.replaceChildren(...digitKeys(layout, "Erase", (digit) => this.#enter(digit)));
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
    if (isShortcut(event) || !this.#layout) return;
    const [arrow, digit] = [ARROWS[event.key], digitOf(event, this.#layout)];
    if (arrow) this.step(arrow[0], arrow[1]);
    else if (digit !== undefined) this.#enter(digit, event);
    else return;
    event.preventDefault();
  }
}
