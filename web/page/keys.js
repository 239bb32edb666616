/** Keys belong to the board of the part that shows, wherever the focus is, unless a control needs them. */

import { element, isInField } from "./dom.js";

/** Down and right. @type {Record<string, number[] | undefined>} */
export const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** Ctrl, or on a Mac, Command. @param {KeyboardEvent | MouseEvent} event */
export const hasControl = (event) => event.ctrlKey || event.metaKey;

/** @param {Event} event @param {string} selector */
const isWithin = ({ target }, selector) => target instanceof Element && target.closest(selector) !== null;

/** @param {string} part @param {(event: KeyboardEvent) => void} press */
function listen(part, press) {
  document.addEventListener("keydown", (event) => {
    const isAway = element(`${part}-part`).hidden || element(`${part}-board`).inert;
    if (!isAway && !event.defaultPrevented && !event.altKey && !isInField(event) && !isWithin(event, "dialog")) press(event);
  });
}

/** Keys without Ctrl. A listener that takes one prevents its default. @param {string} part @param {(event: KeyboardEvent) => void} press */
export function onKeys(part, press) {
  listen(part, (event) => {
    const pressesControl = [" ", "Enter"].includes(event.key) && isWithin(event, "button, a, summary, input");
    const scrollsCard = event.key in ARROWS && isWithin(event, ".card:focus-visible");
    if (hasControl(event) || pressesControl || scrollsCard || isWithin(event, "select, [role=dialog], .photo")) return;
    press(event);
    if (event.defaultPrevented && !document.activeElement?.closest("[role=dialog]")) focusBoard();
  });
}

/** Keys with Ctrl. @param {string} part @param {(event: KeyboardEvent) => void} press */
export const onShortcuts = (part, press) => listen(part, (event) => hasControl(event) && press(event));

export function focusBoard() {
  const frame = document.querySelector(".part:not([hidden]) .board .frame");
  if (frame instanceof HTMLElement) frame.focus({ preventScroll: true });
}

// A control that was clicked gives the focus back, or Space would press it again, and a digit choose from its list.
/** @type {KeyboardEvent | undefined} */
let keySinceClick;
document.addEventListener("keydown", (event) => (keySinceClick = event), true);
document.addEventListener("pointerdown", () => (keySinceClick = undefined), true);
document.addEventListener("change", (event) => keySinceClick?.target !== event.target && isWithin(event, ".part select") && focusBoard());
document.addEventListener("close", () => keySinceClick || focusBoard(), true);
document.addEventListener("click", (event) => {
  const hasFocus = document.activeElement?.matches("nav a, .part :is(button, [type=checkbox]):not([role=dialog] *)");
  // A click by a key has no detail, and whoever uses keys keeps their place.
  if (event.detail && hasFocus) focusBoard();
});
