/** The picture beside a game. Where there is no room to play beside it, it makes way until it is wanted. */

import { button, element } from "../dom.js";
import { Photo } from "../photo.js";

/** @import { Board } from "../board.js" */

export class Picture {
  #photo = new Photo(element("play-photo"));
  #switch = button("show-photo");
  /** Whether the player has asked for it, after which it stays. */
  #isWanted = false;

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    this.#switch.addEventListener("click", () => this.#setInSight((this.#isWanted = this.#switch.ariaPressed !== "true")));
  }

  /** @param {string} name */
  async show(name) {
    this.#isWanted = false;
    this.bringOut();
    await this.#photo.show(name);
    this.#switch.hidden = this.#photo.holder.hidden;
  }

  bringOut() {
    this.#setInSight(true);
  }

  makeWay() {
    if (!this.#isWanted && this.board.closeUp.isTooSmall) this.#setInSight(false);
  }

  /** @param {boolean} isInSight */
  #setInSight(isInSight) {
    this.#switch.ariaPressed = String(isInSight);
    this.#photo.holder.classList.toggle("put-away", !isInSight);
  }
}
