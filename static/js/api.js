// The global `Petitpas`, which static/petitpas.d.ts declares.
import { engine, isReady, noticeTrap, start } from "./engine.js";
import { requireRecentBrowser } from "./old-browser.js";
import { Widget } from "./widget.js";

/** @type {WeakMap<Element, Widget>} */
const mounted = new WeakMap();

/** @param {unknown} options */
function copied(options = {}) {
  if (typeof options !== "object") throw new TypeError('Options are an object, as in { program: "1 + 2" }.');
  return { ...options };
}

/** @param {(glue: import("petitpas:built").Glue) => unknown} call */
function answer(call) {
  try {
    return /** @type {never} */ (call(engine()));
  } catch (error) {
    noticeTrap(error);
    throw error;
  }
}

/** @param {string} command */
const reporter = (command) => (/** @type {object} */ options) => answer((glue) => glue.report(command, copied(options)));

/** @param {string} language */
const workbench = (language) => (/** @type {object} */ options) => answer((glue) => glue.workbench({ ...copied(options), language }));

/** Before the wasm is ready, a wrong option is shown in the widget instead. @param {object} options */
function checked(options) {
  const given = copied(options);
  if (isReady()) engine().check(given);
  return given;
}

/** @type {import("../petitpas").Api} */
export const api = {
  get ready() {
    return start().then(() => {});
  },
  run: reporter("run"),
  steps: reporter("steps"),
  derive: reporter("derive"),
  machine: reporter("machine"),
  prove: workbench("rules"),
  hoare: workbench("hoare"),
  denote: workbench("denote"),
  brainfuck: workbench("brainfuck"),
  mount(element, options = {}) {
    requireRecentBrowser();
    if (!element?.attachShadow) throw new TypeError("`mount` takes an element, as `document.querySelector` gives.");
    const given = checked(options);
    mounted.get(element)?.destroy();
    const widget = new Widget(element, { options: given });
    mounted.set(element, widget);
    return {
      goTo: (step) => widget.goTo(step),
      update: (changes) => widget.update(checked(changes)),
      destroy: () => widget.destroy(),
    };
  },
};
