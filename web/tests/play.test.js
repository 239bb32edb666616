/** Walks through a game: selections, marks, colours, conflicts, the clock, hints and links. */

import assert from "node:assert/strict";
import { at, goTo, openTab, paste, placeOf, pointOf, press, shows, tap } from "./browser.js";
import { SAMURAI, another, msudoku, play, puzzleOf, walk } from "./walk.js";

const CLASSIC = puzzleOf("-l classic --seed 1 --newspaper --difficulty easy");
const rowOf = ({ cell }) => cell.split("c")[0];
/** Two blanks in one row, and a clue in it. */
const [FIRST, SECOND] = CLASSIC.blanks.filter((blank, _, all) => all.filter((other) => rowOf(other) === rowOf(blank)).length > 1);
const CLUE = CLASSIC.given.find((clue) => rowOf(clue) === rowOf(FIRST));

const marks = async (page, blank, kind = "centre") => (await page.locator(`${at("play", blank)}.${kind}`).allTextContents()).join("");
/** How many cells a path of the board covers. */
const covered = async (page, kind) => (await page.locator(`#play-board path.${kind}`).getAttribute("d"))?.match(/M/g)?.length ?? 0;
const pad = (page, name) => page.locator("#play-pad").getByRole("button", { name, exact: true });

walk("several cells get corner marks, centre marks and colours at once, from the pad", async (page) => {
  await play(page, CLASSIC);
  await tap(page, "play", FIRST.cell);
  await press(page, "Select several cells");
  for (const { cell } of [SECOND, CLUE]) await tap(page, "play", cell);
  for (const [tool, keys] of [["Corner", ["2", "1"]], ["Centre", ["7", "3", "5", "7"]], ["Colour", ["2 green", "5 red"]]]) {
    await press(page, tool);
    for (const key of keys) await pad(page, key).click();
  }
  for (const blank of [FIRST, SECOND]) assert.deepEqual([await marks(page, blank, "corner"), await marks(page, blank)], ["12", "35"]);
  assert.deepEqual([await covered(page, "green"), await covered(page, "red"), await marks(page, CLUE)], [3, 3, ""]);
  await tap(page, "play", CLUE.cell);
  await shows(page, "#spoken", "centre marks 3 5, corner marks 1 2, green, red; 2 cells are selected");
  await pad(page, "Erase").click();
  assert.deepEqual([await covered(page, "green"), await marks(page, FIRST)], [1, "35"]);
  await pad(page, "Erase").click();
  assert.deepEqual([await marks(page, FIRST), await marks(page, FIRST, "corner")], ["", "12"]);
});

walk("a drag and the keys select as in SudokuPad", async (page) => {
  await play(page, CLASSIC);
  await page.mouse.move(...(await pointOf(page, "play", "r2c2")));
  await page.mouse.down();
  await page.mouse.move(...(await pointOf(page, "play", "r5c5")));
  await page.mouse.up();
  assert.equal(await covered(page, "selected"), 4);
  await page.keyboard.press("Shift+ArrowRight");
  await page.keyboard.press("Control+Shift+Digit7");
  assert.equal(await covered(page, "blue"), 5);
  await page.keyboard.press("Control+a");
  assert.equal(await covered(page, "selected"), 81);
  for (const key of ["Shift+Digit4", "Control+Digit6", "x", "8", "c", "9", "Escape"]) await page.keyboard.press(key);
  assert.deepEqual([await marks(page, FIRST, "corner"), await marks(page, FIRST), await covered(page, "selected")], ["48", "69", 1]);
  await tap(page, "play", FIRST.cell);
  await page.keyboard.press("z");
  await page.locator("#play-board .frame").dispatchEvent("keydown", { code: "Digit6", key: "-" });
  await shows(page, `${at("play", FIRST)}.entry`, "6");
  await page.locator("#advice").click();
  await page.keyboard.press("Backspace");
  await page.mouse.dblclick(...(await pointOf(page, "play", CLUE.cell)));
  assert.equal(await covered(page, "selected"), CLASSIC.given.filter(({ digit }) => digit === CLUE.digit).length);
}, { sizes: ["desktop"] });

