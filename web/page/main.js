/** Starts the four parts, and shows the one that the address names. */

import { reach } from "./api.js";
import { element } from "./dom.js";
import { keep, recall } from "./history.js";
import { startMake } from "./make.js";
import { onClick, report } from "./notices.js";
import { startPlay } from "./play.js";
import { startSolve } from "./solve.js";
import { startWatch } from "./watch.js";

const PARTS = ["solve", "play", "make", "watch"];
const HEARTBEAT_MS = 3000;

/** @template Puzzle @param {string} part @param {(puzzle: Puzzle) => void} open @returns {(puzzle: Puzzle) => void} */
const goingTo = (part, open) => (puzzle) => {
  open(puzzle);
  location.hash = part;
};

/** The file that the server was started with is read once, so that a reload keeps later work. @param {(file: Blob) => Promise<void>} read */
async function openFirstFile(read) {
  const reply = await reach("start");
  const tag = reply.headers.get("etag");
  if (!tag || tag === recall("start")) return;
  keep("start", tag);
  await read(await reply.blob());
}

async function start() {
  const play = await startPlay();
  const solve = await startSolve(goingTo("play", play.open));
  const watch = startWatch(solve.current);
  await startMake({ play: goingTo("play", play.open), solve: goingTo("solve", solve.open) });

  function showPart() {
    const shown = PARTS.find((part) => location.hash === `#${part}`) ?? "solve";
    for (const part of PARTS) element(`${part}-part`).hidden = part !== shown;
    for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.getAttribute("href") === `#${shown}` ? "page" : null;
    if (shown === "solve" || shown === "play") element(`${shown}-board`).querySelector("svg")?.focus({ preventScroll: true });
    ({ play, watch })[shown]?.onShown()?.catch(report);
  }
  window.addEventListener("hashchange", showPart);
  showPart();
  await openFirstFile(solve.read);
}

onClick("error-close", () => (element("error").hidden = true));
setInterval(() => document.hidden || reach("icon.svg", { method: "HEAD" }).catch(() => {}), HEARTBEAT_MS);
start().catch(report);
