/** Draws a board. Only what changed is drawn again, so that 105 grids keep up with typing. */

import { cageAt, cageInWords } from "./cages.js";
import { svg } from "./dom.js";
import { cellAt, symbolOf } from "./layout.js";
import { drawCages } from "./outlines.js";
import { CAGED_CELL, MARKS, PLAIN_CELL, SIDE, cornerOf, emptyBoard, markCentre, stamped } from "./shapes.js";
import { Viewport } from "./viewport.js";

/** @import { Cage } from "./cages.js" */
/** @import { Cell, Digits, Layout } from "./layout.js" */
/** @typedef {keyof typeof MARKS} Mark */
/** @typedef {Record<Cell, number[]>} Pencilled */

/** @param {DOMPoint} point */
export const cellUnder = ({ x, y }) => cellAt(Math.floor(y / SIDE), Math.floor(x / SIDE));

export class Board {
  /** @type {Layout | undefined} */
  layout;
  /** @type {Cage[]} */
  #cages = [];
  #room = PLAIN_CELL;
  #paper = svg("g");
  #outlines = svg("g");
  #digits = svg("g");
  #paths = new Map(Object.keys(MARKS).map((mark) => [mark, svg("path", { class: mark })]));
  /** @type {Map<string, Set<Cell>>} */
  #marked = new Map();
  /** @type {Map<Cell, {content: string, node: Element}>} */
  #drawn = new Map();
  /** For whatever a part draws on top. */
  overlay = svg("g");

  /** @param {HTMLElement} holder @param {string} label */
  constructor(holder, label) {
    const layers = svg("g", { "aria-hidden": "true" }, this.#paper, ...this.#paths.values(), this.#outlines, this.#digits, this.overlay);
    this.drawing = svg("svg", { tabindex: 0, role: "application", "aria-label": label }, layers);
    this.viewport = new Viewport(this.drawing, "the board");
    holder.classList.add("board");
    holder.append(this.drawing, this.viewport.buttons);
  }

  /** @param {Layout} layout @param {number} margin In cells. */
  setLayout(layout, margin = 0.2) {
    if (layout === this.layout) return;
    this.layout = layout;
    this.#paper.replaceChildren(...emptyBoard(layout));
    this.write({});
    for (const mark of this.#marked.keys()) this.mark({ [mark]: [] });
    const [y, x] = layout.first.map((at) => (at - Math.max(margin, 0.65)) * SIDE);
    const [bottom, right] = layout.last.map((at) => (at + 1 + margin) * SIDE);
    this.viewport.fit({ x, y, width: right - x, height: bottom - y });
  }

  /** Digits must be written again after this. @param {Cage[]} cages */
  setCages(cages) {
    if (cages === this.#cages) return;
    this.#cages = cages;
    this.#outlines.replaceChildren(...drawCages(cages, this.layout?.digits ?? 0));
    const room = cages.length ? CAGED_CELL : PLAIN_CELL;
    if (room === this.#room) return;
    this.#room = room;
    this.drawing.classList.toggle("caged", room === CAGED_CELL);
    this.write({});
    for (const [mark, cells] of this.#marked) this.mark({ [mark]: [...cells] });
  }

  /** Replaces the marks of these kinds. @param {Partial<Record<Mark, Cell[]>>} marks */
  mark(marks) {
    for (const [mark, cells] of Object.entries(marks)) {
      this.#marked.set(mark, new Set(cells));
      const [path, shape] = [this.#paths.get(mark), stamped(cells, this.#room.shapes[/** @type {Mark} */ (mark)])];
      if (shape !== path?.getAttribute("d")) path?.setAttribute("d", shape);
    }
  }

  /** @param {Digits} clues @param {Digits} entries @param {Pencilled} pencilled */
  write(clues, entries = {}, pencilled = {}) {
    /** @type {Map<Cell, string>} */
    const wanted = new Map();
    for (const cell in pencilled) if (pencilled[cell].length) wanted.set(cell, `marks ${pencilled[cell].join(" ")}`);
    for (const cell in entries) wanted.set(cell, `entry ${entries[cell]}`);
    for (const cell in clues) wanted.set(cell, `clue ${clues[cell]}`);
    for (const [cell, { content, node }] of this.#drawn) {
      if (wanted.get(cell) === content) continue;
      node.remove();
      this.#drawn.delete(cell);
    }
    for (const [cell, content] of wanted) {
      if (!this.#drawn.has(cell)) this.#drawn.set(cell, { content, node: this.#digits.appendChild(this.#draw(cell, content)) });
    }
  }

  /** @param {Cell} cell @param {string} content */
  #draw(cell, content) {
    const [[kind, ...digits], [x, y], { layout }] = [content.split(" "), cornerOf(cell), this];
    if (kind !== "marks" || !layout) {
      return svg("text", { class: kind, "data-cell": cell, x: x + SIDE / 2, y: y + this.#room.baseline }, symbolOf(Number(digits[0])));
    }
    const centres = digits.map((digit) => this.markCentre(cell, Number(digit)));
    const [right, down] = this.#room.toMarkStart;
    const places = { x: centres.map(([x]) => x + right).join(" "), y: centres.map(([, y]) => y + down).join(" ") };
    return svg("text", { class: layout.digits > 9 ? "marks dense" : "marks", "data-cell": cell, ...places }, digits.map((digit) => symbolOf(Number(digit))).join(""));
  }

  /** @param {Cell} cell @param {number} digit */
  markCentre(cell, digit) {
    return markCentre(this.#room, this.layout?.digits ?? 1, cell, digit);
  }

  /** @param {Cell} cell */
  reveal(cell) {
    const [x, y] = cornerOf(cell);
    this.viewport.reveal(x + SIDE / 2, y + SIDE / 2, SIDE);
  }

  /** What a cell shows, in words. @param {Cell} cell */
  describe(cell) {
    const spoken = ["clash", "suspect", "suspect-sum", "open", "doubtful", "wrong", "painted", "key"];
    const marks = spoken.filter((mark) => this.#marked.get(mark)?.has(cell));
    const cage = cageAt(this.#cages, cell);
    if (cage) marks.push(cageInWords(cage));
    return [cell.replace("c", ", column ").replace("r", "row "), this.#drawn.get(cell)?.content ?? "blank", ...marks].join(", ");
  }
}
