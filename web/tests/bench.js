/** The figures in docs/web.md. Build the site first, and set MSUDOKU to a release binary. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { SIZES, openFile, openTab, paste, placeOf, press, shows, startBrowser, tap } from "./browser.js";
import { BINARY, startFileServer, startServer } from "./hosts.js";

const SLOWDOWN = 4;

const generated = (layout) => execFileSync(BINARY, ["generate", "-l", layout, "--seed", "1", "-f", "lines"], { encoding: "utf8" });
const spread = (times) => `median ${times.sort((a, b) => a - b)[times.length >> 1].toFixed(0)} ms, worst ${times.at(-1).toFixed(0)} ms`;

/** Chromium slows only the page's own thread. This holds each of a worker's answers back to match. */
const SLOW_WORKER = `{
  const post = postMessage;
  let start = 0;
  addEventListener("message", ({ data }) => data.command && (start = performance.now()));
  self.postMessage = (outcome) => setTimeout(() => post(outcome), ${SLOWDOWN - 1} * (performance.now() - start));
}\n`;

async function openSlowly(context, address) {
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  // The new window's own start is no part of the page's.
  await page.waitForTimeout(1500);
  await page.goto(address, { waitUntil: "commit" });
  return page;
}

/** From a key to the end of the frame that shows it. */
function timeKey(key) {
  const start = performance.now();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))));
}

/** Each key is undone, so that the next finds the same board. */
async function timeKeys(page, part, text) {
  const blank = text.match(/^[.\d]{81}$/m)[0].indexOf(".");
  const [cell, times] = [`r${Math.floor(blank / 9) + 1}c${(blank % 9) + 1}`, []];
  for (let k = 0; k < 30; k++) {
    await tap(page, part, cell);
    await page.waitForTimeout(400);
    times.push(await page.evaluate(timeKey, String((k % 9) + 1)));
    await shows(page, `#${part}-board [data-cell=${cell}]:not(.marks)`, String((k % 9) + 1));
    await page.keyboard.press("Control+z");
  }
  return spread(times);
}

async function playWithMarks(page) {
  await press(page, "Play it");
  await press(page, "Fill in marks");
  await page.locator("#play-board .marks").first().waitFor();
}

/** From the start of loading, with an empty cache, to the verdict on a Samurai that is opened at once. */
async function timeFirstVerdict(browser, address, text) {
  const times = [];
  for (let k = 0; k < 5; k++) {
    const context = await browser.newContext(SIZES.phone);
    await context.addInitScript((text) => {
      addEventListener("DOMContentLoaded", () => {
        const [title, clipboardData] = [document.getElementById("verdict-title"), new DataTransfer()];
        new MutationObserver(() => title.textContent.includes("One solution") && (window.judgedAt ??= performance.now())).observe(title, { childList: true });
        clipboardData.setData("text/plain", text);
        document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
      });
    }, text);
    const page = await openSlowly(context, address);
    times.push(await (await page.waitForFunction(() => window.judgedAt, null, { polling: 500 })).jsonValue());
    await context.close();
  }
  return spread(times);
}

/** Pans by the wheel, which moves the board as a drag does. */
function timeFrames(frame) {
  const times = [];
  return new Promise((resolve) => requestAnimationFrame(function pan(now) {
    times.push(now);
    frame.dispatchEvent(new WheelEvent("wheel", { deltaX: 7, deltaY: 5, cancelable: true }));
    if (times.length > 60) resolve(times.slice(1).map((time, k) => time - times[k]));
    else requestAnimationFrame(pan);
  }));
}

async function onLargeBoard(browser, address) {
  const [context, text] = [await browser.newContext(SIZES.desktop), generated("gattai-105")];
  const page = await openTab(context, address);
  await paste(page, text);
  await playWithMarks(page);
  const start = performance.now();
  await page.keyboard.type("++");
  await page.waitForTimeout(200);
  const before = await placeOf(page, "play", "r40c40");
  const zoomed = performance.now() - start;
  const frames = await page.locator("#play-board .frame").evaluate(timeFrames);
  if (String((await placeOf(page, "play", "r40c40")).point) === String(before.point)) throw new Error("the board did not move");
  console.log(`105 grids with all marks, not slowed: a frame of panning ${spread(frames)}; sharp after a zoom in ${zoomed.toFixed(0)} ms`);
  await context.close();
}

async function underLoad() {
  const [server, body, start] = [await startServer(), generated("samurai"), performance.now()];
  let [sent, right] = [0, 0];
  await Promise.all(Array.from({ length: 16 }, async () => {
    while (sent++ < 10_000) {
      const { status } = await (await fetch(`${server.address}api/solve`, { method: "POST", body })).json();
      right += Number(status === "unique");
    }
  }));
  const peak = readFileSync(`/proc/${server.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1] / 1024;
  console.log(`${right} of 10000 requests from 16 clients in ${((performance.now() - start) / 1000).toFixed(1)} s, peak ${peak.toFixed(0)} MB`);
  await server.stop();
}

const [browser, samurai] = [await startBrowser(), generated("samurai")];
const hosts = { site: await startFileServer((name, content) => (name.endsWith("/worker.js") ? SLOW_WORKER + content : content)), server: await startServer() };
for (const [kind, { address }] of Object.entries(hosts)) {
  console.log(`${kind}, slowed ${SLOWDOWN} times: first verdict ${await timeFirstVerdict(browser, address, samurai)}`);
  const context = await browser.newContext(SIZES.phone);
  const page = await openSlowly(context, address);
  await page.locator("#solve-part").waitFor();
  await openFile(page, "samurai.txt", samurai);
  await shows(page, "#verdict", "One solution");
  console.log(`  key to board in Solve ${await timeKeys(page, "solve", samurai)}`);
  await playWithMarks(page);
  console.log(`  key to board in Play, with all marks, ${await timeKeys(page, "play", samurai)}`);
  await context.close();
}
await onLargeBoard(browser, hosts.server.address);
await Promise.all([browser.close(), ...Object.values(hosts).map((host) => host.stop())]);
await underLoad();
