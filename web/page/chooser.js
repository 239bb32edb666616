/** A list of the layouts to choose from. */

import { ask } from "./api.js";
import { html, select } from "./dom.js";
import { counted, report } from "./notices.js";

/** @import { Layout } from "./layout.js" */

/** To list the layouts, each is built, which the first verdict should not have to wait behind. */
const AFTER_FIRST_VERDICT_MS = 1000;

/** Asked for once, unless that fails. @type {ReturnType<typeof ask> | undefined} */
let listed;

export class Chooser {
  /** For a layout that is in use and not in the list. Its value is a name or a text, as any other's is. */
  #own = html("option", { hidden: true });

  /** @param {string} id */
  constructor(id) {
    this.list = select(id);
    this.list.append(this.#own);
    const fill = () => this.#fill().catch(report);
    setTimeout(fill, listed ? 0 : AFTER_FIRST_VERDICT_MS);
    this.list.addEventListener("focus", fill);
  }

  async #fill() {
    if (this.list.length > 1) return;
    const { records } = await (listed ??= ask("layouts", {})).catch((error) => {
      listed = undefined;
      throw error;
    });
    const { value } = this.list;
    this.list.replaceChildren(this.#own, ...records.map(({ name, grids }) => html("option", { value: name }, `${name} (${counted(grids, "grid")})`)));
    this.#choose(value);
  }

  /** @param {Layout} layout The one in use. */
  show({ name, source }) {
    if (this.#own.value !== source) Object.assign(this.#own, { value: source, textContent: name });
    this.#choose(source);
  }

  /** @param {string} source */
  #choose(source) {
    this.list.selectedIndex = [...this.list.options].findLastIndex(({ value }) => value === source);
  }
}
