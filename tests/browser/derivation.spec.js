import { DOUBLE, expect, FACT, test } from "./support.js";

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

  await app.open({ program: `${FACT} 3`, view });
  await expect(app.status).toContainText("95 judgements");
  const first = await app.judgement.count();
  expect(first).toBeLessThan(40);
  await page.getByRole("button", { name: /\d\d folded/ }).click();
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
