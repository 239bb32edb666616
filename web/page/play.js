/** Play: entries, pencil marks and colours on a puzzle, with help when it is asked for. */

import { Board } from "./board.js";
import { Chooser } from "./chooser.js";
import { Cursor } from "./cursor.js";
import { button, element, input, select, setText } from "./dom.js";
import { latestOnly } from "./latest.js";
import { Layout, asInNewspapers } from "./layout.js";
import { card, report } from "./notices.js";
import { Clock } from "./play/clock.js";
import { Correction } from "./play/correction.js";
import { UNTOUCHED, around, enter, erase, filled, marksOf, toggle } from "./play/game.js";
import { cellsToGo, startHelp } from "./play/help.js";
import { InHand } from "./play/inhand.js";
import { startList } from "./play/list.js";
import { Picture } from "./play/picture.js";
import { clashesIn, rulesOf } from "./play/rules.js";
import { startSelecting } from "./play/selecting.js";
import { startSharing } from "./play/sharing.js";
import { Tools } from "./play/tools.js";
import { COLOURS } from "./shapes.js";
import { keep, recall } from "./storage.js";
import { onClick, work } from "./work.js";

/** @import { Puzzle } from "./layout.js" */
/** @import { Game } from "./play/game.js" */
/** @import { Reading } from "./reading.js" */

const MOST_CLASHES_TOLD = 3;
const DEALING = "Making a puzzle…";

export async function startPlay() {
  const inHand = await InHand.start();
  const { game } = inHand;
  const board = new Board(element("play-board"), "The puzzle. Arrows move, Shift with an arrow selects more, and digits write. Z, X, C and V choose digits, corner marks, centre marks and colours.");
  const cursor = new Cursor("play", board, element("play-pad"));
  const [tools, clock, picture] = [new Tools(cursor), new Clock(), new Picture(board)];
  const correction = new Correction(cursor, game, picture);
  const [chooser, nextDeal] = [new Chooser("new-layout"), latestOnly()];
  /** A move of the player's own, which is not checked until they ask. @param {Partial<Game>} changes */
  const move = (changes) => inHand.id && game.change({ ...changes, isChecked: false });
  const help = startHelp(cursor, game, clock, move);
  /** The game on the screen. @type {string | undefined} */
  let shown;

  function show() {
    const { layout, clues, cages, entries, colours, isChecked, startedAt } = game.value;
    const digits = filled(game.value);
    const [clashes, isFull] = [clashesIn(game.value, digits), Object.keys(digits).length === layout.unitsOf.size];
    const told = input("conflicts").checked ? clashes : [];
    board.setLayout(layout);
    board.setCages(cages);
    cursor.setLayout(layout);
    if (shown !== inHand.id) showOtherGame();
    help.clear();
    board.mark({ clash: told.flatMap(({ cells }) => cells) });
    board.paint(colours);
    board.write(clues, entries, marksOf(game.value));
    followCursor();
    showTitle();
    correction.show();
    clock.follow(inHand.id, startedAt, isFull && !clashes.length);
    card("advice", "plain", inHand.id ? cellsToGo(game.value) : "No game yet", told.slice(0, MOST_CLASHES_TOLD).map(({ text }) => text).join(" "));
    if (isFull || isChecked) help.checkEntries().catch(report);
  }

  /** The next game is like this one, unless the player chooses otherwise. */
  function showOtherGame() {
    shown = inHand.id;
    // A puzzle that is still being made must not take this one's place.
    nextDeal();
    picture.show(game.value.picture).catch(report);
    correction.close();
    cursor.moveTo(cursor.cell);
    chooser.show(game.value.layout);
    input("new-killer").checked = game.value.cages.length > 0;
    element("rules").textContent = rulesOf(game.value);
    for (const id of ["restart", "share", "print"]) button(id).disabled = !shown;
    element("game-title").scrollIntoView({ block: "end" });
  }

  const showTitle = () => setText(element("game-title"), inHand.title || "Play");

  function followCursor() {
    const [digits, isOne] = [filled(game.value), cursor.cells.length === 1];
    const alike = isOne ? Object.keys(digits).filter((cell) => digits[cell] === digits[cursor.cell]) : [];
    board.mark({ peers: isOne ? around(game.value, cursor.cell) : [], alike });
    tools.count(digits);
  }

  /** @param {AbortSignal} cancelled */
  async function deal(cancelled) {
    const [signal, level] = [nextDeal(cancelled), select("new-level").value];
    const layout = await Layout.load(chooser.list.value, signal);
    inHand.open(await layout.generate({ ...asInNewspapers(input("new-killer").checked), difficulty: level }, signal), level);
  }

  [inHand.onChange, inHand.onTitle] = [show, showTitle];
  cursor.onMove = () => {
    correction.close();
    followCursor();
  };
  cursor.onDigit = (digit, event) => {
    const [tool, { cells }] = [tools.toolFor(event), cursor];
    if (!digit) move(erase(game.value, cells, tool === "digit" ? undefined : tool));
    else if (tool === "digit") move(enter(game.value, cells, digit));
    else if (tool !== "colours" || digit <= COLOURS.length) move(toggle(game.value, tool, cells, digit));
  };
  startSelecting(cursor, () => filled(game.value));
  startList(inHand);
  startSharing(() => game.value);
  onClick("new-game", deal, DEALING);
  onClick("print", () => window.print());
  onClick("restart", () => {
    const { cages, picture, notes, doubtful, entries } = game.value;
    move({ ...UNTOUCHED, cages, picture, notes, doubtful: doubtful.filter((cell) => !entries[cell]), startedAt: clock.seconds });
    board.frame.scrollIntoView({ block: "nearest" });
  });

  const settings = { conflicts: true, level: "easy", ...recall("settings") };
  [input("conflicts").checked, select("new-level").value] = [settings.conflicts, settings.level];
  for (const id of ["conflicts", "new-level"]) element(id).addEventListener("change", () => keep("settings", { conflicts: input("conflicts").checked, level: select("new-level").value }));
  input("conflicts").addEventListener("change", show);
  show();
  return {
    /** @param {Puzzle & Partial<Reading>} puzzle */
    open(puzzle) {
      nextDeal();
      inHand.open(puzzle);
    },
    onShown: () => inHand.id || work(DEALING, deal).catch(report),
    onReturn: show,
  };
}
