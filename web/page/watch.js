/** Watch: two strategies race on one puzzle; below, they are compared across layouts. */

import { ask } from "./api.js";
import { button, element, find, html, input, showPicture } from "./dom.js";
import { Lane } from "./lane.js";
import { latestOnly } from "./latest.js";
import { report, speak } from "./notices.js";
import { onClick, work } from "./work.js";

/** @import { Puzzle } from "./layout.js" */

/** Enough to tell the strategies apart, in a few seconds. */
const MOST_NODES_COMPARED = 5000;
const SEARCHING = "Searching…";

/** @param {() => Puzzle} mine The puzzle in Solve. */
export function startWatch(mine) {
  const lanes = [new Lane(element("lanes"), "First strategy", "singles+mrv"), new Lane(element("lanes"), "Second strategy", "singles+mrv-degree")];
  const nextSignal = latestOnly();
  /** @type {Puzzle | undefined} */
  let puzzle;
  let frame = 0;

  function pause() {
    cancelAnimationFrame(frame);
    frame = 0;
    button("run").textContent = "Run";
  }

  /** @param {number} nodes */
  function advance(nodes) {
    for (const lane of lanes.filter(({ isOver }) => !isOver && nodes > 0)) {
      for (let k = 0; k < nodes && !lane.isOver; k++) lane.step();
      lane.show();
    }
  }

  function run() {
    if (lanes.every(({ isOver }) => isOver)) lanes.forEach((lane) => lane.rewind());
    let [last, owed] = [performance.now(), 1];
    button("run").textContent = "Pause";
    frame = requestAnimationFrame(function tick(now) {
      owed += (Math.max(0, now - last) / 1000) * 2 ** Number(input("speed").value);
      advance(Math.floor(owed));
      [last, owed] = [now, owed % 1];
      frame = requestAnimationFrame(tick);
      if (lanes.some(({ isOver }) => !isOver) && !element("watch-part").hidden) return;
      pause();
      tell();
    });
  }

  const tell = () => speak(lanes.map(({ summary }) => summary).join(". "));

  /** The lanes change together or not at all. @param {AbortSignal} signal @param {(signal: AbortSignal) => Puzzle | Promise<Puzzle>} choose */
  async function race(signal, choose) {
    const latest = nextSignal(signal);
    pause();
    const next = await choose(latest);
    const searches = await Promise.all(lanes.map((lane) => lane.trace(next, latest)));
    puzzle = next;
    lanes.forEach((lane, k) => lane.load(next, searches[k]));
  }

  const makeHard = (/** @type {AbortSignal} */ signal) => mine().layout.generate({ minimal: "" }, signal);
  const raceAgain = () => work(SEARCHING, (signal) => race(signal, (latest) => puzzle ?? makeHard(latest))).catch(report);

  for (const { strategy } of lanes) strategy.addEventListener("change", raceAgain);
  onClick("run", () => (frame ? pause() : run()));
  onClick("step", () => {
    pause();
    advance(1);
    tell();
  });
  onClick("rewind", () => {
    pause();
    lanes.forEach((lane) => lane.rewind());
  });
  onClick("race-hard", (signal) => race(signal, makeHard), SEARCHING);
  onClick("race-mine", (signal) => race(signal, mine), SEARCHING);
  onClick("compare", (signal) => compare([...lanes.map(({ strategy }) => strategy.value), "auto"], signal), "Comparing…");
  return { onShown: () => puzzle ?? raceAgain() };
}

/** @param {string[]} strategy @param {AbortSignal} signal */
async function compare(strategy, signal) {
  const { records } = await ask("compare", { strategy, chart: "nodes.svg", "max-nodes": MOST_NODES_COMPARED }, "", signal);
  const rows = records.filter(({ nodes }) => nodes).map(({ layout, strategy, nodes, gave_up }) => {
    const figures = [nodes.mean, nodes.median, nodes.max].map((figure) => figure.toLocaleString("en", { maximumFractionDigits: 1 }));
    const texts = [layout, strategy, `${gave_up ? "≥ " : ""}${figures[0]}`, ...figures.slice(1), String(gave_up)];
    return html("tr", {}, ...texts.map((text) => html("td", {}, text)));
  });
  element("tallies").replaceChildren(...rows);
  showPicture(find("chart", HTMLImageElement), new Blob([records.at(-1).chart], { type: "image/svg+xml" }));
  element("comparison").hidden = false;
}
