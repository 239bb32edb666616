/** The static site's side of the seam: commands run in Web Workers, and there is no server. */

import { Crew } from "./crew.js";
import { FULL_MODULE, SMALL_MODULE, download, startOffline } from "./offline.js";

/** @import { Answer, Page } from "../page/backend.js" */

/** As on the server. */
const LARGEST_BODY = 64 << 20;

const [small, full] = [SMALL_MODULE, FULL_MODULE].map((address) => new Crew(address, download));
// The page's first question then finds a worker ready.
small.prepare().catch(() => {});

/** @param {string} command @param {string} query @param {Blob | string} body @param {AbortSignal} [signal] @returns {Promise<Answer>} */
export async function send(command, query, body, signal) {
  if (body instanceof Blob && body.size > LARGEST_BODY) throw new Error(`this file is larger than the limit of ${LARGEST_BODY >> 20} MiB`);
  const request = { command, query, body };
  const answer = (await small.ask(request, signal)) ?? (await full.ask(request, signal));
  if (!answer) throw new Error("this is a bug: no module took the request");
  return answer;
}

/** @param {Page} page */
export async function attend(page) {
  window.addEventListener("online", page.onReturn);
  await startOffline();
}
