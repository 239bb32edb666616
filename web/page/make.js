/** Make: a layout on the canvas and as text, each following the other; then puzzles for it. */

import { ask, call } from "./api.js";
import { givensInWords } from "./cages.js";
import { startCanvas } from "./canvas.js";
import { Chooser } from "./chooser.js";
import { button, download, element, find, html, input, select } from "./dom.js";
import { rewritten, textOf } from "./draft.js";
import { History } from "./history.js";
import { isOvertaken, latestOnly } from "./latest.js";
import { Layout, asInNewspapers, fileOf, newSeed } from "./layout.js";
import { counted, messageOf, report } from "./notices.js";
import { sudokuPadLinks } from "./play/sharing.js";
import { keepForTab, recallForTab } from "./storage.js";
import { reworded } from "./wording.js";
import { onClick } from "./work.js";

/** @import { Cage } from "./cages.js" */
/** @import { Puzzle } from "./layout.js" */
/** @typedef {{puzzle: string[], cages?: Cage[], level: string, clues: number}} Made */

/** Keys that follow each other within this time are undone together. */
const TYPING_MS = 1500;

/** @param {Record<"play" | "solve", (puzzle: Puzzle) => unknown>} goTo */
export async function startMake(goTo) {
  let layout = await Layout.load("samurai");
  const [editor, chooser, nextSignal] = [find("layout-text", HTMLTextAreaElement), new Chooser("make-layout"), latestOnly()];
  const [text, kept] = [recallForTab("make") ?? textOf(layout), recallForTab("made")];
  /** @type {History<{text: string, made: Made[]}>} */
  const draft = new History("make", { text, made: kept?.text === text ? kept.made : [] }, () => {
    keepForTab("make", draft.value.text);
    keepForTab("made", draft.value);
    show();
  });
  let lastTyped = -Infinity;
  const canvas = startCanvas(layout, (plan) => edit(rewritten(editor.value, plan)));
  const first = () => layout.puzzle(draft.value.made[0]);
  const puzzleFile = () => fileOf(layout, draft.value.made.map((record) => layout.puzzle(record)));

  /** Puzzles are for one layout, so they go when it changes. Undo brings them back. @param {string} text */
  function edit(text, isTyped = false) {
    if (text !== draft.value.text) draft.change({ text, made: [] }, isTyped && performance.now() - lastTyped < TYPING_MS);
    lastTyped = isTyped ? performance.now() : -Infinity;
  }

  /** A text with a mistake stays as it was typed, and the canvas keeps the last good one. */
  async function show() {
    // The line break tells it from a name.
    const [{ text, made }, source, signal] = [draft.value, draft.value.text.replace(/\n?$/, "\n"), nextSignal()];
    if (editor.value !== text) editor.value = text;
    for (const id of ["generate", "enter-clues", "play-made", "save-puzzles", "save-pdf", "make-link"]) button(id).disabled = true;
    let mistake = "";
    try {
      if (source !== layout.source) layout = await Layout.load(source, signal);
    } catch (error) {
      if (isOvertaken(error)) return;
      mistake = reworded(messageOf(error));
    }
    element("layout-error").textContent = mistake;
    canvas.setLayout(layout);
    chooser.show(layout);
    button("generate").disabled = button("enter-clues").disabled = Boolean(mistake);
    showMade(mistake ? [] : made);
  }

  /** @param {Made[]} made */
  function showMade(made) {
    for (const id of ["play-made", "save-puzzles", "save-pdf", "make-link"]) button(id).disabled = !made.length;
    const { clues, cages } = layout.puzzle(made[0]);
    element("made").textContent = made.length ? `${counted(made.length, "puzzle")}; the first is ${made[0].level}, with ${givensInWords(made[0].clues, cages)}.` : "";
    element("links").replaceChildren();
    canvas.board.setCages(cages);
    canvas.board.write(clues);
  }

  editor.addEventListener("input", () => edit(editor.value, true));
  chooser.list.addEventListener("change", () => Layout.load(chooser.list.value).then((start) => edit(textOf(start))).catch(report));
  onClick("generate", async (signal) => {
    if (!input("count").reportValidity()) return;
    const order = { layout: layout.source, difficulty: select("level").value, count: input("count").valueAsNumber, ...newSeed(), ...asInNewspapers(input("killer").checked) };
    const { records, messages } = await ask("generate", order, "", nextSignal(signal));
    if (records.length) draft.change({ made: records.map(({ puzzle, cages, level, clues }) => ({ puzzle, cages, level, clues })) });
    if (messages.length) report(messages.join("\n"));
  }, "Making puzzles…");
  onClick("play-made", () => goTo.play(first()));
  onClick("enter-clues", () => goTo.solve(first()));
  onClick("save-layout", () => download(`${layout.name}.layout`, new Blob([editor.value])));
  onClick("save-puzzles", () => download(`${layout.name}.txt`, new Blob([puzzleFile()])));
  onClick("save-pdf", async (signal) => {
    const { body } = await call("render", { layout: layout.source, output: "puzzles.pdf", solutions: "" }, puzzleFile(), signal);
    download(`${layout.name}.pdf`, body);
  }, "Making the PDF…");
  onClick("make-link", async (signal) => {
    const links = await sudokuPadLinks(layout, puzzleFile(), signal);
    element("links").replaceChildren(...links.map((href, k) => html("a", { href, target: "_blank", rel: "noreferrer" }, `Play puzzle ${k + 1} in SudokuPad`)));
  });
  await show();
  return { open: edit, onReturn: show };
}
