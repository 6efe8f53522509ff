import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DOUBLE, expect, expectNoSidewaysScroll, FACT, parts, test } from "./support.js";

const HOSTILE = '(* </pre></petit-pas></script><img src=x onerror="reportError(1)"> & " *) 1 < 2';
const HOARE = "{n >= 0} i := 0; while i < n invariant i <= n do i := i + 1 done {i = n}";

const sidewaysOverflow = (element) => element.scrollWidth - element.clientWidth;

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test("each shared snippet shows this very step, and text stays text", async ({ app, page, host, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ program: HOSTILE, step: 1 });
  await app.click("Share");
  const copied = [];
  for (const button of await page.getByRole("button", { name: /^Copy/ }).all()) {
    await button.click();
    await expect(button).toHaveAttribute("data-done", "Copied");
    copied.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  const [link, ...snippets] = copied;
  const saved = await download(page, page.getByRole("button", { name: /one HTML file/ }));
  const expectSame = async (scope) => {
    await expect(parts(scope).term).toHaveText("true");
    await expect(parts(scope).editor).toHaveValue(HOSTILE);
  };
  expect(snippets).toHaveLength(3);
  for (const snippet of snippets) {
    await host(snippet);
    await expectSame(snippet.startsWith("<iframe") ? page.frameLocator("iframe") : page);
  }
  await page.goto(link);
  await expectSame(page);
  const local = test.info().outputPath("local.html");
  writeFileSync(local, `<meta charset="utf-8">${snippets[0]}`);
  await page.goto(pathToFileURL(local).href);
  await expectSame(page);
  await context.setOffline(true);
  await page.goto(pathToFileURL(saved).href);
  await expectSame(page);
  await app.click("Present");
  expect(await page.locator(".present").boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  await page.keyboard.press("Home");
  await expect(app.status).toHaveText("step 0");
  await page.keyboard.press("Escape");
  await expect(app.editor).toBeVisible();
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("the app works offline after a visit, and picks up a new release", async ({ app, page, site }) => {
    await app.open(DOUBLE);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const released = (file, change) => site.pages.set(`/some/prefix/${file}`, { body: change(readFileSync(`dist/${file}`, "utf8")) });
    released("petitpas.js", (script) => `window.release = 2; ${script}`);
    released("offline.js", (script) => script.replace(/[0-9a-f]{12}/, "second"));
    await page.reload();
    expect(await page.evaluate(() => window.release)).toBe(2);
    await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
    await expect.poll(() => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)))).toEqual(["second"]);
    site.close();
    await page.reload();
    await expect(app.redex).toHaveText("7 + 7");
    expect(await page.evaluate(() => window.release)).toBe(2);
  });
});

test("a lecture is driven by a clicker, in beats, with the outcome hidden", async ({ app, page }) => {
  await app.open(DOUBLE);
  await app.click("Present");
  await expect(app.editor).toHaveCount(0);
  await expect(app.status).toHaveText("step 0");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  const beats = [app.context, page.locator(".rule-row"), page.locator(".gives")];
  for (const [index, key] of ["PageDown", "Space", "ArrowRight"].entries()) {
    await expect(beats[index]).toBeHidden();
    await page.keyboard.press(key);
    await expect(beats[index]).toBeVisible();
  }
  await page.keyboard.press("PageDown");
  await expect(app.status).toHaveText("step 1");
  await page.keyboard.press("PageUp");
  await expect(page.locator(".gives")).toHaveText("→14");
  await page.keyboard.press("End");
  await expect(app.status).toContainText("28");
  await page.keyboard.press("Escape");
  await expect(app.editor).toBeVisible();
});

