// What the wasm asks of the browser: see web/src/services.rs.
import { asset, FONTS, home as folder } from "./assets.js";
import { standalone } from "./standalone.js";

/** Pixels of a PNG for each of its drawing, and the most that a canvas is sure to hold on one side and, on iOS, in all. */
const PNG = { scale: 2, side: 16_000, area: 4096 * 4096 };

export const home = () => folder;

/** @param {string} text @param {Event} click @param {string} done */
export async function copy(text, click, done) {
  const button = /** @type {HTMLElement} */ (click.target);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page served without TLS has no `navigator.clipboard`.
    const put = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", put, { once: true });
    if (!document.execCommand("copy")) return document.removeEventListener("copy", put);
  }
  button.dataset.done = done;
  setTimeout(() => delete button.dataset.done, 1500);
}

/** @param {string} name @param {string} text */
export async function save(name, text) {
  let content = new Blob([name.endsWith(".html") ? await withScript(text) : text]);
  if (name.endsWith(".png")) content = await drawn(text);
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} page */
async function withScript(page) {
  const names = ["petitpas.wasm", ...FONTS.map(([file]) => `fonts/${file}.woff2`)];
  const assets = await Promise.all(names.map(async (name) => /** @type {[string, string]} */ ([name, await base64(name)])));
  const script = new TextDecoder().decode(await asset("petitpas.js"));
  return `${page}<script>${standalone(script, assets)}</script>\n`;
}

/** An image cannot reach the page's fonts, so they go inside it. @param {string} svg @returns {Promise<Blob>} */
async function drawn(svg) {
  const face = async (/** @type {(typeof FONTS)[number]} */ [file, family, { weight = "400", style = "normal" }]) =>
    `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};src:url(data:font/woff2;base64,${await base64(`fonts/${file}.woff2`)})}`;
  const faces = (await Promise.all(FONTS.map(face))).join("");
  // An image waits for the first font of a list, but not for those that it falls back on.
  const uses = FONTS.map(([, family]) => `<text opacity="0" style="font-family:'${family}'">𝒟.</text>`).join("");
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.replace(">", () => `><style>${faces}</style>${uses}`))}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(PNG.scale, PNG.side / Math.max(width, height), Math.sqrt(PNG.area / (width * height)));
  const canvas = new OffscreenCanvas(width * scale, height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** @param {string} name @returns {Promise<string>} */
async function base64(name) {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([await asset(name)]));
  await new Promise((resolve) => reader.addEventListener("load", resolve));
  return String(reader.result).replace(/^[^,]*,/, "");
}
