/** Walks through each part of the page in Chromium, as a person would. */

import assert from "node:assert/strict";
import { at, goTo, openFile, paste, pointOf, press, shows, tap } from "./browser.js";
import { ROOT, startServer } from "./hosts.js";
import { SAMURAI as samurai, another, msudoku, play, saved, takeHint, walk } from "./walk.js";

const [TEXT, [BLANK], [CLUE]] = [samurai.text, samurai.blanks, samurai.given];

const hasText = (page, pattern) => page.waitForFunction((pattern) => pattern.test(document.getElementById("layout-text").value), pattern);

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
  const buffer = await page.locator("#solve-board .drawing").screenshot();
  await press(page, "Clear");
  await page.locator("#file").setInputFiles({ name: "board.png", mimeType: "image/png", buffer });
  await page.locator("#photo").waitFor();
  await shows(page, "#verdict", `${samurai.clues} clues`);
}, { deviceScaleFactor: 2 });

walk("a game has entries, marks, checks and hints, and survives a reload", async (page) => {
  await play(page);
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

walk("two strategies race with the node counts of the command line", async (page) => {
  const puzzle = msudoku("generate -l samurai --seed 3 --minimal");
  await paste(page, puzzle);
  await shows(page, "#verdict", "One solution");
  await goTo(page, "Watch");
  await shows(page, ".lane", "0 nodes");
  await press(page, "My puzzle");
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
  await goTo(page, "Make");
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
  assert.match(await saved(page, "↓ Puzzles"), /^# layout: mine # is ".*"\n[.\d]{81}\n[.\d]{81}\n$/);
  assert.match(await saved(page, "↓ PDF"), /^%PDF/);
  await press(page, "SudokuPad link");
  assert.match(await page.locator("#links a").getAttribute("href"), /^https:\/\/sudokupad\.app\/scl/);

  await press(page, "Type clues");
  await shows(page, "#verdict", "One solution");
  await press(page, "Play it");
  await takeHint(page);
  await goTo(page, "Watch");
  await shows(page, ".lane:last-child", "0 nodes");
  await page.locator("#speed").fill("11");
  await press(page, "Run");
  await shows(page, ".lane:last-child", "Solved");
  assert.equal(await page.locator(".lane:last-child [data-cell]").count(), 153);
});

walk("what Make saved opens again, here and on the command line", async (page) => {
  const layout = "name twins\ngrid a at r1c1 with diagonals\ngrid b at r7c7\n";
  await openFile(page, "twins.layout", layout);
  await hasText(page, /twins/);
  await press(page, "Generate");
  await shows(page, "#made", "1 puzzle");
  const file = await saved(page, "↓ Puzzles");
  assert.equal(JSON.parse(msudoku("solve -f json", file)).status, "unique");
  // Release 0.2 wrote only the name.
  await openFile(page, "old.txt", file.replace(/ # is .*/, ""));
  await shows(page, "#verdict", "One solution");
  await press(page, "Clear");
  await page.locator("#solve-layout").selectOption("samurai");
  await goTo(page, "Make");
  await page.locator("#make-layout").selectOption("4x4");
  await hasText(page, /my-layout/);
  await openFile(page, "twins.txt", file);
  await shows(page, "#verdict", "One solution");
  assert.match(await page.locator("#solve-board .diagonal").getAttribute("d"), /^M/);
});

walk("Make undoes a change of layout, and brings its puzzles back", async (page) => {
  await goTo(page, "Make");
  await press(page, "Generate");
  await shows(page, "#made", "1 puzzle");
  await press(page, "Remove");
  await page.waitForFunction(() => document.getElementById("grid").length === 4);
  await page.keyboard.press("Control+z");
  await shows(page, "#made", "1 puzzle");
  await page.reload();
  await shows(page, "#made", "1 puzzle");
  await page.locator("#layout-text").pressSequentially("gird");
  await shows(page, "#layout-error", "gird");
  await press(page, "Undo");
  await shows(page, "#made", "1 puzzle");
  await press(page, "Redo");
  await shows(page, "#layout-error", "gird");
});

walk("the clues stay when the layout gains diagonals, and come back from one that they do not fit", async (page) => {
  await paste(page, TEXT);
  await shows(page, "#verdict", "One solution");
  await page.locator("#solve-layout").selectOption("samurai-x");
  await shows(page, "#verdict", "No solution");
  assert.equal(await page.locator("#solve-board .clue").count(), samurai.clues);
  await page.locator("#solve-layout").selectOption("6x6");
  await shows(page, "#reading", "does not fit 6x6");
  await page.reload();
  await press(page, "Undo");
  await press(page, "Undo");
  await shows(page, "#verdict", `One solution ${samurai.clues} clues`);
});

walk("the keys still write after a click on a button, and after a key on one", async (page) => {
  await press(page, "Clear");
  await page.keyboard.type("1 2");
  await shows(page, at("solve", { cell: "r1c3" }), "2");
  await page.locator("#solve-undo").press("Enter");
  await page.keyboard.type("7");
  await shows(page, at("solve", { cell: "r1c4" }), "7");
  await page.locator("#solve-layout").selectOption("samurai-x");
  await page.keyboard.type("3");
  await shows(page, at("solve", { cell: "r1c5" }), "3");
});

walk("errors speak of the page, and never of flags", async (page) => {
  const row = "1..2.3..4.5\n";
  for (const [text, advice] of [["# layout: nothing-like-it\n123", "open its layout file first"], [row.repeat(11), "choose its layout in Solve"]]) {
    await paste(page, text);
    await shows(page, "#error", advice);
    assert.doesNotMatch(await page.locator("#error-text").textContent(), /--|`msudoku|^-:/m);
  }
  await goTo(page, "Play");
  await shows(page, "#advice", "to go");
  await page.locator("#new-layout").selectOption("4x4");
  await page.locator("#new-level").selectOption("extreme");
  await press(page, "New puzzle");
  await shows(page, "#error", "choose another level");
  assert.doesNotMatch(await page.locator("#error-text").textContent(), /--/);
});

walk("long work holds up nothing else, and can be cancelled", async (page) => {
  await goTo(page, "Make");
  await page.locator("#make-layout").selectOption("gattai-105");
  await page.waitForFunction(() => document.getElementById("grid").length === 105);
  await page.locator("#level").selectOption("extreme");
  await page.locator("#count").fill("100");
  await press(page, "Generate");
  await shows(page, "#working", "Making puzzles");
  await paste(page, TEXT);
  await shows(page, "#verdict", "One solution");
  await press(page, "Cancel");
  await page.locator("#working").waitFor({ state: "hidden" });
  await page.locator("#generate:not([aria-busy])").waitFor({ state: "attached" });
  await press(page, "Example");
  await page.locator("#example:not([aria-busy])").waitFor();
  assert.ok(await page.locator("#error").isHidden());
});

walk("a web page, and text in another encoding, are read too", async (page) => {
  const rows = samurai.solution[0].match(/.{9}/g).map((row) => `<tr>${[...row].map((digit) => `<td>${digit}</td>`).join("")}</tr>`);
  await openFile(page, "puzzle.html", `<html><table>${rows.join("")}</table></html>`);
  await shows(page, "#verdict", "81 clues");
  await openFile(page, "puzzle.txt", Buffer.from(TEXT, "utf16le"));
  await shows(page, "#verdict", `${samurai.clues} clues`);
}, { sizes: ["desktop"] });

walk("the page opens the server's file, says when the server stops, and judges again when it is back", async (page, host) => {
  await shows(page, "#verdict", "One solution");
  await page.keyboard.type("+");
  await page.locator("#solve-board .zoomed").waitFor();
  await host.stop();
  await page.keyboard.type("11");
  await page.locator("#stopped").waitFor();
  await shows(page, "#verdict", "No verdict");
  const again = await startServer([], new URL(host.address).port);
  await shows(page, "#verdict", "No solution").finally(again.stop);
}, { hosts: ["server"], sizes: ["desktop"], start: () => startServer([`${ROOT}puzzles/gattai-105.txt`]) });
