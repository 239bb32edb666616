/** One strategy in the race: replays its search on a board, a node at a time. */

import { Board } from "./board.js";
import { html } from "./dom.js";
import { askAbout } from "./layout.js";
import { counted } from "./notices.js";

/** @import { Cell, Digits, Placement, Puzzle } from "./layout.js" */
/** @typedef {{kind: string, depth: number, at: Placement, forced: Placement[]}} SearchEvent */

const STRATEGIES = {
  "forward+first": "Forward checking, in reading order",
  "forward+mrv": "Forward checking with MRV",
  "forward+mrv-degree": "Forward checking with MRV and degree",
  "ac3+mrv": "AC-3 with MRV",
  "ac3+mrv-degree": "AC-3 with MRV and degree",
  "singles+first": "Singles, in reading order",
  "singles+mrv": "Singles with MRV",
  "singles+mrv-degree": "Singles with MRV and degree",
  "singles+mrv-degree+lcv": "Singles with MRV, degree and LCV",
  "pairs+mrv-degree": "Pairs with MRV and degree",
};

export class Lane {
  /** @type {Digits} */
  #clues = {};
  /** @type {SearchEvent[]} */
  #events = [];
  /** The start, and then the guess at each depth. @type {SearchEvent[]} */
  #path = [];
  /** @type {Cell[]} */
  #undone = [];
  #status = "";
  #next = 0;
  #nodes = 0;
  #backtracks = 0;
  #counters = html("p");

  /** @param {HTMLElement} holder @param {string} label @param {keyof typeof STRATEGIES} strategy */
  constructor(holder, label, strategy) {
    const options = Object.entries(STRATEGIES).map(([value, text]) => html("option", { value, selected: value === strategy }, text));
    const frame = html("div");
    this.strategy = document.createElement("select");
    this.strategy.ariaLabel = label;
    this.strategy.append(...options);
    this.board = new Board(frame, `${label}: its search`);
    holder.append(html("div", { className: "lane" }, this.strategy, this.#counters, frame));
  }

  get isOver() {
    return this.#next >= this.#events.length;
  }

  /** @param {Puzzle} puzzle @param {AbortSignal} signal */
  trace(puzzle, signal) {
    return askAbout("trace", puzzle, { strategy: this.strategy.value }, signal);
  }

  /** @param {Puzzle} puzzle @param {{events: SearchEvent[], status: string}} search */
  load(puzzle, { events, status }) {
    [this.#clues, this.#events, this.#status] = [puzzle.clues, events, status];
    this.board.setLayout(puzzle.layout);
    this.board.setCages(puzzle.cages);
    this.rewind();
  }

  rewind() {
    [this.#path, this.#undone, this.#next, this.#nodes, this.#backtracks] = [[], [], 0, 0, 0];
    this.show();
  }

  /** Goes on to the next guess, through the backtracks before it. */
  step() {
    this.#undone = [];
    while (!this.isOver) {
      const event = this.#events[this.#next++];
      if (event.kind === "solution") continue;
      this.#path.length = event.depth;
      if (event.kind === "backtrack") {
        this.#undone.push(event.at[0]);
        this.#backtracks++;
        continue;
      }
      this.#path.push(event);
      this.#nodes += Number(event.kind === "guess");
      if (this.#events[this.#next]?.kind !== "solution") return;
    }
  }

  show() {
    const guesses = this.#path.slice(1).map(({ at }) => at);
    const digits = Object.fromEntries([...guesses, ...this.#path.flatMap(({ forced }) => forced)]);
    this.board.write(this.#clues, digits);
    this.board.mark({ guess: guesses.map(([cell]) => cell), undone: this.#undone.filter((cell) => !digits[cell]) });
    const end = { none: "✕ No solution: ", unknown: "? Gave up: " }[this.#status] ?? "✓ Solved: ";
    this.#counters.textContent = `${this.isOver ? end : ""}${counted(this.#nodes, "node")}, ${counted(this.#backtracks, "backtrack")}, depth ${guesses.length}`;
  }

  get summary() {
    return `${this.strategy.selectedOptions[0].text}: ${this.#counters.textContent}`;
  }
}
