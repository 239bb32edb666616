/** Finds the puzzles in a file, and the layout of each. */

import { ask } from "./api.js";
import { textOf } from "./draft.js";
import { isOvertaken } from "./latest.js";
import { Layout } from "./layout.js";
import { messageOf } from "./notices.js";
import { recallForTab } from "./storage.js";

/** @import { BoardRecord, Cell, Digits, Puzzle } from "./layout.js" */
/**
 * What a picture shows besides its puzzle.
 * @typedef {object} Reading
 * @property {Digits} entries
 * @property {Cell[]} doubtful
 * @property {string} picture Its name in pictures.js, or empty if the puzzle is from no picture.
 * @property {string} notes What the reader assumed.
 */
/** @typedef {Puzzle & Reading} Setting */
/** @typedef {{puzzles: any[], messages: string[], source?: string}} Findings Each record has its `board`. The source is the layout's, if one was named. */

/** @type {Reading} */
export const NO_READING = { entries: {}, doubtful: [], picture: "", notes: "" };

/** A file that is refused has no puzzles, and its messages say why. @param {Blob} file @param {AbortSignal} signal @param {string} [source] @returns {Promise<Findings>} */
export async function findPuzzles(file, signal, source) {
  try {
    const { records, messages } = await ask("open", source ? { layout: source } : {}, file, signal);
    const puzzles = records.filter((record) => record.puzzle);
    puzzles.forEach((record, k) => (record.board ??= puzzles[k - 1].board));
    return { puzzles, messages, source };
  } catch (error) {
    if (isOvertaken(error)) throw error;
    return { puzzles: [], messages: [messageOf(error)] };
  }
}

/**
 * A file's own word on its layout comes first. The one on the screen counts where the file cannot be
 * read without it, or shows only the same outline, since extra units cannot be seen in cells.
 * @param {Blob} file @param {Layout} layout @param {AbortSignal} signal
 */
export async function findPuzzlesBeside(file, layout, signal) {
  const alone = await findPuzzles(file, signal);
  const [first] = alone.puzzles;
  if (first) {
    const corners = (/** @type {BoardRecord} */ { grids, digits }) => `${digits} ${grids.map(({ at }) => at)}`;
    const isGuessed = alone.messages.some((message) => message.includes(": read as "));
    if (!isGuessed || first.layout === layout.name || corners(first.board) !== corners(layout)) return alone;
  }
  const named = await findPuzzles(file, signal, draftNamedIn(alone.messages) ?? layout.source);
  return named.puzzles.length ? named : alone;
}

/** Release 0.2 saved puzzles with only the name of the layout in Make. @param {string[]} messages */
function draftNamedIn(messages) {
  const text = String(recallForTab("make") ?? "");
  const name = /^\s*name\s+([^\s#]+)/im.exec(text)?.[1];
  return name && messages.some((message) => message.includes(`unknown layout \`${name}\``)) ? `${text}\n` : undefined;
}

/** By its name if that leads to the same rules, or else as a text. @param {BoardRecord} board @param {Layout} [likely] Is used if it is the same. @param {string} [source] If that is known. */
export async function layoutOf(board, likely, source) {
  const rules = (/** @type {BoardRecord} */ { name, grids, units }) => JSON.stringify([name, grids.map(({ at }) => at), units]);
  if (likely && rules(likely) === rules(board)) return likely;
  if (source) return new Layout(source, board);
  const named = await Layout.load(board.name).catch(() => undefined);
  if (named && rules(named) === rules(board)) return named;
  return Layout.load(textOf(new Layout("", board), board.name.replace(/~[\da-f]{8}$/, "")));
}
