/** Draws a board. Only what changed is drawn again, so that 105 grids keep up with typing. */

import { cageAt, cageInWords } from "./cages.js";
import { CloseUp } from "./closeup.js";
import { svg } from "./dom.js";
import { Gestures } from "./gestures.js";
import { cellAt, placeOf, symbolOf } from "./layout.js";
import { drawCages } from "./outlines.js";
import { drawMarks, placeOfCandidate } from "./pencil.js";
import { CAGED_CELL, COLOURS, MARKS, PLAIN_CELL, SIDE, cornerOf, emptyBoard, stamped, stripes } from "./shapes.js";
import { Viewport } from "./viewport.js";

/** @import { Cage } from "./cages.js" */
/** @import { Cell, Digits, Layout } from "./layout.js" */
/** @import { MarkKind } from "./pencil.js" */
/** @typedef {keyof typeof MARKS} Mark */
/** @typedef {Record<Cell, number[]>} Pencilled Each cell's are in rising order. */

/** Digits are drawn in squares of so many cells a side, each on its own layer, so that a key repaints only a few. */
const TILE = 5;

/** @param {{x: number, y: number}} point */
export const cellUnder = ({ x, y }) => cellAt(Math.floor(y / SIDE), Math.floor(x / SIDE));

/** @param {SVGPathElement | undefined} path @param {string} shape */
const reshape = (path, shape) => shape !== path?.getAttribute("d") && path?.setAttribute("d", shape);

export class Board {
  /** @type {Layout | undefined} */
  layout;
  /** @type {Cage[]} */
  #cages = [];
  /** @type {Pencilled} */
  #colours = {};
  #room = PLAIN_CELL;
  #paper = svg("g");
  #lines = svg("g");
  #outlines = svg("g");
  /** The layers of digits, by the top left of their squares. @type {Map<string, SVGSVGElement>} */
  #tiles = new Map();
  #paints = COLOURS.map((colour) => svg("path", { class: `paint ${colour}` }));
  #paths = new Map(Object.keys(MARKS).map((mark) => [mark, svg("path", { class: mark })]));
  /** @type {Map<string, Set<Cell>>} */
  #marked = new Map();
  /** A cell's content is like "clue 5", or "centre 1 2, corner 7". @type {Map<Cell, {content: string, nodes: Element[]}>} */
  #drawn = new Map();
  /** For whatever else a part draws. */
  overlay = svg("g");

