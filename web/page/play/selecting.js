/** The ways to select several cells. */

import { cellUnder } from "../board.js";
import { button } from "../dom.js";
import { hasControl, onKeys, onShortcuts } from "../keys.js";
import { SIDE } from "../shapes.js";

/** @import { Cursor } from "../cursor.js" */
/** @import { Digits } from "../layout.js" */
/** @import { Point } from "../viewport.js" */

/** A drag takes a cell only this near its middle, so that a diagonal one misses the cells beside it. */
const REACH = 0.46 * SIDE;

/** @param {Point} point */
const isNearMiddle = ({ x, y }) => Math.hypot((x % SIDE) - SIDE / 2, (y % SIDE) - SIDE / 2) < REACH;

/** @param {Cursor} cursor @param {() => Digits} digits */
export function startSelecting(cursor, digits) {
  const { board } = cursor;
  const isAdding = () => button("select-several").ariaPressed === "true";
  const selectAround = (/** @type {string[]} */ cells) => cursor.select([...cells.filter((cell) => cell !== cursor.cell), cursor.cell]);
  /** Where the cursor was when Select was switched on. It joins the selection only if it can be seen. */
  let leftOver = "";
  const isLeftBehind = () => String(cursor.cells) === leftOver && !board.closeUp.shows(leftOver);
  cursor.adds = (event) => (isAdding() && !isLeftBehind()) || event.shiftKey || hasControl(event);

  board.gestures.onGrab = (start, event) => {
    const first = cellUnder(start);
    // A finger has no other easy way to pan.
    const pans = board.viewport.isZoomed && (board.closeUp.isTooSmall || (event.pointerType === "touch" && !isAdding()));
    if (pans || !board.layout?.has(first)) return undefined;
    let [last, isDragged] = [start, false];
    return (point, hasEnded) => {
      // A quick hand passes over cells between two events.
      const steps = Math.ceil(Math.hypot(point.x - last.x, point.y - last.y) / (SIDE / 4));
      const way = Array.from({ length: steps }, (_, k) => ({ x: last.x + ((point.x - last.x) * (k + 1)) / steps, y: last.y + ((point.y - last.y) * (k + 1)) / steps }));
      const passed = way.filter(isNearMiddle).map(cellUnder).filter((cell) => cell !== first && board.layout?.has(cell));
      last = point;
      if (passed.length) {
        const cells = new Set([...(isDragged || cursor.adds(event) ? cursor.cells : []), first, ...passed]);
        isDragged = true;
        if (String([...cells]) !== String(cursor.cells)) cursor.select([...cells], false);
      } else if (hasEnded && !isDragged) {
        cursor.tap(first, event);
      }
    };
  };
  board.frame.addEventListener("dblclick", (event) => {
    const [all, cell] = [digits(), cellUnder(board.viewport.pointOf(event))];
    if (cell === cursor.cell && all[cell] && !cursor.adds(event)) selectAround(Object.keys(all).filter((other) => all[other] === all[cell]));
  });
  button("select-several").addEventListener("click", () => {
    button("select-several").ariaPressed = String(!isAdding());
    leftOver = cursor.cell;
    if (!isAdding()) cursor.moveTo(cursor.cell);
  });
  onKeys("play", ({ key }) => key === "Escape" && cursor.moveTo(cursor.cell));
  onShortcuts("play", (event) => {
    if (event.key.toLowerCase() !== "a") return;
    event.preventDefault();
    selectAround([...(board.layout?.unitsOf.keys() ?? [])]);
  });
}
