// Run by Trunk after it has built the wasm: joins its glue, static/js and static/css into the scripts of dist/.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { standalone } from "../../static/js/standalone.js";
import { reordered } from "./reorder.mjs";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";
/** @param {string} name */
const staged = (name) => join(staging, name);

// The name of each import and closure ends in a hash, which gzip cannot shrink. A number of the same length does as well.
/** @type {Map<string, string>} */
const numbers = new Map();
/** @param {string} file @param {BufferEncoding} encoding */
function takeWithoutHashes(file, encoding) {
  const content = readFileSync(staged(file), encoding);
  rmSync(staged(file));
  return content.replace(/(__wbg_\w+?_|_invoke__h)([0-9a-f]{16})/g, (name, stem) => {
    const namesakes = [...numbers.keys()].filter((other) => other.slice(0, -16) === stem).length;
    if (!numbers.has(name)) numbers.set(name, String(namesakes).padStart(16, "0"));
    return stem + numbers.get(name);
  });
}
const glue = takeWithoutHashes("petitpas-web.js", "utf8");
// The place of a panic in a library is a path of the builder's machine. A string cannot move, so it becomes blanks.
const LIBRARY_FILE = /(?<=\0)\/(?:[\w.-]+\/)*(?:registry\/src|rustc)\/[\w./-]+\.rs(?=\0)/g;
const wasm = takeWithoutHashes("petitpas-web_bg.wasm", "latin1").replace(LIBRARY_FILE, (path) => " ".repeat(path.length));
writeFileSync(staged("petitpas.wasm"), reordered(Buffer.from(wasm, "latin1")));

// Told to inject no script, Trunk leaves its own link in the page.
const page = readFileSync(staged("index.html"), "utf8");
writeFileSync(staged("index.html"), page.replace(/<link data-trunk[^>]*>/, "").replace(/^\s+\n/gm, ""));

const styles = await build({ entryPoints: ["static/css/main.css"], bundle: true, minify: true, write: false });
// The glue keeps its instance in a variable, so a function around it gives a fresh one after a trap.
const contents = `
  export function newGlue() { ${glue}; return wasm_bindgen; }
  export const styles = ${JSON.stringify(styles.outputFiles[0].text)};`;

/** @type {import("esbuild").Plugin} */
const built = {
  name: "built",
  setup(plugin) {
    plugin.onResolve({ filter: /^petitpas:built$/ }, ({ path }) => ({ path, namespace: "built" }));
    plugin.onLoad({ filter: /./, namespace: "built" }, () => ({ contents }));
  },
};
const common = { bundle: true, minify: true, target: "es2022" };
await build({ ...common, entryPoints: ["static/js/main.js"], outfile: staged("petitpas.js"), plugins: [built] });

const fonts = readdirSync(staged("fonts")).filter((name) => name.endsWith(".woff2"));
const assets = ["petitpas.wasm", ...fonts.map((font) => `fonts/${font}`)];
const inlined = assets.map((asset) => /** @type {[string, string]} */ ([asset, readFileSync(staged(asset), "base64")]));
writeFileSync(staged("petitpas.standalone.js"), standalone(readFileSync(staged("petitpas.js"), "utf8"), inlined));

const files = ["index.html", "embed.html", "page.css", "icon.svg", "petitpas.js", ...assets];
const release = files.reduce((hash, file) => hash.update(readFileSync(staged(file))), createHash("sha256"));
await build({
  ...common,
  entryPoints: ["static/offline/worker.js"],
  outfile: staged("offline.js"),
  define: { FILES: JSON.stringify(files), RELEASE: JSON.stringify(release.digest("hex").slice(0, 12)) },
});
