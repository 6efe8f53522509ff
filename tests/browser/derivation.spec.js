import { DOUBLE, expect, FACT, FIB, test } from "./support.js";

const view = "derivation";

test("judgements are nested boxes with rule names and side conditions", async ({ app }) => {
  await app.open(DOUBLE);
  await app.tab("Derivation");
  await expect(app.judgement).toHaveCount(8);
  await expect(app.judgement.first().locator("[part=judgement] [part=judgement]")).toHaveCount(4);
  await expect(app.derivation.locator(".rule-name")).toHaveText(["App", "Val", "Add", "Val", "Val", "Add", "Val", "Val"]);
  await expect(app.derivation.locator(".condition")).toHaveText(["[14/x]", "7 + 7 = 14", "14 + 14 = 28"]);
});

test("subtrees fold, big trees start folded, and both survive a reload", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view });
  await app.button("Fold").nth(1).click();
  await expect(app.judgement).toHaveCount(6);
  await expect(page).toHaveURL(/folded=1/);
  await page.reload();
  await app.click("⋮ 2 folded");
  await expect(app.judgement).toHaveCount(8);

  await app.open({ program: `${FACT} 3`, view, compact: "off" });
  await expect(app.status).toContainText("95 judgements");
  const first = await app.judgement.count();
  expect(first).toBeLessThan(40);
  await page.getByRole("button", { name: /\d\d folded/ }).first().click();
  await app.click("Fit");
  await expect(app.derivation).toBeInViewport({ ratio: 0.99 });
  await expect(app.derivation).toContainText("3 = 0");
});

test("it is revealed in evaluation order, with ? for what is not known yet", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view });
  await app.click("Reveal one by one");
  const written = app.derivation.locator(".conclusion");
  await expect(written).toHaveText(["(fun x → x + x) (7 + 7) ⇓ ?"]);
  await page.keyboard.press("ArrowRight");
  await expect(written).toHaveText([/⇓ \?/, "7 + 7 ⇓ ?"]);
  await app.click("Step over");
  await expect(written).toHaveText([/⇓ \?/, "7 + 7 ⇓ 14", "7 ⇓ 7", "7 ⇓ 7"]);
  await app.click("End");
  await expect(written.first()).toHaveText(/⇓ 28/);
});

test("a partial tree shows where it fails or repeats", async ({ app, page }) => {
  await app.open({ program: "1 + 2 3", view });
  await expect(page.locator(".fails > .conclusion")).toHaveText("2 3 ↠ ?");
  await expect(page.locator(".failure")).toHaveText("stuck 2 is not a function.");
  await app.open({ language: "fun", program: "(fun x -> x x) (fun x -> x x)", view });
  await expect(page.locator(".repeats")).toHaveCount(2);
});

test("a selected box leads to the small steps that it covers", async ({ app, page }) => {
  await app.open({ ...DOUBLE, view });
  await app.click("14 + 14 ⇓ 28");
  await expect(page.locator(".selection")).toContainText("Add is step 2 → 3 of the reduction.");
  await app.click("Show it alone");
  await expect(app.judgement).toHaveCount(3);
  await app.click("Show these steps");
  await expect(app.redex).toHaveText("14 + 14");
});

test("with environments, long ones have names and a legend", async ({ app, page }) => {
  await app.open({ program: "let f = fun a -> a in let x = 1 in f x", view });
  await app.click("Environments");
  await expect(app.button("x, ℰ₂ ↠ 1")).toBeVisible();
  await expect(page.locator(".legend li")).toHaveText(["ℰ₁ = {f ↦ ⟨fun a → a | ∅⟩}", "ℰ₂ = ℰ₁[x ↦ 1]"]);
});

test("a derivation threads the state, or the heap", async ({ app }) => {
  await app.open({ language: "imp", program: "x := x + 1", bindings: "x=1", view });
  await expect(app.button("{x ↦ 1}, x := x + 1 ⇓ {x ↦ 2}, void")).toBeVisible();
  await app.open({ language: "lambda", strategy: "need", program: "(λx. x) (1 + 2)", view });
  await expect(app.button("{x ↦ 1 + 2} : x ⇓ {x ↦ 3} : 3")).toBeVisible();
});

