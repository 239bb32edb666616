/** A hint in three stages: where to look, which technique, and the step itself. */

import { svg } from "../dom.js";
import { card, someOf } from "../notices.js";

/** @import { Board, Pencilled } from "../board.js" */
/** @import { Cell, Placement } from "../layout.js" */
/**
 * @typedef {object} Step
 * @property {string} technique
 * @property {string} text
 * @property {Placement[]} place
 * @property {Placement[]} remove
 * @property {Cell[]} cells
 * @property {Placement[]} candidates
 * @property {Cell[][]} units
 * @property {{from: Placement, to: Placement, strong: boolean}[]} links
 */

export class Hint {
  #stage = 0;

  /** @param {Step[]} steps The eliminations that the next digit rests on, and then that digit. */
  constructor(steps) {
    this.steps = steps;
  }

  get #step() {
    return this.steps[Math.floor(this.#stage / 3)];
  }

  /** What the button will do next. */
  get offer() {
    return ["Which technique?", "Show the step", this.#step.place.length ? "Write it in" : "Next step"][this.#stage % 3];
  }

  /** Whether there was a further stage. */
  advance() {
    return ++this.#stage < 3 * this.steps.length;
  }

  /** Marks the board, and gives the digit to show, or the pencil marks that the step rests on. @param {Board} board */
  show(board) {
    const { technique, text, place, remove, cells, candidates, units, links } = this.#step;
    const [stage, name] = [this.#stage % 3, technique.replaceAll("-", " ")];
    const area = units.length ? [...new Set(units.flat())] : cells;
    const where = `Look at the shaded cells: ${someOf(area)}.`;
    board.mark({ area, key: stage < 2 ? [] : place.length ? place.map(([cell]) => cell) : cells });
    card("advice", "plain", stage ? `Technique: ${name}` : "Where to look", stage < 2 ? where : text);
    board.closeUp.bring(stage < 2 ? area : [...area, ...cells, ...[...place, ...remove].map(([cell]) => cell)]);
    /** @type {Pencilled} */
    const pencilled = {};
    if (stage < 2 || place.length) return { placed: Object.fromEntries(stage < 2 ? [] : place), candidates: pencilled };
    for (const [cell, digit] of [...candidates, ...remove]) pencilled[cell] = [...new Set([...(pencilled[cell] ?? []), digit])];
    const centre = (/** @type {Placement} */ [cell, digit]) => board.centreOfCandidate(cell, digit);
    board.overlay.append(
      ...links.map(({ from, to, strong }) => svg("path", { class: strong ? "link" : "link weak", d: arc(centre(from), centre(to)) })),
      ...remove.map((candidate) => svg("path", { class: "removed", d: `M${centre(candidate).join(" ")}m-5 5l10-10` })),
    );
    return { placed: {}, candidates: pencilled };
  }
}

/** Bent a little, so that links along one row do not hide each other or the marks. @param {number[]} from @param {number[]} to */
function arc([x, y], [endX, endY]) {
  const [right, down] = [endX - x, endY - y];
  const gap = 5 / Math.hypot(right, down);
  return `M${x + right * gap} ${y + down * gap}Q${x + right / 2 + down / 8} ${y + down / 2 - right / 8} ${endX - right * gap} ${endY - down * gap}`;
}
