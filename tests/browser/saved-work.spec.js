import { readFileSync } from "node:fs";
import { DOUBLE, expect, fragment, parts, test } from "./support.js";

const choose = (page, language) => page.getByRole("combobox", { name: "Language" }).selectOption(language);

async function secondTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

const refuseStorage = (page) =>
  page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });

async function showAnswers(app, count) {
  for (let answer = 0; answer < count; answer++) {
    for (const name of ["Hint", "Another hint", "Show the answer"]) await app.click(name);
  }
}

test("a draft survives a reload, and editing a link does not destroy it", async ({ app, page, site }) => {
  await app.open();
  await app.editor.fill("1 +");
  await app.editor.fill("1 + 99");
  await app.open();
  await expect(app.editor).toHaveValue("1 + 99");
  await page.goto(`${site.home}#${fragment(DOUBLE)}`);
  await expect(app.editor).toHaveValue(DOUBLE.program);
  await app.editor.fill("5");
  await app.click("Examples");
  await expect(page.locator(".drafts code")).toHaveText(["5", "1 + 99"]);
  await page.locator(".drafts button").last().click();
  await expect(app.status).toContainText("value 100");
});

test("a program that is typed over or backspaced away stays a draft, and its remains do not", async ({ app, page }) => {
  await app.open({ program: "0" });
  await app.editor.fill("111 + 222");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("333 * 444");
  for (let left = 9; left > 0; left--) await page.keyboard.press("Backspace");
  await page.keyboard.type("55 - 6");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("7");
  await app.click("Examples");
  await expect(page.locator(".drafts code")).toHaveText(["55 - 7", "333 * 444", "111 + 222"]);
});

test("the eight newest drafts are kept, and fewer when the browser's storage is full", async ({ app, page }) => {
  await app.open({ program: "0" });
  await page.evaluate(() => localStorage.setItem("petitpas.drafts", [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `v=1&program=${n}`).join("\n")));
  const programs = () => page.evaluate(() => localStorage.getItem("petitpas.drafts").split("\n").map((line) => new URLSearchParams(line).get("program")));
  await app.editor.fill("9");
  await expect.poll(programs).toEqual(["9", "1", "2", "3", "4", "5", "6", "7"]);
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (value.split("\n").length > 3) throw new DOMException("Full", "QuotaExceededError");
      setItem.call(this, key, value);
    };
  });
  await app.editor.fill("10");
  await expect.poll(programs).toEqual(["10", "1", "2"]);
});

test("version 1 drafts open whole", async ({ app, page }) => {
  await app.open();
  await page.evaluate((drafts) => localStorage.setItem("petitpas.drafts", drafts), readFileSync("tests/samples/drafts-v1.txt", "utf8"));
  await app.open();
  await expect(app.editor).toHaveValue("(λx. x + y)\n(1 + 2)");
  await expect(app.status).toHaveText("step 0 of 4 · ends in the value 7");
  await app.click("Examples");
  await expect(page.locator(".drafts b")).toHaveText(["λ-calculus", "mini-ML"]);
});

test("each language keeps its own text, and rules keep their goal", async ({ app, page }) => {
  const rules = "--- Z\nNat(0)";
  await app.open({ language: "rules" });
  await app.editor.fill(rules);
  await page.getByLabel("Goal").fill("Nat(0)");
  await choose(page, "hoare");
  await expect(app.status).toContainText("Proved");
  await app.editor.fill("{true} x := 7 {x = 7}");
  await choose(page, "fun");
  for (let n = 1; n <= 9; n++) await app.editor.fill(String(n).repeat(6));
  await choose(page, "rules");
  await expect(app.editor).toHaveValue(rules);
  await expect(page.getByLabel("Goal")).toHaveValue("Nat(0)");
  await choose(page, "hoare");
  await expect(app.editor).toHaveValue("{true} x := 7 {x = 7}");
});

test("a text follows the reader to a language that reads it, unless that has its own", async ({ app, page }) => {
  await app.open({ language: "fun" });
  await app.editor.fill("(fun x -> x) 41");
  await choose(page, "mini-ml");
  await expect(app.editor).toHaveValue("(fun x -> x) 41");
  await app.editor.fill("fst (10, 20)");
  await choose(page, "fun");
  await expect(app.editor).toHaveValue("(fun x -> x) 41");
  await app.editor.fill("snd (30, 40)\n;; (* meant for mini-ML *)");
  await expect(app.error).toBeVisible();
  await choose(page, "mini-ml");
  await expect(app.status).toContainText("value 40");
});

