/** No game is ever lost: not to a reload, a second tab, a new puzzle, an update, or a storage that fails. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, goTo, openTab, press, shows, tap } from "./browser.js";
import { SAMURAI, play, puzzleOf, walk } from "./walk.js";

/** All of localStorage, as release 0.2's page left it after a visit to each part. Never change it. */
const STORED = JSON.parse(readFileSync(new URL("stored/0.2.json", import.meta.url), "utf8"));
const storedBy03 = (name) => readFileSync(new URL(`../../tests/stored/0.3/${name}`, import.meta.url));
const CLASSIC = puzzleOf("-l classic --seed 1 --newspaper --difficulty easy");
const [FIRST, SECOND, THIRD] = SAMURAI.blanks;

async function write(page, { cell, digit }) {
  await page.bringToFront();
  await tap(page, "play", cell);
  await page.keyboard.type(digit);
  await shows(page, at("play", { cell }), digit);
}

const toGo = (page, count) => shows(page, "#advice", `${count} cells to go`);
const games = (page) => page.locator("#game-list .game");
const drawn = (page, selector) => page.locator(selector).evaluateAll((all) => Object.fromEntries(all.map((one) => [one.dataset.cell, one.textContent])));

walk("a reload in mid-game keeps entries, marks, colours and what can be undone", async (page) => {
  await play(page);
  await write(page, FIRST);
  await tap(page, "play", SECOND.cell);
  await page.keyboard.type("x12c34v5");
  await press(page, "Start again");
  await page.reload();
  await toGo(page, SAMURAI.toGo);
  await press(page, "Undo");
  await page.reload();
  await tap(page, "play", SECOND.cell);
  await shows(page, "#spoken", "centre marks 3 4, corner marks 1 2, red");
  await toGo(page, SAMURAI.toGo - 1);
}, { everywhere: true });

walk("two tabs on one game see each other's moves, and on two games keep their own", async (page, { address }) => {
  await play(page);
  await write(page, FIRST);
  const other = await openTab(page.context(), `${address}#play`);
  await write(other, SECOND);
  await toGo(page, SAMURAI.toGo - 2);
  await write(page, THIRD);
  await toGo(other, SAMURAI.toGo - 3);

  await other.bringToFront();
  await play(other, CLASSIC);
  await write(other, CLASSIC.blanks[0]);
  for (const [tab, { toGo: all, clues }, written] of [[page, SAMURAI, 3], [other, CLASSIC, 1]]) {
    await tab.bringToFront();
    await tab.reload();
    await toGo(tab, all - written);
    await goTo(tab, "Solve");
    await shows(tab, "#verdict", `${clues} clues`);
  }
}, { everywhere: true });

walk("a tab that missed another's move keeps both games", async (page, { address }) => {
  await play(page);
  await shows(page, "#game-title", "easy");
  const other = await openTab(page.context(), `${address}#play`);
  await write(other, FIRST);
  await write(other, SECOND);
  await write(page, THIRD);
  await press(page, "Saved games");
  assert.deepEqual((await games(page).allTextContents()).map((text) => Number(text.match(/(\d+) cells/)[1])), [SAMURAI.toGo - 1, SAMURAI.toGo - 2]);
}, { sizes: ["desktop"], prepare: () => ["storage", "visibilitychange"].forEach((type) => addEventListener(type, (event) => event.stopImmediatePropagation(), true)) });

walk("a new puzzle leaves the old game in the list, where a deleted one can be restored", async (page) => {
  await play(page);
  await write(page, FIRST);
  await page.locator("#new-layout").selectOption("4x4");
  await press(page, "New puzzle");
  await shows(page, "#game-title", "4x4");
  await press(page, "Saved games");
  const old = page.getByRole("listitem").filter({ hasText: `${SAMURAI.toGo - 1} cells to go` });
  await old.getByRole("button", { name: "Delete" }).click();
  await old.getByRole("button", { name: "Restore" }).click();
  await old.locator(".game").click();
  await shows(page, at("play", FIRST), FIRST.digit);

  await press(page, "Saved games");
  await page.getByRole("listitem").filter({ hasText: "4x4" }).getByRole("button", { name: "Delete" }).click();
  await page.reload();
  await play(page, { text: SAMURAI.text, toGo: SAMURAI.toGo - 1 });
  await press(page, "Saved games");
  assert.equal(await games(page).count(), 1);
});

const asText = (cells) => Object.fromEntries(Object.entries(cells).map(([cell, digits]) => [cell, [digits].flat().join("")]).filter(([, text]) => text));

walk("all that release 0.2 stored opens whole, and once", async (page) => {
  const [solve, game, make] = ["solve", "play", "make"].map((name) => JSON.parse(STORED[`msudoku.${name}`]));
  await page.evaluate((stored) => (localStorage.clear(), Object.assign(localStorage, stored)), STORED);
  for (let visits = 0; visits < 2; visits++) {
    await page.reload();
    await goTo(page, "Solve");
    assert.deepEqual(await drawn(page, "#solve-board .clue"), asText(solve.clues));
    await goTo(page, "Make");
    assert.equal(await page.locator("#layout-text").inputValue(), make);
    await goTo(page, "Play");
    for (const [kind, cells] of Object.entries({ clue: game.clues, entry: game.entries, centre: game.pencilled })) assert.deepEqual(await drawn(page, `#play-board .${kind}`), asText(cells));
    await press(page, "Saved games");
    assert.equal(await games(page).count(), 1);
  }
  assert.deepEqual(await page.evaluate(() => [localStorage["msudoku.version"], localStorage["msudoku.play"]]), ["2", undefined]);
}, { everywhere: true });

