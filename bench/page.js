// How long the page keeps its user waiting. It is driven only through links, parts, button names and the JavaScript API.
import { openApp, openCoursePage } from "./browser.js";
import { fib, figure, median, printHead, printRow } from "./common.js";

/** @typedef {import("@playwright/test").Page} Page */

const FACT = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";
const DIVERGENT = "let rec f n = n + f (n + 1) in f 0";
const FIB_25 = { steps: 1_335_317, value: "75025" };

/** @param {Page} page */
const stepButton = (page) => page.getByRole("button", { name: "Step", exact: true });

/** Functions that run in the page, so that Playwright's own delays are not timed. */
function stopwatch() {
  /** The time at the end of the next frame. @returns {Promise<number>} */
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));

  /** Asks `isDone` at the end of each frame. @param {() => unknown} isDone */
  async function until(isDone) {
    const deadline = performance.now() + 30_000;
    do {
      if ((await painted()) > deadline) throw new Error("The page did not get there in 30 s.");
    } while (!isDone());
  }

  /**
   * The time from `action` to the end of the frame that shows its last change.
   * @param {Node} root @param {() => void} action
   */
  async function timeToDraw(root, action) {
    let hasChanged = false;
    const observer = new MutationObserver(() => (hasChanged = true));
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    const start = await painted();
    let end = Infinity;
    action();
    // The drawing is complete once nothing has changed for a while.
    await until(() => {
      if (hasChanged) end = performance.now();
      hasChanged = false;
      return performance.now() - end > 150;
    });
    observer.disconnect();
    return end - start;
  }

  /** Mounts a widget, and waits until its status gives the program's value. @param {string} program @param {string} value */
  async function mount(program, value) {
    const host = /** @type {Element} */ (document.querySelector("main"));
    const widget = Petitpas.mount(host, { program });
    await until(() => host.shadowRoot?.querySelector("[part~=status]")?.textContent?.includes(value));
    return { widget, root: /** @type {Node} */ (host.shadowRoot) };
  }

  /** Each key or click that made a step: how long it waited to be drawn, and how long the run was by then. */
  const answers = /** @type {{ms: number, count: number}[]} */ ([]);
  let askedAt = 0;
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, (event) => (askedAt = event.timeStamp), true);
  addEventListener("petitpas:step", async ({ detail }) => {
    const start = askedAt;
    if (start > 0) answers.push({ ms: (await painted()) - start, count: detail.count });
  });

  return { timeToDraw, mount, answers, until };
}

async function drawingSteps() {
  const page = await openApp(FACT);
  const watch = await page.evaluateHandle(stopwatch);
  const times = [];
  for (let step = 0; step < 20; step++) {
    /** @param {HTMLElement} button @param {ReturnType<stopwatch>} watch */
    const press = (button, watch) => watch.timeToDraw(button.getRootNode(), () => button.click());
    times.push(await stepButton(page).evaluate(press, watch));
  }
  await page.close();
  return times;
}

/**
 * Starts `program`, and steps with real keys or clicks until its run stops growing.
 * @param {string} program @param {"key" | "click"} input
 */
async function answersDuringOneRun(program, input) {
  const page = await openApp("1 + 1");
  const watch = await page.evaluateHandle(stopwatch);
  await page.evaluate((program) => void (location.hash = `max-steps=2000000&program=${encodeURIComponent(program)}`), program);
  await page.locator("[part~=term]", { hasText: "let rec" }).waitFor();
  await stepButton(page).focus();
  let answers = /** @type {ReturnType<stopwatch>["answers"]} */ ([]);
  for (let grewAt = performance.now(); performance.now() - grewAt < 500; ) {
    await (input === "key" ? page.keyboard.press("ArrowRight") : stepButton(page).click({ force: true }));
    answers = await watch.evaluate(async ({ answers, until }, known) => {
      await until(() => answers.length > known);
      return answers;
    }, answers.length);
    if (answers.at(-1)?.count !== answers.at(-2)?.count) grewAt = performance.now();
  }
  await page.close();
  return answers.filter(({ count }) => count !== answers.at(-1)?.count).map(({ ms }) => ms);
}

/** @param {string} program */
async function answersWhileRunning(program) {
  const times = [];
  for (const input of /** @type {const} */ (["key", "click", "key", "click"])) times.push(...(await answersDuringOneRun(program, input)));
  return times;
}

async function reachingSteps() {
  const page = await openCoursePage();
  const watch = await page.evaluateHandle(stopwatch);
  const times = await watch.evaluate(
    async ({ mount, timeToDraw }, { program, steps, value }) => {
      const { widget, root } = await mount(program, value);
      const times = [];
      // Multiples of the golden ratio jump back and forth over the whole run.
      for (let i = 1; i <= 20; i++) times.push(await timeToDraw(root, () => widget.goTo(Math.floor(((i * 0.618034) % 1) * steps))));
      return times;
    },
    { program: fib(25), ...FIB_25 },
  );
  await page.close();
  return times;
}

async function openingOneMegabyte() {
  const times = [];
  while (times.length < 3) {
    const page = await openCoursePage();
    const watch = await page.evaluateHandle(stopwatch);
    const time = await watch.evaluate(async ({ mount }) => {
      const start = performance.now();
      await mount(`${"3 +\n".repeat(250_000)}1`, "750001");
      return performance.now() - start;
    });
    times.push(time);
    await page.close();
  }
  return times;
}

/** @param {string} wait @param {number[]} times @param {string} aim */
function printTimes(wait, times, aim) {
  if (times.length === 0) printRow(wait, "not measured: the run ended before any answer", "", 0, aim);
  else printRow(wait, `${figure(median(times))} ms`, `${figure(Math.max(...times))} ms`, times.length, aim);
}

export async function printPage() {
  printHead("wait", "median", "longest", "samples", "aim");
  printTimes("drawing a step of `fact 3`", await drawingSteps(), "a frame or two");
  printTimes("a key or click while `fib 25` runs", await answersWhileRunning(fib(25)), "an answer during the run");
  printTimes("a key or click while a divergent term runs", await answersWhileRunning(DIVERGENT), "an answer during the run");
  printTimes("reaching any step of `fib 25`", await reachingSteps(), "about 200 ms");
  printTimes("opening and running a source of 1 MB", await openingOneMegabyte(), "a second or two");
}
