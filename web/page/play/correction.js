/** Puts right what was read from a picture: a cell's digit, whether it is a clue, and a cage's sum. */

import { digitKeys, digitOf } from "../cursor.js";
import { button, element, input, isInField, setText } from "../dom.js";
import { withKey, without } from "../history.js";
import { focusBoard, hasControl, onKeys } from "../keys.js";
import { symbolOf } from "../layout.js";
import { counted, someOf, speak } from "../notices.js";
import { onClick } from "../work.js";

/** @import { Cursor } from "../cursor.js" */
/** @import { History } from "../history.js" */
/** @import { Game } from "./game.js" */
/** @import { Picture } from "./picture.js" */

export class Correction {
  #dialog = element("correction");
  /** A typed sum arrives when its field is left, and the cursor may have moved by then. */
  #cell = "";
  /** What a digit will be written as. */
  #isClue = false;

  /** @param {Cursor} cursor @param {History<Game>} game @param {Picture} picture */
  constructor(cursor, game, picture) {
    this.picture = picture;
    this.cursor = cursor;
    this.game = game;
    cursor.onTap = () => (game.value.doubtful.includes(cursor.cell) ? this.open() : picture.makeWay());
    onKeys("play", (event) => {
      if (event.key !== "Enter" || !game.value.picture) return;
      // Or the same key would press the button that gets the focus.
      event.preventDefault();
      this.open();
    });
    this.#dialog.addEventListener("keydown", (event) => this.#press(event));
    onClick("correct-cell", () => this.open());
    onClick("next-doubt", () => this.#openNextDoubt());
    onClick("is-right", () => this.#confirm());
    onClick("as-clue", () => this.#writeAs(true));
    onClick("as-entry", () => this.#writeAs(false));
    onClick("correction-close", () => this.close());
    input("cage-sum").addEventListener("change", () => this.#writeSum());
  }

  /** Follows the game. */
  show() {
    const { picture, doubtful, notes } = this.game.value;
    this.cursor.board.mark({ doubtful });
    setText(element("doubts-notes"), notes);
    if (!picture && element("doubts").hidden) return;
    element("doubts").hidden = button("correct-cell").hidden = !picture;
    element("doubts").classList.toggle("settled", !doubtful.length);
    setText(element("doubts-text"), doubtful.length
      ? `${counted(doubtful.length, "doubtful cell")} in a dashed frame: ${someOf(doubtful)}. Compare with the picture, and tap to correct.`
      : "No cell is doubtful. If one was misread all the same, select it and correct it.");
    button("next-doubt").hidden = !doubtful.length;
    if (!picture) this.close();
    else if (!this.#dialog.hidden) this.#describe();
  }

  /** For the selected cell. */
  open() {
    const { layout, entries } = this.game.value;
    this.#cell = this.cursor.cell;
    this.#isClue = !Object.keys(entries).length;
    element("correction-pad").replaceChildren(...digitKeys(layout, "Blank", (digit) => this.#choose(digit)));
    this.#describe();
    this.#dialog.hidden = false;
    this.picture.bringOut();
    this.cursor.board.frame.scrollIntoView({ block: "nearest" });
    button("is-right").focus();
  }

  close() {
    if (this.#dialog.contains(document.activeElement)) focusBoard();
    this.#dialog.hidden = true;
  }

  get #digit() {
    const { clues, entries } = this.game.value;
    return clues[this.#cell] ?? entries[this.#cell] ?? 0;
  }

  get #inWords() {
    return this.#digit ? `the ${this.#isClue ? "clue" : "entry"} ${symbolOf(this.#digit)}` : "blank";
  }

  /** The cage whose sum is written in the cell. */
  get #cage() {
    return this.game.value.cages.find(({ cells }) => cells[0] === this.#cell);
  }

  #describe() {
    if (this.#digit) this.#isClue = this.#cell in this.game.value.clues;
    element("correction-title").textContent = `Is ${this.#cell} ${this.#inWords}?`;
    button("as-clue").ariaPressed = String(this.#isClue);
    button("as-entry").ariaPressed = String(!this.#isClue);
    element("cage-sum-label").hidden = !this.#cage;
    input("cage-sum").value = String(this.#cage?.sum ?? "");
  }

  #openNextDoubt() {
    const { doubtful } = this.game.value;
    this.cursor.moveTo(doubtful[(doubtful.indexOf(this.cursor.cell) + 1) % doubtful.length]);
    this.open();
  }

  /** Whoever has looked at a cell has settled its doubt. @param {Partial<Game>} changes */
  #settle(changes) {
    this.game.change({ ...changes, doubtful: without(this.game.value.doubtful, this.#cell), isChecked: true });
    speak(`${this.#cell} is ${this.#inWords}`);
  }

  #confirm() {
    if (this.game.value.doubtful.includes(this.#cell)) this.#settle({});
    this.close();
  }

  /** Digit 0 is a blank. @param {number} digit */
  #write(digit) {
    const [cell, { clues, entries }] = [this.#cell, this.game.value];
    const [clue, entry] = this.#isClue ? [digit, 0] : [0, digit];
    this.#settle({ clues: withKey(clues, cell, clue), entries: withKey(entries, cell, entry) });
  }

  /** @param {number} digit */
  #choose(digit) {
    this.#write(digit);
    this.close();
  }

  /** The dialog stays open, as the digit may be wrong too. @param {boolean} isClue */
  #writeAs(isClue) {
    if (isClue === this.#isClue) return;
    this.#isClue = isClue;
    if (this.#digit) this.#write(this.#digit);
    else this.#describe();
  }

  #writeSum() {
    const [field, own] = [input("cage-sum"), this.#cage];
    const { layout, cages } = this.game.value;
    field.max = String((layout.digits * (layout.digits + 1)) / 2);
    if (field.reportValidity()) this.#settle({ cages: cages.map((cage) => (cage === own ? { ...cage, sum: field.valueAsNumber || null } : cage)) });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    // Space is left to the buttons.
    const digit = isInField(event) || hasControl(event) || event.altKey || event.key === " " ? undefined : digitOf(event, this.game.value.layout);
    if (event.key === "Escape" || (event.key === "Enter" && isInField(event) && input("cage-sum").checkValidity())) this.close();
    else if (digit !== undefined) this.#choose(digit);
    else return;
    event.preventDefault();
  }
}
