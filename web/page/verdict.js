/** Says whether the clues make a puzzle, and marks what is wrong with them. */

import { givensInWords } from "./cages.js";
import { element, html } from "./dom.js";
import { latestOnly } from "./latest.js";
import { askAbout } from "./layout.js";
import { card, counted, someOf } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Cell, Digits, Puzzle } from "./layout.js" */

const nextSignal = latestOnly();
/** A quick `solve` gives the verdict; the details of `check` may take this many seconds more. */
export const TIME = { timeout: 10 };

/** A verdict that is this slow says that it is on its way. Sooner, the card would flicker with each key. */
const PATIENCE_MS = 150;

/** @typedef {{onSolved: (solution: Digits | undefined) => void, onMend: (mended: Puzzle) => void}} Listeners */

/**
 * The verdict on other clues never stays up, even if this one fails.
 * @param {Board} board @param {Puzzle} puzzle @param {Listeners} listeners @param {boolean} isTyped Whether one key changed the puzzle.
 */
export async function judge(board, puzzle, { onSolved, onMend }, isTyped) {
  const signal = nextSignal();
  let isJudged = false;
  const withdraw = (/** @type {string} */ title, text = "") => {
    if (isJudged || signal.aborted) return;
    clearMarks(board);
    card("verdict", "plain", title, text);
  };
  if (isTyped) setTimeout(withdraw, PATIENCE_MS, "Checking…");
  else withdraw("Checking…");
  /** @type {Listeners["onSolved"]} */
  const onJudged = (solution) => {
    isJudged = true;
    onSolved(solution);
  };
  try {
    await giveVerdict(board, puzzle, { onSolved: onJudged, onMend }, signal);
  } catch (error) {
    withdraw("No verdict", "These clues could not be checked.");
    isJudged = true;
    throw error;
  }
}

/** @param {Board} board */
function clearMarks(board) {
  board.mark({ clash: [], suspect: [], "suspect-sum": [], open: [] });
  element("mends").replaceChildren();
}

/** @param {Board} board @param {Puzzle} puzzle @param {Listeners} listeners @param {AbortSignal} signal */
async function giveVerdict(board, puzzle, { onSolved, onMend }, signal) {
  const { layout, clues, cages } = puzzle;
  const ask = (/** @type {string} */ command) => askAbout(command, puzzle, TIME, signal);
  const count = Object.keys(clues).length;
  const givens = givensInWords(count, cages);
  const { status, solution } = count || cages.length ? await ask("solve") : { status: "empty", solution: [] };
  clearMarks(board);
  onSolved(status === "unique" ? layout.read(solution).digits : undefined);
  if (status === "empty") return card("verdict", "plain", "An empty board", "Type a puzzle's clues, open a picture of one, or try the example.");
  if (status === "unknown") return card("verdict", "warn", "Undecided", "The search ran out of time. More clues will make it quicker.");
  if (status === "unique") {
    card("verdict", "good", "One solution", `${givens}.`);
    const { level, minutes } = await ask("rate");
    // The time is fitted to puzzles with clues.
    const time = cages.length ? "" : `, about ${counted(Math.max(1, Math.round(minutes)), "minute")}`;
    if (level) card("verdict", "good", "One solution", `${givens}, ${level}${time}.`);
  } else if (status === "multiple") {
    card("verdict", "warn", "Several solutions", `${givens} so far.`);
    const { ambiguous } = await ask("check");
    board.mark({ open: ambiguous });
    if (ambiguous.length) card("verdict", "warn", "Several solutions", `${givens} so far. The dots are the ${counted(ambiguous.length, "cell")} still open.`);
  } else {
    card("verdict", "bad", "No solution");
    const { text, mends } = blame(board, puzzle, await ask("check"), onMend);
    card("verdict", "bad", "No solution", text);
    element("mends").append(...mends);
  }
}

/**
 * Marks why a puzzle has no solution, and gives that in words, with a button for each likely mend.
 * @param {Board} board @param {Puzzle} puzzle @param {any} found The record of `check`. @param {(mended: Puzzle) => void} onMend
 */
export function blame(board, { layout, cages }, found, onMend) {
  const ofCages = blameCages(found);
  board.mark({ clash: found.clashes.flat(), suspect: [...found.suspects, ...found.conflict, ...ofCages.strays], "suspect-sum": ofCages.sums });
  const offer = (/** @type {{text: string, puzzle: string[]}} */ mend) => html("button", { onclick: () => onMend(layout.puzzle(mend)) }, `Mend: ${mend.text}`);
  return {
    text: [blameClues(found, cages.length > 0), ...ofCages.sentences].filter(Boolean).join(" "),
    mends: /** @type {HTMLElement[]} */ (found.mends.slice(0, 4).map(offer)),
  };
}

/** @param {{clashes: Cell[][], suspects: Cell[], conflict: Cell[], impossible: string[]}} found @param {boolean} isKiller */
function blameClues({ clashes, suspects, conflict, impossible }, isKiller) {
  if (clashes.length) return `These clues clash${isKiller ? " with each other or with a sum" : ""}: ${someOf([...new Set(clashes.flat())])}.`;
  if (suspects.length) return `One of the ringed clues ${isKiller ? "may be" : "is probably"} a typo: ${someOf(suspects)}.`;
  if (conflict.length && isKiller) return `The ringed clues cannot all hold with the cages: ${someOf(conflict)}.`;
  if (conflict.length) return `More than one clue is wrong. The ringed ones cannot all hold: ${someOf(conflict)}.`;
  return impossible.length ? `The layout is impossible. These cannot all hold: ${someOf(impossible)}.` : "";
}

/**
 * The sums to ring, by their cells; the cells that may be in the wrong cage; and the words for both.
 * @param {{suspect_cages?: Cell[], conflicting_cages?: Cell[], joins?: Cell[][]}} found
 */
function blameCages({ suspect_cages: suspects = [], conflicting_cages: conflict = [], joins = [] }) {
  const strays = [...new Set(joins.map(([cell]) => cell))];
  const sentences = [
    suspects.length && `A ringed sum may be a typo: ${someOf(suspects)}.`,
    strays.length && `A ringed cell may belong to another cage: ${someOf(strays)}.`,
    conflict.length && `The cages with a ringed sum cannot all hold: ${someOf(conflict)}.`,
  ];
  return { sums: [...suspects, ...conflict], strays, sentences };
}
