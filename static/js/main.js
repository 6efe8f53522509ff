// The entry of petitpas.js.
import { api } from "./api.js";
import { startApp, startFrame } from "./app.js";
import { watchBlocks } from "./blocks.js";
import { PetitPas } from "./element.js";
import { isRecentBrowser, tellOldBrowser } from "./old-browser.js";
import { whenParsed } from "./parsed.js";

function startFigures() {
  customElements.define("petit-pas", PetitPas);
  watchBlocks();
  document.querySelectorAll("[data-petitpas=app]").forEach(startApp);
  document.querySelectorAll("[data-petitpas=frame]").forEach(startFrame);
}

// A page may well include the script once for each snippet pasted into it.
if (!globalThis.Petitpas?.mount) {
  globalThis.Petitpas = api;
  if (isRecentBrowser()) startFigures();
  else whenParsed(tellOldBrowser);
}
