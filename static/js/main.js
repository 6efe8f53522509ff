import { startApp } from "./app.js";

const app = document.querySelector("[data-petitpas=app]");
if (app) startApp(app);
