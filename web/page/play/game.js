/** A game, and the moves that change it. A move gives the fields that change, and touches nothing. */

import { cageAt } from "../cages.js";
import { without } from "../history.js";
import { NO_READING } from "../reading.js";

/** @import { Pencilled } from "../board.js" */
/** @import { Cell, Digits } from "../layout.js" */
/** @import { Setting } from "../reading.js" */
/**
 * @typedef {object} Notes
 * @property {Pencilled} centre
 * @property {Pencilled} corner
 * @property {Pencilled} colours
 * @property {Pencilled} swept Marks that an entry in a peer put out of sight. They show again if it goes.
 * @property {boolean} isChecked A reading is checked unasked, and so is each correction of it.
 * @property {number} startedAt What the clock had counted when the game was last started again.
 */
/** @typedef {Setting & Notes} Game */
/** @typedef {"centre" | "corner" | "colours"} Layer */

export const UNTOUCHED = { cages: [], ...NO_READING, centre: {}, corner: {}, colours: {}, swept: {}, isChecked: false, startedAt: 0 };

/** A key asks for these several times. @type {WeakMap<Game, Digits>} */
const digitsOf = new WeakMap();

/** Its clues and entries together. @param {Game} game @returns {Digits} */
export function filled(game) {
  const digits = digitsOf.get(game) ?? { ...game.entries, ...game.clues };
  digitsOf.set(game, digits);
  return digits;
}

/** The entries in cells that have no clue. @param {Digits} entries @param {Digits} clues */
export const besideClues = (entries, clues) => Object.fromEntries(Object.entries(entries).filter(([cell]) => !clues[cell]));

/** The cells that cannot have this one's digit, and itself. @param {Game} game @param {Cell} cell */
export function around({ layout, cages }, cell) {
  const cage = cageAt(cages, cell);
  return cage ? [...new Set([...layout.around(cell), ...cage.cells])] : layout.around(cell);
}

/** A copy in which these cells' lists are changed. An empty list goes. @param {Pencilled} lists @param {Cell[]} cells @param {(list: number[], cell: Cell) => number[]} change */
function changed(lists, cells, change) {
  const copy = { ...lists };
  for (const cell of cells) {
    const list = change(lists[cell] ?? [], cell);
    if (!list.length) delete copy[cell];
    else if (String(list) !== String(lists[cell])) copy[cell] = list;
  }
  return copy;
}

/** @param {(number[] | undefined)[]} lists */
const joined = (...lists) => [...new Set(lists.flatMap((list) => list ?? []))].sort((a, b) => a - b);
/** @param {number} digit */
const adding = (digit) => (/** @type {number[]} */ list) => joined(list, [digit]);
/** @param {number} digit */
const removing = (digit) => (/** @type {number[]} */ list) => without(list, digit);

/** The marks that show: none under a digit, and none that an entry has swept. @param {Game} game @returns {Record<"centre" | "corner", Pencilled>} */
export function marksOf(game) {
  const digits = filled(game);
  const shown = (/** @type {Pencilled} */ marks) => changed(marks, Object.keys(marks).filter((cell) => digits[cell] || game.swept[cell]), (list, cell) => {
    if (digits[cell]) return [];
    return list.filter((digit) => !game.swept[cell].includes(digit) || !around(game, cell).some((peer) => digits[peer] === digit));
  });
  return { centre: shown(game.centre), corner: shown(game.corner) };
}

/** Digit 0 takes entries out. No mark is deleted, so a mistyped digit costs none. @param {Game} game @param {Cell[]} cells @param {number} digit @returns {Partial<Game>} */
export function enter(game, cells, digit) {
  const [open, entries] = [cells.filter((cell) => !game.clues[cell]), { ...game.entries }];
  for (const cell of open) {
    if (digit) entries[cell] = digit;
    else delete entries[cell];
  }
  const isMarked = (/** @type {Cell} */ cell) => game.centre[cell]?.includes(digit) || game.corner[cell]?.includes(digit);
  const swept = changed(game.swept, open.flatMap((cell) => around(game, cell)).filter(isMarked), adding(digit));
  const doubtful = game.doubtful.filter((cell) => !open.includes(cell));
  return { entries, swept, doubtful: doubtful.length < game.doubtful.length ? doubtful : game.doubtful };
}

/** Adds a mark or a colour to the cells, or takes it from them if all have it. @param {Game} game @param {Layer} layer @param {Cell[]} cells @param {number} digit @returns {Partial<Game>} */
export function toggle(game, layer, cells, digit) {
  const [shown, digits] = [layer === "colours" ? game.colours : marksOf(game)[layer], filled(game)];
  const open = layer === "colours" ? cells : cells.filter((cell) => !digits[cell]);
  if (open.every((cell) => shown[cell]?.includes(digit))) return { [layer]: changed(game[layer], open, removing(digit)) };
  return { [layer]: changed(game[layer], open, adding(digit)), swept: layer === "colours" ? game.swept : changed(game.swept, open, removing(digit)) };
}

/** Rubs out one kind of thing: that of the tool in hand if there is some, or else the topmost. @param {Game} game @param {Cell[]} cells @param {Layer} [first] @returns {Partial<Game>} */
export function erase(game, cells, first) {
  const shown = { ...marksOf(game), colours: game.colours, entries: game.entries };
  const layer = /** @type {const} */ ([first, "entries", "centre", "corner", "colours"]).find((layer) => layer && cells.some((cell) => shown[layer][cell]));
  if (!layer || layer === "entries") return enter(game, cells, 0);
  return { [layer]: changed(game[layer], cells.filter((cell) => shown[layer][cell]), () => []) };
}

/**
 * Fills the cells that show no centre marks. What only an entry rules out goes in as swept, since that
 * entry may be a mistake.
 * @param {Game} game @param {Pencilled} candidates @returns {Partial<Game>}
 */
export function fillMarks(game, candidates) {
  const { centre } = marksOf(game);
  const cells = Object.keys(candidates).filter((cell) => !centre[cell]);
  const seen = (/** @type {Cell} */ cell, /** @type {Digits} */ digits) => around(game, cell).map((peer) => digits[peer]).filter(Boolean);
  const swept = changed({}, cells, (_, cell) => seen(cell, game.entries).filter((digit) => !seen(cell, game.clues).includes(digit)));
  return {
    centre: changed(game.centre, cells, (list, cell) => joined(list, candidates[cell], swept[cell])),
    swept: changed(game.swept, cells, (list, cell) => joined(list, swept[cell])),
  };
}

/** Takes out the marks that a hint has ruled out. @param {Game} game @param {[Cell, number][]} candidates @returns {Game} */
export function strike(game, candidates) {
  const struck = (/** @type {Pencilled} */ marks) => candidates.reduce((left, [cell, digit]) => changed(left, [cell], removing(digit)), marks);
  return { ...game, centre: struck(game.centre), corner: struck(game.corner) };
}
