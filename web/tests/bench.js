/** The figures in docs/web.md. Set MSUDOKU to a release binary. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { BINARY, openPage, paste, shows, startBrowser, startServer } from "./site.js";

const generated = (layout) => execFileSync(BINARY, ["generate", "-l", layout, "--seed", "1", "-f", "lines"], { encoding: "utf8" });
const spread = (times) => `median ${times.sort((a, b) => a - b)[times.length >> 1].toFixed(0)} ms, worst ${times.at(-1).toFixed(0)} ms`;

/** From a key to the next frame, and to the verdict. */
function timeKey(key) {
  const [start, verdict] = [performance.now(), document.getElementById("verdict-title")];
  const since = () => performance.now() - start;
  const judged = new Promise((resolve) => new MutationObserver(() => resolve(since())).observe(verdict, { childList: true }));
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key }));
  return Promise.all([new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(since())))), judged]);
}

const [server, browser] = [await startServer(), await startBrowser()];
for (const layout of ["samurai", "gattai-105"]) {
  const [page, times] = [await openPage(browser, server.address), []];
  await paste(page, generated(layout));
  await shows(page, "#verdict", "One solution");
  for (let k = 0; k < 30; k++) {
    await page.waitForTimeout(150);
    times.push(await page.evaluate(timeKey, String((k % 9) + 1)));
    await page.keyboard.press("Control+z");
  }
  console.log(`${layout}: key to frame ${spread(times.map(([frame]) => frame))}; to verdict ${spread(times.map(([, verdict]) => verdict))}`);
  await page.close();
}
await browser.close();
server.child.kill();

const [loaded, body, start] = [await startServer(), generated("samurai"), performance.now()];
let [sent, right] = [0, 0];
await Promise.all(Array.from({ length: 16 }, async () => {
  while (sent++ < 10_000) {
    const { status } = await (await fetch(`${loaded.address}api/solve`, { method: "POST", body })).json();
    right += Number(status === "unique");
  }
}));
const peak = readFileSync(`/proc/${loaded.child.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1] / 1024;
console.log(`${right} of 10000 requests from 16 clients in ${((performance.now() - start) / 1000).toFixed(1)} s, peak ${peak.toFixed(0)} MB`);
loaded.child.kill();
