// Tells a browser that it is older than those of `browserslist` in package.json.

const TOO_OLD = {
  en: "This browser is too old for petitpas, which needs Safari or iOS 16.4, Firefox 121, or Chrome or Edge 117.",
  fr: "Ce navigateur est trop ancien pour petitpas, qui demande Safari ou iOS 16.4, Firefox 121, ou Chrome ou Edge 117.",
};

/** These are the last of our needs that Safari, Firefox and Chrome met, in that order. */
export const isRecentBrowser = () =>
  "adoptedStyleSheets" in document && CSS.supports("selector(:has(a))") && CSS.supports("grid-template-columns", "subgrid");

const tooOld = () => ((document.documentElement.lang || navigator.language).startsWith("fr") ? TOO_OLD.fr : TOO_OLD.en);

export function requireRecentBrowser() {
  if (!isRecentBrowser()) throw new Error(tooOld());
}

/** Says so once, before the first figure. The programs stay in the page as text. */
export function tellOldBrowser() {
  const figure = document.querySelector('[data-petitpas], petit-pas, body [class*="petitpas"]');
  const notice = Object.assign(document.createElement("p"), { textContent: tooOld() });
  notice.setAttribute("role", "alert");
  (figure?.closest("pre") ?? figure)?.before(notice);
}
