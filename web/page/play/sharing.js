/** Links that share a puzzle. Ours holds the puzzle's file, packed, after the `#`, which no host is sent. */

import { call } from "../api.js";
import { button, dialog, element, find, input } from "../dom.js";
import { fileOf } from "../layout.js";
import { messageOf } from "../notices.js";
import { findPuzzles, layoutOf } from "../reading.js";
import { reworded } from "../wording.js";
import { onClick } from "../work.js";

/** @import { Layout, Puzzle } from "../layout.js" */

/** No puzzle's file is longer, and a link must not unpack to fill the memory. */
const LONGEST_FILE = 4 << 20;

/** @param {Puzzle} puzzle */
async function linkTo(puzzle) {
  const packed = new Blob([fileOf(puzzle.layout, [puzzle])]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = Array.from(new Uint8Array(await new Response(packed).arrayBuffer()), (byte) => String.fromCharCode(byte));
  return `${location.origin}${location.pathname}#play=${btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The packing has a checksum, so a link that was cut short never passes for another puzzle. @param {string} code */
async function unpacked(code) {
  let length = 0;
  const limit = new TransformStream({ transform: (chunk, out) => ((length += chunk.length) > LONGEST_FILE ? out.error() : out.enqueue(chunk)) });
  try {
    const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
    return await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).blob();
  } catch {
    throw new Error("This link is damaged or cut short. Ask for it again.");
  }
}

/** The packed part of a link of ours, if the text is one, with a few words at most. @param {string} text */
export const codeIn = (text) => /^[^#]{0,500}#play=([\w-]*)(?![\w-])[^#]{0,80}$/.exec(text)?.[1];

/** @param {string} code @param {AbortSignal} signal */
export async function puzzleInLink(code, signal) {
  const { puzzles: [record], messages } = await findPuzzles(await unpacked(code), signal);
  if (!record) throw new Error(messages.join("\n"));
  return (await layoutOf(record.board)).puzzle(record);
}

/** One for each puzzle of a file. @param {Layout} layout @param {string} file @param {AbortSignal} signal */
export async function sudokuPadLinks(layout, file, signal) {
  const { body, messages } = await call("convert", { layout: layout.source, format: "sudokupad" }, file, signal);
  const links = (await body.text()).split("\n").filter((line) => line.startsWith("https://sudokupad.app/"));
  if (!links.length) throw new Error(new URLSearchParams(messages).getAll("error").join("\n"));
  return links;
}

/** @param {() => Puzzle} current */
export function startSharing(current) {
  const [field, other, said] = [input("link"), find("sudokupad", HTMLAnchorElement), element("link-said")];
  onClick("share", async (signal) => {
    const puzzle = current();
    field.value = await linkTo(puzzle);
    said.textContent = ["127.0.0.1", "localhost"].includes(location.hostname) ? "This link opens only on this machine. Anyone can paste it into their own msudoku page." : "";
    other.hidden = true;
    dialog("sharing").showModal();
    field.select();
    try {
      [other.href] = await sudokuPadLinks(puzzle.layout, fileOf(puzzle.layout, [puzzle]), signal);
      other.hidden = false;
    } catch (error) {
      said.append(` There is no link for SudokuPad: ${reworded(messageOf(error))}`);
    }
  });
  button("copy-link").addEventListener("click", async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      said.textContent = "Copied.";
    } catch {
      said.textContent = "This browser does not let the page copy. The link is selected, so copy it yourself.";
    }
  });
  button("send-link").hidden = !("share" in navigator);
  // It fails when the person thinks better of it.
  button("send-link").addEventListener("click", () => navigator.share({ url: field.value }).catch(() => {}));
}
