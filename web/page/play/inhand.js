/** The game in hand: saves each move, and follows the moves that another tab makes in it. */

import { History } from "../history.js";
import { Layout, askAbout } from "../layout.js";
import { report } from "../notices.js";
import { isUnsaved, keep, keepForTab, keepNow, newName, onKeptElsewhere, recall, recallForTab } from "../storage.js";
import { UNTOUCHED, besideClues, filled } from "./game.js";
import { clashesIn } from "./rules.js";
import { keyOfClock, keyOfGame, loadGame, migrate, savedGames } from "./saved.js";

/** @import { Puzzle } from "../layout.js" */
/** @import { Reading } from "../reading.js" */
/** @import { Game } from "./game.js" */
/** @import { Saved } from "./saved.js" */

/** A level is only for the title, so it is not worth a long wait. */
const TIME_TO_RATE = { timeout: 5 };

/** @param {Saved} saved @param {Layout} layout @returns {Game} */
const gameOf = (saved, layout) => ({ ...UNTOUCHED, clues: {}, ...saved.game, layout });
/** Equal for equal puzzles of one layout. @param {Partial<Pick<Puzzle, "clues" | "cages">>} puzzle */
const givensOf = ({ clues = {}, cages = [] }) => JSON.stringify([Object.entries(clues).sort(), cages.map(({ sum, cells }) => [sum, cells])]);
/** @param {Puzzle} puzzle */
const titleOf = ({ layout, cages }, level = "") => [level, cages.length && "killer", layout.name].filter(Boolean).join(" ");

export class InHand {
  /** Empty until there is a game. */
  id = "";
  title = "";
  #revision = "";
  /** @type {() => void} */
  onChange = () => {};
  /** The level has become known. @type {() => void} */
  onTitle = () => {};

  /** Goes on with this tab's last game, or else with the last that was played. */
  static async start() {
    const migrated = migrate();
    const [own, old] = [recallForTab("in-hand"), migrated].map((id) => id && loadGame(id));
    // Where the storage is full, the same old game is migrated at each start.
    const saved = (old && (!own || old.played > own.played) ? old : own) || savedGames()[0];
    const layout = saved && (await Layout.load(saved.game.layout).catch(report));
    const inHand = new InHand(layout || (await Layout.load("samurai")));
    if (layout) inHand.#take(saved, layout);
    return inHand;
  }

  /** @param {Layout} layout */
  constructor(layout) {
    /** @type {History<Game>} */
    this.game = new History("play", { ...UNTOUCHED, ...layout.puzzle() }, () => {
      if (this.id) this.#save();
      this.onChange();
    });
    onKeptElsewhere((name) => name === keyOfGame(this.id) && this.#catchUp());
    // A tab that was asleep is not told.
    document.addEventListener("visibilitychange", () => this.#catchUp());
    window.addEventListener("beforeunload", (event) => isUnsaved(keyOfGame("")) && event.preventDefault());
  }

  /** The saved game of this puzzle goes on, unless this is a new picture of entries. @param {Puzzle & Partial<Reading>} puzzle @param {string} [level] */
  open(puzzle, level) {
    const { layout, clues, cages, doubtful, picture, notes, ...read } = { ...UNTOUCHED, ...puzzle };
    const [entries, givens] = [besideClues(read.entries, clues), givensOf(puzzle)];
    const isBegun = Object.keys(entries).length > 0;
    const same = savedGames().find(({ game }) => game.layout === layout.source && givensOf(game) === givens && (!isBegun || game.picture === picture));
    if (same) return this.#take(same, layout);
    [this.id, this.title] = [newName(), titleOf(puzzle, level)];
    this.game.replace({ ...UNTOUCHED, layout, clues, cages, entries, doubtful, picture, notes, isChecked: isBegun }, { past: [], future: [] });
    this.#save();
    this.onChange();
    if (!level) this.#rate();
  }

  /** @param {Saved} saved */
  async resume(saved) {
    const layout = await Layout.load(saved.game.layout);
    this.#take(loadGame(saved.id) ?? saved, layout);
  }

  /** @param {Saved} saved @param {Layout} layout */
  #take(saved, layout) {
    [this.id, this.title, this.#revision] = [saved.id, saved.title, saved.revision];
    keepForTab("in-hand", this.id);
    this.game.replace(gameOf(saved, layout), saved.steps);
    this.onChange();
  }

  #catchUp() {
    const saved = loadGame(this.id);
    if (saved && saved.revision !== this.#revision) this.#take(saved, this.game.value.layout);
  }

  #save() {
    const [{ value: game, steps }, stored] = [this.game, loadGame(this.id)];
    const digits = filled(game);
    const toGo = game.layout.unitsOf.size - Object.keys(digits).length;
    const saved = { revision: newName(), played: Date.now(), title: this.title, toGo, isSolved: !toGo && !clashesIn(game, digits).length, game, steps };
    const [isShared, hasMissedMove] = [stored && !isUnsaved(keyOfGame(this.id)), stored?.revision !== this.#revision];
    this.#revision = saved.revision;
    if (isShared && !hasMissedMove && keepNow(keyOfGame(this.id), saved)) return;
    // Another tab has made a move that this one never saw, or may make one before there is room. Both games are kept.
    if (isShared) {
      const clock = recall(keyOfClock(this.id));
      keep(keyOfClock((this.id = newName())), clock);
    }
    keep(keyOfGame(this.id), saved);
    keepForTab("in-hand", this.id);
  }

  async #rate() {
    const [{ id }, puzzle] = [this, this.game.value];
    // Without a level the title is only shorter.
    const { level } = await askAbout("rate", puzzle, TIME_TO_RATE).catch(() => ({}));
    if (!level || id !== this.id) return;
    this.#catchUp();
    this.title = titleOf(puzzle, level);
    this.#save();
    this.onTitle();
  }
}
