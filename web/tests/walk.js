/** Runs each walk on the server and on the static site, at the size of a desktop and of a phone. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { SIZES, openTab, paste, press, shows, startBrowser } from "./browser.js";
import { BINARY, startFileServer, startServer } from "./hosts.js";

export const msudoku = (command, input) => execFileSync(BINARY, command.split(" "), { input, encoding: "utf8", stdio: "pipe" });

const STARTERS = { server: startServer, site: startFileServer };
/** Each is started for its first walk. */
const shared = {};
let browser;
before(async () => (browser = await startBrowser()));
after(async () => {
  for (const host of Object.values(shared)) await (await host).stop();
  await browser.close();
});

/** Two of the four pairings already have each host and each size, in half the time. */
const pairings = (hosts, sizes, everywhere) => hosts.flatMap((kind) => sizes.map((size) => [kind, size]))
  .filter(([kind, size]) => everywhere || process.env.MSUDOKU_EVERYWHERE || sizes.length === 1 || hosts.length === 1 || (kind === "site") === (size === "phone"));

/**
 * The steps get a fresh page, and its host. `hosts` and `sizes` narrow a walk that makes sense only
 * there, and `everywhere` asks for all four pairings. With `start`, it has a host of its own.
 * `prepare` runs in each tab before the page does.
 */
export function walk(name, steps, { hosts = Object.keys(STARTERS), sizes = Object.keys(SIZES), everywhere, start, prepare, ...options } = {}) {
  for (const [kind, size] of pairings(hosts, sizes, everywhere)) {
    test(`${name} (${kind}, ${size})`, async (t) => {
      const [host, faults] = [await (start?.() ?? (shared[kind] ??= STARTERS[kind]())), []];
      const context = await browser.newContext({ ...SIZES[size], ...options });
      t.after(() => Promise.all([context.close(), start && host.stop()]));
      context.on("weberror", (fault) => faults.push(fault.error().stack));
      context.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
      context.on("request", (request) => request.url().replace(/^blob:/, "").startsWith(new URL(host.address).origin) || faults.push(request.url()));
      if (prepare) await context.addInitScript(prepare);
      await steps(await openTab(context, host.address), host);
      assert.deepEqual(faults, []);
    });
  }
}

export async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await file.path(), "latin1");
}

/** A made puzzle, with its text, and the cells of its first grid with their digits. */
export function puzzleOf(flags) {
  const made = JSON.parse(msudoku(`generate ${flags} -f json`));
  const cells = [...made.solution[0]].map((digit, k) => ({ cell: `r${Math.floor(k / 9) + 1}c${(k % 9) + 1}`, digit, isClue: made.puzzle[0][k] !== "." }));
  const toGo = (made.puzzle.length === 5 ? 369 : 81) - made.clues;
  return { ...made, text: made.puzzle.join("\n"), cells, given: cells.filter(({ isClue }) => isClue), blanks: cells.filter(({ isClue }) => !isClue), toGo };
}

export const SAMURAI = puzzleOf("-l samurai --seed 1 --newspaper --difficulty easy");
export const another = (digit) => String((digit % 9) + 1);

export async function play(page, { text, toGo } = SAMURAI) {
  await paste(page, text);
  await shows(page, "#verdict", "One solution");
  await press(page, "Play it");
  await shows(page, "#advice", `${toGo} cells to go`);
}

export async function takeHint(page) {
  for (const [name, said] of [["Hint", "Where to look"], ["Which technique?", "Technique: "], ["Show the step", /only one|can only|candidate/]]) {
    await press(page, name);
    await shows(page, "#advice", said);
  }
  await press(page, "Write it in");
}
