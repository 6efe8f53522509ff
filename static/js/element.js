// <petit-pas>. It starts when it comes into view, and gives its memory back when it leaves the page.
import { whenParsed } from "./parsed.js";
import { shadowOf, Widget } from "./widget.js";

/** Attributes that any element may have, and so are no options. */
const GENERAL = /^(id|class|style|title|lang|dir|hidden|slot|part|exportparts|role|tabindex|translate|inert|markdown|(data|aria|on|_|v-).*)$/;

/** The line numbers that Sphinx and MkDocs put in or beside a code block. */
export const LINE_NUMBERS = ".linenos, .lineno";

const comingIntoView = new IntersectionObserver(
  (entries) => entries.forEach(({ target, isIntersecting }) => isIntersecting && /** @type {PetitPas} */ (target).start()),
  { rootMargin: "200px" },
);

// Paper has no scrolling.
addEventListener("beforeprint", () => document.querySelectorAll("petit-pas").forEach((element) => /** @type {PetitPas} */ (element).start()));

export class PetitPas extends HTMLElement {
  /** @type {Widget | undefined} */
  #widget;
  /** Where it was when it left the page. @type {Widget["state"] | undefined} */
  #left;
  /** `observedAttributes` would need the options' names before the wasm has loaded. */
  #attributes = new MutationObserver((changes) => {
    const names = changes.map((change) => change.attributeName ?? "").filter((name) => !GENERAL.test(name));
    if (names.length > 0) this.update(Object.fromEntries(names.map((name) => [name, this.getAttribute(name)])));
  });

  connectedCallback() {
    if (this.#widget) return;
    shadowOf(this).replaceChildren(document.createElement("slot"));
    // Until the page is parsed, the program may be only partly there.
    whenParsed(() => this.isConnected && comingIntoView.observe(this));
  }

  disconnectedCallback() {
    comingIntoView.unobserve(this);
    // An element that is only moved is connected again by then.
    queueMicrotask(() => {
      if (this.isConnected || !this.#widget) return;
      this.#left = this.#widget.state;
      this.#widget.destroy();
      this.#widget = undefined;
    });
  }

  /** Starts now, in view or not. */
  start() {
    comingIntoView.unobserve(this);
    this.#attributes.observe(this, { attributes: true });
    return (this.#widget ??= new Widget(this, this.#left ?? { options: this.#options() }));
  }

  /** @param {number} step */
  goTo(step) {
    this.start().goTo(step);
  }

  /** @param {Record<string, unknown>} options */
  update(options) {
    this.start().update(options);
  }

  #options() {
    const given = [...this.attributes].filter(({ name }) => !GENERAL.test(name)).map(({ name, value }) => [name, value]);
    const language = this.parentElement?.closest("[lang]")?.getAttribute("lang") ?? "";
    const locale = (this.lang || language) && ((this.lang || language).toLowerCase().startsWith("fr") ? "fr" : "en");
    return { program: programIn(this), ...(locale && { locale }), ...Object.fromEntries(given) };
  }
}

/** An element's text, without the indentation of the page around it. @param {Element} element */
export function programIn(element) {
  const copy = /** @type {Element} */ (document.implementation.createHTMLDocument().importNode(element, true));
  copy.querySelectorAll(LINE_NUMBERS).forEach((numbers) => numbers.remove());
  // Rich-text editors write a line end as <br>.
  copy.querySelectorAll("br").forEach((br) => br.replaceWith("\n"));
  const lines = (copy.textContent ?? "").trimEnd().replace(/^\s*\n/, "").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}
