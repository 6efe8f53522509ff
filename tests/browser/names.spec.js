import { expect, test } from "./support.js";

const FACT = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";

test("a function is written by its name, which opens on a click and can be switched off", async ({ app, page }) => {
  await app.open({ program: FACT, step: 7 });
  await expect(app.term).toHaveText("3 * fact 2");
  await page.locator(".tree .abbreviation").click();
  await expect(app.term).toContainText("fun n →");
  await app.click("Close names");
  // In an earlier line, the click opens the name and does not go back to that step.
  await page.locator(".earlier .abbreviation").last().click();
  await expect(app.term).toContainText("fun n →");
  await expect(app.status).toContainText("step 7");
  await app.click("Names");
  await expect(page.locator(".views .abbreviation")).toHaveCount(0);
  await expect(app.term).toContainText("rec fact n");
});

test("names are in derivations and graphs, but not in exercises or machines", async ({ app, page }) => {
  const names = page.locator(".views .abbreviation");
  await app.open({ language: "lambda", strategy: "name", program: "(λx. 1) Ω" });
  for (const view of ["Derivation", "Graph", "Compare"]) {
    await app.tab(view);
    await expect(names.first()).toHaveText("Ω");
  }
  for (const view of ["Machine", "Practice"]) {
    await app.tab(view);
    await expect(page.locator(".views")).toContainText("λx. x x");
    await expect(names).toHaveCount(0);
  }
});

test("a click on a fold opens that one, and leaves the text before it as it is", async ({ app }) => {
  const program = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 20";
  await app.open({ program, names: "off", step: 60_197 });
  await expect(app.status).toContainText("ends in the value");
  const parts = async () => (await app.term.textContent()).replace(/\s/g, "").split("…");
  const before = await parts();
  await app.term.locator(".folded").last().click();
  await expect.poll(async () => (await parts()).join().length).toBeGreaterThan(before.join().length);
  expect((await parts()).slice(0, before.length - 2)).toEqual(before.slice(0, -2));
});
