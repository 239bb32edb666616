/** Where pencil marks stand in a cell, and how large they are. */

import { svg } from "./dom.js";
import { symbolOf } from "./layout.js";
import { SIDE, cornerOf } from "./shapes.js";

/** @import { Cell } from "./layout.js" */
/** @import { Room } from "./shapes.js" */
/** @typedef {{size: number, centres: number[][]}} Setting The centres are from the cell's top left. */

/** A digit's width, and from its centre to its baseline, as shares of its size. */
const [WIDTH, DROP] = [0.62, 0.36];
const MOST_IN_A_ROW = 5;

/** Digit by digit, as on a telephone, which is where a hint's links end. @param {Room} room @param {number} highest @param {number} digit */
export function placeOfCandidate({ left, top, end }, highest, digit) {
  const across = Math.ceil(Math.sqrt(highest));
  const along = (/** @type {number} */ from, /** @type {number} */ to, /** @type {number} */ k) => from + ((k + 0.5) * (to - from)) / across;
  return [along(left, SIDE - left, (digit - 1) % across), along(top, end, Math.floor((digit - 1) / across))];
}

/** @type {Record<"centre" | "corner" | "candidates", (room: Room, digits: number[], highest: number) => Setting>} */
const SETTINGS = {
  /** Side by side, in as few rows as will do. */
  centre({ left, middle, markSize }, { length }) {
    const rows = Math.ceil(length / MOST_IN_A_ROW);
    const across = Math.ceil(length / rows);
    const size = Math.min((rows > 1 ? 0.92 : 1.15) * markSize, (SIDE - 2 * left - 2) / across / WIDTH, (2.6 * markSize) / rows);
    const centres = Array.from({ length }, (_, k) => {
      const row = Math.floor(k / across);
      const inRow = Math.min(across, length - row * across);
      return [SIDE / 2 + ((k % across) - (inRow - 1) / 2) * size * WIDTH, middle + (row - (rows - 1) / 2) * size * 0.92];
    });
    return { size, centres };
  },

  /** The corners first, and then between them. A killer's sum has the top left. */
  corner({ left, markSize, hasSum }, { length }) {
    const above = hasSum ? Math.ceil(length / 4) : Math.max(Math.min(length, 2), Math.ceil(length / 2));
    const size = Math.min(0.92 * markSize, (SIDE - 2 * left) / Math.max(above, length - above) / WIDTH);
    const [near, far] = [left + 0.45 * size, SIDE - left - 0.45 * size];
    const spread = (/** @type {number} */ k, /** @type {number} */ count) => near + (k * (far - near)) / Math.max(1, count - 1);
    const onTop = (/** @type {number} */ k) => [hasSum ? far - (above - 1 - k) * size * WIDTH : spread(k, above), near + 0.5];
    return { size, centres: Array.from({ length }, (_, k) => (k < above ? onTop(k) : [spread(k - above, length - above), far - 0.5])) };
  },

  candidates: (room, digits, highest) => ({ size: room.markSize * (highest > 9 ? 0.78 : 1), centres: digits.map((digit) => placeOfCandidate(room, highest, digit)) }),
};

/** @typedef {keyof typeof SETTINGS} MarkKind */

/** @param {MarkKind} kind @param {Room} room @param {number} highest @param {Cell} cell @param {number[]} digits */
export function drawMarks(kind, room, highest, cell, digits) {
  const [{ size, centres }, [left, top]] = [SETTINGS[kind](room, digits, highest), cornerOf(cell)];
  const places = { x: centres.map(([x]) => (left + x).toFixed(1)).join(" "), y: centres.map(([, y]) => (top + y + DROP * size).toFixed(1)).join(" ") };
  return svg("text", { class: `marks ${kind}`, "data-cell": cell, "font-size": size.toFixed(1), ...places }, digits.map(symbolOf).join(""));
}
