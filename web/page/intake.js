/** Files that are pasted, dropped or opened, and where each goes. */

import { element, find, html, input, isInField, select } from "./dom.js";
import { latestOnly } from "./latest.js";
import { report } from "./notices.js";
import { keepPicture } from "./pictures.js";
import { codeIn, puzzleInLink } from "./play/sharing.js";
import { findPuzzlesBeside, layoutOf } from "./reading.js";
import { draftIn, reworded } from "./wording.js";
import { onClick, work } from "./work.js";

/** @import { Parts } from "./main.js" */
/** @import { Findings } from "./reading.js" */

const MOST_LISTED = 500;
const MOST_TOLD = 4;
/** No puzzle has such a line, and every layout file does. */
const GRID_LINE = /^[ \t]*grid[ \t]+\S+[ \t]+at[ \t]+r\d+c\d+/im;

/** Gives the function that reads a file. It listens at once, though the parts may still be loading. @param {Parts} parts */
export function listen(parts) {
  const nextSignal = latestOnly();

  /** @param {Blob} file @param {AbortSignal} signal */
  async function sort(file, signal) {
    const start = await file.slice(0, 1 << 16).text();
    const code = codeIn(start);
    if (code !== undefined) return parts.play.goTo(async (play) => play.open(await puzzleInLink(code, signal)));
    if (GRID_LINE.test(start)) return parts.make.goTo(async (make) => make.open(await file.text()));
    const solve = await parts.solve.start();
    const found = await findPuzzlesBeside(file, solve.current().layout, signal);
    if (!found.puzzles.length) return refuse(found.messages.join("\n"));
    element("error").hidden = true;
    const isBegun = await list(file, found, solve);
    await (isBegun ? parts.play.goTo((play) => play.open(solve.current())) : parts.solve.goTo(() => {}));
  }

  /** What was seen of a picture that is refused can be a start. @param {string} message */
  function refuse(message) {
    const draft = draftIn(message);
    if (!draft) return report(message);
    const toField = () => {
      find("paste", HTMLDetailsElement).open = true;
      find("pasted", HTMLTextAreaElement).value = draft.text;
    };
    const act = () => (draft.isLayout ? parts.make.goTo((make) => make.open(draft.text)) : parts.solve.goTo(toField).then(() => element("pasted").focus())).catch(report);
    report(message, { label: draft.isLayout ? "Open it in Make" : "Put them under Paste text", act });
  }

  const read = (/** @type {Blob} */ file) => work("Reading the file…", (signal) => sort(file, nextSignal(signal))).catch(report);
  /** @param {DataTransfer | null} sent */
  const take = (sent) => sent && read(sent.files[0] ?? new Blob([sent.getData("text/plain")]));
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
  for (const [id, openers] of Object.entries({ file: ["open", "play-open", "make-open"], camera: ["take-photo", "play-take-photo"] })) {
    for (const opener of openers) onClick(opener, () => input(id).click());
    input(id).addEventListener("change", () => {
      const file = input(id).files?.[0];
      input(id).value = "";
      if (file) read(file);
    });
  }
  element("read-pasted").addEventListener("click", () => read(new Blob([find("pasted", HTMLTextAreaElement).value])));
  return read;
}

/**
 * Lists a file's puzzles, and takes the first that has entries, or else the first. Gives whether it has some.
 * @param {Blob} file @param {Findings} found @param {Awaited<ReturnType<Parts["solve"]["start"]>>} solve
 */
async function list(file, { puzzles: all, messages, source }, solve) {
  const puzzles = all.slice(0, MOST_LISTED);
  const begun = puzzles.findIndex((record) => record.entries);
  const picture = file.type.startsWith("image/") || puzzles.some((record) => record.entries || record.doubtful) ? keepPicture(file) : "";
  const choose = async () => {
    const record = puzzles[select("which").selectedIndex];
    const layout = await layoutOf(record.board, solve.current().layout, source);
    const { disputed } = layout.read(record.puzzle);
    const entries = record.entries ? layout.read(record.entries).digits : {};
    // Play keeps its own list of the doubtful cells, which shrinks as they are settled.
    const notes = messages.filter((message) => !message.includes(" doubtful cell"));
    if (puzzles.length > 1) notes.unshift(`this is puzzle ${record.index} of the file; choose another under Solve`);
    solve.take({ ...layout.puzzle(record), entries, doubtful: [...(record.doubtful ?? []), ...disputed], picture, notes: inOneLine(notes) });
    const dispute = disputed.length ? [`the grids disagree on ${disputed.join(", ")}`] : [];
    element("reading").textContent = inOneLine([...dispute, ...messages]);
    element("which-label").hidden = puzzles.length < 2;
  };
  select("which").replaceChildren(...puzzles.map(({ index, layout, cages }) => html("option", {}, `${index}: ${cages ? "killer " : ""}${layout}`)));
  select("which").selectedIndex = Math.max(0, begun);
  select("which").onchange = () => choose().catch(report);
  await choose();
  return begun >= 0;
}

/** The first few, without their places. @param {string[]} messages */
const inOneLine = (messages) => messages.slice(0, MOST_TOLD).map((message) => reworded(message.replace(/^-:\d+: /, ""))).join("; ");

/** Takes away what was said of the last file. */
export function forget() {
  element("reading").textContent = "";
  element("which-label").hidden = true;
}
