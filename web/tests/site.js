/** A server of our own, and a browser on its page. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const BINARY = process.env.MSUDOKU ?? `${ROOT}target/debug/msudoku`;

export async function startServer(...operands) {
  const child = spawn(BINARY, ["serve", "--port", "0", "--no-open", ...operands], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(child.stdout, "data");
  return { child, address: String(line).trim() };
}

export const startBrowser = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

/** Waits until an element has this text. */
export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();

export async function openPage(browser, address, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  page.setDefaultTimeout(20_000);
  await page.goto(address);
  await page.locator("#solve-part").waitFor();
  return page;
}

/** The middle of a cell, on the screen. */
export function pointOf(page, part, cell) {
  const [y, x] = cell.slice(1).split("c").map((at) => at * 40 + 20);
  return page.locator(`#${part}-board > svg`).evaluate((svg, [x, y]) => {
    const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
    return [point.x, point.y];
  }, [x, y]);
}

export const tap = async (page, part, cell) => page.mouse.click(...(await pointOf(page, part, cell)));

export function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}
