/** A value with undo and redo, which survives a reload. */

import { button, element, isInField } from "./dom.js";

const MOST_UNDONE = 200;

/** What was kept under a name, if the browser keeps things. @param {string} name */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(`msudoku.${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name @param {unknown} value */
export function keep(name, value) {
  try {
    // A layout is kept as its name or its text.
    localStorage.setItem(`msudoku.${name}`, JSON.stringify(value, (key, part) => (key === "layout" ? part.source : part)));
  } catch {
    // Storage is full or switched off; the page works without it.
  }
}

/** @template T */
export class History {
  /** @type {T[]} */
  #past = [];
  /** @type {T[]} */
  #future = [];

  /** @param {string} part Its name in the page's ids. @param {T} value @param {() => void} onChange */
  constructor(part, value, onChange) {
    this.part = part;
    this.value = value;
    this.onChange = onChange;
    const [undo, redo] = [() => this.#travel(this.#past, this.#future), () => this.#travel(this.#future, this.#past)];
    button(`${part}-undo`).addEventListener("click", undo);
    button(`${part}-redo`).addEventListener("click", redo);
    document.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      if (element(`${part}-part`).hidden || isInField(event) || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    });
    this.#showButtons();
  }

  /** @param {Partial<T>} changes */
  change(changes) {
    this.#past = [...this.#past.slice(1 - MOST_UNDONE), this.value];
    this.#future = [];
    this.#become({ ...this.value, ...changes });
  }

  /** @param {T[]} from @param {T[]} to */
  #travel(from, to) {
    const value = from.pop();
    if (!value) return;
    to.push(this.value);
    this.#become(value);
  }

  /** @param {T} value */
  #become(value) {
    this.value = value;
    keep(this.part, value);
    this.#showButtons();
    this.onChange();
  }

  #showButtons() {
    button(`${this.part}-undo`).disabled = !this.#past.length;
    button(`${this.part}-redo`).disabled = !this.#future.length;
  }
}

/** A copy with one key set, or gone. @template V @param {Record<string, V>} record @param {string} key @param {V | undefined} value */
export function withKey(record, key, value) {
  const copy = { ...record };
  if (value) copy[key] = value;
  else delete copy[key];
  return copy;
}

/** A copy without one item. @template V @param {V[]} list @param {V} item */
export const without = (list, item) => list.filter((other) => other !== item);
