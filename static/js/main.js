// The entry of petitpas.js.
import { api } from "./api.js";
import { startApp, startFrame } from "./app.js";
import { watchBlocks } from "./blocks.js";
import { PetitPas } from "./element.js";

// A page may well include the script once for each snippet pasted into it.
if (!customElements.get("petit-pas")) {
  globalThis.Petitpas = api;
  customElements.define("petit-pas", PetitPas);
  watchBlocks();
  document.querySelectorAll("[data-petitpas=app]").forEach(startApp);
  document.querySelectorAll("[data-petitpas=frame]").forEach(startFrame);
}