for (const [width, height] of [[1024, 768], [3840, 2160]]) {
  test(`a lecture fits ${width}×${height} in large type`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.open({ program: `${FACT} 3`, present: true, "whole-steps": true });
    for (let step = 0; step < 10; step++) {
      await expect(page.locator(".rule-row")).toBeInViewport({ ratio: 0.99 });
      await expect(app.tree).toBeInViewport({ ratio: 0.99 });
      expect(await app.term.evaluate((term) => parseFloat(getComputedStyle(term).fontSize))).toBeGreaterThan(height / 36);
      await page.keyboard.press("PageDown");
    }
  });
}

test("a derivation grows in a lecture, and the view follows", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3`, view: "derivation", compact: "off" });
  await app.click("Present");
  await expect(app.judgement).toHaveCount(1);
  for (let stroke = 0; stroke < 70; stroke++) {
    await page.keyboard.press("PageDown");
    if (stroke % 10 === 9) await expect(page.locator(".latest > .conclusion")).toBeInViewport();
    if (stroke % 10 === 4) await expect.poll(() => page.locator(".frame").evaluate(sidewaysOverflow)).toBe(0);
  }
});

test("Space goes on after a click on a box, and Escape gives the derivation back as it was", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view: "derivation" });
  await expect(app.judgement).toHaveCount(8);
  await app.click("Present");
  await page.locator(".conclusion").click();
  await page.keyboard.press("Space");
  await expect(app.judgement).toHaveCount(2);
  await page.keyboard.press("Escape");
  await expect(app.judgement).toHaveCount(8);
  await app.click("Reveal one by one");
  await app.click("Present");
  await page.keyboard.press("Escape");
  await expect(app.button("Show all")).toBeVisible();
});

test("in a lecture, a denotation's tree has only the functions that the equations have found", async ({ app, page }) => {
  await app.open({ language: "denote", program: "2 * (x + 1)", present: true, reveal: 0 });
  const found = app.tree.getByRole("treeitem", { name: "↦" });
  for (const [step, functions] of [0, 0, 1, 1, 2, 4, 5].entries()) {
    await expect(app.status).toContainText(`step ${step} of 6`);
    await expect(found).toHaveCount(functions);
    await page.keyboard.press("Space");
  }
});

for (const [options, first, atTheEnd] of [
  [{ language: "hoare", program: HOARE }, "judgement 1 of 10", [".conclusion", ".implications"]],
  [{ language: "rules" }, "judgement 1 of", [".conclusion"]],
  [{ language: "denote", program: "2 * (x + 1)" }, "step 0 of 6", [".unfolding", "[part~=tree]", ".function-plot"]],
  [{ language: "brainfuck", program: "++[>+++<-]>.+++++" }, "step 0 of", [".cells", ".c-lines"]],
]) {
  test(`a lecture on ${options.language} starts at the start, and its end fits the screen`, async ({ app, page }) => {
    await page.setViewportSize({ width: 1024, height: 768 });
    await app.open(options);
    await app.click("Present");
    await expect(app.status).toContainText(first);
    await expect(page.locator(".verdict")).toHaveCount(0);
    await page.keyboard.press("End");
    for (const part of [".verdict", ...atTheEnd]) await expect(page.locator(part).first()).toBeInViewport({ ratio: 0.99 });
  });
}

test("in a lecture, a machine's registers stay under their titles", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view: "machine", transition: 3, present: true });
  const stack = await page.locator(".current .stack").boundingBox();
  expect(stack.x).toBeCloseTo((await page.locator(".titles > :last-child").boundingBox()).x, -1);
});

test("a lecture in a narrow widget stays legible and in its box", async ({ host, page }) => {
  await page.setViewportSize({ width: 380, height: 700 });
  await host(`<petit-pas present language="fun">${DOUBLE.program}</petit-pas>`);
  expect(await parts(page).term.evaluate((term) => parseFloat(getComputedStyle(term).fontSize))).toBeGreaterThan(12);
  await expectNoSidewaysScroll(page);
});

test("a derivation wraps to fit a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await app.open({ language: "hoare", program: HOARE });
  await expect(app.judgement).toHaveCount(10);
  await expect.poll(() => page.locator(".frame").evaluate(sidewaysOverflow)).toBe(0);
});

test("the tree glides from step to step, unless reduced motion is asked for", async ({ app, page }) => {
  const gliding = async () => {
    await app.open({ program: "1 + (2 + 3) * 4" });
    await app.tree.evaluate((tree) => tree.addEventListener("transitionrun", ({ propertyName }) => (window.glides ||= propertyName === "transform")));
    await app.click("Step");
    await expect(app.status).toContainText("step 1");
    return page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => resolve(window.glides === true)))));
  };
  expect(await gliding()).toBe(false);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  expect(await gliding()).toBe(true);
});

test("figures are exported from the page in each format", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view: "derivation" });
  await app.click("Export");
  const exported = async (figure, format) => {
    await page.getByRole("combobox", { name: "Figure" }).selectOption(figure);
    await page.getByRole("combobox", { name: "Format" }).selectOption(format);
    return readFileSync(await download(page, app.button("Download")), "latin1");
  };
  expect(await exported("derivation", "ebproof")).toMatch(/^% In the preamble[^]*\\infer\{3\}/);
  await page.getByLabel("A whole document").check();
  expect(await exported("derivation", "bussproofs")).toMatch(/^\\documentclass[^]*\\TrinaryInfC/);
  expect(await exported("rules", "typst")).toContain("infer(");
  expect(await exported("trace", "text")).toContain("14 + 14    [Rbeta]");
  expect(await exported("machine", "text")).toContain("[Var]");
  const width = Number(/width="(\d+)"/.exec(await exported("tree", "svg"))[1]);
  const png = Buffer.from(await exported("tree", "png"), "latin1");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2 * width]);
});

test("a derivation is exported as it is on the screen, whole, or as a series", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view: "derivation", reveal: 3 });
  await app.click("Export");
  const [extent, preview] = [page.getByRole("combobox", { name: "Extent" }), page.locator(".export .preview")];
  await page.getByRole("combobox", { name: "Format" }).selectOption("text");
  await expect(extent).toHaveValue("shown");
  expect((await preview.textContent()).trim().split("\n")).toHaveLength(await app.judgement.count());
  await expect(preview).not.toContainText("28");
  await extent.selectOption("whole");
  await expect(preview).toContainText("28");
  await extent.selectOption("series");
  await page.getByRole("combobox", { name: "Format" }).selectOption("ebproof");
  await expect(preview).toContainText("\\only<1>");
});

test("the figure of the current view is offered first", async ({ app, page }) => {
  const lambda = { language: "lambda", program: "(λx. x x) ((λy. y) (λz. z))" };
  for (const [view, expected] of [["compare", "duplicated"], ["graph", "→ (2)"], ["machine", "[x\\("]]) {
    await app.open({ ...lambda, view });
    await app.click("Export");
    await expect(page.getByRole("combobox", { name: "Figure" })).toHaveValue(view);
    await page.getByRole("combobox", { name: "Format" }).selectOption("text");
    await expect(page.locator(".export .preview")).toContainText(expected);
  }
});

test("the first PNG has all its fonts, as the second does", async ({ app, page }) => {
  await app.open({ program: `${FACT} 1`, view: "derivation", split: true });
  await app.click("Export");
  await page.getByRole("combobox", { name: "Format" }).selectOption("png");
  const exported = async () => readFileSync(await download(page, app.button("Download")));
  expect((await exported()).equals(await exported())).toBe(true);
});

test("on paper the controls go and a wide derivation fits", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3`, view: "derivation", compact: "off" });
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(app.button("Step")).toBeHidden();
  await expect(page.locator(".derivation")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.setViewportSize({ width: 700, height: 1040 });
  const { x, width } = await app.derivation.boundingBox();
  expect(width).toBeLessThan(680);
  expect(x + width).toBeLessThan(700);
  expect((await page.locator(".conclusion").first().boundingBox()).height).toBeGreaterThan(14);
});
