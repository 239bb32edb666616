/** Where cells are too small to use, zooms to the grid in hand, and shows a map of the whole board. */

import { html } from "./dom.js";
import { shifted } from "./layout.js";
import { SIDE, cornerOf } from "./shapes.js";

/** @import { Cell, Layout } from "./layout.js" */
/** @import { Box, Viewport } from "./viewport.js" */

/** In pixels, for a finger and for a mouse. */
const SMALLEST_CELL = matchMedia("(pointer: coarse)").matches ? 30 : 20;
/** Beside and above. Enough of a neighbour shows to tap it, or of a row's number to read it. */
const MARGINS = [0.65 * SIDE, 0.45 * SIDE];

/** The rectangle around some cells. @param {Cell[]} cells @returns {Box} */
function boxOf(cells, margins = MARGINS) {
  const corners = cells.map(cornerOf);
  const [x, y] = margins.map((margin, axis) => corners.reduce((least, corner) => Math.min(least, corner[axis]), Infinity) - margin);
  const [right, bottom] = margins.map((margin, axis) => corners.reduce((most, corner) => Math.max(most, corner[axis]), 0) + SIDE + margin);
  return { x, y, width: right - x, height: bottom - y };
}

export class CloseUp {
  /** The number of the grid in hand. */
  grid = 0;
  /** @type {Cell[][]} */
  #grids = [];
  #side = 0;
  /** Whether the view goes along when another grid is taken in hand. */
  #isFollowing = false;
  #view = html("span", { className: "view" });
  /** The arrow keys do all that it does, so a screen reader is spared it. */
  map = html("div", { className: "map", ariaHidden: "true", hidden: true });
  /** A grid was chosen on the map, and this is its middle. @type {(cell: Cell) => void} */
  onChoice = () => {};

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    viewport.onChange = () => {
      this.#isFollowing &&= viewport.isZoomed;
      this.map.hidden = !viewport.isZoomed || this.#grids.length < 2;
      if (!this.map.hidden) this.#place(this.#view, viewport.view);
    };
    for (const type of /** @type {const} */ (["pointerdown", "pointermove"])) this.map.addEventListener(type, (event) => event.buttons && this.#choose(event));
  }

  get isTooSmall() {
    return this.viewport.scale * SIDE < SMALLEST_CELL;
  }

  /** The viewport must have been fitted to it. @param {Layout} layout */
  setLayout(layout) {
    [this.#grids, this.#side, this.grid] = [layout.gridCells, layout.digits, 0];
    const { width, height } = this.viewport.whole;
    this.map.style.aspectRatio = `${width} / ${height}`;
    this.map.replaceChildren(...this.#grids.map((cells) => this.#place(html("span"), boxOf(cells, [0, 0]))), this.#view);
  }

  /** @param {Cell} cell */
  shows(cell) {
    const [{ x, y, width, height }, [left, top]] = [this.viewport.view, cornerOf(cell)];
    return Math.abs(left + SIDE / 2 - x - width / 2) < width / 2 && Math.abs(top + SIDE / 2 - y - height / 2) < height / 2;
  }

  /** Keeps the cursor in view. @param {Cell} cell */
  follow(cell) {
    if (this.#takeGridOf([cell]) && this.#isFollowing) this.#showGrid();
    else this.viewport.reveal(boxOf([cell]));
  }

  /** Comes close enough to use the cells of the grid in hand, if it is not. */
  approach() {
    const isCloser = this.viewport.scaleFor(boxOf(this.#grids[this.grid])) > 1.2 * this.viewport.scale;
    if (this.isTooSmall && isCloser) this.#showGrid();
  }

  /** Shows all these cells, and large enough to read if they allow it. @param {Cell[]} cells */
  bring(cells) {
    if (!cells.length) return;
    const needsCloseUp = this.#isFollowing || this.isTooSmall;
    this.#takeGridOf(cells);
    if (!needsCloseUp) this.viewport.reveal(boxOf(cells));
    else if (this.#holds(this.grid, cells)) this.#showGrid();
    else this.viewport.show(boxOf([...cells, ...this.#around(cells[0])]));
    this.viewport.frame.scrollIntoView({ block: "nearest" });
  }

  /** Corners that keep a few cells from filling the frame. @param {Cell} cell */
  #around(cell) {
    return [-2, 2].map((way) => shifted(cell, way, way));
  }

  /** @param {number} grid @param {Cell[]} cells */
  #holds(grid, cells) {
    return cells.every((cell) => this.#grids[grid].includes(cell));
  }

  /** Gives whether that is another one. A shared cell stays with the grid in hand. @param {Cell[]} cells */
  #takeGridOf(cells) {
    const grid = this.#holds(this.grid, cells) ? -1 : this.#grids.findIndex((_, other) => this.#holds(other, cells));
    if (grid >= 0) this.grid = grid;
    return grid >= 0;
  }

  #showGrid() {
    this.#isFollowing = true;
    this.viewport.show(boxOf(this.#grids[this.grid]));
  }

  /** @param {PointerEvent} event */
  #choose({ clientX, clientY }) {
    const [{ left, top, width, height }, { whole }] = [this.map.getBoundingClientRect(), this.viewport];
    const [x, y] = [whole.x + ((clientX - left) / width) * whole.width, whole.y + ((clientY - top) / height) * whole.height];
    const half = (this.#side * SIDE) / 2;
    const distances = this.#grids.map(([first]) => Math.hypot(cornerOf(first)[0] + half - x, cornerOf(first)[1] + half - y));
    this.grid = distances.indexOf(Math.min(...distances));
    this.#showGrid();
    this.onChoice(shifted(this.#grids[this.grid][0], this.#side >> 1, this.#side >> 1));
  }

  /** Puts a part of the map where a box is on the board. @param {HTMLElement} part @param {Box} box */
  #place(part, { x, y, width, height }) {
    const { whole } = this.viewport;
    const sides = [(y - whole.y) / whole.height, 1 - (x + width - whole.x) / whole.width, 1 - (y + height - whole.y) / whole.height, (x - whole.x) / whole.width];
    part.style.inset = sides.map((share) => `${100 * Math.max(0, share)}%`).join(" ");
    return part;
  }
}
