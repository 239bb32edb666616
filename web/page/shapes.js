/** The paths that a board is drawn with. Each kind of mark has a shape, so none rests on colour. */

import { svg } from "./dom.js";
import { placeOf, shifted } from "./layout.js";

/** @import { Cell, Layout } from "./layout.js" */

/** A cell's side, in the drawing's units. */
export const SIDE = 40;

/** The x and y of a cell's top left. @param {Cell} cell */
export function cornerOf(cell) {
  const [row, column] = placeOf(cell);
  return [column * SIDE, row * SIDE];
}

/** @param {number} side */
export const square = (side) => `h${side}v${side}h${-side}z`;
const FILL = square(SIDE);
const FRAME = `m3 3${square(SIDE - 6)}`;
const RING = "m4 20a16 16 0 0 0 32 0a16 16 0 0 0-32 0";

/** From the lowest to the topmost. */
export const MARKS = {
  peers: FILL,
  several: FILL,
  alike: FILL,
  area: FILL,
  painted: FRAME,
  open: "m17 20a3 3 0 0 0 6 0a3 3 0 0 0-6 0",
  clash: "m2 2h11l-11 11zm0 35h36",
  suspect: RING,
  "suspect-sum": "m-1.5 7.5a11.5 8.5 0 0 0 23 0a11.5 8.5 0 0 0-23 0",
  guess: RING,
  key: FILL,
  doubtful: FRAME,
  wrong: "m7 33l26-26",
  undone: "m11 11l18 18m0-18l-18 18",
  selected: FILL,
};

/** What a player can paint cells in, by the keys 1 to 9. */
export const COLOURS = ["grey", "green", "purple", "orange", "red", "yellow", "blue", "pink", "brown"];

/** How a cell is shared out. Pencil marks keep to `left`, `top` and `end`, around `middle`; `baseline` is a digit's. */
export const PLAIN_CELL = { shapes: MARKS, left: 2, top: 2, end: SIDE - 2, middle: 20, markSize: 11.5, baseline: 29, hasSum: false };
/** In a killer the top left is the sum's, and the rim the outline's. */
export const CAGED_CELL = { shapes: { ...MARKS, clash: "m38 2h-11l11 11zm-36 35h36" }, left: 5, top: 12.2, end: SIDE - 5.2, middle: 21, markSize: 8.4, baseline: 31, hasSum: true };
/** @typedef {typeof PLAIN_CELL} Room */

/** A shape at each cell's corner. @param {Cell[]} cells @param {string} shape */
export const stamped = (cells, shape) => cells.map((cell) => `M${cornerOf(cell).join(" ")}${shape}`).join("");

/** One colour's share of each cell, which has a stripe for each of its colours. @param {Record<Cell, number[]>} colours @param {number} colour */
export function stripes(colours, colour) {
  return Object.entries(colours).filter(([, own]) => own.includes(colour)).map(([cell, own]) => {
    const width = SIDE / own.length;
    return stamped([cell], `m${own.indexOf(colour) * width} 0h${width}v${SIDE}h${-width}z`);
  }).join("");
}

/** The outline of a set of cells. @param {Cell[]} cells */
function outline(cells) {
  const edge = (/** @type {number} */ down, /** @type {number} */ right, /** @type {string} */ shape) =>
    stamped(cells.filter((cell) => !cells.includes(shifted(cell, down, right))), shape);
  return edge(-1, 0, `h${SIDE}`) + edge(1, 0, `m0 ${SIDE}h${SIDE}`) + edge(0, -1, `v${SIDE}`) + edge(0, 1, `m${SIDE} 0v${SIDE}`);
}

/** The paper with its shading, and the lines, which go over any paint. @param {Layout} layout */
export function emptyBoard(layout) {
  const path = (/** @type {string} */ name, /** @type {string} */ d) => svg("path", { class: name, d });
  const ofKind = (/** @type {string} */ wanted) => layout.units.filter(({ kind }) => kind === wanted).map(({ cells }) => cells);
  const [corners, width, regions] = [layout.grids.map(({ at }) => at), layout.digits * SIDE, layout.regions];
  const seen = new Set();
  const shared = layout.gridCells.flat().filter((cell) => seen.has(cell) || !seen.add(cell));
  const rules = Array.from({ length: layout.digits - 1 }, (_, k) => (k + 1) * SIDE)
    .map((at) => stamped(corners, `m0 ${at}h${width}`) + stamped(corners, `m${at} 0v${width}`));
  const [height, breadth] = layout.box.map((cells) => cells * SIDE);
  const crossed = layout.grids.filter(({ diagonals }) => diagonals).map(({ at }) => at);
  const letters = regions.flatMap((cells, k) => cells.map((cell) => {
    const [x, y] = cornerOf(cell);
    return svg("text", { class: "letter", x: x + 7, y: y + 11 }, String.fromCharCode(97 + (k % 26)));
  }));
  const paper = [
    path("paper", stamped(corners, square(width))),
    path("shared", stamped(shared, FILL)),
    path("window", stamped(ofKind("window").flat(), FILL)),
    path("region", stamped(regions.flat(), FILL)),
  ];
  const lines = [
    path("diagonal", stamped(crossed, `l${width} ${width}m0 ${-width}l${-width} ${width}`)),
    path("cell-edge", rules.join("")),
    path("box-edge", stamped(ofKind("box").map((cells) => cells[0]), `h${breadth}v${height}h${-breadth}z`)),
    path("region-edge", regions.map(outline).join("")),
    path("grid-edge", stamped(corners, square(width))),
  ];
  return { paper, lines: [...lines, ...letters, ...rulers(layout)] };
}

/** Row and column numbers, by which hints name cells. @param {Layout} layout */
function rulers({ first, last }) {
  const numbers = (/** @type {number} */ axis) => Array.from({ length: last[axis] - first[axis] + 1 }, (_, k) => first[axis] + k);
  return [
    ...numbers(0).map((row) => svg("text", { class: "ruler", x: first[1] * SIDE - 14, y: (row + 0.5) * SIDE + 5 }, String(row))),
    ...numbers(1).map((column) => svg("text", { class: "ruler", x: (column + 0.5) * SIDE, y: first[0] * SIDE - 8 }, String(column))),
  ];
}
