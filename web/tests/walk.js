/** What the tests share: one server and browser for each file, and a fresh page for each walk. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { BINARY, openPage, startBrowser, startServer } from "./site.js";

export const msudoku = (command, input) => execFileSync(BINARY, command.split(" "), { input, encoding: "utf8", stdio: "pipe" });

let server;
export let browser;
before(async () => ([server, browser] = await Promise.all([startServer(), startBrowser()])));
after(async () => {
  server.child.kill();
  await browser.close();
});

export function walk(name, steps, options) {
  test(name, async () => {
    const [page, faults] = [await openPage(browser, server.address, options), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
    await steps(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

export const at = (part, { cell }) => `#${part}-board [data-cell=${cell}]`;
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await file.path(), "latin1");
}
