import { DOUBLE, expect, expectAccessible, FACT, FIB, test } from "./support.js";

const LAPTOP = { width: 1366, height: 650 };
const PHONE = { width: 390, height: 720 };
const LOOP = { language: "imp", program: "i := 0; while i < 2 do i := i + 1 done" };

/** Runs in the page. Clicks Step to the end, and gives for each step where the buttons are and which parts are hidden. */
async function stepThrough(root, parts) {
  const isInSight = (element) =>
    new Promise((resolve) => {
      const observer = new IntersectionObserver(([{ intersectionRatio }]) => (observer.disconnect(), resolve(intersectionRatio > 0.95)));
      observer.observe(element);
    });
  const [step, places, hidden] = [root.querySelector(".primary"), new Set(), []];
  for (let count = 0; !step.ariaDisabled && count < 40; count++) {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    places.add(JSON.stringify([scrollY, ...[...root.querySelectorAll(".buttons button")].map((button) => button.getBoundingClientRect())]));
    const seen = await Promise.all(parts.map((part) => isInSight(root.querySelector(part))));
    hidden.push(...parts.filter((_, index) => !seen[index]).map((part) => `${part} at step ${count}`));
    step.click();
    await new Promise(requestAnimationFrame);
  }
  return { places: places.size, hidden };
}

const expectSteady = async (page, parts) => expect(await page.locator(".petitpas").evaluate(stepThrough, parts)).toEqual({ places: 1, hidden: [] });
const scrollToEnd = (page) => page.evaluate(() => scrollTo(0, document.body.scrollHeight));

for (const names of ["on", "off"]) {
  test(`on a laptop, the redex, its rule and the tree's root are in sight at every step, with names ${names}`, async ({ app, page }) => {
    await page.setViewportSize(LAPTOP);
    await app.open({ program: `${FACT} 3`, names });
    await expectSteady(page, ["[part~=redex]", ".rule-row dd > .formula", ".tree [aria-level='1']", ".tree .pivot"]);
  });
}

test("on a phone, the redex and its rule are in sight without scrolling", async ({ app, page }) => {
  await page.setViewportSize(PHONE);
  await app.open({ program: `${FACT} 3` });
  await expectSteady(page, ["[part~=redex]", ".rule-row .rule-name"]);
});

for (const [memory, options] of [["state", LOOP], ["heap", { language: "lambda", strategy: "need", program: "(λx. x + x) (1 + 2)" }]]) {
  test(`on a phone, the step, the ${memory} and the tree share the screen, and stay there`, async ({ app, page }) => {
    await page.setViewportSize(PHONE);
    await app.open(options);
    await scrollToEnd(page);
    await expectSteady(page, [".primary", ".rule-row .rule-name", ".memory", ".tree .pivot"]);
  });
}

for (const view of ["machine", "compare"]) {
  test(`a view that gets shorter does not scroll the page: ${view}`, async ({ app, page }) => {
    await page.setViewportSize(PHONE);
    await app.open({ program: `${FACT} 1`, view, step: 2, transition: 20 });
    await expect(page.locator(".current").first()).toBeVisible();
    await page.evaluate(async () => {
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    });
    await scrollToEnd(page);
    await expectSteady(page, [".primary"]);
  });
}

test("neither a notice nor Play moves the buttons", async ({ app, page }) => {
  await page.setViewportSize(PHONE);
  await app.open({ program: `${FIB} 5`, colour: "red" });
  await expect(page.locator(".notice")).toBeInViewport();
  const before = await app.button("Step").boundingBox();
  await app.click("Step");
  await expect(page.locator(".notice")).toHaveCount(0);
  await app.click("Play");
  await expect(app.button("Pause")).toBeVisible();
  expect(await app.button("Step").boundingBox()).toEqual(before);
});

test("the rule that led to a line is on its arrow, and the next one is named in the tree", async ({ app, page }) => {
  await app.open({ program: "(fun x -> x) (1 + 2)", step: 1 });
  await expect(page.locator(".current .arrow")).toHaveText("Arith→");
  await expect(page.locator(".rule-row")).toContainText("next ruleBeta");
  await expect(app.tree.locator(".around text")).toHaveText(["redex", "Beta"]);
  const [name, top] = await Promise.all([".around .rule", ".pivot"].map((part) => app.tree.locator(part).boundingBox()));
  expect(name.x + name.width).toBeLessThan(top.x);
  await app.open({ program: "(fun x -> x) (1 + 2)", present: true, beat: 1 });
  await expect(app.tree.locator(".around .rule")).toBeHidden();
  await page.keyboard.press("Space");
  await expect(app.tree.locator(".around .rule")).toBeVisible();
});

test("the help explains the language, the marks and the words, in both locales", async ({ app, page, host }) => {
  const help = page.locator(".help .popup");
  await app.open({ language: "lea" });
  await expect(page.locator(".colour-key")).toHaveText("redex: rewritten nextcontextjust produced");
  await app.click("Help");
  await expect(help).toContainText("LEAA language of arithmetic expressions");
  await expect(help).toContainText("The redex: the part that the next step rewrites.");
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await app.open({ locale: "fr" });
  await app.click("Aide");
  await expect(help).toBeInViewport({ ratio: 0.99 });
  await expect(help).toContainText(/@Dans un arbre, une application.*Sans sucreLe terme sans ses raccourcis/);
  await host(`<petit-pas language="fun">${DOUBLE.program}</petit-pas>`);
  await app.click("Help");
  await expect(help).toContainText("FUNIntegers, addition and functions");
});

test("bindings are shown while they are active", async ({ app, page }) => {
  await app.open({ program: "x + 1", bindings: "x=3" });
  await expect(page.locator(".bindings code")).toHaveText("x=3");
  await app.click("Remove them");
  await expect(page.locator(".bindings")).toHaveCount(0);
  await expect(app.status).toContainText("stuck");
});
