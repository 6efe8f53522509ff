// Prints the tables of docs/performance.md. Started by scripts/bench.
import { readdirSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { browser, closeBrowser } from "./browser.js";
import { figure, printHead, printRow } from "./common.js";
import { printPage } from "./page.js";
import { printNative, printWasm } from "./peers.js";

function printSize() {
  /** @param {string[]} files */
  const gzipped = (files) => `${figure(files.reduce((bytes, file) => bytes + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000)} kB`;
  const fonts = readdirSync("dist/fonts").filter((name) => name.endsWith(".woff2")).map((name) => `fonts/${name}`);
  const rest = ["index.html", "page.css", "icon.svg", ...fonts];
  printHead("download", "gzipped");
  printRow("`petitpas.wasm`", gzipped(["petitpas.wasm"]));
  printRow("`petitpas.js`", gzipped(["petitpas.js"]));
  printRow("page and fonts", gzipped(rest));
  printRow("total", gzipped(["petitpas.wasm", "petitpas.js", ...rest]));
}

/** @type {Record<string, () => void | Promise<void>>} */
const PARTS = { size: printSize, wasm: printWasm, page: printPage, native: printNative };
const asked = process.argv.slice(2);
try {
  if (!asked.every((part) => Object.hasOwn(PARTS, part))) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}, Node ${process.version}`);
  for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();
} finally {
  await closeBrowser();
}
