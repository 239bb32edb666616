/** The page on a small screen, and for those who cannot see or point. */

import assert from "node:assert/strict";
import axe from "axe-core";
import { at, goTo, placeOf, press, shows, tap } from "./browser.js";
import { SAMURAI, another, msudoku, play, walk } from "./walk.js";

const [BLANK] = SAMURAI.blanks;
const isInSight = async (page, cell) => (await placeOf(page, "play", cell)).isInSight;

walk("a tap zooms to its grid, with a map of the board and the pad at the foot of the screen", async (page) => {
  await play(page);
  assert.ok(await page.locator("#play-board .map").isHidden());
  await tap(page, "play", BLANK.cell);
  assert.ok((await placeOf(page, "play", BLANK.cell)).side >= 30);
  assert.deepEqual([await isInSight(page, "r1c1"), await isInSight(page, "r9c9"), await isInSight(page, "r21c21")], [true, true, false]);
  const pad = await page.locator("#play-pad").boundingBox();
  assert.ok(Math.abs(pad.y + pad.height - page.viewportSize().height) < 12);
  await page.locator("#play-pad").getByRole("button", { name: BLANK.digit }).tap();
  await shows(page, at("play", BLANK), BLANK.digit);

  const map = await page.locator("#play-board .map").boundingBox();
  await page.touchscreen.tap(map.x + 0.85 * map.width, map.y + 0.85 * map.height);
  assert.deepEqual([await isInSight(page, "r13c13"), await isInSight(page, "r21c21"), await isInSight(page, "r1c1")], [true, true, false]);
  await shows(page, "#spoken", "row 17, column 17");
  await page.locator("#play-board .frame").dispatchEvent("wheel", { deltaX: -2000, deltaY: -2000 });
  await press(page, "Select several cells");
  await tap(page, "play", "r2c2");
  assert.equal(await page.locator("#play-board .place").textContent(), "r2c2", "a cell out of sight is not selected too");
  for (const name of ["Solve", "Play", "Make", "Watch"]) {
    await goTo(page, name);
    assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth), name);
  }
}, { sizes: ["phone"] });

walk("two fingers zoom, and one pans, or with Select on it selects", async (page) => {
  const screen = await page.context().newCDPSession(page);
  /** Each finger goes from its first point to its second. */
  async function swipe(...fingers) {
    const touch = (type, share) => screen.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map(([[x, y], [endX, endY]], id) => ({ id, x: x + share * (endX - x), y: y + share * (endY - y) })) });
    await touch("touchStart", 0);
    for (let k = 1; k <= 8; k++) await touch("touchMove", k / 8);
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    return placeOf(page, "play", "r11c11");
  }
  await play(page);
  const { point: [x, y], side } = await placeOf(page, "play", "r11c11");
  const zoomed = await swipe([[x - 30, y], [x - 90, y]], [[x + 30, y], [x + 90, y]]);
  assert.ok(zoomed.side > 2.5 * side && zoomed.isInSight);
  const panned = await swipe([[x, y], [x - 80, y]]);
  assert.ok(panned.point[0] < zoomed.point[0] - 60);
  await press(page, "Select several cells");
  await swipe([panned.point, (await placeOf(page, "play", "r11c14")).point]);
  assert.equal(await page.locator("#play-board .place").textContent(), "4 cells");
}, { sizes: ["phone"] });

walk("a hint and a check bring their cells into view", async (page) => {
  const [step] = JSON.parse(msudoku("explain --hint -f json", SAMURAI.text)).steps;
  const cells = [...step.units.flat(), ...step.cells];
  const lookAway = async () => {
    await tap(page, "play", "r21c21");
    for (let k = 0; k < 3; k++) await page.keyboard.press("+");
    await page.keyboard.press("ArrowLeft");
    await page.locator("#new-game").scrollIntoViewIfNeeded();
  };
  await play(page);
  await lookAway();
  assert.ok(!(await isInSight(page, cells[0])));
  await page.locator("#hint").dispatchEvent("click");
  await shows(page, "#advice", "Where to look");
  for (const cell of cells) assert.ok(await isInSight(page, cell), cell);

  await tap(page, "play", BLANK.cell);
  await page.keyboard.type(another(BLANK.digit));
  await lookAway();
  await press(page, "Check my entries");
  await shows(page, "#advice", "One entry is wrong");
  assert.ok(await isInSight(page, BLANK.cell));
});

for (const colorScheme of ["light", "dark"]) {
  walk(`axe finds nothing in any part, in the ${colorScheme}`, async (page) => {
    await page.evaluate(axe.source);
    const inspect = async (state) => {
      await page.locator("[aria-busy]").waitFor({ state: "detached" });
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      assert.deepEqual(violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes.map(({ target }) => target)}`), []);
    };
    await page.keyboard.type("55");
    await shows(page, "#verdict", "clash");
    await page.locator("#file").setInputFiles({ name: "empty.txt", mimeType: "text/plain", buffer: Buffer.from("nothing") });
    await page.locator("#error").waitFor();
    await inspect("Solve");
    await play(page);
    await tap(page, "play", BLANK.cell);
    await press(page, "Colour");
    await press(page, "Hint");
    await inspect("Play");
    for (const name of ["Saved games", "Share", "Pause"]) {
      await press(page, name);
      await inspect(name);
      await page.keyboard.press("Escape");
    }
    await goTo(page, "Make");
    await inspect("Make");
    await goTo(page, "Watch");
    await shows(page, ".lane", "0 nodes");
    await inspect("Watch");
  }, { colorScheme, everywhere: true });
}
