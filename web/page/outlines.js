/** Draws cages as `render` prints them: a dashed line inside the cells' edges, and the sum in a corner. */

import { svg } from "./dom.js";
import { shifted } from "./layout.js";
import { SIDE, cornerOf } from "./shapes.js";

/** @import { Cage } from "./cages.js" */
/** @import { Cell } from "./layout.js" */

const INSET = 4;
/** From one dash to the next, as in board.css. Each line is a whole number of these long, so each corner is a dash. */
const PERIOD = 2 * INSET;
/** The room for one character of a label, and for all of it. */
const [CHARACTER, WIDEST_LABEL] = [6.5, SIDE - 6];
/** For the pieces of a cage. I and O would pass for digits. */
const CAPITALS = "ABCDEFGHJKLMNPQRSTUVWXYZ";
/** Down and right. */
const WAYS = [[-1, 0], [1, 0], [0, -1], [0, 1]];

/** @param {Cage[]} cages @param {number} digits Those past 9 are written as letters, which no cage then has. */
export function drawCages(cages, digits) {
  const labels = labelsOf(cages, CAPITALS.slice(Math.max(0, digits - 9)));
  const texts = [...labels].map(([cell, label]) => {
    const [x, y] = cornerOf(cell);
    const text = svg("text", { class: "sum", "data-sum": cell, x: x + 3, y: y + 11.5 }, label);
    if (label.length * CHARACTER > WIDEST_LABEL) text.setAttribute("textLength", String(WIDEST_LABEL));
    return text;
  });
  return cages.length ? [svg("path", { class: "cage", d: cages.map(({ cells }) => outline(cells, labels)).join("") }), ...texts] : [];
}

/** Each cage's sum, in its first cell. A cage in several pieces has one letter in all of them. @param {Cage[]} cages @param {string} alphabet */
function labelsOf(cages, alphabet) {
  /** @type {Map<Cell, string>} */
  const labels = new Map();
  let lettered = 0;
  for (const { sum, cells } of cages) {
    const firsts = firstsOfPieces(cells);
    const letter = firsts.length > 1 ? letters(lettered++, alphabet) : "";
    for (const cell of firsts) {
      const label = [cell === cells[0] && sum, letter].filter(Boolean).join(" ");
      if (label) labels.set(cell, label);
    }
  }
  return labels;
}

/** Each letter, then each pair of them, and so on. @param {number} number @param {string} alphabet @returns {string} */
const letters = (number, alphabet) => (number < 0 ? "" : letters(Math.floor(number / alphabet.length) - 1, alphabet) + alphabet[number % alphabet.length]);

/** The first cell of each set that hangs together by its sides. @param {Cell[]} cells */
function firstsOfPieces(cells) {
  const left = new Set(cells);
  /** @param {Cell} cell @returns {boolean} */
  const take = (cell) => {
    if (!left.delete(cell)) return false;
    for (const [down, right] of WAYS) take(shifted(cell, down, right));
    return true;
  };
  return cells.filter(take);
}

/** Straight lines from corner to corner, each running right or down. @param {Cell[]} cells @param {Map<Cell, string>} labels */
function outline(cells, labels) {
  return WAYS.flatMap(([down, right]) => {
    const isLevel = down !== 0;
    const along = (/** @type {Cell} */ cell, /** @type {number} */ steps) => (isLevel ? shifted(cell, 0, steps) : shifted(cell, steps, 0));
    const hasEdge = (/** @type {Cell} */ cell) => cells.includes(cell) && !cells.includes(shifted(cell, down, right));
    // At an inner corner a line goes on into the next cell.
    const shortBy = (/** @type {Cell} */ next) => (cells.includes(next) ? -INSET : INSET);
    const aside = down + right < 0 ? INSET : SIDE - INSET;
    return cells.filter((cell) => hasEdge(cell) && !hasEdge(along(cell, -1))).map((first) => {
      let length = 1;
      while (hasEdge(along(first, length))) length++;
      const label = aside === INSET ? labels.get(first) : undefined;
      const cleared = !label ? 0 : PERIOD * (isLevel ? Math.ceil((label.length * CHARACTER) / PERIOD) : 2);
      const [[x, y], from, to] = [cornerOf(first), shortBy(along(first, -1)) + cleared, length * SIDE - shortBy(along(first, length))];
      if (from >= to) return "";
      return isLevel ? `M${x + from} ${y + aside}h${to - from}` : `M${x + aside} ${y + from}v${to - from}`;
    });
  }).join("");
}
