/** Walks through the page with killers, whose cages must survive every trip to the server. */

import assert from "node:assert/strict";
import { at, goTo, paste, press, shows, tap } from "./browser.js";
import { msudoku, saved, walk } from "./walk.js";

const TEXT = msudoku("generate -l classic --cages --seed 1 --difficulty easy -f lines");
const killer = JSON.parse(msudoku("solve -f json", TEXT));
const digitIn = (cell) => Number(killer.solution[0][9 * (cell[1] - 1) + (cell[3] - 1)]);
/** A cage of two cells, whose sum rules some digits out. */
const PAIR = killer.cages.find(({ sum, cells }) => cells.length === 2 && sum > 3 && sum < 9);
const CAGES = `${killer.cages.length} cages`;

const sums = (page, holder) => page.locator(`${holder} .sum`).allTextContents();
const hasAllSums = async (page, holder) => assert.deepEqual(await sums(page, holder), killer.cages.map(({ sum }) => String(sum)));

async function playKiller(page, text = TEXT) {
  await paste(page, text);
  await press(page, "Play it");
  await shows(page, "#advice", "81 cells to go");
}

walk("a killer keeps its cages through a clue, an undo, a reload and a race", async (page) => {
  await paste(page, TEXT);
  await shows(page, "#verdict", `One solution ${CAGES}, easy.`);
  await tap(page, "solve", PAIR.cells[1]);
  await shows(page, "#spoken", `blank, cage of 2 cells with sum ${PAIR.sum}: ${PAIR.cells.join(", ")}`);
  await page.keyboard.type(String(digitIn(PAIR.cells[1])));
  await shows(page, "#verdict", `One solution ${CAGES} and 1 clue`);
  await press(page, "Clear");
  assert.deepEqual(await sums(page, "#solve-board"), []);
  await press(page, "Undo");
  await page.reload();
  await shows(page, "#verdict", `One solution ${CAGES} and 1 clue`);
  await hasAllSums(page, "#solve-board");

  await goTo(page, "Watch");
  await shows(page, ".lane", "0 nodes");
  await press(page, "My puzzle");
  await page.locator("#race-mine:not([aria-busy])").waitFor();
  await hasAllSums(page, ".lane:last-child");
  await page.locator("#speed").fill("11");
  await press(page, "Run");
  await shows(page, ".lane:last-child", "Solved");
  await shows(page, `.lane:last-child [data-cell=${PAIR.cells[0]}]`, String(digitIn(PAIR.cells[0])));
});

walk("a mistyped sum is ringed, and mended with a click", async (page) => {
  await paste(page, TEXT.replace(`cage ${PAIR.sum} ${PAIR.cells[0]}`, `cage ${PAIR.sum + 1} ${PAIR.cells[0]}`));
  await shows(page, "#verdict", "ringed sum");
  await tap(page, "solve", PAIR.cells[0]);
  await shows(page, "#spoken", "suspect-sum");
  await page.locator("#mends button").filter({ hasText: PAIR.cells[0] }).first().click();
  await shows(page, "#verdict", "One solution");
  await hasAllSums(page, "#solve-board");
});

walk("so is a cell that was drawn into the wrong cage", async (page) => {
  const isBeside = (a, b) => Math.abs(a[1] - b[1]) + Math.abs(a[3] - b[3]) === 1;
  // Three cells make these sums, and so do two or four.
  const cages = killer.cages.filter(({ sum, cells }) => sum >= 10 && sum <= 17 && cells.length <= 3);
  const strays = cages.filter(({ cells }) => cells.length === 3).map(({ cells }) => cells[2]);
  const hostsOf = (cell) => cages.filter(({ cells }) => !cells.includes(cell) && cells.some((other) => isBeside(cell, other)));
  const [[stray, host]] = strays.flatMap((cell) => hostsOf(cell).map((cage) => [cell, cage]));
  await paste(page, TEXT.replace(` ${stray}`, "").replace(` ${host.cells[0]}`, ` ${host.cells[0]} ${stray}`));
  await shows(page, "#verdict", new RegExp(`may belong to another cage: [^.]*${stray}`));
  await page.locator("#mends button").filter({ hasText: stray }).first().click();
  await shows(page, "#verdict", "One solution");
  await hasAllSums(page, "#solve-board");
});

