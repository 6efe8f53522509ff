import { DOUBLE, expect, expectAccessible, expectNoSidewaysScroll, FIB, parts, test } from "./support.js";

const PRACTICE = { ...DOUBLE, view: "practice" };

const mistake = (scope, kind) => scope.locator(`[data-mistake=${kind}]`);
const rule = (scope, id) => scope.locator(`.answers button:has([data-rule=${id}])`).click();

/** Types where the focus is, which each answer must have moved to the next question. */
async function write(page, text) {
  await expect(page.locator(".answers input")).toBeFocused();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

async function showAnswer(app) {
  for (const name of ["Hint", "Another hint", "Show the answer"]) await app.click(name);
}

test("a reduction by pointer, with a mistake at each kind of question", async ({ app, page }) => {
  await app.open(PRACTICE);
  await expect(app.redex).toHaveCount(0);
  await expect(page.locator(".views")).not.toContainText(/28|of 3/);

  await app.term.getByText("fun").click();
  await expect(mistake(page, "strategy")).toContainText("call by name");
  await expect(mistake(page, "strategy").locator("[data-rule=Rbeta]")).toBeVisible();
  await expect(app.term.locator(".culprit").first()).toBeVisible();
  await expectAccessible(page);
  await app.term.getByText("+").first().click();
  await expect(mistake(page, "other")).toContainText("x + x is not a redex");
  await app.term.getByText("+").last().click();
  await expect(app.redex).toHaveText("7 + 7");

  await rule(page, "Rbeta");
  await expect(mistake(page, "other")).toContainText("does not apply");
  await rule(page, "Rpk");
  await write(page, "(fun x -> x + x) 15");
  await expect(mistake(page, "arithmetic").locator(".culprit")).toHaveText("15");
  await write(page, "(fun y->(y+y))14");

  await app.tree.getByRole("treeitem", { name: "@" }).click();
  await rule(page, "Rbeta");
  await write(page, "14 + <b>");
  await expect(mistake(page, "syntax")).toContainText("14 + <b>");
  await write(page, "14 + 14");
  await app.click("It is a value");
  await expect(mistake(page, "other")).toBeVisible();
  await app.term.getByText("+").click();
  await rule(page, "Rpk");
  await write(page, "28");
  await app.click("It is a value");
  await expect(app.status).toHaveText("Every step is right, up to a value.");
  await expect(page.locator(".practice")).toContainText("6 mistakes");
  await expect(page.locator(".practice")).toContainText("Solved in this browser: 1");
  await expectAccessible(page);
});

test("a stuck term by keyboard alone, in French", async ({ app, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await app.open({ ...PRACTICE, program: "3 (5 + 7)", locale: "fr" });
  await page.getByRole("group", { name: "Terme courant" }).focus();
  await press("ArrowDown", "Enter");
  await expect(mistake(page, "other")).toContainText("à l’intérieur");
  await press("ArrowDown", "ArrowDown", "Enter");
  await expect(page.locator(".answers button").first()).toBeFocused();
  await press("Enter");
  await write(page, "3 12");
  await expect(page.getByRole("group", { name: "Terme courant" })).toBeFocused();
  await press("Tab", "Tab", "Enter");
  await expect(app.status).toContainText("bloqué");
  await expect(page.locator(".answers")).toContainText("3 n’est pas une fonction");
});

test("a derivation, with a mistake and an undo", async ({ app, page }) => {
  await app.open({ language: "lea", program: "let x = 1 in x + x", view: "practice" });
  await app.click("Build the derivation");
  const constant = async () => {
    await write(page, "1");
    await rule(page, "Const");
    await write(page, "1");
  };
  await rule(page, "Add");
  await expect(mistake(page, "other")).toContainText("cannot conclude");
  await rule(page, "Let");
  await constant();
  await write(page, "1 + x");
  await expect(mistake(page, "missed-occurrence")).toBeVisible();
  await expectAccessible(page);
  await write(page, "1 + 1");
  await rule(page, "Add");
  await expect(app.judgement).toHaveCount(4);
  await app.click("Undo");
  await expect(app.judgement).toHaveCount(3);
  await rule(page, "Add");
  await constant();
  await constant();
  await write(page, "2");
  await write(page, "2");
  await expect(app.status).toHaveText("The derivation is complete.");
  await expect(app.judgement).toHaveCount(5);
  await expect(app.derivation).not.toContainText("?");
});

test("a written trace is checked, and kept", async ({ app, page }) => {
  await app.open({ ...PRACTICE, task: "trace" });
  const trace = page.getByLabel("Written trace");
  await trace.fill(`${DOUBLE.program}\n-> (fun x -> x + x) 14\n-> 28`);
  await app.click("Check");
  await expect(mistake(page, "skipped")).toContainText("Line 3");
  await expectAccessible(page);
  await trace.fill(`${DOUBLE.program}\n→ (fun x -> x + x) 14\n->* 28`);
  await app.click("Check");
  await expect(page.locator("[part=feedback]")).toContainText("up to a value");
  await page.reload();
  await expect(trace).toHaveValue(/->\* 28/);
  await expect(page.locator(".practice")).toContainText("Solved in this browser: 1");
});

test("a ->* of a million steps is checked", async ({ app, page }) => {
  const program = `${FIB} 25`;
  await app.open({ program, view: "practice", task: "trace" });
  await page.getByLabel("Written trace").fill(`${program}\n->* 75025`);
  await app.click("Check");
  await expect(page.locator("[part=feedback]")).toContainText("up to a value");
});

test("hints end in the answer, and progress survives a reload", async ({ app, page }) => {
  await app.open(PRACTICE);
  await app.click("Hint");
  await app.click("Another hint");
  await expect(page.locator(".card.hint")).toHaveCount(2);
  await expect(app.redex).toHaveCount(0);
  await app.click("Show the answer");
  await rule(page, "Rpk");
  await page.reload();
  await expect(app.redex).toHaveText("7 + 7");
  await expect(app.status).toHaveText("Write the whole next term.");
  await app.click("Copy the term");
  await expect(page.getByLabel("Next term")).toHaveValue(DOUBLE.program);
  await app.click("Start again");
  await expect(app.redex).toHaveCount(0);
});

test("a seed gives everyone the same exercise", async ({ app, page }) => {
  await app.open({ language: "fun", view: "practice", exercise: 2, length: 2 });
  await expect(app.term).toHaveText("(fun x → x + 7) 5");

  await app.open({ view: "practice", program: "1" });
  await app.click("Customise");
  await page.getByLabel("Number of steps").fill("3");
  await app.click("Snd");
  await app.click("Ends stuck");
  await expectAccessible(page);
  await app.click("Generate");
  await expect(app.term).toContainText("snd");
  await expect(page).toHaveURL(/exercise=\d+/);
  const term = await app.term.textContent();
  const { program, ...wishes } = Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
  expect(program).toContain("snd");
  await app.open(wishes);
  await expect(app.term).toHaveText(term);
  for (let answers = 0; answers < 9; answers++) await showAnswer(app);
  await app.click("It is stuck");
  await expect(app.status).toContainText("stuck");

  await app.open({ language: "lea", view: "practice", exercise: 1, ending: "stuck" });
  await expect(page.getByRole("alert")).toContainText("No exercise of 4 steps");
});

for (const [name, options] of Object.entries({
  heap: { language: "lambda", strategy: "need", program: String.raw`(\x. x) (1 + 2)` },
  state: { language: "imp", program: "x := 1; x" },
  closures: { language: "fun", program: "(fun x -> fun y -> x) 1", task: "derivation", env: true },
})) {
  test(`an exercise with ${name} fits a dark phone`, async ({ app, page }) => {
    await page.setViewportSize({ width: 360, height: 700 });
    await app.open({ ...options, view: "practice", theme: "dark" });
    await app.button("Hint").waitFor();
    for (let answers = 0; await app.button("Hint").count(); answers++) {
      await showAnswer(app);
      await expectNoSidewaysScroll(page);
      if (answers === 4) await expectAccessible(page);
    }
    await expect(page.locator(".practice")).toContainText("Solved in this browser: 1");
  });
}

test("widgets keep their own exercises", async ({ host, page }) => {
  await host(`<petit-pas language="lea" view="practice" views="practice" readonly>1 + 2</petit-pas>
    <petit-pas language="fun" view="practice" exercise="2" length="2"></petit-pas>`);
  const [first, second] = [0, 1].map((index) => page.locator("petit-pas").nth(index));
  await expect(parts(second).term).toHaveText("(fun x → x + 7) 5");
  await expect(parts(first).button("New exercise")).toHaveCount(0);
  await parts(first).click("It is stuck");
  await expect(mistake(first, "other")).toBeVisible();
  await parts(first).term.getByText("⊕").click();
  await rule(first, "A");
  await write(page, "3");
  await parts(first).click("It is a value");
  await page.reload();
  await expect(parts(first).status).toContainText("up to a value");
  await expect(parts(second).status).toContainText("Which redex");
});

test("a question about a premise uses the language's arrow, and takes the sugar off", async ({ app, page }) => {
  await app.open({ view: "practice", task: "derivation", program: "1 + 2" });
  await app.click("Arith");
  await expect(page.locator(".prompt")).toContainText("e₁ ↠ op evaluate? Without sugar, the term is +(1, 2).");
});

test("a verdict does not stay under a trace that has changed", async ({ app, page }) => {
  const feedback = page.locator("[part=feedback]");
  await app.open({ program: "1 + 2", view: "practice", task: "trace" });
  await page.getByLabel("Written trace").fill("1 + 2\n-> 3");
  await app.click("Check");
  await expect(feedback).toContainText("Every step is right");
  await page.getByLabel("Written trace").fill("1 + 2\n-> 4");
  await expect(feedback).toHaveText("The trace has changed: check it again.");
  await app.click("Check");
  await expect(feedback).not.toContainText("has changed");
  await page.getByLabel("Written trace").fill("1 + 2\n-> ");
  await expect(feedback.locator(".stale .mistaken")).toBeVisible();
});
