/** Solve: clues go in, and the verdict keeps up. */

import { Board } from "./board.js";
import { Chooser } from "./chooser.js";
import { Cursor } from "./cursor.js";
import { button, element } from "./dom.js";
import { History, withKey, without } from "./history.js";
import { forget } from "./intake.js";
import { latestOnly } from "./latest.js";
import { Layout, asInNewspapers } from "./layout.js";
import { report } from "./notices.js";
import { Photo } from "./photo.js";
import { NO_READING } from "./reading.js";
import { keepForTab, recallForTab } from "./storage.js";
import { judge } from "./verdict.js";
import { onClick } from "./work.js";

/** @import { Patch } from "./history.js" */
/** @import { Digits, Puzzle } from "./layout.js" */
/** @import { Setting } from "./reading.js" */

/** Few, as one step may hold a whole puzzle. */
const MOST_STEPS_KEPT = 20;

/** What was there before a reload, with its steps for undo. Its clues are never shown on another layout. */
async function recallSetting() {
  const { past = [], ...kept } = recallForTab("solve") ?? {};
  const layout = kept.layout && (await Layout.load(kept.layout).catch(report));
  if (!layout) return { value: { ...(await Layout.load("samurai")).puzzle(), ...NO_READING }, past: [] };
  const layouts = new Map([[kept.layout, layout]]);
  for (const step of past.filter((/** @type {Patch} */ step) => step.layout)) {
    if (!layouts.has(step.layout)) layouts.set(step.layout, await Layout.load(step.layout).catch(() => undefined));
    step.layout = layouts.get(step.layout);
  }
  return { value: { ...layout.puzzle(), ...NO_READING, ...kept, layout }, past: [...layouts.values()].every(Boolean) ? past : [] };
}

/** @param {(setting: Setting) => unknown} play */
export async function startSolve(play) {
  const { value, past } = await recallSetting();
  /** @type {History<Setting>} */
  const setting = new History("solve", value, () => {
    keepForTab("solve", { ...setting.value, past: setting.steps.past.slice(-MOST_STEPS_KEPT) });
    show();
  });
  setting.replace(value, { past, future: [] });
  const board = new Board(element("solve-board"), "The clues. Arrows move, and digits write.");
  const cursor = new Cursor("solve", board, element("solve-pad"));
  const photo = new Photo(element("photo"));
  const [chooser, nextChoice] = [new Chooser("solve-layout"), latestOnly()];
  /** @type {Digits | undefined} */
  let solution;
  let isTyping = false;

  /** @param {Puzzle} puzzle */
  function open(puzzle) {
    forget();
    setting.change({ ...puzzle, ...NO_READING });
  }

  /** The clues stay if the layout has their cells, as when diagonals are added. @param {Layout} layout */
  function changeLayout(layout) {
    if (layout.fits(setting.value)) return setting.change({ layout });
    const { clues, cages } = setting.value;
    open(layout.puzzle());
    if (cages.length || Object.keys(clues).length) element("reading").textContent = `The puzzle does not fit ${layout.name}. Undo brings it back.`;
  }

  /** @param {Digits | undefined} found */
  function showSolution(found) {
    solution = found;
    button("show-solution").disabled = button("play-it").disabled = !found;
    const isShown = found && button("show-solution").ariaPressed === "true";
    button("show-solution").textContent = isShown ? "Hide solution" : "Show solution";
    board.write(setting.value.clues, isShown ? found : {});
  }

  function show() {
    const { layout, cages, entries, doubtful, picture } = setting.value;
    board.setLayout(layout);
    board.setCages(cages);
    cursor.setLayout(layout);
    chooser.show(layout);
    // Entries are shown, and corrected, in Play.
    board.mark({ doubtful: doubtful.filter((cell) => !entries[cell]) });
    photo.show(picture).catch(report);
    showSolution(undefined);
    judge(board, setting.value, { onSolved: showSolution, onMend: (mended) => setting.change(mended) }, isTyping).catch(report);
  }

  cursor.onDigit = (digit, event) => {
    const { clues, entries, doubtful } = setting.value;
    // Typing runs on as in text, so that a row can be copied without looking.
    if (event?.key === "Backspace" && !clues[cursor.cell]) cursor.step(0, -1);
    const { cell } = cursor;
    if (digit || clues[cell] || doubtful.includes(cell)) {
      isTyping = true;
      setting.change({ clues: withKey(clues, cell, digit), entries: withKey(entries, cell, 0), doubtful: without(doubtful, cell) });
      isTyping = false;
    }
    if (event && !["Backspace", "Delete"].includes(event.key)) cursor.step(0, 1);
  };
  onClick("show-solution", () => {
    button("show-solution").ariaPressed = String(button("show-solution").ariaPressed !== "true");
    showSolution(solution);
  });
  onClick("play-it", () => play(setting.value));
  onClick("clear", () => open(setting.value.layout.puzzle()));
  for (const [id, isKiller] of Object.entries({ example: false, "killer-example": true })) {
    onClick(id, async (signal) => open(await setting.value.layout.generate({ ...asInNewspapers(isKiller), difficulty: "easy" }, signal)), "Making a puzzle…");
  }
  chooser.list.addEventListener("change", () => Layout.load(chooser.list.value, nextChoice()).then(changeLayout).catch(report));
  show();
  return {
    open,
    take: (/** @type {Setting} */ read) => setting.change(read),
    current: () => setting.value,
    onReturn: show,
  };
}
