// The one wasm instance of the page, and its replacement should it ever trap.
import { newGlue } from "petitpas:built";
import { asset, loadFonts } from "./assets.js";
import { requireRecentBrowser } from "./old-browser.js";

/** @typedef {import("petitpas:built").Glue} Glue */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {Promise<Glue> | undefined} */
let starting;
/** @type {Glue | undefined} */
let running;
/** @type {Promise<unknown> | undefined} */
let fonts;

/** Called when the instance has trapped, after which none of its widgets works. @type {Set<() => void>} */
export const trapListeners = new Set();

/** @returns {Promise<Glue>} */
export function start() {
  starting ??= instantiate().catch((error) => {
    starting = compiled = undefined;
    throw error;
  });
  return starting;
}

async function instantiate() {
  requireRecentBrowser();
  compiled ??= asset("petitpas.wasm").then((bytes) => WebAssembly.compile(bytes));
  fonts ??= loadFonts();
  const glue = newGlue();
  await glue({ module_or_path: await compiled });
  glue.onPanic((message) => {
    console.error(message);
    queueMicrotask(trapped);
  });
  await fonts;
  return (running = glue);
}

export const isReady = () => running !== undefined;

/** For calls that cannot wait. */
export function engine() {
  if (!running) throw new Error("petitpas is not ready: await Petitpas.ready first.");
  return running;
}

/** @param {unknown} error */
export function noticeTrap(error) {
  const isOverflow = error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
  const isTrap = error instanceof WebAssembly.RuntimeError || isOverflow;
  // The page may run wasm of its own, but only ours is called from this script.
  if (isTrap && running && /petitpas/.test(/** @type {Error} */ (error).stack ?? "")) trapped();
}

function trapped() {
  if (!running) return;
  running = starting = undefined;
  for (const listener of [...trapListeners]) listener();
}

addEventListener("error", (event) => noticeTrap(event.error));
addEventListener("unhandledrejection", (event) => noticeTrap(event.reason));
