/** Play: entries and pencil marks on a puzzle, with help when it is asked for. */

import { Board } from "./board.js";
import { cageAt, repeats, withinSums, wrongTotals } from "./cages.js";
import { reload } from "./chooser.js";
import { Cursor } from "./cursor.js";
import { button, element } from "./dom.js";
import { Hint } from "./hint.js";
import { History, recall, withKey } from "./history.js";
import { asInNewspapers, askAbout, plainForm } from "./layout.js";
import { card, counted, onClick, report, someOf } from "./notices.js";

/** @import { Pencilled } from "./board.js" */
/** @import { Cell, Digits, Puzzle } from "./layout.js" */
/** @typedef {Puzzle & {entries: Digits, pencilled: Pencilled}} Game */

const MOST_CLASHES_TOLD = 3;

export async function startPlay() {
  const board = new Board(element("play-board"), "The puzzle. Arrows move, digits write, and P switches the pencil.");
  const cursor = new Cursor(board, element("play-pad"));
  const kept = recall("play");
  /** @type {History<Game>} */
  const game = new History("play", { clues: {}, cages: [], entries: {}, pencilled: {}, ...kept, layout: await reload(kept?.layout) }, show);
  /** @type {Hint | undefined} */
  let hint;
  const filled = () => ({ ...game.value.entries, ...game.value.clues });
  /** The cells that cannot have this one's digit. @param {Cell} cell */
  const around = (cell) => [...new Set([...game.value.layout.around(cell), ...(cageAt(game.value.cages, cell)?.cells ?? [])])];

  function show() {
    const { layout, clues, cages, entries, pencilled } = game.value;
    const clashes = cages.length ? clashesIn(game.value, filled()) : [];
    board.setLayout(layout);
    board.setCages(cages);
    cursor.setLayout(layout);
    board.mark({ clash: clashes.flatMap(({ cells }) => cells), wrong: [], area: [], key: [] });
    board.overlay.replaceChildren();
    board.write(clues, entries, pencilled);
    lightPeers();
    hint = undefined;
    button("hint").textContent = "Hint";
    const left = layout.unitsOf.size - Object.keys(filled()).length;
    card("advice", "plain", `${counted(left, "cell")} to go`, clashes.slice(0, MOST_CLASHES_TOLD).map(({ text }) => text).join(" "));
    if (!left) checkEntries().catch(report);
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
    if (record.status && record.status !== "unique") throw new Error("Help needs a puzzle that is known to have one solution.");
    return record;
  }

  const progress = () => ({ progress: game.value.layout.write(filled()) });

  /** @param {Cell[]} wrong */
  function showWrong(wrong) {
    board.mark({ wrong });
    card("advice", "bad", wrong.length > 1 ? `${wrong.length} entries are wrong` : "One entry is wrong", `Struck through: ${someOf(wrong)}.`);
  }

  async function checkEntries() {
    const { wrong, steps } = await ask("explain", game.value.clues, { hint: "", ...progress() });
    if (wrong.length) showWrong(wrong);
    else card("advice", "good", steps.length ? "Every entry is right" : "Solved", steps.length ? "" : "Well done.");
  }

  /** Writes a digit, and takes it from the pencil marks around it. @param {Cell} cell @param {number} digit */
  function enter(cell, digit) {
    const { entries } = game.value;
    /** @type {Pencilled} */
    const pencilled = { ...game.value.pencilled, [cell]: [] };
    for (const peer of around(cell)) if (pencilled[peer]) pencilled[peer] = pencilled[peer].filter((mark) => mark !== digit);
    game.change({ entries: withKey(entries, cell, digit), pencilled });
  }

  /** @param {Puzzle} puzzle */
  function open(puzzle) {
    const { layout, clues, cages } = puzzle;
    const isSame = layout.source === game.value.layout.source && plainForm(puzzle) === plainForm(game.value);
    if (!isSame) game.change({ layout, clues, cages, entries: {}, pencilled: {} });
  }

  async function deal() {
    const { layout, cages } = game.value;
    open(await layout.generate({ ...asInNewspapers(cages.length > 0), difficulty: "easy" }));
  }

  cursor.onMove = lightPeers;
  cursor.onDigit = (digit, event) => {
    const [{ cell }, { clues, entries, pencilled }] = [cursor, game.value];
    if (clues[cell]) return;
    if (!digit || !(event?.shiftKey || button("pencil").ariaPressed === "true")) return enter(cell, digit);
    const marks = pencilled[cell] ?? [];
    const toggled = marks.includes(digit) ? marks.filter((mark) => mark !== digit) : [...marks, digit].sort((a, b) => a - b);
    if (!entries[cell]) game.change({ pencilled: withKey(pencilled, cell, toggled) });
  };
  board.drawing.addEventListener("keydown", ({ key, ctrlKey }) => key.toLowerCase() === "p" && !ctrlKey && button("pencil").click());
  onClick("pencil", () => (button("pencil").ariaPressed = String(button("pencil").ariaPressed !== "true")));
  onClick("fill-marks", async () => {
    const { candidates } = await ask("candidates", filled());
    game.change({ pencilled: withinSums(candidates, game.value.cages, filled(), game.value.layout.digits) });
  });
  onClick("check-entries", checkEntries);
  onClick("new-game", deal);
  onClick("restart", () => game.change({ entries: {}, pencilled: {} }));
  onClick("reveal", async () => {
    const [{ cell }, { layout, clues }] = [cursor, game.value];
    if (clues[cell]) return card("advice", "plain", "That cell is a clue", "Select a blank one first.");
    enter(cell, layout.read((await ask("solve", clues)).solution).digits[cell]);
    cursor.announce();
  });
  onClick("hint", async () => {
    const { clues, entries, pencilled } = game.value;
    if (!hint) {
      const { wrong, steps } = await ask("explain", clues, { hint: "", ...progress() });
      if (wrong.length) return showWrong(wrong);
      if (!steps.length) return;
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
  return { open, onShown: () => (Object.keys(game.value.clues).length || game.value.cages.length ? undefined : deal()) };
}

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