test("an opened file leaves every draft as it was", async ({ app, page }) => {
  await app.open({ language: "fun" });
  await app.editor.fill("100 + 1");
  await app.click("Examples");
  await page.getByLabel("Open a file").setInputFiles({ name: "a.fun", mimeType: "text/plain", buffer: Buffer.from("100 + 2") });
  await expect(app.status).toContainText("value 102");
  await expect(app.button("Examples")).toHaveAttribute("aria-expanded", "false");
  await app.click("Examples");
  await expect(page.locator(".drafts code")).toHaveText(["100 + 2", "100 + 1"]);
});

test("with storage full, the page says so, and a long program still survives a reload", async ({ app, page }) => {
  await refuseStorage(page);
  await app.open();
  await app.editor.fill(`(* ${"é".repeat(15_000)} *) 6 * 7`);
  await expect(page.locator(".notice")).toContainText("your work is not saved");
  await expect.poll(() => page.evaluate(() => location.hash)).toBe("");
  await page.reload();
  await expect(app.status).toContainText("value 42");
  await app.open({ ...DOUBLE, view: "practice" });
  await app.click("Hint");
  await expect(page.locator(".notice")).toContainText("your work is not saved");
});

test("a reload opens the tab's own long program, not another tab's", async ({ app, page, site }) => {
  await app.open();
  await app.editor.fill(`(* ${"é".repeat(15_000)} *) 6 * 7`);
  await expect.poll(() => page.evaluate(() => location.hash)).toBe("");
  const other = parts(await secondTab(page, `${site.home}#program=0`));
  await other.editor.fill("1000 + 1");
  await expect(other.status).toContainText("value 1001");
  await page.reload();
  await expect(app.status).toContainText("value 42");
});

test("the order and French are remembered, but a link keeps its own order", async ({ app, page }) => {
  await app.open();
  await page.getByLabel("Order").selectOption("right");
  await app.click("FR");
  await app.open();
  await expect(page.getByLabel("Ordre")).toHaveValue("right");
  await app.click("Exemples");
  await page.locator(".examples li button").nth(2).click();
  await expect(page.getByLabel("Ordre")).toHaveValue("right");
  await app.open({ program: "(1 + 2, 3 + 4)" });
  await expect(page.getByLabel("Ordre")).toHaveValue("left");
});

test("version 1 preferences hold", async ({ app, page }) => {
  await app.open();
  await page.evaluate((stored) => localStorage.setItem("petitpas.preferences", stored), readFileSync("tests/samples/preferences-v1.txt", "utf8").trim());
  await app.open();
  await expect(page.getByLabel("Ordre")).toHaveValue("right");
  await expect(page.locator(".petitpas")).toHaveAttribute("data-theme", "dark");
});

test("an example's step limit stays while it is adjusted, and goes with its text", async ({ app, page }) => {
  await app.open();
  await app.click("Examples");
  await page.getByRole("button", { name: /Runaway recursion/ }).click();
  await app.editor.fill("let rec f n = 2 + f n in f 0");
  await expect(app.status).toContainText("of 10,000 · stopped");
  await app.editor.fill("let rec count k = if k = 0 then true else count (k - 1) in count 5000");
  await expect(app.status).toContainText("value true");
});

test("answers outlast a change of strategy, a space in the editor, and a change of view", async ({ app, page }) => {
  const program = "(λx. x) (1 + 2)";
  await app.open({ language: "lambda", program, view: "practice" });
  await showAnswers(app, 2);
  await page.getByLabel("Next term").fill("(λx. x) ");
  await page.getByLabel("Strategy").selectOption("name");
  await expect(page.getByLabel("Next term")).toHaveCount(0);
  await page.getByLabel("Strategy").selectOption("value");
  await app.editor.fill(`${program} `);
  await app.tab("Steps");
  await app.tab("Practice");
  await expect(page.getByLabel("Next term")).toHaveValue("(λx. x) ");
});

test("a second tab follows an exercise, and does not erase it", async ({ app, page }) => {
  await app.open({ program: "1 + 2", view: "practice" });
  const tab = await secondTab(page, page.url());
  await expect(parts(tab).button("Hint")).toBeVisible();
  await showAnswers(app, 4);
  await expect(tab.getByText("Solved in this browser: 1")).toBeVisible();
  await parts(tab).click("Undo");
  await page.reload();
  await expect(page.getByText("Solved in this browser: 1")).toBeVisible();
  await expect(app.term).toHaveText("3");
});

test("a half-done generated exercise can be found again", async ({ app, page }) => {
  await app.open({ language: "fun", view: "practice", exercise: 2, length: 2 });
  await showAnswers(app, 2);
  await app.open({ view: "practice", program: "1" });
  await app.click("Unfinished");
  await page.getByRole("button", { name: "FUN · steps" }).click();
  await expect(app.term).toHaveText("(fun x → x + 7) 5");
  await expect(app.status).toHaveText("Write the whole next term.");
});
