/** Taps, drags, pinches and the wheel, on a viewport. */

import { ZOOM_STEP, clamp } from "./viewport.js";

/** @import { Point, Viewport } from "./viewport.js" */
/** @typedef {(point: Point, hasEnded: boolean) => void} Drag */

/** A drag of fewer pixels is a tap. */
const TAP = 8;

export class Gestures {
  /** @type {Map<number, PointerEvent>} */
  #pointers = new Map();
  #travel = 0;
  /** @type {Drag | undefined} */
  #drag;
  /** @type {(point: Point, event: PointerEvent) => void} */
  onTap = () => {};
  /** May take a drag for itself, by giving what to call as it goes. @type {(point: Point, event: PointerEvent) => Drag | undefined} */
  onGrab = () => undefined;

  /** @param {Viewport} viewport */
  constructor(viewport) {
    this.viewport = viewport;
    const { frame } = viewport;
    frame.addEventListener("pointerdown", (event) => this.#press(event));
    frame.addEventListener("pointermove", (event) => this.#move(event));
    frame.addEventListener("pointerup", (event) => this.#release(event));
    frame.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    frame.addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || this.zoomByKey(event));
  }

  /** @param {KeyboardEvent} event */
  zoomByKey(event) {
    // On some keyboards these signs are on the digits' keys, which must write.
    if (!["+", "=", "-"].includes(event.key) || /^Digit[1-9]$/.test(event.code)) return;
    event.preventDefault();
    this.viewport.zoom(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    this.viewport.frame.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, event);
    this.#travel = this.#pointers.size > 1 ? TAP : 0;
    this.#drag = this.#pointers.size > 1 ? undefined : this.onGrab(this.viewport.pointOf(event), event);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [before, { viewport }] = [this.#pointers.get(event.pointerId), this];
    if (!before) return;
    this.#pointers.set(event.pointerId, event);
    this.#travel += distance(before, event);
    const other = [...this.#pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const [right, down] = [event.clientX - before.clientX, event.clientY - before.clientY];
    if (other) {
      // The point between two fingers moves half as far as one of them.
      viewport.pan(right / 2, down / 2);
      const between = viewport.pointOf({ clientX: (other.clientX + event.clientX) / 2, clientY: (other.clientY + event.clientY) / 2 });
      viewport.zoom(distance(other, event) / Math.max(1, distance(other, before)), between);
    } else if (this.#drag) {
      this.#drag(viewport.pointOf(event), false);
    } else if (this.#travel >= TAP) {
      viewport.pan(right, down);
    }
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (!this.#pointers.delete(event.pointerId)) return;
    if (this.#drag) this.#drag(this.viewport.pointOf(event), true);
    else if (this.#travel < TAP) this.onTap(this.viewport.pointOf(event), event);
  }

  /** A trackpad's pinch arrives as a wheel with Ctrl. @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey && !this.viewport.isZoomed) return;
    event.preventDefault();
    if (event.ctrlKey) this.viewport.zoom(Math.exp(clamp(-event.deltaY, -30, 30) / 100), this.viewport.pointOf(event));
    else this.viewport.pan(-event.deltaX, -event.deltaY);
  }
}

/** @param {PointerEvent} a @param {PointerEvent} b */
const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
