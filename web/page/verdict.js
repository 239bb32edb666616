/** Says whether the clues make a puzzle, and marks what is wrong with them. */

import { latestOnly } from "./api.js";
import { element, html } from "./dom.js";
import { card, counted, someOf } from "./notices.js";

/** @import { Board } from "./board.js" */
/** @import { Digits, Layout } from "./layout.js" */

const nextSignal = latestOnly();
/** A quick `solve` gives the verdict; the details of `check` may take this many seconds more. */
const TIME = { timeout: 10 };

/**
 * @param {Board} board @param {Layout} layout @param {Digits} clues
 * @param {{onSolved: (solution: Digits | undefined) => void, onMend: (clues: Digits) => void}} listeners
 */
export async function judge(board, layout, clues, { onSolved, onMend }) {
  const signal = nextSignal();
  const count = Object.keys(clues).length;
  const clear = () => {
    board.mark({ clash: [], suspect: [], open: [] });
    element("mends").replaceChildren();
  };
  if (!count) {
    clear();
    return card("verdict", "plain", "An empty board", "Type a puzzle's clues, or try the example.");
  }
  const { status, solution } = await layout.ask("solve", clues, TIME, signal);
  clear();
  onSolved(status === "unique" ? layout.read(solution).digits : undefined);
  if (status === "unknown") return card("verdict", "warn", "Undecided", "The search ran out of time. More clues will make it quicker.");
  if (status === "unique") {
    card("verdict", "good", "One solution", `${counted(count, "clue")}.`);
    const { level, minutes } = await layout.ask("rate", clues, TIME, signal);
    if (level) card("verdict", "good", "One solution", `${counted(count, "clue")}, ${level}, about ${counted(Math.max(1, Math.round(minutes)), "minute")}.`);
  } else if (status === "multiple") {
    card("verdict", "warn", "Several solutions", `${counted(count, "clue")} so far.`);
    const { ambiguous } = await layout.ask("check", clues, TIME, signal);
    board.mark({ open: ambiguous });
    if (ambiguous.length) card("verdict", "warn", "Several solutions", `${counted(count, "clue")} so far. The dots are the ${counted(ambiguous.length, "cell")} still open.`);
  } else {
    card("verdict", "bad", "No solution");
    const found = await layout.ask("check", clues, TIME, signal);
    board.mark({ clash: found.clashes.flat(), suspect: [...found.suspects, ...found.conflict] });
    card("verdict", "bad", "No solution", blame(found));
    for (const { text, puzzle } of found.mends.slice(0, 4)) {
      element("mends").append(html("button", { onclick: () => onMend(layout.read(puzzle).digits) }, `Mend: ${text}`));
    }
  }
}

/** @param {{clashes: string[][], suspects: string[], conflict: string[], impossible: string[]}} found */
function blame({ clashes, suspects, conflict, impossible }) {
  if (clashes.length) return `These clues clash: ${someOf([...new Set(clashes.flat())])}.`;
  if (suspects.length) return `One of the ringed clues is probably a typo: ${someOf(suspects)}.`;
  if (conflict.length) return `More than one clue is wrong. The ringed ones cannot all hold: ${someOf(conflict)}.`;
  return impossible.length ? `The layout is impossible. These cannot all hold: ${someOf(impossible)}.` : "";
}
