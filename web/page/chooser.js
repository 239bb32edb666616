/** A list of the layouts to choose from. */

import { ask } from "./api.js";
import { html, select } from "./dom.js";
import { Layout } from "./layout.js";
import { counted, report } from "./notices.js";

/** Gives the function that shows which one is in use. @param {string} id @param {(layout: Layout) => void} onChoice */
export async function chooser(id, onChoice) {
  const [list, own] = [select(id), html("option", { value: "", hidden: true })];
  const { records } = await ask("layouts", {});
  list.append(own, ...records.map(({ name, grids }) => html("option", { value: name }, `${name} (${counted(grids, "grid")})`)));
  list.addEventListener("change", () => Layout.load(list.value).then(onChoice).catch(report));
  return (/** @type {Layout} */ layout) => {
    own.textContent = layout.name;
    list.value = records.some(({ name }) => name === layout.source) ? layout.source : "";
  };
}

/** A layout that was kept, or the Samurai if that is no longer known. @param {string | undefined} source */
export function reload(source) {
  return Layout.load(source ?? "samurai").catch((error) => {
    report(error);
    return Layout.load("samurai");
  });
}
