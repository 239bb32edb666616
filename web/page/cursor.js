/** The selected cells, and the keys and the pad that write in them. */

import { cellUnder } from "./board.js";
import { html } from "./dom.js";
import { ARROWS, onKeys } from "./keys.js";
import { cellAt, placeOf, symbolOf } from "./layout.js";
import { counted, speak } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Cell, Layout } from "./layout.js" */

/** The digit of a key on the top row, where Shift or a French keyboard gives another character. @param {KeyboardEvent} event */
export const numeralOf = ({ code, key }) => (/^Digit[1-9]$/.test(code) ? code.slice(-1) : key);

/** The digit that a key writes, or 0 if it rubs out. @param {KeyboardEvent} event @param {Layout} layout */
export function digitOf(event, layout) {
  const key = numeralOf(event);
  if (["Backspace", "Delete", " ", "."].includes(key)) return 0;
  const digit = key.length === 1 ? parseInt(key, 17) : NaN;
  return digit <= layout.digits ? digit : undefined;
}

/** The buttons of a pad. The last gives 0. @param {Layout} layout @param {string} last @param {(digit: number) => void} onDigit */
export function digitKeys(layout, last, onDigit) {
  const key = (/** @type {string} */ text, /** @type {number} */ digit) =>
    // The focus stays where it is, so that the arrows still work.
    html("button", { onclick: () => onDigit(digit), onmousedown: (event) => event.preventDefault() }, text);
  return [...Array.from({ length: layout.digits }, (_, k) => key(symbolOf(k + 1), k + 1)), key(last, 0)];
}

export class Cursor {
  /** The last to be selected, from which the arrows go on. */
  cell = "";
  /** @type {Cell[]} */
  cells = [];
  /** Digit 0 rubs out. @type {(digit: number, event?: KeyboardEvent) => void} */
  onDigit = () => {};
  onMove = () => {};
  /** After a tap has selected a cell. @type {() => void} */
  onTap = () => {};
  /** Whether a tap or an arrow keeps the cells that were selected before. @type {(event: KeyboardEvent | MouseEvent) => boolean} */
  adds = () => false;
  #isTapped = false;
  #place = html("span", { className: "place" });
  /** @type {Layout | undefined} */
  #layout;

  /** @param {string} part @param {Board} board @param {HTMLElement} [pad] */
  constructor(part, board, pad) {
    this.board = board;
    this.pad = pad;
    board.closeUp.map.after(this.#place);
    board.closeUp.onChoice = (cell) => this.moveTo(cell);
    board.gestures.onTap = (point, event) => this.tap(cellUnder(point), event);
    // A finger's click comes after it has lifted, and would press whatever had opened under it by then.
    board.frame.addEventListener("click", () => this.#isTapped && this.onTap());
    board.frame.addEventListener("pointerdown", () => (this.#isTapped = false));
    board.frame.addEventListener("focus", () => this.announce());
    onKeys(part, (event) => this.#press(event));
  }

  /** @param {Layout} layout */
  setLayout(layout) {
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.pad?.classList.add("pad");
    this.pad?.classList.toggle("crowded", layout.digits > 9);
    this.pad?.style.setProperty("--across", String(layout.digits > 9 ? layout.digits / 2 + 1 : layout.digits + 1));
    this.pad?.replaceChildren(...digitKeys(layout, "Erase", (digit) => this.#enter(digit)));
    this.moveTo(layout.has(this.cell) ? this.cell : layout.grids[0].at);
  }

  /** A tap that adds to the selection takes a selected cell out of it. @param {Cell} cell @param {PointerEvent} event */
  tap(cell, event) {
    if (!this.#layout?.has(cell)) return;
    const others = this.cells.filter((other) => other !== cell);
    if (!this.adds(event)) this.moveTo(cell);
    else this.select(others.length && others.length < this.cells.length ? others : [...others, cell]);
    this.#isTapped = this.cells.length === 1;
    this.board.closeUp.approach();
  }

  /** @param {Cell} cell */
  moveTo(cell, keepsOthers = false) {
    if (this.#layout?.has(cell)) this.select([...(keepsOthers ? this.cells.filter((other) => other !== cell) : []), cell]);
  }

  /** @param {Cell[]} cells At least one. @param {boolean} isFollowed Whether the view goes to the last, which it must not under a drag. */
  select(cells, isFollowed = true) {
    [this.cells, this.cell] = [cells, cells[cells.length - 1]];
    this.board.mark({ selected: cells, several: cells.length > 1 ? cells : [] });
    if (isFollowed) this.board.closeUp.follow(this.cell);
    this.#place.textContent = cells.length > 1 ? counted(cells.length, "cell") : this.cell;
    this.onMove();
    this.announce();
  }

  announce() {
    speak(this.board.describe(this.cell) + (this.cells.length > 1 ? `; ${this.cells.length} cells are selected` : ""));
  }

  /** To the next cell that way, over any gap. Sideways it goes on in the next row. @param {number} down @param {number} right */
  step(down, right, keepsOthers = false) {
    if (!this.#layout) return;
    const { first, last } = this.#layout;
    let [row, column] = placeOf(this.cell);
    do {
      [row, column] = [row + down, column + right];
      if (column > last[1]) [row, column] = [row + 1, first[1]];
      if (column < first[1]) [row, column] = [row - 1, last[1]];
    } while (row >= first[0] && row <= last[0] && !this.#layout.has(cellAt(row, column)));
    this.moveTo(cellAt(row, column), keepsOthers);
  }

  /** @param {number} digit @param {KeyboardEvent} [event] */
  #enter(digit, event) {
    const { cell } = this;
    // Nothing is written out of sight.
    this.board.closeUp.follow(cell);
    this.onDigit(digit, event);
    if (cell === this.cell) this.announce();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (!this.#layout) return;
    const [arrow, digit] = [ARROWS[event.key], digitOf(event, this.#layout)];
    if (arrow) this.step(arrow[0], arrow[1], event.shiftKey && this.adds(event));
    else if (digit !== undefined) this.#enter(digit, event);
    else return this.board.gestures.zoomByKey(event);
    event.preventDefault();
  }
}
