/** Keeps values in the browser. What it refuses lasts until the page closes, and a banner says so. */

import { element, setText } from "./dom.js";

const PREFIX = "msudoku.";
/** Release 0.2 wrote no version, which counts as 1. docs/playing.md lists the keys of each. */
const VERSION = 2;
const TROUBLES = {
  off: "This browser's storage is turned off, so your work lasts only until you close or reload this page.",
  full: "This browser's storage is full, so your latest work is not saved. Delete some games under Saved games in Play to make room.",
  newer: "A newer msudoku has saved work in this browser, so this page saves nothing. Reload it, or update msudoku.",
};

/** Texts by name. @type {Map<string, string>} */
const unsaved = new Map();

/** Even to mention the storage throws where it is turned off. @template T @param {() => T} use */
function tried(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @param {string | null | undefined} text @returns {any} */
const parsed = (text) => tried(() => JSON.parse(text ?? "null")) ?? null;

/** What was kept under a name, or null. @param {string} name */
export const recall = (name) => parsed(unsaved.get(name) ?? tried(() => localStorage.getItem(PREFIX + name)));

/** The names that start alike. @param {string} start */
export function namesFrom(start) {
  const stored = (tried(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  return [...new Set([...stored.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()])].filter((name) => name.startsWith(start));
}

/** Gives whether it will outlast the page. @param {string} name @param {unknown} value */
export function keep(name, value) {
  unsaved.set(name, JSON.stringify(value));
  saveAll();
  return !unsaved.has(name);
}

/** Whether a value whose name starts so would go with the page. @param {string} start */
export const isUnsaved = (start) => [...unsaved.keys()].some((name) => name.startsWith(start));

/** Keeps it now or never: by the time there is room, another tab may have used that name. @param {string} name @param {unknown} value */
export function keepNow(name, value) {
  return keep(name, value) || !unsaved.delete(name);
}

/** @param {string} name */
export function discard(name) {
  unsaved.delete(name);
  if (!isNewer()) tried(() => localStorage.removeItem(PREFIX + name));
  saveAll();
}

const isNewer = () => recall("version") > VERSION;

/** What was refused before is tried again, as there may be room by now. */
function saveAll() {
  /** @type {keyof typeof TROUBLES | undefined} */
  let trouble = isNewer() ? "newer" : undefined;
  for (const [name, text] of trouble ? [] : unsaved) {
    try {
      localStorage.setItem(PREFIX + name, text);
      unsaved.delete(name);
    } catch (error) {
      // Some browsers turn the storage off by giving it no room at all.
      trouble = error instanceof DOMException && error.name === "QuotaExceededError" && tried(() => localStorage.length) ? "full" : "off";
    }
  }
  setText(element("unsaved"), trouble ? TROUBLES[trouble] : "");
}

/** Each tab has its own value, and a new tab starts from the last that any tab kept. @param {string} name @param {unknown} value */
export function keepForTab(name, value) {
  keep(name, value);
  try {
    sessionStorage.setItem(PREFIX + name, JSON.stringify(value));
  } catch {
    // An older value there would hide this one.
    tried(() => sessionStorage.removeItem(PREFIX + name));
  }
}

/** @param {string} name */
export const recallForTab = (name) => parsed(tried(() => sessionStorage.getItem(PREFIX + name))) ?? recall(name);

/** @param {(name: string) => void} listener Is told when another tab has kept something. */
export function onKeptElsewhere(listener) {
  window.addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && listener(key.slice(PREFIX.length)));
}

/** A name that nothing has yet, which starts with the time. */
export const newName = () => `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;

if (isNewer()) saveAll();
else keep("version", VERSION);
