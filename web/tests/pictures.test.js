/** Walks through the page with pictures of puzzles in progress, which the browser itself draws. */

import assert from "node:assert/strict";
import { at, pointOf, press, shows, tap } from "./browser.js";
import { msudoku, walk } from "./walk.js";

const made = JSON.parse(msudoku("generate -l classic --seed 1 --minimal -f json"));
const CELLS = [...made.solution[0]].map((digit, k) => ({ cell: `r${Math.floor(k / 9) + 1}c${(k % 9) + 1}`, digit, isClue: made.puzzle[0][k] !== "." }));
const CLUES = CELLS.filter(({ isClue }) => isClue);
const BLANKS = CELLS.filter(({ isClue }) => !isClue);
const ENTRIES = BLANKS.filter((_, k) => k % 3 === 0);
const [CLUE, ENTRY, LAST_ENTRY, BLANK] = [CLUES[0], ENTRIES[0], ENTRIES.at(-1), BLANKS[1]];
const TO_GO = `${BLANKS.length - ENTRIES.length} cells to go`;

const mistaken = (right) => ({ ...right, digit: String((right.digit % 9) + 1) });
const withMistake = (digits, right) => digits.map((one) => (one === right ? mistaken(one) : one));
const lines = (digits) => [CELLS.map(({ cell }) => digits.find((one) => one.cell === cell)?.digit ?? ".").join("")];

/** A screenshot as an app would show it, with bold black clues and blue entries. */
async function screenshot(page, entries) {
  const address = await page.evaluate((digits) => {
    const [side, canvas] = [56, document.createElement("canvas")];
    canvas.width = canvas.height = 11 * side;
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "white", textAlign: "center" });
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.fillStyle = "black";
    for (let k = 0; k <= 9; k++) {
      const [place, width] = [(k + 1) * side, k % 3 ? 1 : 3];
      pen.fillRect(place - 1, side, width, 9 * side);
      pen.fillRect(side, place - 1, 9 * side, width);
    }
    for (const { cell, digit, isClue } of digits) {
      Object.assign(pen, { font: `${isClue ? "bold " : ""}36px sans-serif`, fillStyle: isClue ? "black" : "#2050d0" });
      pen.fillText(digit, (Number(cell[3]) + 0.5) * side, (Number(cell[1]) + 0.73) * side);
    }
    return canvas.toDataURL();
  }, [...CLUES, ...entries]);
  return { name: "board.png", mimeType: "image/png", buffer: Buffer.from(address.split(",")[1], "base64") };
}

const open = async (page, entries) => page.locator("#file").setInputFiles(await screenshot(page, entries));

/** No drawing is sure to be misread in one way by every later reader, so these fields replace those of the next reading. */
async function openMisread(page, fields) {
  await page.evaluate((fields) => {
    const { text } = Blob.prototype;
    Blob.prototype.text = async function () {
      const answer = await text.call(this);
      if (!answer.includes('"board":')) return answer;
      Blob.prototype.text = text;
      return JSON.stringify({ ...JSON.parse(answer), ...fields });
    };
  }, fields);
  await open(page, ENTRIES);
}

const correct = (page, name) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
const count = (page, kind) => page.locator(`#play-board .${kind}`).count();

walk("a picture with entries opens in Play, where its mistake is shown and hints go on", async (page) => {
  await open(page, withMistake(ENTRIES, ENTRY));
  await shows(page, "#advice", `One entry is wrong Struck through: ${ENTRY.cell}.`);
  await page.locator("#play-photo").waitFor();
  assert.deepEqual([await count(page, "clue"), await count(page, "entry")], [CLUES.length, ENTRIES.length]);
  await press(page, "Zoom in on the picture");
  await page.locator("#play-photo .zoomed").waitFor();
  await tap(page, "play", ENTRY.cell);
  await page.keyboard.type(ENTRY.digit);
  await shows(page, "#advice", TO_GO);
  await press(page, "Hint");
  await shows(page, "#advice", "Where to look");

  await open(page, BLANKS);
  await shows(page, "#advice", "Solved");
  await press(page, "New puzzle");
  await page.locator("#play-photo").waitFor({ state: "hidden" });
  await page.reload();
  await press(page, "Saved games");
  await page.getByRole("button", { name: "Solved" }).click();
  await page.locator("#play-photo").waitFor();
});

walk("a screenshot is pasted from the clipboard, even into a field", async (page) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const { buffer } = await screenshot(page, ENTRIES);
  await page.evaluate((bytes) => navigator.clipboard.write([new ClipboardItem({ "image/png": new Blob([new Uint8Array(bytes)], { type: "image/png" }) })]), [...buffer]);
  await page.getByText("Paste text").click();
  await page.locator("#pasted").press("Control+v");
  await shows(page, "#advice", `Every entry is right ${TO_GO}`);
});

