/** A killer's cages: their lines in a puzzle file, their words, and what their rules allow. */

import { counted } from "./notices.js";

/** @import { Pencilled } from "./board.js" */
/** @import { Cell, Digits } from "./layout.js" */
/** @typedef {{sum: number | null, cells: Cell[]}} Cage Its cells are in reading order. */

/** @param {Cage[]} cages */
export const cageLines = (cages) => cages.map(({ sum, cells }) => `cage ${sum ?? "?"} ${cells.join(" ")}\n`).join("");

/** @type {WeakMap<Cage[], Map<Cell, Cage>>} */
const byCell = new WeakMap();

/** @param {Cage[]} cages @param {Cell} cell */
export function cageAt(cages, cell) {
  if (!byCell.has(cages)) byCell.set(cages, new Map(cages.flatMap((cage) => cage.cells.map((own) => [own, cage]))));
  return byCell.get(cages)?.get(cell);
}

/** For a screen reader. @param {Cage} cage */
export function cageInWords({ sum, cells }) {
  return `cage of ${counted(cells.length, "cell")} with ${sum ? `sum ${sum}` : "no sum"}: ${cells.join(", ")}`;
}

/** Such as "29 cages and 3 clues". @param {number} clues @param {Cage[]} cages */
export function givensInWords(clues, cages) {
  return [cages.length && counted(cages.length, "cage"), (clues || !cages.length) && counted(clues, "clue")].filter(Boolean).join(" and ");
}

/** @param {Cell[]} cells @param {Digits} digits */
const totalOf = (cells, digits) => cells.reduce((total, cell) => total + (digits[cell] ?? 0), 0);

/** Those of the cells whose digit another of them has too. @param {Cell[]} cells @param {Digits} digits */
export function repeats(cells, digits) {
  let [seen, twice] = [0, 0];
  for (const cell of cells) {
    const bit = digits[cell] ? 1 << digits[cell] : 0;
    twice |= seen & bit;
    seen |= bit;
  }
  return twice ? cells.filter((cell) => twice & (1 << digits[cell])) : [];
}

/**
 * The cages that are full with the wrong total, or have used up their sum before they are full.
 * @param {Cage[]} cages @param {Digits} digits
 */
export function wrongTotals(cages, digits) {
  return cages.flatMap(({ sum, cells }) => {
    const filled = cells.filter((cell) => digits[cell]);
    const [total, isFull] = [totalOf(filled, digits), filled.length === cells.length];
    if (!sum || (isFull ? total === sum : total < sum)) return [];
    return [{ cells: filled, text: `The cage at ${cells[0]} ${isFull ? `adds up to ${total}, not ${sum}` : `has reached ${total} of ${sum} with cells to go`}.` }];
  });
}

/**
 * The candidates, less those that are in no set of digits with their cage's sum.
 * @param {Pencilled} candidates @param {Cage[]} cages @param {Digits} digits @param {number} highest
 * @returns {Pencilled}
 */
export function withinSums(candidates, cages, digits, highest) {
  const kept = { ...candidates };
  for (const { sum, cells } of cages) {
    if (!sum) continue;
    const blanks = cells.filter((cell) => !digits[cell]);
    const unused = Array.from({ length: highest }, (_, k) => k + 1).filter((digit) => !cells.some((cell) => digits[cell] === digit));
    const possible = new Set(combinations(unused, blanks.length, sum - totalOf(cells, digits)).flat());
    for (const cell of blanks) kept[cell] = candidates[cell].filter((digit) => possible.has(digit));
  }
  return kept;
}

/** The ways to make a sum of so many of these rising digits. @param {number[]} digits @param {number} count @param {number} sum @returns {number[][]} */
function combinations(digits, count, sum) {
  if (!count) return sum ? [] : [[]];
  if (digits.length < count || digits[0] * count > sum) return [];
  return digits.flatMap((digit, k) => combinations(digits.slice(k + 1), count - 1, sum - digit).map((rest) => [digit, ...rest]));
}
