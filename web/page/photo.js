/** The picture that a board was read from, beside that board. It zooms as a board does. */

import { ARROWS } from "./cursor.js";
import { svg } from "./dom.js";
import { Viewport } from "./viewport.js";

/** In the drawing's units, so that every picture can be enlarged as many times. */
const WIDTH = 2400;
/** In pixels. */
const ARROW_STEP = 40;

/** This visit's pictures by name, so that undoing brings one back. @type {Map<string, Blob>} */
const pictures = new Map();

/** Gives a name, which a game can store in place of the file. @param {Blob} file */
export function named(file) {
  const name = crypto.randomUUID();
  if (file.type.startsWith("image/")) pictures.set(name, file);
  return name;
}

/**
 * A photograph is too large for the storage that games are kept in, so each part has one in a cache.
 * Where the browser refuses that, a reload loses the picture and nothing else.
 * @template T @param {(cache: Cache) => Promise<T>} use
 */
async function inCache(use) {
  try {
    return await use(await caches.open("msudoku.pictures"));
  } catch {
    return undefined;
  }
}

export class Photo {
  /** @type {string | undefined} */
  #name;
  #address = "";
  #image = svg("image", { width: WIDTH });
  #drawing = svg("svg", { tabindex: 0, role: "img", "aria-label": "The picture that was read. + and − zoom, and arrows pan." }, this.#image);
  #viewport = new Viewport(this.#drawing, "the picture");

  /** @param {HTMLElement} holder */
  constructor(holder) {
    this.holder = holder;
    holder.classList.add("photo");
    holder.append(this.#drawing, this.#viewport.buttons);
    this.#viewport.onTap = (point) => this.#viewport.enlarge(point);
    this.#drawing.addEventListener("keydown", (event) => {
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
    const file = pictures.get(name) ?? (await this.#recall(name));
    if (name !== this.#name) return;
    const { id } = this.holder;
    inCache(async (cache) => (file ? cache.put(id, new Response(file, { headers: { name } })) : cache.delete(id)));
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

  /** @param {string} name */
  async #recall(name) {
    const kept = name ? await inCache((cache) => cache.match(this.holder.id)) : undefined;
    if (kept?.headers.get("name") !== name) return undefined;
    const file = await kept.blob();
    pictures.set(name, file);
    return file;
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
