/** Puzzles that are pasted, dropped or opened. */

import { ask } from "./api.js";
import { element, find, html, input, isInField, select } from "./dom.js";
import { Layout } from "./layout.js";
import { onClick, report } from "./notices.js";
import { named } from "./photo.js";

/** @import { Cell, Digits, Puzzle } from "./layout.js" */
/**
 * What a picture shows besides its puzzle.
 * @typedef {object} Reading
 * @property {Digits} entries
 * @property {Cell[]} doubtful
 * @property {string} picture Its name for a `Photo`, or empty if the puzzle is from no picture.
 * @property {string} notes What the reader assumed.
 */
/** @typedef {Puzzle & Reading} Setting */

/** @type {Reading} */
export const NO_READING = { entries: {}, doubtful: [], picture: "", notes: "" };

const MOST_LISTED = 500;
const MOST_TOLD = 4;

/**
 * Gives the function that reads a file. A puzzle with entries goes on to `play`.
 * @param {() => Layout} current @param {(setting: Setting) => void} onRead @param {() => void} play
 */
export function listen(current, onRead, play) {
  /** @param {Blob} file */
  async function read(file) {
    const { records, messages, known } = await readIn(current(), file);
    const puzzles = records.filter((record) => record.puzzle).slice(0, MOST_LISTED);
    if (!puzzles.length) throw new Error(messages.join("\n").replace(/^-: /gm, ""));
    const begun = puzzles.findIndex((record) => record.entries);
    const picture = file.type.startsWith("image/") || puzzles.some((record) => record.entries || record.doubtful) ? named(file) : "";
    const choose = async () => {
      const record = puzzles[select("which").selectedIndex];
      const layout = known ?? (await Layout.load(record.layout));
      const { disputed } = layout.read(record.puzzle);
      const entries = record.entries ? layout.read(record.entries).digits : {};
      // Play keeps its own list of the doubtful cells, which shrinks as they are settled.
      const notes = messages.filter((message) => !message.includes(" doubtful cell"));
      if (puzzles.length > 1) notes.unshift(`this is puzzle ${record.index} of the file; choose another under Solve`);
      onRead({ ...layout.puzzle(record), entries, doubtful: [...(record.doubtful ?? []), ...disputed], picture, notes: inOneLine(notes) });
      const dispute = disputed.length ? [`the grids disagree on ${disputed.join(", ")}`] : [];
      element("reading").textContent = inOneLine([...dispute, ...messages]);
      element("which-label").hidden = puzzles.length < 2;
    };
    select("which").replaceChildren(...puzzles.map(({ index, layout, cages }) => html("option", {}, `${index}: ${cages ? "killer " : ""}${layout}`)));
    select("which").selectedIndex = Math.max(0, begun);
    select("which").onchange = () => choose().catch(report);
    await choose();
    element("error").hidden = true;
    document.querySelector("main")?.scrollTo(0, 0);
    if (begun < 0) location.hash = "solve";
    else play();
  }

  /** @param {DataTransfer | null} sent */
  const take = (sent) => sent && read(sent.files[0] ?? new Blob([sent.getData("text/plain")])).catch(report);
  document.addEventListener("paste", (event) => {
    const sent = event.clipboardData;
    // A field keeps text for itself, but has no use for a screenshot.
    if (!isInField(event) || (sent?.files.length && !sent.getData("text/plain"))) take(sent);
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (isInField(event) && !event.dataTransfer?.files.length) return;
    event.preventDefault();
    take(event.dataTransfer);
  });
  for (const [id, openers] of Object.entries({ file: ["open", "play-open"], camera: ["take-photo", "play-take-photo"] })) {
    for (const opener of openers) onClick(opener, () => input(id).click());
    input(id).addEventListener("change", () => {
      const file = input(id).files?.[0];
      input(id).value = "";
      if (file) read(file).catch(report);
    });
  }
  onClick("read-pasted", () => read(new Blob([find("pasted", HTMLTextAreaElement).value])));
  return read;
}

/** The first few, without their places. @param {string[]} messages */
const inOneLine = (messages) => messages.slice(0, MOST_TOLD).map((message) => message.replace(/^-:\d+: /, "")).join("; ");

/** Takes away what was said of the last file. */
export function forget() {
  element("reading").textContent = "";
  element("which-label").hidden = true;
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
