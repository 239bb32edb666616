/**
 * What a player's pencil marks say, as solvers use them. A cell's centre marks are all the digits that
 * it may hold. A digit's corner marks are all the cells of their box where it may go.
 */

import { placeOf, symbolOf } from "../layout.js";
import { filled, marksOf } from "./game.js";

/** @import { Cell, Layout } from "../layout.js" */
/** @import { Game } from "./game.js" */

/** Boxes, or a jigsaw's regions. Where two overlap, a corner mark could mean either, so those are left out. @param {Layout} layout */
function boxesOf({ units, unitsOf }) {
  const homes = (/** @type {Cell} */ cell) => {
    const ofKind = (/** @type {string} */ wanted) => unitsOf.get(cell)?.filter(({ kind }) => kind === wanted) ?? [];
    return ofKind("box").length ? ofKind("box") : ofKind("extra");
  };
  return units.filter((unit) => unit.cells.every((cell) => homes(cell).length === 1 && homes(cell)[0] === unit)).map(({ cells }) => cells);
}

/** For `/api/hint`: the digits that the marks rule out in each cell, in reading order. Empty if there are none. @param {Game} game */
export function ruledOut(game) {
  const [{ layout }, { centre, corner }, digits] = [game, marksOf(game), filled(game)];
  const all = Array.from({ length: layout.digits }, (_, k) => k + 1);
  const out = new Map(Object.keys(centre).map((cell) => [cell, new Set(all.filter((digit) => !centre[cell].includes(digit)))]));
  for (const box of Object.keys(corner).length ? boxesOf(layout) : []) {
    for (const digit of new Set(box.flatMap((cell) => corner[cell] ?? []))) {
      const unmarked = box.filter((cell) => !digits[cell] && !corner[cell]?.includes(digit) && !centre[cell]?.includes(digit));
      for (const cell of unmarked) out.set(cell, (out.get(cell) ?? new Set()).add(digit));
    }
  }
  if (!out.size) return "";
  const cells = [...layout.unitsOf.keys()].map((cell) => ({ cell, place: placeOf(cell) })).sort((a, b) => a.place[0] - b.place[0] || a.place[1] - b.place[1]);
  return cells.map(({ cell }) => [...(out.get(cell) ?? [])].map(symbolOf).join("")).join(".");
}
