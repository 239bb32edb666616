/** The picture that a board was read from, beside that board. It zooms as a board does. */

import { svg } from "./dom.js";
import { Gestures } from "./gestures.js";
import { ARROWS } from "./keys.js";
import { recallPicture } from "./pictures.js";
import { Viewport, ZOOM_STEP } from "./viewport.js";

/** In the drawing's units, so that every picture can be enlarged as many times. */
const WIDTH = 2400;
/** In pixels. */
const ARROW_STEP = 40;

export class Photo {
  /** @type {string | undefined} */
  #name;
  #address = "";
  #image = svg("image", { width: WIDTH });
  #viewport = new Viewport("the picture");

  /** @param {HTMLElement} holder */
  constructor(holder) {
    const { frame, bar } = this.#viewport;
    this.#viewport.addLayer(this.#image);
    this.holder = holder;
    holder.classList.add("photo");
    holder.append(Object.assign(frame, { role: "img", ariaLabel: "The picture that was read. + and − zoom, and arrows pan." }), bar);
    new Gestures(this.#viewport).onTap = (point) => this.#viewport.zoom(ZOOM_STEP, point);
    frame.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      this.#viewport.pan(-arrow[1] * ARROW_STEP, -arrow[0] * ARROW_STEP);
    });
  }

  /** With an empty name, it shows none. @param {string} name */
  async show(name) {
    if (name === this.#name) return;
    this.#name = name;
    const file = await recallPicture(name);
    if (name !== this.#name) return;
    URL.revokeObjectURL(this.#address);
    this.#address = file ? URL.createObjectURL(file) : "";
    const height = file ? await heightOf(this.#address) : 0;
    if (name !== this.#name) return;
    this.holder.hidden = !height;
    if (!height) return;
    this.#image.setAttribute("href", this.#address);
    this.#image.setAttribute("height", String(height));
    this.#viewport.fit({ x: 0, y: 0, width: WIDTH, height });
  }
}

/** In the drawing's units, or 0 if the browser cannot show it. @param {string} address @returns {Promise<number>} */
function heightOf(address) {
  return new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve((WIDTH * image.naturalHeight) / image.naturalWidth);
    image.onerror = () => resolve(0);
    image.src = address;
  });
}
