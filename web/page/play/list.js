/** The list of saved games, from which one is taken up again or deleted. */

import { dialog, element, html } from "../dom.js";
import { counted, report } from "../notices.js";
import { onClick } from "../work.js";
import { clockOf, timeInWords } from "./clock.js";
import { deleteGame, savedGames, tidyPictures } from "./saved.js";

/** @import { InHand } from "./inhand.js" */
/** @import { Saved } from "./saved.js" */

const WHEN = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short", hour: "numeric", minute: "2-digit" });

/** @param {InHand} inHand */
export function startList(inHand) {
  /** The pictures of the games that were deleted since the list opened. @type {string[]} */
  let deleted = [];

  /** A deleted game can be brought back until the list closes. @param {Saved} saved */
  function row(saved) {
    const { id, title, toGo, isSolved, played, game } = saved;
    const progress = isSolved ? "Solved" : toGo === undefined ? "Begun" : `${counted(toGo, "cell")} to go`;
    const facts = [id === inHand.id && "In hand", progress, timeInWords(clockOf(id).seconds - (game.startedAt ?? 0)), WHEN.format(played || 0)];
    const open = html("button", { className: "game" }, html("strong", {}, String(title)), html("span", { className: "quiet" }, facts.filter(Boolean).join(" · ")));
    const remove = html("button", { disabled: id === inHand.id }, "Delete");
    /** @type {(() => void) | undefined} */
    let restore;
    open.onclick = () => {
      dialog("games").close();
      inHand.resume(saved).catch(report);
    };
    remove.onclick = () => {
      restore = restore ? void restore() : deleteGame(saved);
      deleted.push(game.picture ?? "");
      [open.disabled, remove.textContent] = [Boolean(restore), restore ? "Restore" : "Delete"];
    };
    return html("li", {}, open, remove);
  }

  onClick("saved-games", () => {
    deleted = [];
    element("game-list").replaceChildren(...savedGames().map(row));
    dialog("games").showModal();
  });
  dialog("games").addEventListener("close", () => tidyPictures(deleted));
  tidyPictures();
}
