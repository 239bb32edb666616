/** A layout as `/api/board` describes it, and digits to and from a puzzle's lines. */

import { askOne } from "./api.js";
import { cageLines } from "./cages.js";

/** @import { Cage } from "./cages.js" */
/** @typedef {string} Cell A name such as `r7c13`. */
/** @typedef {Record<Cell, number>} Digits */
/** @typedef {[Cell, number]} Placement */
/** @typedef {{name: string, at: Cell, diagonals: boolean, windows: boolean, boxes: boolean}} Grid */
/** @typedef {{kind: string, cells: Cell[]}} Unit */
/** @typedef {{name: string, digits: number, box: number[], grids: Grid[], units: Unit[]}} BoardRecord */
/** @typedef {{layout: Layout, clues: Digits, cages: Cage[]}} Puzzle */

/** @param {number} row @param {number} column */
export const cellAt = (row, column) => `r${row}c${column}`;
/** Its row and column. @param {Cell} cell */
export const placeOf = (cell) => cell.slice(1).split("c").map(Number);
/** @param {number} digit */
export const symbolOf = (digit) => digit.toString(17).toUpperCase();

/** @param {Cell} cell @param {number} down @param {number} right */
export function shifted(cell, down, right) {
  const [row, column] = placeOf(cell);
  return cellAt(row + down, column + right);
}

/** In the plain form. @param {Puzzle} puzzle */
export const plainForm = ({ layout, clues, cages }) => cageLines(cages) + layout.write(clues);

/** A puzzle file, which holds its layout's text unless that has only a name. @param {Layout} layout @param {Puzzle[]} puzzles */
export function fileOf({ name, source }, puzzles) {
  const header = source.includes("\n") ? `${name} # is ${JSON.stringify(source)}` : source;
  return `# layout: ${header}\n${puzzles.map(plainForm).join("\n")}`;
}

/** Asks a command about one puzzle. @param {string} command @param {Puzzle} puzzle @param {import("./api.js").Flags} flags @param {AbortSignal} [signal] */
export function askAbout(command, puzzle, flags = {}, signal) {
  return askOne(command, { layout: puzzle.layout.source, ...flags }, plainForm(puzzle), signal);
}

/** WebAssembly has no source of chance, so the page brings the seed of `generate`. */
export const newSeed = () => ({ seed: crypto.getRandomValues(new Uint32Array(1))[0] });

/** The flags of `generate` for a puzzle like a newspaper's. @param {boolean} isKiller @returns {import("./api.js").Flags} */
export const asInNewspapers = (isKiller) => ({ newspaper: "", cages: String(isKiller) });

export class Layout {
  /** @type {Map<Cell, Cell[]>} */
  #around = new Map();

  /** @param {string} source A name, or the text of a layout file. @param {AbortSignal} [signal] */
  static async load(source, signal) {
    return new Layout(source, await askOne("board", { layout: source }, "", signal));
  }

  /**
   * @param {string} source
   * @param {BoardRecord} record
   */
  constructor(source, { name, digits, box, grids, units }) {
    this.source = source;
    this.name = name;
    this.digits = digits;
    this.box = box;
    this.grids = grids;
    this.units = units;
    this.gridCells = grids.map(({ at }) => Array.from({ length: digits ** 2 }, (_, k) => shifted(at, Math.floor(k / digits), k % digits)));
    /** @type {Map<Cell, Unit[]>} */
    this.unitsOf = new Map(this.gridCells.flat().map((cell) => [cell, []]));
    for (const unit of units) for (const cell of unit.cells) this.unitsOf.get(cell)?.push(unit);
    const [rows, columns] = [0, 1].map((axis) => grids.map(({ at }) => placeOf(at)[axis]));
    this.first = [Math.min(...rows), Math.min(...columns)];
    this.last = [Math.max(...rows) + digits - 1, Math.max(...columns) + digits - 1];
  }

  /** It is kept in the browser as its name or its text. */
  toJSON() {
    return this.source;
  }

  /** The units from `unit` lines and pictures of regions. */
  get regions() {
    return this.units.filter(({ kind }) => kind === "extra").map(({ cells }) => cells);
  }

  /** @param {Cell} cell */
  has(cell) {
    return this.unitsOf.has(cell);
  }

  /** The cells of all its units. @param {Cell} cell */
  around(cell) {
    const cells = this.#around.get(cell) ?? [...new Set(this.unitsOf.get(cell)?.flatMap(({ cells }) => cells))];
    this.#around.set(cell, cells);
    return cells;
  }

  /** A line for each grid. @param {Digits} digits */
  write(digits) {
    return this.gridCells.map((cells) => `${cells.map((cell) => (digits[cell] ? symbolOf(digits[cell]) : ".")).join("")}\n`).join("");
  }

  /** The digits of a record's lines, and the cells where two grids disagree. @param {string[]} lines */
  read(lines) {
    /** @type {Digits} */
    const digits = {};
    /** @type {Cell[]} */
    const disputed = [];
    this.gridCells.forEach((cells, grid) => cells.forEach((cell, k) => {
      const digit = parseInt(lines[grid][k], 17);
      if (digit && (digits[cell] ??= digit) !== digit) disputed.push(cell);
    }));
    return { digits, disputed };
  }

  /** The puzzle in a record, or an empty one. @param {{puzzle: string[], cages?: Cage[]}} [record] @returns {Puzzle} */
  puzzle(record) {
    return { layout: this, clues: record ? this.read(record.puzzle).digits : {}, cages: record?.cages ?? [] };
  }

  /** Whether a puzzle of another layout can stay as it is. @param {Puzzle} puzzle */
  fits({ layout, clues, cages }) {
    return layout.digits === this.digits && [...Object.keys(clues), ...cages.flatMap(({ cells }) => cells)].every((cell) => this.has(cell));
  }

  /** A new puzzle. @param {import("./api.js").Flags} flags @param {AbortSignal} [signal] */
  async generate(flags, signal) {
    return this.puzzle(await askOne("generate", { layout: this.source, ...newSeed(), ...flags }, "", signal));
  }
}
