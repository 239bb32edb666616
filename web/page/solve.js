/** Solve: clues go in, and the verdict keeps up. */

import { Board } from "./board.js";
import { chooser, reload } from "./chooser.js";
import { Cursor } from "./cursor.js";
import { button, element } from "./dom.js";
import { History, recall, withKey, without } from "./history.js";
import { NO_READING, forget, listen } from "./intake.js";
import { asInNewspapers } from "./layout.js";
import { onClick, report } from "./notices.js";
import { Photo } from "./photo.js";
import { judge } from "./verdict.js";

/** @import { Digits, Puzzle } from "./layout.js" */
/** @import { Setting } from "./intake.js" */

/** @param {(setting: Setting) => void} play */
export async function startSolve(play) {
  const board = new Board(element("solve-board"), "The clues. Arrows move, and digits write.");
  const cursor = new Cursor(board, element("solve-pad"));
  const photo = new Photo(element("photo"));
  const kept = recall("solve");
  /** @type {History<Setting>} */
  const setting = new History("solve", { clues: {}, cages: [], ...NO_READING, ...kept, layout: await reload(kept?.layout) }, show);
  const showChoice = await chooser("solve-layout", (layout) => open(layout.puzzle()));
  /** @type {Digits | undefined} */
  let solution;

  /** @param {Puzzle} puzzle */
  function open(puzzle) {
    forget();
    setting.change({ ...puzzle, ...NO_READING });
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
    showChoice(layout);
    // Entries are shown, and corrected, in Play.
    board.mark({ doubtful: doubtful.filter((cell) => !entries[cell]) });
    photo.show(picture).catch(report);
    showSolution(undefined);
    judge(board, setting.value, { onSolved: showSolution, onMend: (mended) => setting.change(mended) }).catch(report);
  }

  cursor.onDigit = (digit, event) => {
    const { clues, entries, doubtful } = setting.value;
    // Typing runs on as in text, so that a row can be copied without looking.
    if (event?.key === "Backspace" && !clues[cursor.cell]) cursor.step(0, -1);
    const { cell } = cursor;
    if (digit || clues[cell] || doubtful.includes(cell)) {
      setting.change({ clues: withKey(clues, cell, digit), entries: withKey(entries, cell, 0), doubtful: without(doubtful, cell) });
    }
    if (event && !["Backspace", "Delete"].includes(event.key)) cursor.step(0, 1);
  };
  onClick("show-solution", () => {
    button("show-solution").ariaPressed = String(button("show-solution").ariaPressed !== "true");
    showSolution(solution);
  });
  onClick("play-it", () => play(setting.value));
  onClick("clear", () => open(setting.value.layout.puzzle()));
  const example = (/** @type {boolean} */ isKiller) => setting.value.layout.generate({ ...asInNewspapers(isKiller), difficulty: "easy" }).then(open);
  onClick("example", () => example(false));
  onClick("killer-example", () => example(true));
  show();
  return { open, current: () => setting.value, read: listen(() => setting.value.layout, (read) => setting.change(read), () => play(setting.value)) };
}
