/** Where pencil marks stand in a cell, and how large they are. */

import { svg } from "./dom.js";
import { symbolOf } from "./layout.js";
import { SIDE, cornerOf } from "./shapes.js";

/** @import { Cell } from "./layout.js" */
/** @import { Room } from "./shapes.js" */
/** @typedef {{size: number, runs: {centre: number[], digits: number[]}[]}} Setting A run of digits is set as one word, around a centre from the cell's top left. */

/** A digit's width, and from its centre to its baseline, as shares of its size. */
const [WIDTH, DROP] = [0.63, 0.36];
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
  centre({ left, middle, markSize }, digits) {
    const rows = Math.ceil(digits.length / MOST_IN_A_ROW);
    const across = Math.ceil(digits.length / rows);
    const size = Math.min((rows > 1 ? 0.92 : 1.15) * markSize, (SIDE - 2 * left - 2) / across / WIDTH, (2.6 * markSize) / rows);
    const run = (/** @type {number} */ row) => ({ centre: [SIDE / 2, middle + (row - (rows - 1) / 2) * size * 0.92], digits: digits.slice(row * across, (row + 1) * across) });
    return { size, runs: Array.from({ length: rows }, (_, row) => run(row)) };
  },

  /** The corners first, and then between them. A killer's sum has the top left. */
  corner({ left, markSize, hasSum }, digits) {
    const { length } = digits;
    const above = hasSum ? Math.ceil(length / 4) : Math.max(Math.min(length, 2), Math.ceil(length / 2));
    const size = Math.min(0.92 * markSize, (SIDE - 2 * left) / Math.max(above, length - above) / WIDTH);
    const [near, far] = [left + 0.45 * size, SIDE - left - 0.45 * size];
    const spread = (/** @type {number} */ k, /** @type {number} */ count) => near + (k * (far - near)) / Math.max(1, count - 1);
    const onTop = (/** @type {number} */ k) => [hasSum ? far - (above - 1 - k) * size * WIDTH : spread(k, above), near + 0.5];
    return { size, runs: digits.map((digit, k) => ({ centre: k < above ? onTop(k) : [spread(k - above, length - above), far - 0.5], digits: [digit] })) };
  },

  candidates: (room, digits, highest) => ({ size: room.markSize * (highest > 9 ? 0.78 : 1), runs: digits.map((digit) => ({ centre: placeOfCandidate(room, highest, digit), digits: [digit] })) }),
};

/** @typedef {keyof typeof SETTINGS} MarkKind */

/** @param {MarkKind} kind @param {Room} room @param {number} highest @param {Cell} cell @param {number[]} digits */
export function drawMarks(kind, room, highest, cell, digits) {
  const [{ size, runs }, [left, top]] = [SETTINGS[kind](room, digits, highest), cornerOf(cell)];
  const words = runs.map(({ centre: [x, y], digits }) => ({ place: { x: left + x, y: top + y + DROP * size }, text: digits.map(symbolOf).join("") }));
  const looks = { class: `marks ${kind}`, "data-cell": cell, "font-size": size.toFixed(1) };
  // Most cells have one run, and each further element makes every frame slower.
  if (words.length === 1) return svg("text", { ...looks, ...words[0].place }, words[0].text);
  return svg("text", looks, ...words.map(({ place, text }) => svg("tspan", place, text)));
}
