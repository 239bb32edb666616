/** Play: entries and pencil marks on a puzzle, with help when it is asked for. */

import { Board } from "./board.js";
import { cageAt, repeats, withinSums, wrongTotals } from "./cages.js";
import { reload } from "./chooser.js";
import { Correction } from "./correction.js";
import { Cursor } from "./cursor.js";
import { button, element } from "./dom.js";
import { Hint } from "./hint.js";
import { History, recall, withKey, without } from "./history.js";
import { NO_READING } from "./intake.js";
import { asInNewspapers, askAbout, plainForm } from "./layout.js";
import { card, counted, onClick, report, someOf } from "./notices.js";
import { Photo } from "./photo.js";
import { TIME, blame } from "./verdict.js";

/** @import { Pencilled } from "./board.js" */
/** @import { Reading, Setting } from "./intake.js" */
/** @import { Cell, Digits, Puzzle } from "./layout.js" */
/** @typedef {Setting & {pencilled: Pencilled, isChecked: boolean}} Game A reading is checked unasked, and so is each correction of it. */

const MOST_CLASHES_TOLD = 3;

export async function startPlay() {
  const board = new Board(element("play-board"), "The puzzle. Arrows move, digits write, P switches the pencil, and Enter corrects a cell that was read from a picture.");
  const cursor = new Cursor(board, element("play-pad"));
  const photo = new Photo(element("play-photo"));
  const kept = recall("play");
  /** @type {History<Game>} */
  const game = new History("play", { clues: {}, cages: [], ...NO_READING, pencilled: {}, isChecked: false, ...kept, layout: await reload(kept?.layout) }, show);
  const correction = new Correction(cursor, game);
  /** A move of the player's own, which is not checked until they ask. @param {Partial<Game>} changes */
  const move = (changes) => game.change({ ...changes, isChecked: false });
  /** @type {Hint | undefined} */
  let hint;
  const filled = () => ({ ...game.value.entries, ...game.value.clues });
  const blanks = () => game.value.layout.unitsOf.size - Object.keys(filled()).length;
  const cellsToGo = () => `${counted(blanks(), "cell")} to go`;
  /** The cells that cannot have this one's digit. @param {Cell} cell */
  const around = (cell) => [...new Set([...game.value.layout.around(cell), ...(cageAt(game.value.cages, cell)?.cells ?? [])])];

  function show() {
    const { layout, clues, cages, entries, pencilled, picture, isChecked } = game.value;
    const clashes = cages.length ? clashesIn(game.value, filled()) : [];
    board.setLayout(layout);
    board.setCages(cages);
    cursor.setLayout(layout);
    board.mark({ clash: clashes.flatMap(({ cells }) => cells), wrong: [], area: [], key: [], suspect: [], "suspect-sum": [], open: [] });
    board.overlay.replaceChildren();
    board.write(clues, entries, pencilled);
    lightPeers();
    photo.show(picture).catch(report);
    correction.show();
    element("play-mends").replaceChildren();
    hint = undefined;
    button("hint").textContent = "Hint";
    card("advice", "plain", cellsToGo(), clashes.slice(0, MOST_CLASHES_TOLD).map(({ text }) => text).join(" "));
    if (!blanks() || isChecked) checkEntries().catch(report);
  }

  function lightPeers() {
    const digits = filled();
    const alike = Object.keys(digits).filter((cell) => digits[cell] === digits[cursor.cell]);
    board.mark({ peers: around(cursor.cell), alike });
  }

  /** Asks about the game as it stands; an answer that comes after a change is dropped. @param {string} command @param {Digits} digits */
  async function ask(command, digits, flags = {}) {
    const asked = game.value;
    const record = await askAbout(command, { ...asked, clues: digits }, flags);
    if (asked !== game.value) throw new DOMException("overtaken", "AbortError");
    return record;
  }

  /** Help rests on the one solution. Gives nothing once it has shown that there is none such. @param {string} command */
  async function askForHelp(command, flags = {}) {
    const record = await ask(command, game.value.clues, flags);
    if (record.status === "unique") return record;
    if (!game.value.picture || record.status === "unknown") throw new Error("Help needs a puzzle that is known to have one solution.");
    await showMisreading(record.status === "none");
  }

  /** No entry is blamed while the clues are at fault. @param {boolean} hasNoSolution */
  async function showMisreading(hasNoSolution) {
    const title = hasNoSolution ? "The clues have no solution" : "The clues have several solutions";
    const cause = hasNoSolution ? "A clue was misread, or an entry was taken for one." : "A clue was missed, or taken for an entry.";
    const say = (details = "") => card("advice", "warn", title, `${cause} Your entries are checked once that is corrected. ${details}`);
    say();
    const found = await ask("check", game.value.clues, TIME);
    if (found.status === "none") {
      const { text, mends } = blame(board, game.value, found, (mended) => game.change({ ...mended, entries: besideClues(game.value.entries, mended.clues), isChecked: true }));
      say(text);
      element("play-mends").replaceChildren(...mends);
    } else if (found.ambiguous.length) {
      say(`Look first at the cells that the clues leave open: ${someOf(found.ambiguous)}.`);
    }
  }

  /** The steps to the next digit. Gives nothing once it has shown a mistake. @returns {Promise<Hint["steps"] | undefined>} */
  async function nextSteps() {
    const record = await askForHelp("explain", { hint: "", progress: game.value.layout.write(filled()) });
    if (!record?.wrong.length) return record?.steps;
    showWrong(record.wrong);
  }

  /** @param {Cell[]} wrong */
  function showWrong(wrong) {
    board.mark({ wrong });
    const doubted = wrong.filter((cell) => game.value.doubtful.includes(cell));
    const caution = doubted.length ? ` Compare ${someOf(doubted)} with the picture first: it may have been misread.` : "";
    card("advice", "bad", wrong.length > 1 ? `${wrong.length} entries are wrong` : "One entry is wrong", `Struck through: ${someOf(wrong)}.${caution}`);
  }

  async function checkEntries() {
    const steps = await nextSteps();
    if (steps) card("advice", "good", steps.length ? "Every entry is right" : "Solved", steps.length ? `${cellsToGo()}.` : "Well done.");
  }

  /** Writes a digit, and takes it from the pencil marks around it. @param {Cell} cell @param {number} digit */
  function enter(cell, digit) {
    const { entries, doubtful } = game.value;
    /** @type {Pencilled} */
    const pencilled = { ...game.value.pencilled, [cell]: [] };
    for (const peer of around(cell)) if (pencilled[peer]) pencilled[peer] = pencilled[peer].filter((mark) => mark !== digit);
    move({ entries: withKey(entries, cell, digit), pencilled, doubtful: without(doubtful, cell) });
  }

  /** The game in hand goes on, unless this is another puzzle or a new picture of entries. @param {Puzzle & Partial<Reading>} puzzle */
  function open(puzzle) {
    const { layout, clues, cages, doubtful, picture, notes, ...read } = { ...NO_READING, ...puzzle };
    const entries = besideClues(read.entries, clues);
    const isBegun = Object.keys(entries).length > 0;
    const isSame = layout.source === game.value.layout.source && plainForm(puzzle) === plainForm(game.value);
    if (isSame && (!isBegun || picture === game.value.picture)) return;
    correction.close();
    game.change({ layout, clues, cages, entries, doubtful, picture, notes, pencilled: {}, isChecked: isBegun });
  }

  async function deal() {
    const { layout, cages } = game.value;
    open(await layout.generate({ ...asInNewspapers(cages.length > 0), difficulty: "easy" }));
  }

  cursor.onMove = () => {
    correction.close();
    lightPeers();
  };
  cursor.onDigit = (digit, event) => {
    const [{ cell }, { clues, entries, pencilled }] = [cursor, game.value];
    if (clues[cell]) return;
    if (!digit || !(event?.shiftKey || button("pencil").ariaPressed === "true")) return enter(cell, digit);
    const marks = pencilled[cell] ?? [];
    const toggled = marks.includes(digit) ? marks.filter((mark) => mark !== digit) : [...marks, digit].sort((a, b) => a - b);
    if (!entries[cell]) move({ pencilled: withKey(pencilled, cell, toggled) });
  };
  board.drawing.addEventListener("keydown", ({ key, ctrlKey }) => key.toLowerCase() === "p" && !ctrlKey && button("pencil").click());
  onClick("pencil", () => (button("pencil").ariaPressed = String(button("pencil").ariaPressed !== "true")));
  onClick("fill-marks", async () => {
    const { candidates } = await ask("candidates", filled());
    move({ pencilled: withinSums(candidates, game.value.cages, filled(), game.value.layout.digits) });
  });
  onClick("check-entries", checkEntries);
  onClick("new-game", deal);
  onClick("restart", () => move({ entries: {}, pencilled: {}, doubtful: game.value.doubtful.filter((cell) => !game.value.entries[cell]) }));
  onClick("reveal", async () => {
    const [{ cell }, { layout, clues }] = [cursor, game.value];
    if (clues[cell]) return card("advice", "plain", "That cell is a clue", "Select a blank one first.");
    const record = await askForHelp("solve");
    if (!record) return;
    enter(cell, layout.read(record.solution).digits[cell]);
    cursor.announce();
  });
  onClick("hint", async () => {
    const { clues, entries, pencilled } = game.value;
    if (!hint) {
      const steps = await nextSteps();
      if (!steps?.length) return;
      hint = new Hint(steps);
    } else if (!hint.advance()) {
      const [[cell, digit]] = hint.steps.flatMap(({ place }) => place);
      enter(cell, digit);
      return cursor.moveTo(cell);
    }
    board.overlay.replaceChildren();
    board.mark({ peers: [], alike: [] });
    const shown = hint.show(board);
    board.write(clues, { ...entries, ...shown.placed }, { ...pencilled, ...shown.pencilled });
    button("hint").textContent = hint.offer;
  });
  show();
  return { open, onShown: () => (Object.keys(game.value.clues).length || game.value.cages.length || game.value.picture ? undefined : deal()) };
}

/** The entries in cells that have no clue. @param {Digits} entries @param {Digits} clues */
const besideClues = (entries, clues) => Object.fromEntries(Object.entries(entries).filter(([cell]) => !clues[cell]));

/** The rules that a killer's digits break as they stand. @param {Puzzle} puzzle @param {Digits} digits */
function clashesIn({ layout, cages }, digits) {
  const repeated = (/** @type {{cells: Cell[]}[]} */ groups, /** @type {string} */ where) => {
    const cells = [...new Set(groups.flatMap(({ cells }) => repeats(cells, digits)))];
    return cells.length ? [{ cells, text: `A digit is repeated${where}: ${someOf(cells)}.` }] : [];
  };
  const inCages = repeated(cages, " in a cage");
  // A cage's cells mostly share a unit too, and one sentence is enough for them.
  const inUnits = repeated(layout.units, "").filter(({ cells }) => cells.some((cell) => !inCages[0]?.cells.includes(cell)));
  return [...inCages, ...inUnits, ...wrongTotals(cages, digits)];
}
