/** A value with undo and redo. Each step holds only what changed, so that steps can be saved. */

import { button } from "./dom.js";
import { onShortcuts } from "./keys.js";

/** @typedef {Record<string, any>} Patch A JSON merge patch: the keys that differ, with null for one that goes. */
/** @typedef {{past: Patch[], future: Patch[]}} Steps */

const MOST_UNDONE = 200;

/** Lists and layouts are replaced whole. @param {any} value */
const isRecord = (value) => value?.constructor === Object;

/** @param {Record<string, any>} from @param {Record<string, any>} to @returns {Patch} */
function difference(from, to) {
  /** @type {Patch} */
  const patch = {};
  for (const key in from) if (!(key in to)) patch[key] = null;
  for (const key in to) {
    if (from[key] !== to[key]) patch[key] = isRecord(from[key]) && isRecord(to[key]) ? difference(from[key], to[key]) : to[key];
    if (isRecord(patch[key]) && isRecord(from[key]) && !Object.keys(patch[key]).length) delete patch[key];
  }
  return patch;
}

/** @param {any} value @param {Patch} patch */
function patched(value, patch) {
  const copy = { ...value };
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) delete copy[key];
    else copy[key] = isRecord(change) ? patched(value?.[key], change) : change;
  }
  return copy;
}

/** @template {Record<string, any>} T */
export class History {
  /** @type {Steps} */
  steps = { past: [], future: [] };

  /** @param {string} part Its name in the page's ids. @param {T} value @param {() => void} onChange */
  constructor(part, value, onChange) {
    this.part = part;
    this.value = value;
    this.onChange = onChange;
    const [undo, redo] = [() => this.#travel("past", "future"), () => this.#travel("future", "past")];
    button(`${part}-undo`).addEventListener("click", undo);
    button(`${part}-redo`).addEventListener("click", redo);
    onShortcuts(part, (event) => {
      const key = event.key.toLowerCase();
      if (!["z", "y"].includes(key)) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    });
    this.#showButtons();
  }

  /** @param {Partial<T>} changes @param {boolean} isSameStep Whether one undo takes it back with the change before it. */
  change(changes, isSameStep = false) {
    const value = { ...this.value, ...changes };
    if (!Object.keys(difference(value, this.value)).length) return;
    const joined = isSameStep ? this.steps.past.pop() : undefined;
    const back = difference(value, patched(this.value, joined ?? {}));
    this.replace(value, { past: [...this.steps.past.slice(1 - MOST_UNDONE), back], future: [] });
    this.onChange();
  }

  /** Goes on with other work, and tells nobody. @param {T} value @param {Steps} steps */
  replace(value, steps) {
    [this.value, this.steps] = [value, steps];
    this.#showButtons();
  }

  /** @param {keyof Steps} from @param {keyof Steps} to */
  #travel(from, to) {
    const patch = this.steps[from].pop();
    if (!patch) return;
    const value = patched(this.value, patch);
    this.steps[to].push(difference(value, this.value));
    this.replace(value, this.steps);
    this.onChange();
  }

  #showButtons() {
    button(`${this.part}-undo`).disabled = !this.steps.past.length;
    button(`${this.part}-redo`).disabled = !this.steps.future.length;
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