/** The size of the conclusions' type on the screen, in pixels. */
const typeSize = (drawing) => (parseFloat(getComputedStyle(drawing).fontSize) * drawing.getBoundingClientRect().width) / drawing.offsetWidth;
const painted = (page) => page.evaluate(() => new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(resolve)), 30)));

test("all of fact 3 is legible on a laptop, and the exact rules are one switch away", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open({ program: `${FACT} 3`, view });
  await expect(app.judgement).toHaveCount(19);
  await expect(app.derivation).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator(".folded-count, [data-rows]")).toHaveCount(0);
  expect(await app.derivation.evaluate(typeSize)).toBeGreaterThan(12);
  await app.click("Compact");
  await expect(app.derivation).toContainText("opif ↠ opif");
  await app.click("Unfold all");
  await expect(app.judgement).toHaveCount(95);
});

test("a click keeps the form, and a link that numbers judgements keeps its own", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3`, view });
  await app.click("3 - 1 ↠ 2");
  await expect(page).toHaveURL(/compact=on&selected=/);
  await page.reload();
  await expect(app.judgement).toHaveCount(19);

  await app.open({ program: `${FACT} 3`, view, selected: 9 });
  await expect(page.locator(".selected > .conclusion")).toHaveText("opif ↠ opif");
  await app.click("opif ↠ opif");
  await expect(app.button("Compact")).toHaveAttribute("aria-pressed", "false");
});

test("on a phone, rows of premises are joined and a finger can fold", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await app.open({ program: `${FACT} 3`, view });
  await expect(page.locator("[data-rows] > [data-and=and]").first()).toBeAttached();
  const sides = await page.locator(".fold").evaluateAll((all) => all.map((button) => button.getBoundingClientRect()).flatMap(({ width, height }) => [width, height]));
  expect(Math.min(...sides)).toBeGreaterThanOrEqual(24);
});

test("what is clicked stays put, and no other box closes", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open({ program: `${FIB} 8`, view, compact: "off", unfolded: "all" });
  const shown = () => app.judgement.evaluateAll((all) => all.map((box) => box.dataset.anchor));
  await expect(app.button("Unfold").first()).toBeAttached();
  for (const name of ["Unfold", "Unfold", "Fold"]) {
    const number = await app.button(name).last().getAttribute("data-anchor");
    const button = page.locator(`.fold[data-anchor="${number}"]`);
    await button.scrollIntoViewIfNeeded();
    await painted(page);
    const [before, place] = [await shown(), await button.boundingBox()];
    await button.click();
    await expect(button).not.toHaveAccessibleName(name);
    await painted(page);
    const [after, { y }] = [await shown(), await button.boundingBox()];
    expect(Math.abs(y - place.y)).toBeLessThan(2);
    await expect(button).toBeInViewport();
    const [fewer, more] = name === "Fold" ? [after, before] : [before, after];
    expect(more).toEqual(expect.arrayContaining(fewer));
  }
});

test("a derivation on one row grows around the box that is opened", async ({ app, page }) => {
  await page.setViewportSize({ width: 1366, height: 650 });
  await app.open({ program: `${FACT} 3`, view, compact: "off" });
  await painted(page);
  const button = page.locator(".fold[data-anchor='33']");
  const place = await button.boundingBox();
  await button.click();
  await expect(button).toHaveAccessibleName("Fold");
  await painted(page);
  const { x, y, width } = await button.boundingBox();
  expect(Math.hypot(x - place.x, y - place.y, width - place.width)).toBeLessThan(2);
});

test("from a box's steps, a button and the browser's Back both return to it", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3`, view });
  await app.click("3 - 1 ↠ 2");
  for (const goBack of [() => page.goBack(), () => app.click("← Back to the judgement")]) {
    await app.click("Show these steps");
    await expect(app.redex).toHaveText("3 - 1");
    await app.click("Step");
    await goBack();
    await expect(page.locator(".compact .selected > .conclusion")).toHaveText("3 - 1 ↠ 2");
  }
});
