/** Keeps the site in the browser, so that it works with no network, and says when there is a new version. */

import { button, element } from "./dom.js";
import { onClick } from "./work.js";

export const [SMALL_MODULE, FULL_MODULE] = ["small", "full"].map((name) => new URL(`${name}_bg.wasm`, import.meta.url));
/** As the service worker names it. */
const CACHE = `msudoku.site ${new URL(".", import.meta.url)}`;
const AFTER_FIRST_VERDICT_MS = 700;
const READERS = "The readers of pictures and PDFs, with Make's PDF and Watch's comparison,";

/** There is none if the site is not on HTTPS, or the storage is turned off. */
const openCache = async () => Promise.resolve().then(() => caches.open(CACHE)).catch(() => undefined);

/** The latest download, on its way into the cache. @type {Promise<void> | undefined} */
let keeping;

/** On a first visit, there is no service worker yet to do this. @param {URL} address @param {ArrayBuffer} content */
async function keep(address, content) {
  const cache = await openCache();
  if (!(await cache?.match(address))) await cache?.put(address, new Response(content));
}

/** After the first time, the service worker answers from the cache. @param {URL} address */
export async function download(address) {
  const fail = () => {
    const cause = address === FULL_MODULE ? `${READERS} are downloaded when they are first needed, and that failed.` : "The solver could not be downloaded.";
    throw new Error(`${cause} Check that you are online, and reload the page if it goes on.`);
  };
  const reply = await fetch(address).catch(fail);
  const content = await reply.arrayBuffer().catch(fail);
  // A host's page of excuses must not be kept in its place.
  if (!reply.ok || new TextDecoder().decode(content.slice(0, 4)) !== "\0asm") fail();
  keeping = keep(address, content).then(showWhatIsKept, () => {});
  return content;
}

const hasReaders = async () => Boolean(await (await openCache())?.match(FULL_MODULE));

async function showWhatIsKept() {
  const isWhole = await hasReaders();
  element("offline-text").textContent = isWhole ? "All of this page works offline." : `This page works offline. ${READERS} are downloaded when they are first needed.`;
  button("keep-readers").hidden = isWhole;
}

/** Whoever has put the site on a home screen expects all of it to be there, and to stay. */
async function settleIn() {
  navigator.storage?.persist?.();
  if (!(await hasReaders())) download(FULL_MODULE).catch(() => {});
}

export async function startOffline() {
  // The first verdict goes first, and the small module must be in the cache or it would be downloaded again.
  await Promise.all([new Promise((resolve) => setTimeout(resolve, AFTER_FIRST_VERDICT_MS)), keeping]);
  const workers = await Promise.resolve().then(() => navigator.serviceWorker).catch(() => undefined);
  const registration = await workers?.register("service-worker.js").catch(() => undefined);
  if (!workers || !registration) return;
  onClick("keep-readers", () => download(FULL_MODULE), "Downloading…");
  onClick("reload", () => location.reload());
  workers.onmessage = ({ data }) => (element("updated").hidden = data === CACHE);
  workers.oncontrollerchange = () => workers.controller?.postMessage("which version?");
  // An app on a home screen may stay open for weeks.
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
  window.addEventListener("appinstalled", settleIn);
  if (matchMedia("(display-mode: standalone)").matches) settleIn();
  (await workers.ready).active?.postMessage("which version?");
  await showWhatIsKept();
  element("offline").hidden = false;
}
