// Mounts the app in an element's shadow root.
import { styles } from "petitpas:built";
import { start, trapListeners } from "./engine.js";
import { failure } from "./failure.js";
import * as services from "./services.js";

/** @type {CSSStyleSheet | undefined} */
let sheet;

/** The element's shadow root, with the style sheet. @param {Element} host */
export function shadowOf(host) {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
  }
  const shadow = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [sheet];
  shadow.addEventListener("keypress", keepTyping);
  shadow.addEventListener("keyup", keepTyping);
  // The steps of a widget inside this one are not its own.
  shadow.addEventListener("petitpas:step", keep);
  return shadow;
}

const keep = (/** @type {Event} */ event) => event.stopPropagation();

/**
 * A site cannot tell that a key was typed in a field of a shadow root, and would take it for a shortcut.
 * web/src/app/keys.rs does the same for `keydown`.
 * @param {Event} event
 */
function keepTyping(event) {
  if (event.target instanceof Element && event.target.matches("textarea, select, input")) keep(event);
}

export class Widget {
  /** The whole state, as a link's fragment. */
  fragment;
  /** @type {import("petitpas:built").Widget | undefined} */
  #mounted;
  /** Calls made before the wasm was ready. @type {((mounted: import("petitpas:built").Widget) => void)[]} */
  #waiting = [];
  #isDestroyed = false;
  /** @type {number | undefined} */
  #step;
  #host;
  #options;
  #isApp;
  #changed;

  /**
   * @param {Element} host
   * @param {{fragment?: string, options?: Record<string, unknown>, isApp?: boolean, changed?: () => void}} how
   */
  constructor(host, { fragment = "", options = {}, isApp = false, changed }) {
    this.#host = host;
    this.fragment = fragment.replace(/^#/, "");
    this.#options = options;
    this.#isApp = isApp;
    this.#changed = changed;
    shadowOf(host);
    trapListeners.add(this.#onTrap);
    this.#mount();
  }

  /** Replaces the whole state by that of a link. @param {string} fragment */
  open(fragment) {
    this.fragment = fragment.replace(/^#/, "");
    this.#whenMounted((mounted) => mounted.open(fragment));
  }

  /** @param {Record<string, unknown>} options */
  update(options) {
    this.#whenMounted((mounted) => mounted.update(options));
  }

  /** @param {number} step */
  goTo(step) {
    this.#whenMounted((mounted) => mounted.goTo(step));
  }

  /** What another widget needs to go on where this one is. */
  get state() {
    return { fragment: this.fragment, options: this.#options };
  }

  /** @param {(mounted: import("petitpas:built").Widget) => void} call */
  #whenMounted(call) {
    if (this.#mounted) call(this.#mounted);
    else this.#waiting.push(call);
  }

  destroy() {
    if (this.#isDestroyed) return;
    this.#isDestroyed = true;
    trapListeners.delete(this.#onTrap);
    this.#mounted?.destroy();
    this.#mounted = undefined;
    shadowOf(this.#host).replaceChildren(document.createElement("slot"));
  }

  async #mount() {
    const glue = await start().catch((error) => this.#fail(error));
    if (!glue || this.#isDestroyed) return;
    const mounted = new glue.Widget(shadowOf(this.#host), this.fragment, this.#options, this.#isApp, {
      ...services,
      changed: (/** @type {string} */ fragment, /** @type {number} */ step, /** @type {number} */ count) => {
        if (this.#mounted !== mounted) return;
        this.fragment = fragment;
        this.#options = {};
        // Not from inside the wasm, which a listener may call.
        queueMicrotask(() => this.#announce(step, count));
      },
    });
    this.#mounted = mounted;
    for (const call of this.#waiting.splice(0)) call(mounted);
  }

  /** @param {number} step @param {number} count */
  #announce(step, count) {
    this.#changed?.();
    const hasMoved = this.#step !== undefined && this.#step !== step;
    this.#step = step;
    if (!hasMoved) return;
    this.#host.dispatchEvent(new CustomEvent("petitpas:step", { bubbles: true, composed: true, detail: { step, count } }));
  }

  #onTrap = () => {
    this.#mounted = undefined;
    this.#fail();
  };

  /** @param {unknown} [loadError] */
  #fail(loadError) {
    if (this.#isDestroyed) return;
    const [shadow, state] = [shadowOf(this.#host), new URLSearchParams(this.fragment)];
    // The editor is ahead of the last state if the last keystroke is what trapped. Of a large text it holds only the start.
    const editor = shadow.querySelector("textarea");
    const typed = editor?.hasAttribute("data-excerpt") ? undefined : editor?.value;
    const program = typed ?? String(this.#options.program ?? state.get("program") ?? "");
    const restart = (/** @type {string} */ edited) => {
      if (edited) this.#options = { ...this.#options, program: edited };
      this.#mount();
    };
    shadow.replaceChildren(failure(program, state.get("locale"), loadError, restart));
  }
}
