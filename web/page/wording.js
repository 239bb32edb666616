/** The commands give advice in terms of flags and files. This puts it in terms of the page. */

/** A file that a message offers, as a shell command that would save it. */
const DRAFT = /`printf '([^']*)' > (jigsaw\.layout|killer\.txt)`/;

/** @type {[RegExp, string][]} */
const REWORDINGS = [
  [/^-:(1:)? /, ""],
  [/^-:(\d+): /, "line $1: "],
  [/write the one that was seen with `printf .*`, (.*), and add `--layout .*/, "open the one that was seen in Make, $1, press Type clues, and open the picture again"],
  [/write the cages that were seen with `printf .*`, correct them/, "put the cages that were seen under Paste text, correct them"],
  [/write a file with the lines (.*), and name it with `--layout`/, "in Make, write a layout file with the lines $1; then press Type clues, and open the picture again"],
  [/name (the layout in a `# layout: NAME` line( or with --layout)?|a layout that has it with `--layout`)/, "choose its layout in Solve, and open it again"],
  [/diagonals need `--layout`/, "for diagonals, choose a layout that has them in Solve and open the picture again"],
  [/give the path of a layout file, or a name from `msudoku layouts list`/, "open its layout file first, or choose a layout in Solve"],
  [/(ask for less than --|the level may be out of reach with --).*/, "try again, or choose another level"],
  [/; the command line has no such limit/, "; ask for less at a time"],
  // Any other advice of this kind is of no use here. The cause comes before it.
  [/; [^;]*( --[a-z]|`--[a-z]|`msudoku )[^;]*/g, ""],
];

/** @param {string} message */
export function reworded(message) {
  const reword = (/** @type {string} */ line) => REWORDINGS.reduce((text, [advice, better]) => text.replace(advice, better), line);
  return message.split("\n").map(reword).join("\n");
}

/** What was seen of a jigsaw's layout or a killer's cages, if a message has that. @param {string} message */
export function draftIn(message) {
  const [, lines, file] = DRAFT.exec(message) ?? [];
  return file ? { text: lines.replaceAll("\\n", "\n"), isLayout: file.endsWith(".layout") } : undefined;
}
