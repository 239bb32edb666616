/** Walks through each part of the page in Chromium, as a person would. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT, openPage, paste, pointOf, shows, startServer, tap } from "./site.js";
import { at, browser, msudoku, press, saved, walk } from "./walk.js";

const samurai = JSON.parse(msudoku("generate -l samurai --seed 1 --newspaper --difficulty easy -f json"));
const TEXT = samurai.puzzle.join("\n");
/** The first blank and the first clue of the top-left grid, with their digits. */
const [BLANK, CLUE] = [/\./, /\d/].map((kind) => {
  const at = samurai.puzzle[0].search(kind);
  return { cell: `r${Math.floor(at / 9) + 1}c${(at % 9) + 1}`, digit: samurai.solution[0][at] };
});
const another = (digit) => String((digit % 9) + 1);

const hasText = (page, pattern) => page.waitForFunction((pattern) => pattern.test(document.getElementById("layout-text").value), pattern);

async function playSamurai(page) {
  await paste(page, TEXT);
  await press(page, "Play it");
  await shows(page, "#advice", `${369 - samurai.clues} cells to go`);
}

async function takeHint(page) {
  for (const [name, said] of [["Hint", "Where to look"], ["Which technique?", "Technique: "], ["Show the step", /only one|can only|candidate/]]) {
    await press(page, name);
    await shows(page, "#advice", said);
  }
  await press(page, "Write it in");
}

walk("the verdict follows the keys", async (page) => {
  await page.keyboard.type("5");
  await shows(page, "#verdict", "Several solutions");
  await page.keyboard.type(" 5");
  await shows(page, "#verdict", "These clues clash: r1c1, r1c3");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#spoken", "row 1, column 3, clue 5, clash");
  await page.keyboard.press("Control+z");
  await shows(page, "#verdict", "still open");
  await press(page, "Example");
  await shows(page, "#verdict", /One solution.*easy/s);
  await press(page, "Show solution");
  assert.equal(await page.locator("#solve-board [data-cell]").count(), 369);
});

walk("a typo is mended with a click, and bad input costs nothing", async (page) => {
  await paste(page, TEXT);
  await shows(page, "#verdict", "One solution");
  await tap(page, "solve", CLUE.cell);
  await page.keyboard.type(TEXT.match(/\d/g)[1]);
  await shows(page, "#verdict", "No solution");
  await page.getByRole("button", { name: `${CLUE.cell} is ${CLUE.digit}` }).click();
  await shows(page, "#verdict", "One solution");
  await paste(page, "# layout: <img src=x>\n123");
  await shows(page, "#error", "<img src=x>");
  assert.equal(await page.locator("#solve-board .clue").count(), samurai.clues);
});

walk("a picture is shown beside its reading", async (page) => {
  await paste(page, TEXT);
  await shows(page, "#verdict", "One solution");
  const buffer = await page.locator("#solve-board > svg").screenshot();
  await press(page, "Clear");
  await page.locator("#file").setInputFiles({ name: "board.png", mimeType: "image/png", buffer });
  await page.locator("#photo").waitFor();
  await shows(page, "#verdict", `${samurai.clues} clues`);
}, { deviceScaleFactor: 1.5 });

walk("a game has entries, marks, checks and hints, and survives a reload", async (page) => {
  await playSamurai(page);
  await tap(page, "play", BLANK.cell);
  await page.keyboard.type("p72p");
  await shows(page, `${at("play", BLANK)}.marks`, "27");
  await page.keyboard.type(another(BLANK.digit));
  await press(page, "Check my entries");
  await shows(page, "#advice", `Struck through: ${BLANK.cell}.`);
  await press(page, "Undo");
  await shows(page, `${at("play", BLANK)}.marks`, "27");
  await press(page, "Reveal this cell");
  await shows(page, `${at("play", BLANK)}.entry`, BLANK.digit);
  await takeHint(page);
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
  await page.reload();
  await shows(page, "#advice", `${367 - samurai.clues} cells to go`);
  assert.equal(await page.locator("#play-board .marks").count(), 367 - samurai.clues);
});

