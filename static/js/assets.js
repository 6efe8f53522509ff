// The wasm and the fonts, from beside the script or from inside it.
/* global petitpasAssets */

const inline = typeof petitpasAssets === "object" ? petitpasAssets : {};
const script = document.currentScript;
const scriptUrl = (script instanceof HTMLScriptElement && script.src) || document.baseURI;

/** The folder that the script is in. An address such as `about:srcdoc` has none. */
export const home = /^[^:]+:\//.test(scriptUrl) ? new URL(".", scriptUrl).href : "";

/**
 * @param {string} name
 * @returns {Promise<ArrayBuffer>}
 */
export async function asset(name) {
  const base64 = inline[name];
  if (base64 !== undefined) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes.buffer;
  }
  const response = await fetch(new URL(name, scriptUrl));
  if (!response.ok) throw new Error(`${response.url}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

/** @type {[file: string, family: string, descriptors: FontFaceDescriptors][]} */
export const FONTS = [
  ["mono", "petitpas mono", {}],
  ["mono-bold", "petitpas mono", { weight: "600" }],
  ["mono-italic", "petitpas mono", { style: "italic" }],
  ["sans", "petitpas sans", {}],
  ["sans-bold", "petitpas sans", { weight: "600" }],
  ["symbols", "petitpas symbols", {}],
];

/** A shadow root cannot declare fonts, so they go on the document. Without them, the system's will do. */
export function loadFonts() {
  const load = async (/** @type {(typeof FONTS)[number]} */ [file, family, descriptors]) => {
    document.fonts.add(await new FontFace(family, await asset(`fonts/${file}.woff2`), descriptors).load());
  };
  return Promise.allSettled(FONTS.map(load));
}
