/** Puzzles that are pasted, dropped or opened. */

import { ask } from "./api.js";
import { element, find, html, input, isInField, select, showPicture } from "./dom.js";
import { Layout } from "./layout.js";
import { onClick, report } from "./notices.js";

/** @import { Cell, Puzzle } from "./layout.js" */
/** @typedef {Puzzle & {doubtful: Cell[]}} Setting */

const MOST_LISTED = 500;

/** Gives the function that reads a file. @param {() => Layout} current @param {(setting: Setting) => void} onRead */
export function listen(current, onRead) {
  /** @param {Blob} file */
  async function read(file) {
    const { records, messages, known } = await readIn(current(), file);
    const puzzles = records.filter((record) => record.puzzle).slice(0, MOST_LISTED);
    if (!puzzles.length) throw new Error(messages.join("\n"));
    const choose = async () => {
      const record = puzzles[select("which").selectedIndex];
      const layout = known ?? (await Layout.load(record.layout));
      const { disputed } = layout.read(record.puzzle);
      onRead({ ...layout.puzzle(record), doubtful: [...(record.doubtful ?? []), ...disputed] });
      const dispute = disputed.length ? [`the grids disagree on ${disputed.join(", ")}`] : [];
      element("reading").textContent = [...dispute, ...messages.slice(0, 3)].join("; ").replace(/(^|; )-:\d+: /g, "$1");
      element("which-label").hidden = puzzles.length < 2;
      showPicture(find("photo", HTMLImageElement), file.type.startsWith("image/") ? file : null);
    };
    select("which").replaceChildren(...puzzles.map(({ index, layout, cages }) => html("option", {}, `${index}: ${cages ? "killer " : ""}${layout}`)));
    select("which").onchange = () => choose().catch(report);
    await choose();
    element("error").hidden = true;
    location.hash = "solve";
  }

  /** @param {DataTransfer | null} sent */
  const take = (sent) => sent && read(sent.files[0] ?? new Blob([sent.getData("text/plain")])).catch(report);
  document.addEventListener("paste", (event) => isInField(event) || take(event.clipboardData));
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (isInField(event) && !event.dataTransfer?.files.length) return;
    event.preventDefault();
    take(event.dataTransfer);
  });
  onClick("open", () => input("file").click());
  input("file").addEventListener("change", () => {
    const file = input("file").files?.[0];
    input("file").value = "";
    if (file) read(file).catch(report);
  });
  onClick("read-pasted", () => read(new Blob([find("pasted", HTMLTextAreaElement).value])));
  return read;
}

/** Takes away what was said of the last file. */
export function forget() {
  element("reading").textContent = "";
  element("which-label").hidden = true;
  showPicture(find("photo", HTMLImageElement), null);
}

/**
 * A file's own word on its layout comes first. The one on the screen counts where the file cannot be
 * read without it, or shows only the same outline, since extra units cannot be seen in cells.
 * @param {Layout} layout @param {Blob} file
 * @returns {Promise<Awaited<ReturnType<typeof ask>> & {known?: Layout}>}
 */
async function readIn(layout, file) {
  const alone = await ask("convert", {}, file).catch((error) => ({ records: [], messages: [String(error.message)] }));
  const first = alone.records.find((record) => record.puzzle);
  if (first) {
    const corners = (/** @type {Layout} */ { grids, digits }) => `${digits} ${grids.map(({ at }) => at)}`;
    const isGuessed = alone.messages.some((message) => message.includes(": read as "));
    if (!isGuessed || first.layout === layout.name || corners(await Layout.load(first.layout)) !== corners(layout)) return alone;
  }
  const named = await ask("convert", { layout: layout.source }, file).catch(() => undefined);
  return named?.records.some((record) => record.puzzle) ? { ...named, known: layout } : alone;
}
