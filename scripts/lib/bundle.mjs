// Run by Trunk after it has built the wasm: joins its glue, static/js and static/css into the scripts of dist/.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import browserslist from "browserslist";
import { build } from "esbuild";
import { browserslistToTargets, bundle } from "lightningcss";
import { standalone } from "../../static/js/standalone.js";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";
/** @param {string} name */
const staged = (name) => join(staging, name);

const glue = readFileSync(staged("petitpas-web.js"), "utf8");
rmSync(staged("petitpas-web.js"));
renameSync(staged("petitpas-web_bg.wasm"), staged("petitpas.wasm"));

// Told to inject no script, Trunk leaves its own link in the page.
const page = readFileSync(staged("index.html"), "utf8");
writeFileSync(staged("index.html"), page.replace(/<link data-trunk[^>]*>/, "").replace(/^\s+\n/gm, ""));

/** A style sheet as the oldest browsers read it: with prefixes, and without `light-dark()`. @param {string} filename */
const css = (filename) => bundle({ filename, minify: true, targets: browserslistToTargets(browserslist()) }).code.toString();
writeFileSync(staged("page.css"), css("static/page.css"));

// The glue keeps its instance in a variable, so a function around it gives a fresh one after a trap.
const contents = `
  export function newGlue() { ${glue}; return wasm_bindgen; }
  export const styles = ${JSON.stringify(css("static/css/main.css"))};`;

/** @type {import("esbuild").Plugin} */
const built = {
  name: "built",
  setup(plugin) {
    plugin.onResolve({ filter: /^petitpas:built$/ }, ({ path }) => ({ path, namespace: "built" }));
    plugin.onLoad({ filter: /./, namespace: "built" }, () => ({ contents }));
  },
};
// A browser that is too old must still read the script, to be told so.
const common = { bundle: true, minify: true, target: "es2019" };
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