walk("a mistyped digit costs no marks, in its cell or around it", async (page) => {
  await play(page, CLASSIC);
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
  const everything = () => page.locator("#play-board .marks").evaluateAll((all) => all.map((one) => one.dataset.cell + one.textContent).sort());
  const before = await everything();
  await tap(page, "play", FIRST.cell);
  await page.keyboard.type(SECOND.digit);
  assert.ok(!(await marks(page, SECOND)).includes(SECOND.digit));
  await page.reload();
  await tap(page, "play", FIRST.cell);
  await page.keyboard.type(FIRST.digit);
  assert.ok((await marks(page, SECOND)).includes(SECOND.digit));
  await page.keyboard.press("Backspace");
  assert.deepEqual(await everything(), before);

  // Nor does it if the marks are filled in while it stands.
  await press(page, "Start again");
  await page.keyboard.type(SECOND.digit);
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
  await page.keyboard.press("Backspace");
  assert.deepEqual(await everything(), before.filter((marks) => !marks.startsWith(FIRST.cell)));
});

walk("conflicts show as they are typed, unless they are switched off, and the pad counts", async (page) => {
  const left = 9 - CLASSIC.given.filter(({ digit }) => digit === CLUE.digit).length;
  await play(page, CLASSIC);
  assert.equal(await pad(page, CLUE.digit).getAttribute("data-left"), String(left));
  await tap(page, "play", FIRST.cell);
  await pad(page, CLUE.digit).click();
  await shows(page, "#advice", new RegExp(`A digit is repeated: .*${FIRST.cell}`));
  assert.equal(await pad(page, CLUE.digit).getAttribute("data-left"), String(left - 1));
  assert.ok((await covered(page, "clash")) >= 2);
  await page.getByLabel("Show conflicts").uncheck();
  await page.reload();
  await shows(page, "#advice", `${CLASSIC.toGo - 1} cells to go`);
  assert.equal(await covered(page, "clash"), 0);
});

walk("the clock runs, stops for a pause that hides the board, and stops when the puzzle is solved", async (page) => {
  const [clock, one] = [() => page.locator("#clock").textContent(), CLASSIC.solution[0].slice(0, 2)];
  await page.clock.install();
  await page.reload();
  await play(page, { text: `..${CLASSIC.solution[0].slice(2)}`, toGo: 2 });
  await page.clock.runFor(65_000);
  await press(page, "Pause");
  const paused = await clock();
  assert.match(paused, /^1:\d\d$/);
  await page.keyboard.type(one[0]);
  await page.clock.runFor(65_000);
  await page.reload();
  await shows(page, "#clock", paused);
  assert.ok(!(await placeOf(page, "play", "r1c1")).isInSight);
  await press(page, "Resume");
  await shows(page, "#advice", "2 cells to go");
  for (const key of [one[0], "ArrowRight", one[1]]) await page.keyboard.press(key);
  await shows(page, "#advice", /Solved.*It took 1:\d\d/s);
  const solved = await clock();
  await page.clock.runFor(65_000);
  assert.equal(await clock(), solved);
  await press(page, "Start again");
  await shows(page, "#advice-title", "2 cells to go");
  await shows(page, "#clock", /^0:0\d$/);
});

walk("a hint names a mark that was wrongly rubbed out, and goes on from the marks that are right", async (page) => {
  const hard = puzzleOf("-l classic --seed 2 --difficulty expert");
  const steps = JSON.parse(msudoku("explain -f json", hard.text)).steps;
  // The puzzle as it stands when no single is left.
  const placed = new Map(steps.slice(0, steps.findIndex(({ place }) => !place.length)).flatMap(({ place }) => place));
  const blanks = hard.blanks.filter(({ cell }) => !placed.has(cell));
  const blank = blanks.at(-1);
  await play(page, { text: hard.cells.map((one) => (blanks.includes(one) ? "." : one.digit)).join(""), toGo: blanks.length });
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
  const candidates = await marks(page, blank);
  await tap(page, "play", blank.cell);
  await page.keyboard.type(`c${blank.digit}`);
  await press(page, "Hint");
  await shows(page, "#advice", `wrongly rubbed out The centre marks of ${blank.cell} leave out ${blank.digit}`);
  await press(page, "Put it back");
  assert.equal(await marks(page, blank), candidates);
  await page.keyboard.type(candidates.replace(blank.digit, ""));
  for (const name of ["Hint", "Which technique?", "Show the step"]) await press(page, name);
  await shows(page, "#advice", /Technique: (naked|hidden) single/);
  await press(page, "Write it in");
  await shows(page, "#advice", `${blanks.length - 1} cells to go`);
});

