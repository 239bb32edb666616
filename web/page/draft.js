/** Changes to the text of a layout file. Lines that the canvas does not show are left as they are. */

import { placeOf, shifted } from "./layout.js";

/** @import { Cell, Grid, Layout } from "./layout.js" */
/** @typedef {{grids: Grid[], regions: Cell[][]}} Plan */

/** A file to start from. @param {Layout} layout */
export function textOf(layout, name = "my-layout") {
  const box = layout.box.join("x");
  return rewritten(`name ${name}\n${box === "3x3" ? "" : `box ${box}\n`}`, layout);
}

/** The text with its grids and regions replaced. @param {string} text @param {Plan} plan */
export function rewritten(text, { grids, regions }) {
  const others = text.replace(/^[ \t]*regions\s.*(\n[ \t]+\S+[ \t]*$)*\n?|^[ \t]*(grid|unit)\s.*\n?/gim, "").trimEnd();
  // Rows and columns count from 1, so a grid that goes past that edge moves all the rest.
  const [down, right] = [0, 1].map((axis) => 1 - Math.min(1, ...grids.map(({ at }) => placeOf(at)[axis])));
  const lines = [
    ...grids.map(({ name, at, diagonals, windows, boxes }) => {
      const extras = [diagonals && "diagonals", windows && "windows"].filter(Boolean).join(", ");
      return `grid ${name} at ${at}${extras && ` with ${extras}`}${boxes ? "" : " without boxes"}`;
    }),
    ...regions.map((cells) => `unit ${cells.join(" ")}`),
  ];
  const moved = (/** @type {string} */ line) => line.replace(/(?<= )r-?\d+c-?\d+\b(?! at )/g, (cell) => shifted(cell, down, right));
  return `${[others.replace(/^clueless .*/gim, moved), ...lines.map(moved)].filter(Boolean).join("\n")}\n`;
}

/** Regions that lie wholly in the grid go along with it. @param {Layout} layout @param {number} index @param {number} down @param {number} right @returns {Plan} */
export function withGridMoved(layout, index, down, right) {
  const [move, own] = [(/** @type {Cell} */ cell) => shifted(cell, down, right), layout.gridCells[index]];
  return {
    grids: layout.grids.map((grid, k) => (k === index ? { ...grid, at: move(grid.at) } : grid)),
    regions: layout.regions.map((cells) => (cells.every((cell) => own.includes(cell)) ? cells.map(move) : cells)),
  };
}

/** The new grid shares a corner box with the lowest one. @param {Layout} layout @returns {Plan} */
export function withGridAdded({ grids, regions, digits, box }) {
  const lowest = grids.reduce((a, b) => (placeOf(b.at)[0] >= placeOf(a.at)[0] ? b : a));
  let number = grids.length + 1;
  while (grids.some(({ name }) => name === `grid-${number}`)) number++;
  const at = shifted(lowest.at, digits - box[0], digits - box[1]);
  return { grids: [...grids, { name: `grid-${number}`, at, diagonals: false, windows: false, boxes: true }], regions };
}

/** Regions go with it if they would leave the board. @param {Layout} layout @param {number} index @returns {Plan} */
export function withGridRemoved(layout, index) {
  const left = new Set(layout.gridCells.filter((_, k) => k !== index).flat());
  return { grids: layout.grids.filter((_, k) => k !== index), regions: layout.regions.filter((cells) => cells.every((cell) => left.has(cell))) };
}
