/** The saved games. Each has a key of its own, so that no tab writes over another game. */

import { discardPictures } from "../pictures.js";
import { discard, keep, namesFrom, recall, recallForTab } from "../storage.js";

/** @import { Steps } from "../history.js" */
/** @import { Game } from "./game.js" */
/**
 * @typedef {object} Saved
 * @property {string} id
 * @property {string} revision Changes with each move, by which a tab tells that another has played.
 * @property {number} played When it last changed.
 * @property {string} title
 * @property {number} [toGo] Its blank cells.
 * @property {boolean} [isSolved]
 * @property {Partial<Omit<Game, "layout">> & {layout: string}} game Its layout is a name, or a file's text.
 * @property {Steps} steps
 */

export const keyOfGame = (/** @type {string} */ id) => `game.${id}`;
export const keyOfClock = (/** @type {string} */ id) => `clock.${id}`;

/** One that cannot be made out is left where it is. @param {string} id @returns {Saved | undefined} */
export function loadGame(id) {
  const saved = recall(keyOfGame(id));
  return typeof saved?.game?.layout === "string" && saved.game.clues && saved.steps ? { ...saved, id } : undefined;
}

/** The last to be played comes first. */
export function savedGames() {
  const games = namesFrom(keyOfGame("")).flatMap((name) => loadGame(name.slice(keyOfGame("").length)) ?? []);
  return games.sort((a, b) => b.played - a.played);
}

/** Gives what brings it back. Its picture stays until `tidyPictures`. @param {Saved} saved */
export function deleteGame(saved) {
  const clock = recall(keyOfClock(saved.id));
  discard(keyOfClock(saved.id));
  discard(keyOfGame(saved.id));
  return () => {
    keep(keyOfGame(saved.id), saved);
    keep(keyOfClock(saved.id), clock);
  };
}

/** @param {string[]} [deleted] The pictures of games that have just been deleted. */
export function tidyPictures(deleted) {
  return discardPictures([...savedGames().map(({ game }) => game.picture), recall("solve")?.picture, recallForTab("solve")?.picture], deleted);
}

/** Release 0.2 kept one game, under `play`. That key goes only once the game is safe under its new one. Gives its id. */
export function migrate() {
  const { pencilled = {}, ...old } = recall("play") ?? {};
  if (typeof old.layout !== "string" || !old.clues) return undefined;
  const centre = Object.fromEntries(Object.entries(pencilled).filter(([, marks]) => marks.length));
  // From the game itself, so that two tabs that do this at once make one game.
  const id = `0.2-${[...JSON.stringify([old, centre])].reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0, 0).toString(36)}`;
  const title = old.layout.includes("\n") ? "your own layout" : old.layout;
  /** @type {Saved} */
  const saved = loadGame(id) ?? { id, revision: id, played: Date.now(), title, game: { ...old, centre }, steps: { past: [], future: [] } };
  if (keep(keyOfGame(id), saved)) discard("play");
  return id;
}
