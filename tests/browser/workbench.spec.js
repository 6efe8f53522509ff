import { expect, expectAccessible, expectNoSidewaysScroll, parts, test } from "./support.js";

test("a goal is derived by one's own rules, or is not derivable", async ({ app, page }) => {
  await app.open();
  await page.getByRole("combobox", { name: "Language" }).selectOption("rules");
  await expect(app.judgement).toHaveCount(3);
  await app.click("Start");
  await expect(app.judgement).toHaveCount(1);
  await page.keyboard.press("ArrowRight");
  await expect(app.judgement).toHaveCount(2);
  await app.click("Export");
  await expect(page.locator(".export .preview")).toContainText("prooftree");
  await page.keyboard.press("Escape");
  await page.getByLabel("Goal").fill("Even(3)");
  await expect(app.status).toContainText("Not derivable");
  await page.getByLabel("Goal").fill("Even(3");
  await expect(app.error).toContainText("column 5");
});

test("a tall proof keeps its latest judgement in sight, in a small window", async ({ app, page }) => {
  await app.open({ language: "rules", program: "--- Z\nN(0)\n\nN(n)    n >= 0\n--- S\nN(n + 1)", goal: "N(100)", reveal: 60 });
  await expect(page.locator(".selected > .conclusion")).toHaveText("N(40)");
  expect(await app.judgement.count()).toBeLessThan(12);
  await app.click("Step");
  await expect(page.locator(".selected > .conclusion")).toHaveText("N(39)");
});

test("an endless search can be stopped, and its rules are kept as a draft", async ({ app, page }) => {
  await app.open({ language: "rules", "max-steps": 1e12 });
  await app.editor.fill("Even(n)\n--- L\nEven(n + 1)\n\nEven(n)\n--- R\nEven(n + 2)");
  await app.click("Stop");
  await expect(app.status).toContainText("stopped");
  await app.open();
  await expect(app.editor).toHaveValue(/--- R/);
  await expect(page.getByLabel("Goal")).toHaveValue("Even(4)");
});

test("a refuted implication links to a run from its values", async ({ app, page, context }) => {
  await app.open({ language: "hoare" });
  await expect(app.status).toContainText("Proved");
  await app.editor.fill("{x = 5} x := x + 1 {x > 6}");
  await expect(app.status).toContainText("The triple is false");
  await expect(page.locator(".conclusion")).toHaveText(["{x = 5} x := x + 1 {x > 6}", "x = 5 ⇒ x + 1 > 6", "{x + 1 > 6} x := x + 1 {x > 6}"]);
  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Run the program from {x = 5}" }).click();
  await expect(parts(await opened).editor).toHaveValue("x := x + 1");
  expect((await opened).url()).toContain("bindings=x%20%3D%205");
});

test("a denotation unfolds one equation at a time, and is compared with another", async ({ app, page }) => {
  await app.open({ language: "denote" });
  await expect(app.status).toContainText("The same function");
  await expect(app.tree).toContainText("x ↦ 2x + 2");
  await app.click("Start");
  await app.click("Step");
  await expect(page.locator(".unfolding li").last()).toContainText("⟦2⟧(x) × (⟦x + 1⟧(x))");
  await page.getByLabel("Compare with").fill("2 * x + 1");
  await expect(app.status).toContainText("Different functions");
});

test("the tape steps in a widget, with each command on its line of C", async ({ host, page }) => {
  await host('<petit-pas language="brainfuck" input="A">,+.</petit-pas>');
  const widget = parts(page.locator("petit-pas"));
  await widget.click("Step");
  await expect(page.locator(".cells [aria-current] b")).toHaveText("65");
  await expect(page.locator(".c-lines [aria-current]")).toContainText("++*p;");
  await page.getByRole("button", { name: "putchar" }).press("Enter");
  await expect(page.locator(".commands .chosen")).toHaveText(".");
  await widget.click("End");
  await expect(page.locator(".output")).toHaveText("B");
  await widget.editor.fill("+]");
  await expect(widget.error).toContainText("column 2");
});

for (const [language, verdict] of Object.entries({ rules: "Dérivé", hoare: "Prouvé", denote: "même fonction", brainfuck: "Terminé" })) {
  test(`${language} is accessible, in French, in the dark and on a phone`, async ({ app, page }) => {
    await app.open({ language });
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 700 });
    await app.open({ language, locale: "fr", theme: "dark" });
    await expect(app.status).toContainText(verdict);
    await expectAccessible(page);
    await expectNoSidewaysScroll(page);
  });
}

test("in French, the rules example, its goal and the names of Hoare's rules are French", async ({ app, page }) => {
  await app.open({ language: "rules", locale: "fr" });
  await expect(app.editor).toHaveValue(/Pair\(0\)/);
  await expect(app.status).toContainText("Dérivé");
  await page.getByRole("combobox", { name: "Langage" }).selectOption("hoare");
  await expect(page.locator(".rule-name").first()).toHaveText("Conséquence");
});

test("a likely mistake in the rules is pointed out beside the verdict", async ({ app, page }) => {
  await app.open({ language: "rules", program: "--- T\nEval(True, true)", goal: "Eval(True, 3)" });
  await expect(page.locator(".bench .note")).toContainText("true is a metavariable");
});
