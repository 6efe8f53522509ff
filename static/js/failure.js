// What a widget shows when there is no wasm to draw it.

const TEXTS = {
  en: {
    trapped: "petitpas met an internal error and stopped. Your program is kept below.",
    unloaded: "petitpas could not be loaded. From a file or another site, use petitpas.standalone.js.",
    program: "Program",
    restart: "Restart",
  },
  fr: {
    trapped: "petitpas a rencontré une erreur interne et s’est arrêté. Votre programme est conservé ci-dessous.",
    unloaded: "petitpas n’a pas pu être chargé. Depuis un fichier ou un autre site, utilisez petitpas.standalone.js.",
    program: "Programme",
    restart: "Redémarrer",
  },
};

/**
 * @param {string} program
 * @param {string | null} locale
 * @param {unknown} loadError undefined after a trap
 * @param {(program: string) => void} restart
 */
export function failure(program, locale, loadError, restart) {
  const isFrench = (locale || document.documentElement.lang || navigator.language).startsWith("fr");
  /** @type {typeof TEXTS.en} */
  const texts = isFrench ? TEXTS.fr : TEXTS.en;
  const textContent = loadError ? `${texts.unloaded} (${loadError})` : texts.trapped;
  const message = Object.assign(document.createElement("p"), { className: "error", role: "alert", textContent });
  message.part.add("error");
  const editor = Object.assign(document.createElement("textarea"), { value: program, ariaLabel: texts.program, rows: 6 });
  editor.part.add("editor");
  const button = Object.assign(document.createElement("button"), { textContent: texts.restart });
  button.addEventListener("click", () => restart(editor.value), { once: true });
  const root = Object.assign(document.createElement("div"), { className: "petitpas failed" });
  root.append(message, editor, button);
  return root;
}
