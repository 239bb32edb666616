/** A browser, and what a person does in it. */

import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

export const SIZES = {
  desktop: { viewport: { width: 1280, height: 800 } },
  // What is left of a 390 by 844 screen inside the browser's own bars.
  phone: { viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true },
};

/** The shell is Chromium without its windows, and opens a page in half the time. */
const CHROMIUM = process.env.CHROMIUM ?? ["/usr/bin/chromium-headless-shell", "/usr/bin/chromium"].find(existsSync);

export const startBrowser = () => chromium.launch({ executablePath: CHROMIUM });

/** Waits until an element has this text. */
export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const at = (part, { cell }) => `#${part}-board [data-cell=${cell}]`;

export async function openTab(context, address) {
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  await page.goto(address);
  await page.locator("main > section:not([hidden])").waitFor();
  return page;
}

export async function goTo(page, name) {
  await page.getByRole("link", { name }).click();
  await page.getByRole("region", { name }).waitFor();
}

/** The middle of a cell on the screen, its side, and whether it is in sight. */
export function placeOf(page, part, cell) {
  const [y, x] = cell.slice(1).split("c").map((at) => at * 40 + 20);
  return page.locator(`#${part}-board svg`).first().evaluate(async (svg, [x, y]) => {
    // By then the board has been fitted to its frame.
    for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
    const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
    return { point: [point.x, point.y], side: 40 * svg.getScreenCTM().a, isInSight: svg.closest(".frame").contains(document.elementFromPoint(point.x, point.y)) };
  }, [x, y]);
}

/** Scrolls and zooms out first, if it must. */
export async function pointOf(page, part, cell) {
  const place = await placeOf(page, part, cell);
  if (place.isInSight) return place.point;
  await page.locator(`#${part}-board`).getByRole("button", { name: "Fit the board" }).click();
  await page.locator(`#${part}-board`).evaluate((board) => board.scrollIntoView({ block: "nearest" }));
  return (await placeOf(page, part, cell)).point;
}

export const isPhone = (page) => page.viewportSize().width < 500;

export async function tap(page, part, cell) {
  const point = await pointOf(page, part, cell);
  await (isPhone(page) ? page.touchscreen.tap(...point) : page.mouse.click(...point));
}

export function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

export const openFile = (page, name, content, mimeType = "text/plain") => page.locator("#file").setInputFiles({ name, mimeType, buffer: Buffer.from(content) });
