/** A puzzle's rules in words, and those that its digits break as they stand. */

import { repeats, wrongTotals } from "../cages.js";
import { symbolOf } from "../layout.js";
import { someOf } from "../notices.js";

/** @import { Cell, Digits, Puzzle } from "../layout.js" */

/** As the page draws each kind of unit. */
const UNITS = { row: "row", column: "column", box: "box", diagonal: "marked diagonal", window: "tinted window", extra: "lettered region" };

/** @param {Puzzle} puzzle */
export function rulesOf({ layout: { units, grids, digits }, cages }) {
  const kinds = Object.entries(UNITS).filter(([wanted]) => units.some(({ kind }) => kind === wanted)).map(([, words]) => words);
  const each = `Every ${new Intl.ListFormat("en-GB").format(kinds)} holds ${digits > 9 ? `1 to 9 and A to ${symbolOf(digits)}` : `1 to ${digits}`} once.`;
  const sentences = [each, grids.length > 1 && "Each grid has its own rows and columns.", cages.length && "The digits in a cage all differ, and add up to the sum in its corner."];
  return sentences.filter(Boolean).join(" ");
}

/** @param {Puzzle} puzzle @param {Digits} digits */
export function clashesIn({ layout, cages }, digits) {
  const repeated = (/** @type {{cells: Cell[]}[]} */ groups, /** @type {string} */ where) => {
    const cells = [...new Set(groups.flatMap(({ cells }) => repeats(cells, digits)))];
    return cells.length ? [{ cells, text: `A digit is repeated${where}: ${someOf(cells)}.` }] : [];
  };
  const inCages = repeated(cages, " in a cage");
  // A cage's cells mostly share a unit too, and one sentence is enough for them.
  const inUnits = repeated(layout.units, "").filter(({ cells }) => cells.some((cell) => !inCages[0]?.cells.includes(cell)));
  return [...inCages, ...inUnits, ...wrongTotals(cages, digits)];
}
