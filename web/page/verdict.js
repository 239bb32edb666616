/** Says whether the clues make a puzzle, and marks what is wrong with them. */

import { latestOnly } from "./api.js";
import { givensInWords } from "./cages.js";
import { element, html } from "./dom.js";
import { askAbout } from "./layout.js";
import { card, counted, someOf } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Cell, Digits, Placement, Puzzle } from "./layout.js" */

const nextSignal = latestOnly();
/** A quick `solve` gives the verdict; the details of `check` may take this many seconds more. */
const TIME = { timeout: 10 };

/**
 * @param {Board} board @param {Puzzle} puzzle
 * @param {{onSolved: (solution: Digits | undefined) => void, onMend: (mended: Puzzle) => void}} listeners
 */
export async function judge(board, puzzle, { onSolved, onMend }) {
  const [{ layout, clues, cages }, signal] = [puzzle, nextSignal()];
  const ask = (/** @type {string} */ command) => askAbout(command, puzzle, TIME, signal);
  const count = Object.keys(clues).length;
  const givens = givensInWords(count, cages);
  const clear = () => {
    board.mark({ clash: [], suspect: [], "suspect-sum": [], open: [] });
    element("mends").replaceChildren();
  };
  if (!count && !cages.length) {
    clear();
    return card("verdict", "plain", "An empty board", "Type a puzzle's clues, or try the example.");
  }
  const { status, solution } = await ask("solve");
  clear();
  onSolved(status === "unique" ? layout.read(solution).digits : undefined);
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
    const found = await ask("check");
    const blamed = blame(found, cages.length > 0);
    board.mark({ clash: found.clashes.flat(), suspect: [...found.suspects, ...found.conflict], ...blamed.marks });
    card("verdict", "bad", "No solution", blamed.text);
    for (const mend of found.mends.slice(0, 4)) {
      element("mends").append(html("button", { onclick: () => onMend(layout.puzzle({ cages, ...mend })) }, `Mend: ${mend.text}`));
    }
  }
}

/**
 * @typedef {object} Diagnosis
 * @property {Cell[][]} clashes
 * @property {Cell[]} suspects
 * @property {Cell[]} conflict
 * @property {string[]} impossible
 * @property {Placement[]} [sums]
 * @property {Cell[][]} moves
 */

/** What is wrong, and the marks that show it if it is not the clues alone. @param {Diagnosis} found @param {boolean} isKiller */
function blame(found, isKiller) {
  const [sums, strays] = [found.sums ?? [], isKiller ? found.moves : []].map((pairs) => [...new Set(pairs.map(([cell]) => cell))]);
  if (!sums.length && !strays.length) return { text: blameClues(found) || (isKiller ? "Compare the cages and their sums with the original." : "") };
  const sentences = [
    sums.length && `A ringed sum may be mistyped: ${someOf(sums)}.`,
    strays.length && `A ringed cell may belong to another cage: ${someOf(strays)}.`,
    blameClues(found),
  ];
  return { text: sentences.filter(Boolean).join(" "), marks: { "suspect-sum": sums, suspect: [...found.suspects, ...found.conflict, ...strays] } };
}

/** @param {Diagnosis} found */
function blameClues({ clashes, suspects, conflict, impossible }) {
  if (clashes.length) return `These clues clash: ${someOf([...new Set(clashes.flat())])}.`;
  if (suspects.length) return `One of the ringed clues is probably a typo: ${someOf(suspects)}.`;
  if (conflict.length) return `More than one clue is wrong. The ringed ones cannot all hold: ${someOf(conflict)}.`;
  return impossible.length ? `The layout is impossible. These cannot all hold: ${someOf(impossible)}.` : "";
}
