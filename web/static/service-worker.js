/** Serves the site from the browser's cache. The site's build fills in the first two constants. */

const VERSION = "";
/** All that a visit with no network needs. @type {string[]} */
const NEEDED = [];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const PREFIX = `msudoku.site ${scope}`;
const CACHE = `${PREFIX}${VERSION}/`;
const READERS = "full_bg.wasm";

/** The caches of this site's other versions, oldest first. A site further down the same path has its own. */
const otherVersions = async () => (await caches.keys()).filter((name) => name !== CACHE && name.startsWith(PREFIX) && /^\w+\/$/.test(name.slice(PREFIX.length)));

/** A version that does not arrive whole is not installed, and the one before it goes on. */
async function install() {
  const cache = await caches.open(CACHE);
  // Whoever had the picture readers offline keeps them through an update.
  const hadReaders = await Promise.all((await otherVersions()).map((cacheName) => caches.match(`${scope}${cacheName.slice(PREFIX.length)}${READERS}`, { cacheName })));
  const names = hadReaders.some(Boolean) ? [...NEEDED, `${VERSION}/${READERS}`] : NEEDED;
  await Promise.all(names.map(async (name) => {
    if (await cache.match(name)) return;
    // What is in the version's folder never changes, so the browser's own copy will do.
    const reply = await fetch(name === "index.html" ? scope : name, { cache: name.startsWith(VERSION) ? "force-cache" : "no-cache" });
    if (!reply.ok || (name === "index.html" && !(await reply.clone().text()).includes(VERSION))) throw new Error(`${name} did not arrive`);
    // A reply that was redirected may not answer a navigation, so it is made anew.
    await cache.put(name, new Response(await reply.blob()));
  }));
  await worker.skipWaiting();
}

/** Tabs that are open still run the version before, so that one is kept. */
async function activate() {
  const others = await otherVersions();
  const areWhole = await Promise.all(others.map((cacheName) => caches.match("index.html", { cacheName })));
  const last = others.findLast((_, k) => areWhole[k]);
  await Promise.all(others.filter((name) => name !== last).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function serve(request) {
  const path = request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  const [folder] = /^\w+\//.exec(path) ?? [`${VERSION}/`];
  return (await caches.match(path, { cacheName: PREFIX + folder })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", ({ source }) => source?.postMessage(CACHE));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(serve(event.request));
});
