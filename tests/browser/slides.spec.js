import { BACK_ROW, sweep } from "./slides.js";
import { expect, FACT, test } from "./support.js";

const DIVISION = "{a >= 0 && b > 0} q := 0; r := a; while r >= b invariant a = q * b + r && r >= 0 do r := r - b; q := q + 1 done {a = q * b + r && r < b}";

test.use({ viewport: { width: 1280, height: 720 } });

const slidesOf = (page) => page.locator(".petitpas").evaluate(sweep, { most: 150, backRow: BACK_ROW });

for (const [name, options, least] of [
  ["the steps of fact 3", { program: `${FACT} 3` }, 24],
  ["the steps of fact 3 without names", { program: `${FACT} 3`, names: "off" }, 24],
  ["the derivation of fact 3", { program: `${FACT} 3`, view: "derivation", reveal: 0, compact: "on" }, 20],
  ["the exact derivation of fact 3", { program: `${FACT} 3`, view: "derivation", reveal: 0, compact: "off" }, 100],
  ["a Hoare proof", { language: "hoare", program: DIVISION, reveal: 0 }, 10],
]) {
  test(`every slide of ${name} is whole, in type that the back row reads`, async ({ app, page }) => {
    await app.open({ ...options, present: true, "whole-steps": true });
    const { slides, faults } = await slidesOf(page);
    expect(faults).toEqual([]);
    expect(slides).toBeGreaterThanOrEqual(least);
  });
}

for (const language of ["lea", "fun", "fun-let", "mini-ml", "lambda", "imp", "rules", "hoare", "denote", "brainfuck"]) {
  test(`every slide of every example of ${language} is whole and legible`, async ({ app, page }) => {
    test.skip(!process.env.EVERY_SLIDE, "run scripts/test --all");
    test.setTimeout(1_800_000);
    const examples = page.locator(".gallery ul:not(.drafts) button");
    const faults = [];
    for (let index = 0, count = 1; index < count; index++) {
      await app.open({ language });
      await app.click("Examples");
      count = await examples.count();
      const title = await examples.nth(index).locator("b").textContent();
      await examples.nth(index).click();
      const tabs = page.getByRole("tab", { name: /Steps|Derivation/ }).or(page.getByRole("tab", { selected: true }));
      const views = await tabs.evaluateAll((tabs) => tabs.map((tab) => tab.firstChild.data));
      for (const [rank, view] of (views.length > 0 ? views : [""]).entries()) {
        if (view) await app.tab(view);
        await app.click("Present");
        if (rank === 0) await app.click("In beats");
        await page.keyboard.press("Home");
        faults.push(...(await slidesOf(page)).faults.map((fault) => `${title}, ${view}, ${fault}`));
        await page.keyboard.press("Escape");
      }
    }
    expect(faults).toEqual([]);
  });
}

test("the first slide shows the whole of a one-line recursive program", async ({ app, page }) => {
  const program = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 3";
  await app.open({ program, present: true });
  // Once the tree is folded, the slide has been fitted.
  await expect(page.locator(".tree .folded").first()).toBeVisible();
  await expect(app.term).toHaveText(program);
});