walk("all that release 0.3 stored opens whole", async (page) => {
  const stored = JSON.parse(storedBy03("browser.storage"));
  const value = (key) => JSON.parse(stored.localStorage[key]);
  const saved = Object.keys(stored.localStorage).filter((key) => key.startsWith("msudoku.game.")).map(value);
  const sums = (part) => page.locator(`#${part}-board .sum`).allTextContents();
  const sumsOf = ({ cages }) => cages.map(({ sum }) => String(sum));
  await page.evaluate(async ([stored, bytes]) => {
    for (const kind of ["localStorage", "sessionStorage"]) (window[kind].clear(), Object.assign(window[kind], stored[kind]));
    const [{ url, headers }] = stored.pictures;
    await (await caches.open("msudoku.pictures")).put(url, new Response(new Uint8Array(bytes), { headers }));
  }, [stored, [...storedBy03(stored.pictures[0].file)]]);
  await page.reload();
  await goTo(page, "Solve");
  await shows(page, "#verdict", "One solution");
  assert.deepEqual(await sums("solve"), sumsOf(value("msudoku.solve")));
  await goTo(page, "Make");
  assert.equal(await page.locator("#layout-text").inputValue(), value("msudoku.make"));
  await shows(page, "#made", "1 puzzle");
  await goTo(page, "Play");
  await shows(page, "#clock", "0:02");
  await page.locator("#resume").click();
  assert.equal(await page.locator("#conflicts").isChecked(), false);
  assert.equal(saved.length, 3);
  for (const { title, game, steps } of saved) {
    await press(page, "Saved games");
    await games(page).filter({ hasText: title }).click();
    await shows(page, "#game-title", new RegExp(title, "i"));
    for (const [kind, cells] of Object.entries({ clue: game.clues, entry: game.entries, centre: game.centre })) assert.deepEqual(await drawn(page, `#play-board .${kind}`), asText(cells));
    assert.deepEqual(await sums("play"), sumsOf(game));
    assert.equal(await page.getByRole("button", { name: "Undo" }).isEnabled(), steps.past.length > 0);
    if (game.picture) await page.locator("#play-photo").waitFor();
  }
  await tap(page, "play", "r4c4");
  await shows(page, "#spoken", "centre marks 3 5, corner marks 1 2, red");
});

/** Leaves no room even for one more character. */
function fillStorage() {
  for (let size = 1 << 22, k = 0; size; k++) {
    try {
      localStorage.setItem(`filler${k}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
}

walk("a full storage is told of, costs no old game, and takes the rest once there is room", async (page) => {
  await page.evaluate((game) => localStorage.setItem("msudoku.play", game), STORED["msudoku.play"]);
  await page.evaluate(fillStorage);
  await play(page);
  await shows(page, "#unsaved", "storage is full");
  assert.equal(await page.evaluate(() => localStorage["msudoku.play"]), STORED["msudoku.play"]);
  await page.evaluate(() => localStorage.removeItem("filler0"));
  await write(page, FIRST);
  await page.locator("#unsaved").waitFor({ state: "hidden" });
  await page.reload();
  await toGo(page, SAMURAI.toGo - 1);
  await press(page, "Saved games");
  assert.equal(await games(page).count(), 2);
});

walk("two tabs that play on while the storage is full both keep their moves, and warn before they close", async (page, { address }) => {
  await play(page);
  await shows(page, "#game-title", "easy");
  const other = await openTab(page.context(), `${address}#play`);
  await page.evaluate(fillStorage);
  await write(page, FIRST);
  for (const blank of [SECOND, THIRD]) await write(other, blank);
  assert.ok(await other.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true }))));
  await page.evaluate(() => localStorage.removeItem("filler0"));
  for (const [tab, written] of [[page, 1], [other, 2]]) {
    await tab.bringToFront();
    await tab.locator("#unsaved").waitFor({ state: "hidden" });
    await tab.reload();
    await toGo(tab, SAMURAI.toGo - written);
  }
}, { sizes: ["desktop"] });

walk("a puzzle that is still being made does not take the place of a game that was chosen since", async (page) => {
  await play(page, CLASSIC);
  await play(page);
  await page.locator("#new-layout").selectOption("gattai-105");
  await page.locator("#new-level").selectOption("extreme");
  await press(page, "New puzzle");
  await press(page, "Saved games");
  await games(page).filter({ hasText: "classic" }).click();
  await page.locator("#new-game:not([aria-busy])").waitFor();
  await toGo(page, CLASSIC.toGo);
});

walk("with the storage turned off the page says so, and keeps its games for the visit", async (page) => {
  await shows(page, "#unsaved", "turned off");
  await play(page);
  await write(page, FIRST);
  await play(page, CLASSIC);
  await play(page, { text: SAMURAI.text, toGo: SAMURAI.toGo - 1 });
}, {
  prepare: () => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "caches"]) Object.defineProperty(window, name, { get });
  },
});

walk("a newer version's storage, a damaged game and a game whose layout is gone are left as they are", async (page) => {
  const gone = { revision: "1", played: 1, title: "mine", game: { layout: "long-gone", clues: { r1c1: 1 } }, steps: { past: [], future: [] } };
  const stored = { "msudoku.version": "3", "msudoku.game.a": "{", "msudoku.game.b": JSON.stringify(gone) };
  await page.evaluate((stored) => (localStorage.clear(), Object.assign(localStorage, stored)), stored);
  await page.reload();
  await shows(page, "#unsaved", "newer msudoku");
  await goTo(page, "Play");
  await shows(page, "#error", "long-gone");
  await play(page);
  await write(page, FIRST);
  assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), stored);
}, { sizes: ["desktop"] });