walk("a doubtful cell is corrected with a tap, which can be undone, and a reload loses nothing", async (page) => {
  await openMisread(page, { entries: lines(withMistake(ENTRIES, ENTRY)), doubtful: [ENTRY.cell, BLANK.cell, LAST_ENTRY.cell] });
  await shows(page, "#advice", `Compare ${ENTRY.cell} with the picture first`);
  await tap(page, "play", ENTRY.cell);
  await shows(page, "#correction", `Is ${ENTRY.cell} the entry ${mistaken(ENTRY).digit}?`);
  await correct(page, ENTRY.digit);
  await shows(page, "#advice", "Every entry is right");
  await press(page, "Undo");
  await shows(page, "#advice", "One entry is wrong");
  await shows(page, "#doubts", "3 doubtful cells");
  await press(page, "Redo");
  await press(page, "Next doubtful cell");
  await shows(page, "#correction", `Is ${BLANK.cell} blank?`);
  await correct(page, "It is right");
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await page.locator("#play-photo").waitFor();
  }
  await shows(page, "#doubts", `1 doubtful cell in a dashed frame: ${LAST_ENTRY.cell}.`);
  await shows(page, "#advice", `Every entry is right ${TO_GO}`);
  await tap(page, "play", LAST_ENTRY.cell);
  await correct(page, "Blank");
  await page.locator("#doubts").filter({ hasText: "No cell is doubtful" }).waitFor({ state: "attached" });
  assert.equal(await count(page, "entry"), ENTRIES.length - 1);
});

walk("no entry is blamed for a misread clue, which the keys alone can correct", async (page) => {
  await openMisread(page, { puzzle: lines(CLUES.slice(1)), entries: lines([mistaken(CLUE), ...ENTRIES]) });
  await shows(page, "#advice", "The clues have several solutions");
  assert.equal(await page.locator("#play-board .wrong").getAttribute("d"), "");
  for (let step = 0; step < CELLS.indexOf(CLUE); step++) await page.keyboard.press("ArrowRight");
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await shows(page, "#spoken", `${CLUE.cell} is the clue ${mistaken(CLUE).digit}`);
  await page.keyboard.type(CLUE.digit);
  await shows(page, "#advice", "Every entry is right");
  await shows(page, `${at("play", CLUE)}.clue`, CLUE.digit);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await page.locator("#play-board .frame:focus").waitFor();
});

walk("a killer's misread sum is corrected or mended in Play", async (page) => {
  const killer = JSON.parse(msudoku("generate -l classic --cages --seed 1 --difficulty easy -f json"));
  const [first, ...others] = killer.cages;
  const entries = [killer.solution[0].slice(0, 9).padEnd(81, ".")];
  await openMisread(page, { puzzle: killer.puzzle, entries, cages: [{ ...first, sum: first.sum + 1 }, ...others], doubtful: [first.cells[0]] });
  await shows(page, "#advice", "The clues have no solution");
  await page.getByRole("button", { name: `${first.cells[0]} adds up to ${first.sum}` }).click();
  await shows(page, "#advice", "Every entry is right 72 cells to go");
  await press(page, "Undo");
  await page.locator("#play-mends button").first().waitFor();
  await tap(page, "play", first.cells[0]);
  await page.getByLabel("The sum of its cage").fill(String(first.sum));
  await page.keyboard.press("Enter");
  await shows(page, "#advice", "Every entry is right");
  assert.equal(await count(page, "sum"), killer.cages.length);
});

walk("a picture without entries stays in Solve, and takes its doubts along to Play", async (page) => {
  await openMisread(page, { entries: undefined, doubtful: [CLUE.cell] });
  await shows(page, "#verdict", "One solution");
  await page.locator("#photo").waitFor();
  await press(page, "Play it");
  await page.locator("#play-photo").waitFor();
  await shows(page, "#doubts", CLUE.cell);
});

walk("a phone takes a photograph, and the tap that opens the corrections chooses none", async (page) => {
  const [camera] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Take a photograph")]);
  await camera.setFiles(await screenshot(page, ENTRIES));
  await shows(page, "#advice", TO_GO);
  await openMisread(page, { doubtful: [LAST_ENTRY.cell] });
  await shows(page, "#doubts", "1 doubtful cell");
  await page.touchscreen.tap(...(await pointOf(page, "play", LAST_ENTRY.cell)));
  await shows(page, "#correction", `Is ${LAST_ENTRY.cell} the entry ${LAST_ENTRY.digit}?`);
  const [photo, dialog] = await Promise.all(["#play-photo", "#correction"].map((id) => page.locator(id).boundingBox()));
  assert.ok(photo.y >= 0 && photo.y + photo.height <= dialog.y && dialog.y + dialog.height <= page.viewportSize().height);
  assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth));
  await correct(page, "Close");
  await shows(page, "#doubts", "1 doubtful cell");
}, { sizes: ["phone"], colorScheme: "dark" });

walk("a HEIC file gets the reader's advice", async (page) => {
  const buffer = Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic");
  await page.locator("#file").setInputFiles({ name: "photo.heic", mimeType: "image/heic", buffer });
  await shows(page, "#error", /HEIC.*JPEG/s);
});

walk("a game that release 0.2 stored still opens", async (page) => {
  const digits = (cells) => Object.fromEntries(cells.map(({ cell, digit }) => [cell, Number(digit)]));
  const puzzle = { layout: "classic", clues: digits(CLUES), cages: [] };
  const stored = { play: { ...puzzle, entries: digits(ENTRIES), pencilled: { [BLANK.cell]: [1, 2] } }, solve: { ...puzzle, doubtful: [CLUE.cell] } };
  await page.evaluate((stored) => Object.entries(stored).forEach(([part, value]) => localStorage.setItem(`msudoku.${part}`, JSON.stringify(value))), stored);
  await page.reload();
  await shows(page, "#verdict", "One solution");
  await press(page, "Play it");
  await shows(page, "#advice", TO_GO);
  await shows(page, `${at("play", BLANK)}.marks`, "12");
  assert.ok(await page.locator("#doubts").isHidden());
});
