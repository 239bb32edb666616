/**
 * Keeps the pictures that puzzles were read from. A photograph is too large for the storage that
 * games are in, so it goes in a cache. Where the browser refuses that, a reload loses the picture alone.
 */

import { newName } from "./storage.js";

/** Another tab may still be working from a picture that no game has yet. */
const GRACE_MS = 24 * 3600 * 1000;

/** This visit's, by name. @type {Map<string, Blob>} */
const pictures = new Map();

/** @template T @param {(cache: Cache) => Promise<T>} use */
async function inCache(use) {
  try {
    return await use(await caches.open("msudoku.pictures"));
  } catch {
    return undefined;
  }
}

/** Gives a name, which a game can store in place of the file. @param {Blob} file */
export function keepPicture(file) {
  const name = newName();
  if (!file.type.startsWith("image/")) return name;
  pictures.set(name, file);
  inCache((cache) => cache.put(`picture-${name}`, new Response(file, { headers: { name } })));
  return name;
}

/** @param {string} name */
export async function recallPicture(name) {
  if (!name || pictures.has(name)) return pictures.get(name);
  return inCache(async (cache) => (await cache.matchAll()).find(({ headers }) => headers.get("name") === name)?.blob());
}

/** Deletes the old ones that nothing uses, and those that are known to be done with. @param {string[]} used @param {string[]} done */
export function discardPictures(used, done = []) {
  return inCache(async (cache) => {
    for (const key of await cache.keys()) {
      const name = (await cache.match(key))?.headers.get("name") ?? "";
      const isRecent = Date.now() - parseInt(name) < GRACE_MS;
      if (!used.includes(name) && (done.includes(name) || !isRecent)) await cache.delete(key);
    }
  });
}