walk("corner marks say where a digit goes in its box", async (page) => {
  const boxOf = ({ cell }) => String([cell[1], cell[3]].map((at) => Math.ceil(at / 3)));
  const beside = CLASSIC.blanks.find((blank) => blank !== FIRST && boxOf(blank) === boxOf(FIRST));
  await play(page, CLASSIC);
  await tap(page, "play", beside.cell);
  await page.keyboard.type(`x${FIRST.digit}`);
  await press(page, "Hint");
  await shows(page, "#advice", `The corner marks for ${FIRST.digit} leave out ${FIRST.cell}`);
  await press(page, "Put it back");
  assert.equal(await marks(page, FIRST, "corner"), FIRST.digit);
  await press(page, "Hint");
  await shows(page, "#advice", "Where to look");
}, { sizes: ["desktop"] });

walk("a new game has the layout and level that were chosen, and its rules; a link shares it", async (page) => {
  await goTo(page, "Play");
  await shows(page, "#game-title", "easy samurai");
  await page.locator("#new-layout").selectOption("classic-x");
  await page.locator("#new-level").selectOption("hard");
  await press(page, "New puzzle");
  await shows(page, "#game-title", "hard classic-x");
  await shows(page, "#rules", "Every row, column, box and marked diagonal holds 1 to 9 once.");
  const clues = (tab) => tab.locator("#play-board .clue").evaluateAll((all) => all.map((one) => one.dataset.cell + one.textContent).sort());
  await press(page, "Share");
  const link = await page.locator("#link").inputValue();
  const record = JSON.parse(msudoku("rate -f json", await page.getByRole("link", { name: "SudokuPad" }).getAttribute("href")));
  assert.deepEqual([record.layout, record.level], ["classic-x", "hard"]);

  const friend = await page.context().browser().newContext();
  try {
    const theirs = await openTab(friend, link);
    await shows(theirs, "#game-title", "hard classic-x");
    assert.deepEqual(await clues(theirs), await clues(page));
    await theirs.goto(link.slice(0, -3));
    await shows(theirs, "#error", "cut short");
    await theirs.reload();
    await shows(theirs, "#error", "cut short");
    await theirs.locator("#solve-part").waitFor();
  } finally {
    await friend.close();
  }
});

walk("a link of 16 digits from SudokuPad is played with letters", async (page) => {
  const made = JSON.parse(msudoku("generate -l 16x16 --seed 1 --min-clues 200 -f json"));
  const blank = made.puzzle[0].indexOf(".");
  await play(page, { text: msudoku("convert -f sudokupad", made.puzzle[0]), toGo: 256 - made.clues });
  await tap(page, "play", `r${(blank >> 4) + 1}c${(blank % 16) + 1}`);
  await page.keyboard.type("c");
  await shows(page, "#play-board .entry", "C");
  await pad(page, made.solution[0][blank]).click();
  await press(page, "Check my entries");
  await shows(page, "#advice", "Every entry is right");
});

walk("print has the whole board on one page, however it is zoomed", async (page) => {
  await play(page);
  await tap(page, "play", SAMURAI.blanks[0].cell);
  await page.keyboard.type(`${another(SAMURAI.blanks[0].digit)}++`);
  await page.evaluate(() => (window.print = () => (document.title = "printed")));
  await press(page, "Print");
  assert.equal(await page.title(), "printed");
  assert.equal((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g).length, 1);
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 720, height: 1040 });
  for (const cell of ["r1c1", "r21c21"]) assert.ok((await placeOf(page, "play", cell)).isInSight, cell);
  assert.deepEqual([await page.locator("#rules").isVisible(), await page.locator("#play-pad").isVisible()], [true, false]);
});

walk("a link of ours can be pasted, too", async (page) => {
  await play(page, CLASSIC);
  await press(page, "Share");
  const link = await page.locator("#link").inputValue();
  await page.keyboard.press("Escape");
  await play(page);
  await paste(page, `Try this: ${link.replace("127.0.0.1", "elsewhere.example")}. It took me 20 minutes.`);
  await shows(page, "#advice", `${CLASSIC.toGo} cells to go`);
}, { sizes: ["desktop"] });
