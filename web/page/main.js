/** Shows the part that the address names. Each part starts when it is first needed. */

import { attend } from "./backend.js";
import { element } from "./dom.js";
import { listen } from "./intake.js";
import { focusBoard } from "./keys.js";
import { report } from "./notices.js";
import { codeIn, puzzleInLink } from "./play/sharing.js";
import { startSolve } from "./solve.js";
import { work } from "./work.js";

/** @import { startMake } from "./make.js" */
/** @import { startPlay } from "./play.js" */
/** @import { startWatch } from "./watch.js" */

/** Solve does not wait for the other parts' code. It is fetched soon after, in case the server then stops. */
const LATER = { play: () => import("./play.js"), make: () => import("./make.js"), watch: () => import("./watch.js") };
const SOON_MS = 2000;

/** @template {{onShown?: () => unknown, onReturn?: () => unknown}} Started */
class Part {
  /** @type {Promise<Started> | undefined} */
  started;

  /** @param {string} name @param {() => Promise<Started>} begin It waits for all that can fail before it touches the page. */
  constructor(name, begin) {
    this.name = name;
    this.begin = begin;
  }

  start() {
    return (this.started ??= this.begin().catch((error) => {
      this.started = undefined;
      throw error;
    }));
  }

  /** @param {(part: Started) => unknown} prepare */
  async goTo(prepare) {
    await prepare(await this.start());
    if (location.hash !== `#${this.name}`) history.pushState(null, "", `#${this.name}`);
    await showPart();
  }
}

/**
 * @typedef {object} Parts
 * @property {Part<Awaited<ReturnType<typeof startSolve>>>} solve
 * @property {Part<Awaited<ReturnType<typeof startPlay>>>} play
 * @property {Part<Awaited<ReturnType<typeof startMake>>>} make
 * @property {Part<ReturnType<typeof startWatch>>} watch
 */
/** @type {Parts} */
const parts = {
  solve: new Part("solve", () => startSolve(playPuzzle)),
  play: new Part("play", async () => (await LATER.play()).startPlay()),
  make: new Part("make", async () => (await LATER.make()).startMake({ play: playPuzzle, solve: (puzzle) => parts.solve.goTo((solve) => solve.open(puzzle)) })),
  watch: new Part("watch", async () => (await LATER.watch()).startWatch((await parts.solve.start()).current)),
};

/** @param {import("./layout.js").Puzzle} puzzle */
function playPuzzle(puzzle) {
  return parts.play.goTo((play) => play.open(puzzle));
}

/** @returns {Part<{onShown?: () => unknown, onReturn?: () => unknown}>} */
const wanted = () => Object.values(parts).find(({ name }) => location.hash === `#${name}`) ?? parts.solve;

async function showPart() {
  const part = wanted();
  const started = await part.start();
  if (part !== wanted()) return;
  element("loading").hidden = true;
  for (const name in parts) element(`${name}-part`).hidden = name !== part.name;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.getAttribute("href") === `#${part.name}` ? "page" : null;
  element("main").scrollTo(0, 0);
  focusBoard();
  started.onShown?.();
}

/**
 * A link that shares a puzzle leaves the address once it is read, so that a reload goes on with the game.
 * If it is not read, it stays, and Solve shows: any game in Play could be taken for the one that was sent.
 */
async function followAddress() {
  const code = codeIn(location.href);
  if (code !== undefined) {
    await work("Opening the link…", async (signal) => {
      const [play, puzzle] = [await parts.play.start(), await puzzleInLink(code, signal)];
      if (code !== codeIn(location.href)) return;
      play.open(puzzle);
      history.replaceState(null, "", "#play");
    }).catch(report);
  }
  await showPart();
}

function onReturn() {
  for (const { started } of Object.values(parts)) started?.then((/** @type {{onReturn?: () => unknown}} */ part) => part.onReturn?.()).catch(report);
  if (element(`${wanted().name}-part`).hidden) followAddress().catch(report);
}

// On a phone, what does not fit beside the board is below it.
for (const more of document.querySelectorAll(".to-more")) more.addEventListener("click", () => more.closest(".part")?.querySelector(".more")?.scrollIntoView({ behavior: "smooth", block: "nearest" }));
const read = listen(parts);
window.addEventListener("hashchange", () => followAddress().catch(report));
followAddress().catch(report).then(() => attend({ read, onReturn })).catch(report);
setTimeout(() => Object.values(LATER).forEach((load) => load().catch(report)), SOON_MS);
