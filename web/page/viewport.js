/** Zoom and pan of a drawing: by drag, pinch, wheel, keys and buttons. */

import { html } from "./dom.js";

/** A drag of fewer pixels is a tap. */
const TAP = 6;
/** Zoom stops with so many of the drawing's units across. */
const NARROWEST = 240;
const STEP = 1.5;

export class Viewport {
  #whole = { x: 0, y: 0, width: 1, height: 1 };
  #centre = { x: 0, y: 0 };
  #zoom = 1;
  /** @type {Map<number, PointerEvent>} */
  #pointers = new Map();
  #travel = 0;
  /** @type {(point: DOMPoint) => void} */
  onTap = () => {};
  /** May take a drag for itself, by giving what to call as it goes. @type {(point: DOMPoint) => Drag | undefined} */
  onGrab = () => undefined;
  /** @typedef {(point: DOMPoint, hasEnded: boolean) => void} Drag */
  /** @type {Drag | undefined} */
  #drag;

  /** @param {SVGSVGElement} drawing @param {string} subject What it shows, for a screen reader. */
  constructor(drawing, subject) {
    this.drawing = drawing;
    const zoomer = (/** @type {string} */ text, /** @type {string} */ ariaLabel, /** @type {number} */ factor) =>
      html("button", { ariaLabel, onclick: () => this.#scale(factor) }, text);
    this.buttons = html("div", { className: "zoom" }, zoomer("−", `Zoom out of ${subject}`, 1 / STEP), zoomer("+", `Zoom in on ${subject}`, STEP), zoomer("Fit", `Fit ${subject}`, 0));
    drawing.addEventListener("pointerdown", (event) => this.#press(event));
    drawing.addEventListener("pointermove", (event) => this.#move(event));
    drawing.addEventListener("pointerup", (event) => this.#release(event));
    drawing.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    drawing.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    drawing.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && "+=-".includes(key)) this.#scale(key === "-" ? 1 / STEP : STEP);
    });
  }

  /** @param {{x: number, y: number, width: number, height: number}} whole */
  fit(whole) {
    this.#whole = whole;
    this.#scale(0);
  }

  /** A step closer to a point. @param {DOMPoint} point */
  enlarge(point) {
    this.#scale(STEP, point);
  }

  /** Pans just enough to show a point, with room around it. @param {number} x @param {number} y @param {number} room */
  reveal(x, y, room) {
    const [across, down] = [this.#whole.width, this.#whole.height].map((length) => length / this.#zoom / 2 - room);
    this.#centre = { x: clamp(this.#centre.x, x, across), y: clamp(this.#centre.y, y, down) };
    this.#apply();
  }

  /** @param {{clientX: number, clientY: number}} event */
  #pointOf({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.drawing.getScreenCTM()?.inverse());
  }

  /** @param {number} factor @param {{x: number, y: number}} fixed */
  #scale(factor, fixed = this.#centre) {
    const zoom = Math.max(1, Math.min(this.#zoom * factor, this.#whole.width / NARROWEST));
    const share = this.#zoom / zoom;
    this.#centre = { x: fixed.x + (this.#centre.x - fixed.x) * share, y: fixed.y + (this.#centre.y - fixed.y) * share };
    this.#zoom = zoom;
    this.#apply();
  }

  /** By pixels. @param {number} right @param {number} down */
  pan(right, down) {
    const scale = this.drawing.getScreenCTM()?.a ?? 1;
    this.#centre = { x: this.#centre.x - right / scale, y: this.#centre.y - down / scale };
    this.#apply();
  }

  #apply() {
    const whole = this.#whole;
    const [width, height] = [whole.width / this.#zoom, whole.height / this.#zoom];
    const x = clamp(this.#centre.x, whole.x + whole.width / 2, (whole.width - width) / 2);
    const y = clamp(this.#centre.y, whole.y + whole.height / 2, (whole.height - height) / 2);
    const box = `${x - width / 2} ${y - height / 2} ${width} ${height}`;
    this.#centre = { x, y };
    // Setting it lays every digit out again.
    if (box !== this.drawing.getAttribute("viewBox")) this.drawing.setAttribute("viewBox", box);
    this.drawing.classList.toggle("zoomed", this.#zoom > 1);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    this.drawing.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, event);
    this.#travel = this.#pointers.size > 1 ? TAP : 0;
    this.#drag = this.#pointers.size > 1 ? undefined : this.onGrab(this.#pointOf(event));
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    this.#pointers.set(event.pointerId, event);
    this.#travel += distance(before, event);
    const other = [...this.#pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) this.#scale(distance(other, event) / Math.max(1, distance(other, before)), this.#pointOf(other));
    else if (this.#drag) this.#drag(this.#pointOf(event), false);
    else this.pan(event.clientX - before.clientX, event.clientY - before.clientY);
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (!this.#pointers.delete(event.pointerId)) return;
    if (this.#drag) this.#drag(this.#pointOf(event), true);
    else if (this.#travel < TAP) this.onTap(this.#pointOf(event));
  }

  /** A trackpad's pinch arrives as a wheel with Ctrl. @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey && this.#zoom === 1) return;
    event.preventDefault();
    if (event.ctrlKey) this.#scale(Math.exp(clamp(-event.deltaY, 0, 30) / 100), this.#pointOf(event));
    else this.pan(-event.deltaX, -event.deltaY);
  }
}

/** @param {number} value @param {number} middle @param {number} reach */
const clamp = (value, middle, reach) => Math.max(middle - reach, Math.min(middle + reach, value));
/** @param {PointerEvent} a @param {PointerEvent} b */
const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