walk("a phone has a digit pad, and nothing wider than itself", async (page) => {
  await playSamurai(page);
  await page.touchscreen.tap(...(await pointOf(page, "play", BLANK.cell)));
  await press(page, BLANK.digit);
  await shows(page, at("play", BLANK), BLANK.digit);
  for (const name of ["Solve", "Play", "Make", "Watch"]) {
    await page.getByRole("link", { name }).click();
    await page.getByRole("region", { name }).waitFor();
    assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth), name);
  }
}, { viewport: { width: 375, height: 740 }, hasTouch: true });

walk("two strategies race with the node counts of the command line", async (page) => {
  const puzzle = msudoku("generate -l samurai --seed 3 --minimal");
  await paste(page, puzzle);
  await shows(page, "#verdict", "One solution");
  await page.getByRole("link", { name: "Watch" }).click();
  await shows(page, ".lane", "0 nodes");
  await Promise.all([page.waitForResponse(/trace/), press(page, "My puzzle")]);
  await page.locator("#race-mine:not([aria-busy])").waitFor();
  await press(page, "Step");
  await press(page, "Step");
  await shows(page, ".lane", "1 node,");
  await page.locator("#speed").fill("11");
  await press(page, "Run");
  const { nodes } = JSON.parse(msudoku("solve --first --select mrv-degree -f json", puzzle)).stats;
  await shows(page, ".lane:last-child", `Solved: ${nodes.toLocaleString("en")} node`);
  assert.equal(await page.locator(".lane:last-child [data-cell]").count(), 369);
  await press(page, "Compare these strategies");
  await shows(page, "#tallies", "samurai");
  await page.waitForFunction(() => document.getElementById("chart").naturalWidth > 0);
});

walk("a layout is made, and then goes through every part", async (page) => {
  await page.getByRole("link", { name: "Make" }).click();
  await page.locator("#layout-text").fill("# Two grids.\nname mine\ngrid a at r1c1\ngird b");
  await shows(page, "#layout-error", "gird");
  await page.locator("#layout-text").fill("# Two grids.\nname mine\ngrid a at r1c1\ngrid b at r4c4");
  await page.waitForFunction(() => document.getElementById("grid").length === 2);
  await page.mouse.move(...(await pointOf(page, "make", "r11c11")));
  await page.mouse.down();
  await page.mouse.move(...(await pointOf(page, "make", "r14c14")), { steps: 3 });
  await page.mouse.up();
  await shows(page, "#make-board .ruler", "15");
  await hasText(page, /Two grids.*grid b at r7c7/s);
  await page.getByLabel("Diagonals").check();
  await page.locator("#make-board .diagonal[d^=M]").waitFor();
  await press(page, "Paint regions");
  for (const row of [2, 3, 4]) for (const column of [2, 3, 4]) await tap(page, "make", `r${row}c${column}`);
  await hasText(page, /r7c7 with diagonals\nunit r2c2 .* r4c4/);
  await page.locator("#make-board .letter").first().waitFor();

  await press(page, "Generate");
  await shows(page, "#made", "the first is easy");
  assert.match(await saved(page, "↓ Layout"), /unit r2c2/);
  assert.match(await saved(page, "↓ Puzzles"), /^# layout: mine\n[.\d]{81}\n[.\d]{81}\n$/);
  assert.match(await saved(page, "↓ PDF"), /^%PDF/);
  await press(page, "SudokuPad link");
  assert.match(await page.locator("#links a").getAttribute("href"), /^https:\/\/sudokupad\.app\/scl/);

  await press(page, "Type clues");
  await shows(page, "#verdict", "One solution");
  await press(page, "Play it");
  await takeHint(page);
  await page.getByRole("link", { name: "Watch" }).click();
  await shows(page, ".lane:last-child", "0 nodes");
  await page.locator("#speed").fill("11");
  await press(page, "Run");
  await shows(page, ".lane:last-child", "Solved");
  assert.equal(await page.locator(".lane:last-child [data-cell]").count(), 153);
});

test("the page opens the server's file, zooms, and says when the server stops", async () => {
  const own = await startServer(`${ROOT}puzzles/gattai-105.txt`);
  try {
    const page = await openPage(browser, own.address);
    await shows(page, "#verdict", "One solution");
    await page.keyboard.type("+");
    await page.locator("#solve-board > svg.zoomed").waitFor();
    own.child.kill();
    await page.locator("#stopped").waitFor();
  } finally {
    own.child.kill();
  }
});
