// The service worker. The network comes first, so a new release shows at once; the copy is for when there is none.
/* global FILES, RELEASE */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const prefix = `petitpas ${scope} `;
const cacheName = prefix + RELEASE;
/** How long a network that neither answers nor fails may hold the page. */
const PATIENCE_MS = 4000;

async function keepRelease() {
  const cache = await caches.open(cacheName);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} url @param {string} file */
async function fetchOrKept(url, file) {
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
  const fresh = await fetch(url, { cache: "no-cache", redirect: "manual", signal: giveUp.signal }).catch(() => undefined);
  clearTimeout(timer);
  return fresh ?? (await caches.match(file, { cacheName })) ?? Response.error();
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { url } = event.request;
  const file = url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  // Other pages in the same folder are none of its business.
  if (url.startsWith(scope) && FILES.includes(file)) event.respondWith(fetchOrKept(url, file));
});
