/** The board of Make, where grids are dragged and regions painted, by pointer or by keys. */

import { Board, cellUnder } from "./board.js";
import { Cursor } from "./cursor.js";
import { button, element, html, input, select, svg } from "./dom.js";
import { withGridAdded, withGridMoved, withGridRemoved } from "./draft.js";
import { ARROWS, onKeys } from "./keys.js";
import { shifted } from "./layout.js";
import { speak } from "./notices.js";
import { SIDE, square, stamped } from "./shapes.js";
import { onClick } from "./work.js";

/** @import { Plan } from "./draft.js" */
/** @import { Cell, Layout } from "./layout.js" */

const OPTIONS = /** @type {const} */ (["diagonals", "windows", "boxes"]);

/** @param {Layout} layout The first one. @param {(plan: Plan) => void} onPlan */
export function startCanvas(layout, onPlan) {
  const board = new Board(element("make-board"), "The layout. Arrows move the chosen grid, or the brush.");
  const isPainting = () => button("tool-paint").ariaPressed === "true";
  const strides = () => (input("snap").checked ? layout.box : [1, 1]);
  let chosen = 0;
  /** @type {Cell[]} */
  let painted = [];

  // Added before the cursor's, which then leaves these keys alone.
  onKeys("make", (event) => {
    const arrow = ARROWS[event.key];
    if (isPainting() && [" ", "Enter"].includes(event.key)) dab(cursor.cell);
    else if (!isPainting() && arrow) move(arrow[0] * strides()[0], arrow[1] * strides()[1]);
    else return;
    event.preventDefault();
  });
  const cursor = new Cursor("make", board);

  function show(down = 0, right = 0) {
    const grid = layout.grids[chosen];
    select("grid").selectedIndex = chosen;
    for (const option of OPTIONS) input(option).checked = grid[option];
    const held = svg("path", { class: "held", d: stamped([shifted(grid.at, down, right)], square(layout.digits * SIDE)) });
    board.overlay.replaceChildren(...(isPainting() ? [] : [held]));
    board.mark({ painted, selected: isPainting() ? [cursor.cell] : [] });
    element("tool-help").textContent = isPainting()
      ? `${painted.length} of ${layout.digits} cells. Drag, or press Space. A click on a region removes it.`
      : "Drag a grid, or choose one and use the arrow keys on the board.";
  }

  /** @param {number} down @param {number} right */
  function move(down, right) {
    if (down || right) onPlan(withGridMoved(layout, chosen, down, right));
    speak(`${layout.grids[chosen].name} at ${shifted(layout.grids[chosen].at, down, right)}`);
  }

  /** The first touch of a stroke may also take paint off. @param {Cell} cell */
  function dab(cell, isFirst = true) {
    const { grids, regions } = layout;
    if (!layout.has(cell)) return;
    if (painted.includes(cell)) {
      if (isFirst) painted = painted.filter((other) => other !== cell);
    } else if (painted.length || !regions.flat().includes(cell)) {
      painted = [...painted, cell];
    } else if (isFirst) {
      onPlan({ grids, regions: regions.filter((cells) => !cells.includes(cell)) });
    }
    const isComplete = painted.length === layout.digits;
    if (isComplete) onPlan({ grids, regions: [...regions, painted.splice(0)] });
    show();
    return isComplete;
  }

  board.gestures.onTap = () => {};
  board.gestures.onGrab = (start) => {
    const cell = cellUnder(start);
    if (!layout.has(cell)) return undefined;
    if (isPainting()) {
      cursor.moveTo(cell);
      let isDone = dab(cell) || !painted.includes(cell);
      return (point) => void (isDone ||= dab(cellUnder(point), false) ?? false);
    }
    if (!layout.gridCells[chosen].includes(cell)) chosen = layout.gridCells.findLastIndex((cells) => cells.includes(cell));
    show();
    return ({ x, y }, hasEnded) => {
      const [down, right] = [y - start.y, x - start.x].map((way, axis) => Math.round(way / SIDE / strides()[axis]) * strides()[axis]);
      show(down, right);
      if (hasEnded) move(down, right);
    };
  };
  for (const tool of ["tool-move", "tool-paint"]) {
    onClick(tool, () => {
      for (const other of ["tool-move", "tool-paint"]) button(other).ariaPressed = String(other === tool);
      painted = [];
      show();
    });
  }
  for (const option of OPTIONS) {
    input(option).addEventListener("change", () => {
      onPlan({ regions: layout.regions, grids: layout.grids.with(chosen, { ...layout.grids[chosen], [option]: input(option).checked }) });
    });
  }
  select("grid").addEventListener("change", () => {
    chosen = select("grid").selectedIndex;
    show();
  });
  onClick("add-grid", () => onPlan(withGridAdded(layout)));
  onClick("remove-grid", () => onPlan(withGridRemoved(layout, chosen)));

  return {
    board,
    /** @param {Layout} next */
    setLayout(next) {
      const isAdded = next.grids.length === layout.grids.length + 1;
      chosen = Math.min(isAdded ? Infinity : chosen, next.grids.length - 1);
      layout = next;
      board.setLayout(layout, Math.max(...layout.box));
      cursor.setLayout(layout);
      painted = painted.filter((cell) => layout.has(cell));
      select("grid").replaceChildren(...layout.grids.map(({ name }) => html("option", {}, name)));
      button("remove-grid").disabled = layout.grids.length < 2;
      show();
    },
  };
}
