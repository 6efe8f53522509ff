// Turns marked code blocks into widgets, now and whenever the page gains some.
import { LINE_NUMBERS, programIn } from "./element.js";
import { whenParsed } from "./parsed.js";

/** What hand-written HTML, CommonMark, Pandoc, mdBook, MkDocs and Sphinx make of a marked block. */
const MARKED = [
  "pre.petitpas",
  'pre[class*="petitpas-"]',
  "pre:has(> code.petitpas)",
  'pre:has(> code[class*="language-petitpas"])',
  "div.petitpas pre",
  'div[class*="language-petitpas"] pre',
  'div[class*="highlight-petitpas"] pre',
].join();

/** Options that can be given as a class, such as `view-derivation`, for editors that drop other attributes. */
const IN_CLASS = /^(?:(?:language-|highlight-)?petitpas-(.+)|(language|strategy|order|view|step|seed|locale|theme|syntax)-(.+)|(naive|env|readonly|explain))$/;
/** Highlighters and slide shows put their own `data-` attributes on a block, so only these are taken. */
const IN_DATA = /^data-(language|strategy|order|naive|env|bindings|seed|choices|detours|max-steps|views?|step|syntax|proof|free|substitution|sheet|reveal|selected|root|folded|unfolded|transition|compare|apart|other|expanded|locale|theme|readonly|explain|present|whole-steps|beat|goal|input|exercise|task|length|rules|ending|petitpas-.+)$/;

const NATURAL_LANGUAGE = /^([a-z]{2}(-|$)|$)/i;

const isCode = (/** @type {Element} */ block) => !block.closest(LINE_NUMBERS);

/** @param {Element} block */
function replace(block) {
  const wrapper = block.closest('div.petitpas, div[class*="language-petitpas"], div[class*="highlight-petitpas"]');
  const widget = document.createElement("petit-pas");
  widget.dataset.block = "";
  for (const source of [wrapper, block, block.querySelector("code")]) {
    for (const name of source?.classList ?? []) {
      const [, language, option, value, flag] = IN_CLASS.exec(name) ?? [];
      if (language) widget.setAttribute("language", language);
      else if (flag) widget.setAttribute(flag, "");
      else if (option && !/^(petitpas|text|plaintext|none)$/.test(value)) widget.setAttribute(option, value);
    }
    for (const { name, value } of source?.attributes ?? []) {
      if (IN_DATA.test(name)) widget.setAttribute(name.replace(/^data-(petitpas-)?/, ""), value);
      // Sphinx turns the class `language-fun` into `lang="fun"`.
      else if (name === "lang") widget.setAttribute(NATURAL_LANGUAGE.test(value) ? "lang" : "language", value);
      else if (name === "id") widget.id = value;
    }
  }
  widget.textContent = programIn(block.querySelector("code") ?? block);
  (wrapper && [...wrapper.querySelectorAll("pre")].filter(isCode).length === 1 ? wrapper : block).replaceWith(widget);
}

/** Makes an iframe as tall as the widget in it. @param {MessageEvent} message */
function resizeFrame({ data, source }) {
  if (data?.type !== "petitpas:height" || !Number.isFinite(data.height)) return;
  const frame = [...document.querySelectorAll("iframe")].find(({ contentWindow }) => contentWindow === source);
  if (frame?.src.includes("embed.html")) frame.height = String(data.height);
}

export function watchBlocks() {
  const replaceAll = () => [...document.querySelectorAll(MARKED)].filter(isCode).forEach(replace);
  whenParsed(() => {
    replaceAll();
    // MkDocs and others swap pages without a reload.
    new MutationObserver(replaceAll).observe(document.documentElement, { childList: true, subtree: true });
  });
  addEventListener("message", resizeFrame);
}
