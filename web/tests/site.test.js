/** What only the static site does: a small first download, working offline, and updating itself. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { assemble } from "../build/assemble.js";
import { at, goTo, isPhone, openFile, openTab, paste, placeOf, press, shows, tap } from "./browser.js";
import { ROOT, SITE, startFileServer } from "./hosts.js";
import { SAMURAI, play, takeHint, walk } from "./walk.js";

const OWN_SITE = { hosts: ["site"], start: startFileServer };
const CORNERS = [[0, 0], [0, 12], [6, 6], [12, 0], [12, 12]];
const [BLANK] = SAMURAI.blanks;

const isKept = (page) => page.locator("#offline:not([hidden])").waitFor({ state: "attached" });

async function goOffline(page, host) {
  await isKept(page);
  host.stop();
  await page.context().setOffline(true);
}

/** The Samurai on grey paper, askew, blurred and unevenly lit. */
async function photograph(page) {
  const address = await page.evaluate(([lines, corners]) => {
    const [side, canvas] = [52, Object.assign(document.createElement("canvas"), { width: 1400, height: 1400 })];
    const pen = canvas.getContext("2d");
    pen.fillStyle = pen.createLinearGradient(0, 0, 1400, 900);
    ["#e6e1d4", "#a9a498"].forEach((shade, k) => pen.fillStyle.addColorStop(k, shade));
    pen.fillRect(0, 0, 1400, 1400);
    pen.setTransform(0.99, 0.05, -0.035, 1.02, 180, 110);
    Object.assign(pen, { fillStyle: "#2a2724", textAlign: "center", font: "36px sans-serif" });
    corners.forEach(([top, left], grid) => {
      for (let k = 0; k <= 9; k++) {
        pen.fillRect((left + k) * side - 1, top * side, k % 3 ? 1.5 : 4, 9 * side);
        pen.fillRect(left * side, (top + k) * side - 1, 9 * side, k % 3 ? 1.5 : 4);
      }
      [...lines[grid]].forEach((digit, k) => digit !== "." && pen.fillText(digit, (left + (k % 9) + 0.5) * side, (top + Math.floor(k / 9) + 0.76) * side));
    });
    pen.resetTransform();
    pen.filter = "blur(0.8px)";
    pen.drawImage(canvas, 0, 0);
    return canvas.toDataURL("image/jpeg", 0.7);
  }, [SAMURAI.puzzle, CORNERS]);
  return Buffer.from(address.split(",")[1], "base64");
}

walk("a first visit takes at most 1 MB, and then works offline but for the picture readers", async (page, host) => {
  await press(page, "Example");
  await shows(page, "#verdict", "One solution");
  await isKept(page);
  const sent = new Map(host.sent.map(({ name, content }) => [name, gzipSync(content).length]));
  assert.ok([...sent.values()].reduce((sum, size) => sum + size) <= 1e6);
  assert.equal(host.sent.filter(({ name }) => name.endsWith(".wasm")).length, 1);

  await goOffline(page, host);
  await page.reload();
  await play(page);
  await takeHint(page);
  await goTo(page, "Make");
  await press(page, "Generate");
  await shows(page, "#made", "1 puzzle");
  await goTo(page, "Watch");
  await shows(page, ".lane", "0 nodes");
  await openFile(page, "photo.jpg", await photograph(page), "image/jpeg");
  await shows(page, "#error", "Check that you are online");
}, OWN_SITE);

walk("a photograph of a Samurai is read and played with a hint, and again with the network off", async (first, host) => {
  const picture = await photograph(first);
  async function readAndPlay(page, toGo) {
    await openFile(page, "photo.jpg", picture, "image/jpeg");
    await shows(page, "#verdict", `One solution ${SAMURAI.clues} clues`);
    await press(page, "Play it");
    await shows(page, "#advice", `${toGo} cells to go`);
    await tap(page, "play", BLANK.cell);
    assert.ok((await placeOf(page, "play", BLANK.cell)).side >= (isPhone(page) ? 30 : 18), "the picture leaves room to play");
    await takeHint(page);
    await shows(page, "#advice", `${toGo - 1} cells to go`);
  }
  await readAndPlay(first, SAMURAI.toGo);
  await goOffline(first, host);
  await first.evaluate(() => localStorage.clear());
  await first.close();
  await readAndPlay(await openTab(first.context(), host.address), SAMURAI.toGo);
}, OWN_SITE);

walk("it can be added to a home screen", async (page) => {
  await isKept(page);
  const { errors, data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  const { icons, display, start_url: start } = JSON.parse(data);
  assert.deepEqual([errors, display, new URL(start, page.url()).href], [[], "standalone", page.url()]);
  const measure = (icons) => Promise.all(icons.map(async ({ src }) => createImageBitmap(await (await fetch(src)).blob()).then(({ width, height }) => `${width}x${height}`)));
  assert.deepEqual(await page.evaluate(measure, icons), ["192x192", "512x512"]);
}, { hosts: ["site"], sizes: ["phone"] });

/** The same site with one more file, which makes it another version. */
function nextVersion() {
  const [folder, version] = [mkdtempSync(join(tmpdir(), "msudoku-")), readdirSync(SITE).find((name) => !name.includes("."))];
  const modules = join(folder, "modules");
  mkdirSync(modules);
  for (const name of ["small.js", "small_bg.wasm", "full.js", "full_bg.wasm"]) cpSync(join(SITE, version, name), join(modules, name));
  writeFileSync(join(modules, "news.txt"), "new");
  assemble(folder, modules);
  return folder;
}

walk("an update keeps the game and the picture readers, and a tab that is open goes on", async (page, host) => {
  const version = () => page.locator("script").getAttribute("src");
  const before = await version();
  await isKept(page);
  await press(page, "Download them now");
  await shows(page, "#offline", "All of this page works offline");
  await play(page);
  await tap(page, "play", BLANK.cell);
  await page.keyboard.type(BLANK.digit);
  assert.ok(await page.locator("#updated").isHidden());

  host.folder = nextVersion();
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await shows(page, "#updated", "A new version is ready").finally(() => rmSync(host.folder, { recursive: true }));
  await goOffline(page, host);
  await paste(page, `<table>${SAMURAI.solution[0].match(/.{9}/g).map((row) => `<tr><td>${[...row].join("<td>")}`).join("")}</table>`);
  await shows(page, "#verdict", "81 clues");
  await Promise.all([page.waitForEvent("load"), press(page, "Reload")]);
  assert.notEqual(await version(), before);
  await goTo(page, "Play");
  await shows(page, at("play", BLANK), BLANK.digit);
  await openFile(page, "photo.jpg", await photograph(page), "image/jpeg");
  await shows(page, "#verdict", `${SAMURAI.clues} clues`);
}, { ...OWN_SITE, sizes: ["phone"] });

test("the build names the tool that is missing", (t) => {
  const PATH = mkdtempSync(join(tmpdir(), "msudoku-"));
  t.after(() => rmSync(PATH, { recursive: true }));
  const build = () => spawnSync(process.execPath, [`${ROOT}web/build/site.js`], { env: { PATH, CARGO_TARGET_DIR: PATH }, encoding: "utf8" });
  assert.match(build().stderr, /cargo was not found/);
  for (const tool of ["cargo", "rustc"]) writeFileSync(join(PATH, tool), "#!/bin/sh\necho /no/such/folder\n", { mode: 0o755 });
  assert.deepEqual([build().status, build().stderr.includes("rustup target add wasm32-unknown-unknown")], [1, true]);
});
