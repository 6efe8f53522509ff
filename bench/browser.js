// Chromium, on the pages of dist/.
import { chromium } from "@playwright/test";
import { serve } from "../tests/browser/server.js";

const site = await serve();
site.pages.set("/course.html", { body: `<!doctype html><meta charset="utf-8"><script src="${site.home}petitpas.js"></script><main></main>` });

export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

export async function closeBrowser() {
  await browser.close();
  site.close();
}

/** @param {string} address */
async function open(address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: "en-GB", reducedMotion: "reduce", serviceWorkers: "block" });
  await page.goto(address);
  await page.evaluate(() => Petitpas.ready);
  // Setting up a tab keeps the browser busy for a while.
  await page.waitForTimeout(1000);
  return page;
}

/** The app, in a new tab. @param {string} program */
export const openApp = (program) => open(`${site.home}#program=${encodeURIComponent(program)}`);

/** A page with the JavaScript API and an empty `main`, in a new tab. */
export const openCoursePage = () => open(`${site.origin}/course.html`);
