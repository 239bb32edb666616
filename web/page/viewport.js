/**
 * Shows a part of a drawing in a frame. The drawing is laid out whole, and a CSS transform moves it:
 * a change of its `viewBox` would lay every digit out again, which takes a second on 105 grids.
 */

import { html, svg } from "./dom.js";

/** @typedef {{x: number, y: number}} Point In the drawing's units. */
/** @typedef {Point & {width: number, height: number}} Box */

/** Zoom stops with so many of the drawing's units across. */
const NARROWEST = 240;
export const ZOOM_STEP = 1.5;
/** A drawing is only stretched while the zoom goes on, and is drawn sharp once it has rested this long. */
const REST_MS = 150;

export class Viewport {
  /** @type {Box} */
  whole = { x: 0, y: 0, width: 1, height: 1 };
  /** Pixels to a unit. */
  scale = 1;
  #centre = { x: 0, y: 0 };
  /** The frame's, in pixels. */
  #size = { width: 0, height: 0 };
  /** What is kept in view if the frame changes its size. Panning or zooming by hand lets it go. @type {Box | undefined} */
  #subject;
  #drawnScale = 0;
  #rest = 0;
  /** @type {() => void} */
  onChange = () => {};

  /** @param {string} name What it shows, for a screen reader. */
  constructor(name) {
    this.drawing = html("div", { className: "drawing", ariaHidden: "true" });
    this.frame = html("div", { className: "frame", tabIndex: 0 }, this.drawing);
    const key = (/** @type {string} */ text, /** @type {string} */ ariaLabel, /** @type {() => void} */ onclick) => html("button", { ariaLabel, onclick }, text);
    this.bar = html(
      "div",
      { className: "zoom" },
      key("−", `Zoom out of ${name}`, () => this.zoom(1 / ZOOM_STEP)),
      key("+", `Zoom in on ${name}`, () => this.zoom(ZOOM_STEP)),
      key("Fit", `Fit ${name}`, () => this.show(this.whole)),
    );
    new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!width || !height) return;
      this.#size = { width, height };
      if (this.#subject) this.show(this.#subject);
      else this.#apply();
    }).observe(this.frame);
  }

  get isZoomed() {
    return this.scale > this.scaleFor(this.whole) * 1.001;
  }

  /** What the frame shows. @returns {Box} */
  get view() {
    const [width, height] = [this.#size.width / this.scale, this.#size.height / this.scale];
    return { x: this.#centre.x - width / 2, y: this.#centre.y - height / 2, width, height };
  }

  /** The scale at which a box just fits. @param {Box} box */
  scaleFor({ width, height }) {
    return Math.min(this.#size.width / width, this.#size.height / height) || 1;
  }

  /** Lays a clear layer over the drawing. The browser paints only the layers that have changed. @param {Node[]} content */
  addLayer(...content) {
    return this.drawing.appendChild(svg("svg", { viewBox: this.#viewBox }, ...content));
  }

  get #viewBox() {
    const { x, y, width, height } = this.whole;
    return `${x} ${y} ${width} ${height}`;
  }

  /** Starts on another drawing. @param {Box} whole */
  fit(whole) {
    this.whole = whole;
    for (const layer of this.drawing.children) layer.setAttribute("viewBox", this.#viewBox);
    this.drawing.style.aspectRatio = `${whole.width} / ${whole.height}`;
    this.#drawnScale = 0;
    this.show(whole);
  }

  /** Fills the frame with a box. @param {Box} box */
  show(box) {
    this.#subject = box;
    this.scale = this.#allowed(this.scaleFor(box));
    this.#centre = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    this.#apply();
  }

  /** Pans just enough to show a box, and zooms out if it must. @param {Box} box */
  reveal(box) {
    const { x, y, width, height } = this.view;
    if (!this.isZoomed || !this.#size.width) return;
    if (box.width > width || box.height > height) return this.show(box);
    const [right, down] = [clamp(0, box.x + box.width - x - width, box.x - x), clamp(0, box.y + box.height - y - height, box.y - y)];
    if (Math.hypot(right, down) > 1) this.pan(-right * this.scale, -down * this.scale);
  }

  /** @param {number} factor @param {Point} fixed */
  zoom(factor, fixed = this.#centre) {
    const scale = this.#allowed(this.scale * factor);
    const share = this.scale / scale;
    this.#centre = { x: fixed.x + (this.#centre.x - fixed.x) * share, y: fixed.y + (this.#centre.y - fixed.y) * share };
    this.scale = scale;
    this.#subject = this.isZoomed ? undefined : this.whole;
    this.#apply(true);
  }

  /** By pixels. @param {number} right @param {number} down */
  pan(right, down) {
    if (!this.isZoomed) return;
    this.#centre = { x: this.#centre.x - right / this.scale, y: this.#centre.y - down / this.scale };
    this.#subject = undefined;
    this.#apply(true);
  }

  /** @param {{clientX: number, clientY: number}} event @returns {Point} */
  pointOf({ clientX, clientY }) {
    const [{ left, top }, { x, y }] = [this.frame.getBoundingClientRect(), this.view];
    return { x: x + (clientX - left) / this.scale, y: y + (clientY - top) / this.scale };
  }

  /** @param {number} scale */
  #allowed(scale) {
    return Math.max(this.scaleFor(this.whole), Math.min(scale, this.#size.width / NARROWEST));
  }

  #apply(mayGoOn = false) {
    if (!this.#size.width) return;
    const { whole, drawing: { style } } = this;
    const scale = (this.scale = this.#allowed(this.scale));
    /** @param {"x" | "y"} axis @param {"width" | "height"} side */
    const within = (axis, side) => {
      const [middle, reach] = [whole[axis] + whole[side] / 2, Math.max(0, whole[side] - this.#size[side] / scale) / 2];
      return clamp(this.#centre[axis], middle - reach, middle + reach);
    };
    this.#centre = { x: within("x", "width"), y: within("y", "height") };
    clearTimeout(this.#rest);
    if (scale !== this.#drawnScale && mayGoOn) {
      this.#rest = setTimeout(() => this.#apply(), REST_MS);
    } else if (scale !== this.#drawnScale) {
      this.#drawnScale = scale;
      [style.width, style.height] = [`${whole.width * scale}px`, `${whole.height * scale}px`];
    }
    const [right, down] = [whole.x - this.view.x, whole.y - this.view.y].map((units) => Math.round(units * scale));
    style.transform = `translate(${right}px, ${down}px) scale(${scale / this.#drawnScale})`;
    this.frame.classList.toggle("zoomed", this.isZoomed);
    this.onChange();
  }
}

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
