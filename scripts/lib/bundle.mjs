// Run by Trunk after it has built the wasm: joins its glue, static/js and static/css into the two scripts of dist/.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";
const FONTS = ["mono", "mono-bold", "mono-italic", "sans", "sans-bold", "symbols"];
const ASSETS = ["petitpas.wasm", ...FONTS.map((font) => `fonts/${font}.woff2`)];

const glue = readFileSync(join(staging, "petitpas-web.js"), "utf8");
rmSync(join(staging, "petitpas-web.js"));
renameSync(join(staging, "petitpas-web_bg.wasm"), join(staging, "petitpas.wasm"));

// Told to inject no script, Trunk leaves its own link in the page.
const page = join(staging, "index.html");
writeFileSync(page, readFileSync(page, "utf8").replace(/\s*<link data-trunk[^>]*>/, ""));

const styles = await build({ entryPoints: ["static/css/main.css"], bundle: true, minify: true, write: false });

/**
 * @param {string} name
 * @param {string[]} inlined the assets that the script carries in itself
 */
function bundle(name, inlined) {
  const inline = Object.fromEntries(inlined.map((asset) => [asset, readFileSync(join(staging, asset), "base64")]));
  // The glue keeps its instance in a variable, so a function around it gives a fresh one after a trap.
  const contents = `
    export function newGlue() { ${glue}; return wasm_bindgen; }
    export const styles = ${JSON.stringify(styles.outputFiles[0].text)};
    export const inline = ${JSON.stringify(inline)};`;
  return build({
    entryPoints: ["static/js/main.js"],
    outfile: join(staging, name),
    bundle: true,
    minify: true,
    target: "es2022",
    plugins: [
      {
        name: "built",
        setup(plugin) {
          plugin.onResolve({ filter: /^petitpas:built$/ }, ({ path }) => ({ path, namespace: "built" }));
          plugin.onLoad({ filter: /./, namespace: "built" }, () => ({ contents }));
        },
      },
    ],
  });
}

await bundle("petitpas.js", []);
await bundle("petitpas.standalone.js", ASSETS);
