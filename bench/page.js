// The app in Chromium: opening it, moving in it, and what that costs its thread.
import { chromium } from "@playwright/test";
import { serve } from "../tests/browser/server.js";

const site = await serve();
export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

export async function close() {
  await browser.close();
  site.close();
}

/** A tab of its own, which keeps the wasm's memory at hand. */
export async function newPage() {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (window.wasm = await instantiate(...args));
    window.find = (selector) => document.querySelector("[data-petitpas]")?.shadowRoot?.querySelector(selector);
    window.frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    // Playwright's locators would run long tasks of their own in the page.
    const isStopped = () => window.find("[part=status]")?.textContent.includes("so far · stopped");
    window.settled = async () => {
      const deadline = performance.now() + 60_000;
      for (let calm = 0; calm < 8; await window.frame()) {
        calm = window.find(".page") && (!window.find("[aria-busy=true]") || isStopped()) ? calm + 1 : 0;
        if (performance.now() > deadline) throw new Error("The page is still busy after a minute.");
      }
    };
  });
  // The browser takes both cores for a while to set up a tab.
  await page.goto(`${site.home}icon.svg`);
  await page.waitForTimeout(1000);
  return page;
}

export const settled = (page) => page.evaluate(() => window.settled());

export async function start(page) {
  await page.goto(site.home);
  await settled(page);
}

export async function followLink(page, options) {
  const link = Object.entries(options).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  await page.evaluate((link) => void (location.hash = link), link.join("&"));
  await settled(page);
}

/** Handing a long text to the page is a task of the benchmark's own, so it is done beforehand. */
export const holdFile = (page, text) => page.evaluate((text) => void (window.file = new File([text], "program")), text);

export async function dropFile(page) {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(window.file);
    window.find("[part=editor]").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await page.waitForTimeout(200);
  await settled(page);
}

/** Pastes the text that the page holds over all that is in a field. */
export async function pasteFile(page, selector) {
  await page.evaluate(async (selector) => {
    const [field, clipboardData] = [window.find(selector), new DataTransfer()];
    clipboardData.setData("text/plain", await window.file.text());
    await window.frame();
    field.select();
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, selector);
  await settled(page);
}

/** Moves the slider to seeded places, lets the page draw each, and gives the most elements that it had. */
export const scrub = (page, moves) =>
  page.evaluate(async (moves) => {
    const slider = window.find("[type=range]");
    const count = () => window.find(".petitpas").querySelectorAll("*").length;
    let elements = count();
    for (let i = 1; slider && i <= moves; i++) {
      slider.value = Math.floor(((i * 0.618034) % 1) * slider.max);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await window.settled();
      elements = Math.max(elements, count());
    }
    return elements;
  }, moves);

export const megabytes = (page) => page.evaluate(() => window.wasm.exports.memory.buffer.byteLength / 1e6);

/** Presses the first button that `selector` and `label` find, and says whether there is one. */
export async function press(page, selector, label = "") {
  const isThere = await page.evaluate(
    ([selector, label]) => {
      const button = [...window.find(".petitpas").querySelectorAll(selector)].find((own) => own.textContent.includes(label));
      button?.click();
      return button !== undefined;
    },
    [selector, label],
  );
  if (isThere) await settled(page);
  return isThere;
}

/** The longest task of the page's thread during `action`, in milliseconds: by the clock, and in processor time. */
export async function longestTask(page, action) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter((event) => event.args?.name === "CrRendererMain").map((event) => event.tid);
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && event.dur && threads.includes(event.tid));
  if (tasks.length === 0) throw new Error("The trace has no task of the page.");
  const longest = (key) => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  return { clock: longest("dur"), processor: longest("tdur") };
}