walk("a game shows the clashes in a cage, and its marks and hints follow the sums", async (page) => {
  const [first, second] = PAIR.cells;
  await playKiller(page);
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
  assert.equal(await page.locator(at("play", { cell: first })).textContent(), [..."1234567"].filter((digit) => digit < PAIR.sum && 2 * digit !== PAIR.sum).join(""));
  await tap(page, "play", first);
  await page.keyboard.type("1");
  await tap(page, "play", second);
  await page.keyboard.type("1");
  await shows(page, "#advice", `A digit is repeated in a cage: ${first}, ${second}.`);
  await page.keyboard.type("9");
  await shows(page, "#advice", `The cage at ${first} adds up to 10, not ${PAIR.sum}.`);
  await shows(page, "#spoken", "entry 9, clash, cage of 2 cells");
  await press(page, "Check my entries");
  await shows(page, "#advice", "Struck through");

  await press(page, "Start again");
  assert.equal(await page.locator("#play-board .clash").getAttribute("d"), "");
  while (!(await page.locator("#advice-title").textContent()).startsWith("80 cells")) {
    await page.locator("#hint").click();
    await page.locator("#hint:not([aria-busy])").waitFor();
    assert.ok(await page.locator("#error").isHidden());
  }
  await page.reload();
  await shows(page, "#advice", "80 cells to go");
  await hasAllSums(page, "#play-board");
  await press(page, "Check my entries");
  await shows(page, "#advice", "Every entry is right");
  await press(page, "New puzzle");
  await shows(page, "#advice", "81 cells to go");
  assert.ok((await sums(page, "#play-board")).length > 9);
});

walk("a cage in pieces has a letter, and one without a sum only its outline", async (page) => {
  await paste(page, `# layout: 4x4\ncage 6 r1c1 r2c2 r2c3\ncage ? r4c1 r4c2\n${".".repeat(16)}`);
  await shows(page, "#verdict", "2 cages");
  assert.deepEqual(await sums(page, "#solve-board"), ["6 A", "A"]);
  assert.equal((await page.locator("#solve-board .cage").getAttribute("d")).match(/M/g).length, 12);
  await tap(page, "solve", "r4c2");
  await shows(page, "#spoken", "cage of 2 cells with no sum");
});

walk("killers are made, saved, printed and shared, and one is the example", async (page) => {
  await page.locator("#solve-layout").selectOption("6x6");
  await shows(page, "#solve-pad button:nth-child(7)", "Erase");
  await press(page, "Killer example");
  await shows(page, "#verdict", /One solution\s+\d+ cages/);
  await goTo(page, "Make");
  await page.locator("#make-layout").selectOption("6x6");
  await page.waitForFunction(() => document.getElementById("grid").length === 1);
  await page.getByLabel("Killer: cages").check();
  await press(page, "Generate");
  await shows(page, "#made", /with \d+ cages\./);
  const shown = await sums(page, "#make-board");
  const sumsIn = (text) => JSON.parse(msudoku("convert -l 6x6 -f json", text)).cages.map(({ sum }) => String(sum));
  assert.deepEqual(sumsIn((await saved(page, "↓ Puzzles")).replace(/^#.*/, "")), shown);
  await press(page, "SudokuPad link");
  assert.deepEqual(sumsIn(await page.locator("#links a").getAttribute("href")), shown);
  const buffer = Buffer.from(await saved(page, "↓ PDF"), "latin1");
  await press(page, "Play");
  await shows(page, "#advice", "36 cells to go");
  assert.deepEqual(await sums(page, "#play-board"), shown);
  await page.locator("#file").setInputFiles({ name: "killer.pdf", mimeType: "application/pdf", buffer });
  await shows(page, "#verdict-title", "One solution");
  assert.deepEqual(await sums(page, "#solve-board"), shown);
});
