/** Make: a layout on the canvas and as text, each following the other; then puzzles for it. */

import { ask, call, latestOnly } from "./api.js";
import { givensInWords } from "./cages.js";
import { startCanvas } from "./canvas.js";
import { chooser } from "./chooser.js";
import { button, download, element, find, html, input, select } from "./dom.js";
import { rewritten, textOf } from "./draft.js";
import { keep, recall } from "./history.js";
import { Layout, asInNewspapers, plainForm } from "./layout.js";
import { counted, onClick } from "./notices.js";

/** @import { Cage } from "./cages.js" */
/** @import { Puzzle } from "./layout.js" */

/** @param {Record<"play" | "solve", (puzzle: Puzzle) => void>} goTo */
export async function startMake(goTo) {
  const [editor, nextSignal] = [find("layout-text", HTMLTextAreaElement), latestOnly()];
  let layout = await Layout.load("samurai");
  /** @type {{puzzle: string[], cages?: Cage[], level: string, clues: number}[]} */
  let made = [];
  const canvas = startCanvas(layout, (plan) => edit(rewritten(editor.value, plan)));
  const showChoice = await chooser("make-layout", (start) => edit(textOf(start)));
  const first = () => layout.puzzle(made[0]);
  const puzzleFile = () => `# layout: ${layout.name}\n${made.map((record) => plainForm(layout.puzzle(record))).join("\n")}`;

  /** A text with a mistake stays as it was typed, and the canvas keeps the last good one. @param {string} text */
  async function edit(text) {
    const signal = nextSignal();
    if (editor.value !== text) editor.value = text;
    keep("make", text);
    try {
      // The line break tells the server that this is no name.
      layout = await Layout.load(`${text}\n`, signal);
      element("layout-error").textContent = "";
      showMade([]);
    } catch (error) {
      if (signal.aborted) return;
      element("layout-error").textContent = error instanceof Error ? error.message : "";
    }
    canvas.setLayout(layout);
    showChoice(layout);
    button("generate").disabled = Boolean(element("layout-error").textContent);
  }

  /** @param {typeof made} puzzles */
  function showMade(puzzles, remark = "") {
    made = puzzles;
    for (const id of ["play-made", "save-puzzles", "save-pdf", "make-link"]) button(id).disabled = !made.length;
    const { clues, cages } = first();
    element("made").textContent = made.length ? `${counted(made.length, "puzzle")}; the first is ${made[0].level}, with ${givensInWords(made[0].clues, cages)}. ${remark}` : "";
    element("links").replaceChildren();
    canvas.board.setCages(cages);
    canvas.board.write(clues);
  }

  editor.addEventListener("input", () => edit(editor.value));
  onClick("generate", async () => {
    const order = { layout: layout.source, difficulty: select("level").value, count: input("count").value, ...asInNewspapers(input("killer").checked) };
    const { records, messages } = await ask("generate", order, "", nextSignal());
    if (!records.length) throw new Error(messages.join("\n"));
    showMade(records, messages.filter((message) => !message.startsWith("--seed")).join(" "));
  });
  onClick("play-made", () => goTo.play(first()));
  onClick("enter-clues", () => goTo.solve(first()));
  onClick("save-layout", () => download(`${layout.name}.layout`, new Blob([editor.value])));
  onClick("save-puzzles", () => download(`${layout.name}.txt`, new Blob([puzzleFile()])));
  onClick("save-pdf", async () => {
    const reply = await call("render", { layout: layout.source, output: "puzzles.pdf", solutions: "" }, puzzleFile());
    download(`${layout.name}.pdf`, await reply.blob());
  });
  onClick("make-link", async () => {
    const reply = await call("convert", { layout: layout.source, format: "sudokupad" }, puzzleFile());
    const links = (await reply.text()).split("\n").filter((line) => line.startsWith("https://sudokupad.app/"));
    element("links").replaceChildren(...links.map((href, k) => html("a", { href, target: "_blank", rel: "noreferrer" }, `Play puzzle ${k + 1} in SudokuPad`)));
  });
  await edit(recall("make") ?? textOf(layout));
}
