/** Checks, hints and revealed digits. They all rest on the puzzle's one solution. */

import { withinSums } from "../cages.js";
import { button, element } from "../dom.js";
import { overtaken } from "../latest.js";
import { askAbout, symbolOf } from "../layout.js";
import { card, counted, someOf } from "../notices.js";
import { TIME, blame } from "../verdict.js";
import { onClick } from "../work.js";
import { besideClues, enter, fillMarks, filled, marksOf, strike, toggle } from "./game.js";
import { Hint } from "./hint.js";
import { ruledOut } from "./notation.js";

/** @import { Flags } from "../api.js" */
/** @import { Cursor } from "../cursor.js" */
/** @import { History } from "../history.js" */
/** @import { Cell, Digits, Placement } from "../layout.js" */
/** @import { Clock } from "./clock.js" */
/** @import { Game } from "./game.js" */

/** @param {Game} game */
export const cellsToGo = (game) => `${counted(game.layout.unitsOf.size - Object.keys(filled(game)).length, "cell")} to go`;

/** @param {Cursor} cursor @param {History<Game>} game @param {Clock} clock @param {(changes: Partial<Game>) => void} move */
export function startHelp(cursor, game, clock, move) {
  const { board } = cursor;
  /** What the Hint button does next, once a hint has begun. @type {(() => void) | undefined} */
  let goOn;

  /** Asks about the game as it stands; an answer that comes after a change is dropped. @param {string} command @param {Digits} digits @param {Flags} flags @param {AbortSignal} [signal] */
  async function ask(command, digits, flags, signal) {
    const asked = game.value;
    const record = await askAbout(command, { ...asked, clues: digits }, flags, signal);
    if (asked !== game.value) throw overtaken();
    return record;
  }

  /** Gives nothing once it has shown that there is no one solution. @param {string} command @param {Flags} flags @param {AbortSignal} [signal] */
  async function askForHelp(command, flags, signal) {
    const record = await ask(command, game.value.clues, flags, signal);
    if (record.status === "unique") return record;
    if (!game.value.picture || record.status === "unknown") throw new Error("Help needs a puzzle that is known to have one solution.");
    await showMisreading(record.status === "none", signal);
  }

  /** No entry is blamed while the clues are at fault. @param {boolean} hasNoSolution @param {AbortSignal} [signal] */
  async function showMisreading(hasNoSolution, signal) {
    const title = hasNoSolution ? "The clues have no solution" : "The clues have several solutions";
    const cause = hasNoSolution ? "A clue was misread, or an entry was taken for one." : "A clue was missed, or taken for an entry.";
    const say = (details = "") => card("advice", "warn", title, `${cause} Your entries are checked once that is corrected. ${details}`);
    say();
    const found = await ask("check", game.value.clues, TIME, signal);
    if (found.status === "none") {
      const { text, mends } = blame(board, game.value, found, (mended) => game.change({ ...mended, entries: besideClues(game.value.entries, mended.clues), isChecked: true }));
      say(text);
      element("play-mends").replaceChildren(...mends);
    } else if (found.ambiguous.length) {
      say(`Look first at the cells that the clues leave open: ${someOf(found.ambiguous)}.`);
    }
  }

  /** The steps to the next digit. Gives nothing once it has shown a mistake. @param {AbortSignal} [signal] @returns {Promise<Hint["steps"] | undefined>} */
  async function nextSteps(signal) {
    const record = await askForHelp("explain", { hint: "", progress: game.value.layout.write(filled(game.value)) }, signal);
    if (!record?.wrong.length) return record?.steps;
    showWrong(record.wrong, Boolean(signal));
  }

  /** @param {Cell[]} wrong @param {boolean} wasAsked */
  function showWrong(wrong, wasAsked) {
    board.mark({ wrong });
    const doubted = wrong.filter((cell) => game.value.doubtful.includes(cell));
    const caution = doubted.length ? ` Compare ${someOf(doubted)} with the picture first: it may have been misread.` : "";
    card("advice", "bad", wrong.length > 1 ? `${wrong.length} entries are wrong` : "One entry is wrong", `Struck through: ${someOf(wrong)}.${caution}`);
    if (wasAsked) board.closeUp.bring(wrong);
  }

  /** @param {AbortSignal} [signal] If a person asked. */
  async function checkEntries(signal) {
    const steps = await nextSteps(signal);
    if (steps?.length) card("advice", "good", "Every entry is right", `${cellsToGo(game.value)}.`);
    else if (steps) card("advice", "good", "Solved", `Well done. It took ${clock.text}.`);
  }

  /** @param {string} label @param {() => void} next */
  function offer(label, next) {
    [button("hint").textContent, goOn] = [label, next];
  }

  /** @param {Placement} missing */
  function showMissing([cell, digit]) {
    const [symbol, layer] = [symbolOf(digit), marksOf(game.value).centre[cell] ? "centre" : "corner"];
    const marks = layer === "centre" ? `The centre marks of ${cell} leave out ${symbol}` : `The corner marks for ${symbol} leave out ${cell}`;
    board.mark({ key: [cell], peers: [], alike: [] });
    card("advice", "bad", "A mark was wrongly rubbed out", `${marks}, and nothing rules it out.`);
    board.closeUp.bring([cell]);
    offer("Put it back", () => move(toggle(game.value, /** @type {"centre" | "corner"} */ (layer), [cell], digit)));
  }

  /** @param {Hint} hint */
  function showHint(hint) {
    const { clues, entries } = game.value;
    board.overlay.replaceChildren();
    board.mark({ peers: [], alike: [] });
    const { placed, candidates } = hint.show(board);
    board.write(clues, { ...entries, ...placed }, { ...marksOf(game.value), candidates });
    offer(hint.offer, () => (hint.advance() ? showHint(hint) : writeIn(hint)));
  }

  /** The marks that it ruled out on the way go too. @param {Hint} hint */
  function writeIn({ steps }) {
    const [[cell, digit]] = steps.flatMap(({ place }) => place);
    const struck = strike(game.value, steps.flatMap(({ remove }) => remove));
    move({ ...struck, ...enter(struck, [cell], digit) });
    cursor.moveTo(cell);
  }

  onClick("check-entries", checkEntries, "Checking…");
  onClick("hint", async (signal) => {
    if (goOn) return goOn();
    const [plain, without] = [await nextSteps(signal), ruledOut(game.value)];
    if (!plain?.length) return;
    const { steps, missing } = without ? await ask("hint", filled(game.value), { without }, signal) : { steps: plain, missing: undefined };
    if (missing) showMissing(missing);
    else showHint(new Hint(steps));
  }, "Looking for a hint…");
  onClick("fill-marks", async (signal) => {
    const digits = filled(game.value);
    const { candidates } = await ask("candidates", digits, {}, signal);
    move(fillMarks(game.value, withinSums(candidates, game.value.cages, digits, game.value.layout.digits)));
    board.frame.scrollIntoView({ block: "nearest" });
  });
  onClick("reveal", async (signal) => {
    const [{ cell }, { layout, clues }] = [cursor, game.value];
    board.closeUp.bring([cell]);
    if (clues[cell]) return card("advice", "plain", "That cell is a clue", "Select a blank one first.");
    const record = await askForHelp("solve", {}, signal);
    if (!record) return;
    move(enter(game.value, [cell], layout.read(record.solution).digits[cell]));
    cursor.announce();
  });
  return {
    checkEntries,
    /** Takes away what was shown of the game as it was. */
    clear() {
      board.mark({ wrong: [], area: [], key: [], suspect: [], "suspect-sum": [], open: [] });
      board.overlay.replaceChildren();
      element("play-mends").replaceChildren();
      if (goOn) [button("hint").textContent, goOn] = ["Hint", undefined];
    },
  };
}