  /** @param {HTMLElement} holder @param {string} label */
  constructor(holder, label) {
    this.viewport = new Viewport("the board");
    this.viewport.addLayer(this.#paper, ...this.#paints, this.#lines, ...this.#paths.values(), this.#outlines, this.overlay);
    this.gestures = new Gestures(this.viewport);
    this.closeUp = new CloseUp(this.viewport);
    this.frame = Object.assign(this.viewport.frame, { role: "application", ariaLabel: label });
    this.viewport.bar.prepend(this.closeUp.map);
    holder.classList.add("board");
    holder.append(this.frame, this.viewport.bar);
  }

  /** @param {Layout} layout @param {number} margin In cells. */
  setLayout(layout, margin = 0.2) {
    if (layout === this.layout) return;
    this.layout = layout;
    const { paper, lines } = emptyBoard(layout);
    this.#paper.replaceChildren(...paper);
    this.#lines.replaceChildren(...lines);
    this.write({});
    for (const tile of this.#tiles.values()) tile.remove();
    this.#tiles.clear();
    for (const mark of this.#marked.keys()) this.mark({ [mark]: [] });
    const [y, x] = layout.first.map((at) => (at - Math.max(margin, 0.65)) * SIDE);
    const [bottom, right] = layout.last.map((at) => (at + 1 + margin) * SIDE);
    this.viewport.fit({ x, y, width: right - x, height: bottom - y });
    this.closeUp.setLayout(layout);
  }

  /** Digits must be written again after this. @param {Cage[]} cages */
  setCages(cages) {
    if (cages === this.#cages) return;
    this.#cages = cages;
    this.#outlines.replaceChildren(...drawCages(cages, this.layout?.digits ?? 0));
    const room = cages.length ? CAGED_CELL : PLAIN_CELL;
    if (room === this.#room) return;
    this.#room = room;
    this.frame.classList.toggle("caged", room === CAGED_CELL);
    this.write({});
    for (const [mark, cells] of this.#marked) this.mark({ [mark]: [...cells] });
  }

  /** Replaces the marks of these kinds. @param {Partial<Record<Mark, Cell[]>>} marks */
  mark(marks) {
    for (const [mark, cells] of Object.entries(marks)) {
      this.#marked.set(mark, new Set(cells));
      reshape(this.#paths.get(mark), stamped(cells, this.#room.shapes[/** @type {Mark} */ (mark)]));
    }
  }

  /** @param {Pencilled} colours Numbered from 1, as their keys are. */
  paint(colours) {
    if (colours === this.#colours) return;
    this.#colours = colours;
    this.#paints.forEach((path, k) => reshape(path, stripes(colours, k + 1)));
  }

  /** A digit hides a cell's marks, and a hint's candidates hide the player's. @param {Digits} clues @param {Digits} entries @param {Partial<Record<MarkKind, Pencilled>>} marks */
  write(clues, entries = {}, { centre = {}, corner = {}, candidates = {} } = {}) {
    /** @type {Map<Cell, string>} */
    const wanted = new Map();
    for (const cell in centre) wanted.set(cell, `centre ${centre[cell].join(" ")}`);
    for (const cell in corner) wanted.set(cell, `${cell in centre ? `${wanted.get(cell)}, ` : ""}corner ${corner[cell].join(" ")}`);
    for (const cell in candidates) wanted.set(cell, `candidates ${candidates[cell].join(" ")}`);
    for (const cell in entries) wanted.set(cell, `entry ${entries[cell]}`);
    for (const cell in clues) wanted.set(cell, `clue ${clues[cell]}`);
    for (const [cell, { content, nodes }] of this.#drawn) {
      if (wanted.get(cell) === content) continue;
      for (const node of nodes) node.remove();
      this.#drawn.delete(cell);
    }
    for (const [cell, content] of wanted) {
      if (!this.#drawn.has(cell)) this.#drawn.set(cell, { content, nodes: content.split(", ").map((part) => this.#tileOf(cell).appendChild(this.#draw(cell, part))) });
    }
  }

  /** @param {Cell} cell */
  #tileOf(cell) {
    const corner = String(placeOf(cell).map((at) => at - (at % TILE)));
    const tile = this.#tiles.get(corner) ?? this.viewport.addLayer();
    this.#tiles.set(corner, tile);
    return tile;
  }

  /** @param {Cell} cell @param {string} content */
  #draw(cell, content) {
    const [[kind, ...digits], [x, y]] = [content.split(" "), cornerOf(cell)];
    if (kind !== "clue" && kind !== "entry") return drawMarks(/** @type {MarkKind} */ (kind), this.#room, this.layout?.digits ?? 1, cell, digits.map(Number));
    return svg("text", { class: kind, "data-cell": cell, x: x + SIDE / 2, y: y + this.#room.baseline }, symbolOf(Number(digits[0])));
  }

  /** Where a hint's candidate stands. @param {Cell} cell @param {number} digit */
  centreOfCandidate(cell, digit) {
    const [[x, y], [right, down]] = [cornerOf(cell), placeOfCandidate(this.#room, this.layout?.digits ?? 1, digit)];
    return [x + right, y + down];
  }

  /** What a cell shows, in words. @param {Cell} cell */
  describe(cell) {
    const spoken = ["clash", "suspect", "suspect-sum", "open", "doubtful", "wrong", "painted", "key"];
    const marks = [...spoken.filter((mark) => this.#marked.get(mark)?.has(cell)), ...(this.#colours[cell] ?? []).map((colour) => COLOURS[colour - 1])];
    const cage = cageAt(this.#cages, cell);
    if (cage) marks.push(cageInWords(cage));
    const content = this.#drawn.get(cell)?.content.replace(/centre|corner/g, "$& marks");
    return [cell.replace("c", ", column ").replace("r", "row "), content ?? "blank", ...marks].join(", ");
  }
}
