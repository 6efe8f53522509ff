import { expect, test } from "./support.js";

const lambda = (program, more) => ({ language: "lambda", program, ...more });
const CAPTURE = { language: "fun", program: "(fun f -> fun x -> f 3 + x) (fun t -> x + 7) 5" };

test("by need, the heap shows the cell being forced and who shares it", async ({ app, page }) => {
  await app.open(lambda("(λx. x + x) (1 + 2)"));
  await page.getByLabel("Strategy").selectOption("need");
  await app.click("Step");
  await expect(app.term).toHaveText("x + x");
  await expect(app.redex).toHaveText("1 + 2");
  await expect(page.locator(".memory li")).toHaveText("x ↦ 1 + 2being forcedshared by the term ×2");
  await app.click("Step");
  await expect(page.locator(".memory li.changed")).toContainText("x ↦ 3");
});

test("in normal order, any redex can be fired", async ({ app, page }) => {
  await app.open(lambda("(λx. x x) ((λy. y) (λz. z))", { strategy: "normal" }));
  await expect(app.status).toContainText("of 4");
  await app.term.getByText("y", { exact: true }).last().click();
  await expect(app.term).toHaveText("(λx. x x) (λz. z)");
  await expect(app.status).toContainText("step 1 of 3");
  await expect(page).toHaveURL(/detours=0:1/);
  await app.click("Forget my choices");
  await app.click("Start");
  await app.tree.focus();
  for (let node = 0; node < 6; node++) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(app.term).toHaveText("(λx. x x) (λz. z)");
});

test("the Krivine machine shows its three registers and what they read back to", async ({ app, page }) => {
  await app.open(lambda("(λx. x x) (λy. y)", { view: "machine", transition: 5 }));
  await expect(page.locator(".machine .by .rule-name")).toHaveText(["Push", "Grab", "Push", "Access", "Grab"]);
  await expect(page.locator(".read-back-row .block")).toHaveText("λy. y");
  const closure = page.locator(".environment > .held > li > .closure");
  await expect(closure.locator(".inside")).toContainText("λy. y");
  await closure.getByRole("button").click();
  await expect(closure.locator(".inside")).toHaveCount(0);
  await app.editor.fill("(1, 2)");
  await expect(page.getByText("The Krivine machine runs pure terms")).toBeVisible();
});

test("the environment machine shows its stack as a context", async ({ app, page }) => {
  await app.open({ language: "lea", program: "let x = 1 in x + (let x = 2 in x)", view: "machine", transition: 5 });
  await expect(page.locator(".environment")).toContainText("x2");
  await expect(page.locator(".stack .inside")).toHaveText("x1");
  await expect(app.context).toHaveText("1 ⊕ □");
  await app.click("End");
  await expect(app.term).toHaveText("3");
});

test("the state marks the variable that changed", async ({ app, page }) => {
  await app.open({ language: "imp", program: "x := 5; y", bindings: "x=1, y=2", step: 1 });
  await expect(page.locator(".memory li")).toHaveText(["x ↦ 5just writtenwas 1", "y ↦ 2"]);
});

test("the reader chooses a random result, and the derivation follows", async ({ app, page }) => {
  await app.open({ program: "10 * random 3" });
  const results = page.getByRole("group", { name: "Possible results" }).getByRole("button");
  await expect(results).toHaveText(["0", "1", "2"]);
  for (const [m, value] of [[1, "10"], [2, "20"]]) {
    await results.nth(m).click();
    await expect(app.status).toContainText(`value ${value}`);
  }
  await app.tab("Derivation");
  await expect(app.button("random 3 ↠ 2")).toBeVisible();
});

test("a substitution opens into its equations, and naive substitution marks the capture", async ({ app, page }) => {
  await app.open(CAPTURE);
  await expect(page.locator(".clash")).toHaveText("The binder x is renamed to x', so that it captures nothing.");
  await app.click("Open the substitution");
  await expect(page.locator(".equation.notable")).toContainText("first renamed to x'");
  await expect(page.locator(".equation.replaces")).toContainText("f[v/f] = v");
  await app.click("Options");
  await page.getByLabel("Naive substitution").check();
  await page.keyboard.press("Escape");
  await app.click("Step");
  await expect(app.term.locator(".captured")).toHaveText("x");
});

test("two terms are compared up to α", async ({ app, page }) => {
  await app.open(lambda("λx. λy. x y", { view: "compare" }));
  await app.click("α-equivalence");
  const other = page.getByLabel("Is the program the same");
  await other.fill("λa. λb. a b");
  await expect(page.locator(".verdict")).toContainText("Yes");
  await other.fill("λa. λb. a a");
  await expect(page.locator(".side .culprit")).toHaveText(["y", "a"]);
});

test("strategies step together or apart, with extra work marked", async ({ app, page }) => {
  await app.open(lambda("(λx. λy. x + x) (1 + 2) (3 * 4)", { view: "compare" }));
  await expect(page.locator(".tally b")).toHaveText(["5 steps", "5 steps", "4 steps"]);
  await app.click("End");
  await expect(page.locator(".badge.excess")).toHaveText(["wasted", "duplicated"]);
  await app.click("Previous, by name");
  await expect(app.term).toHaveText(["6", "3 + 3", "6"]);
  await app.click("Step together again");
  await expect(app.term).toHaveText(["6", "6", "6"]);
});

test("orders, substitutions and the translation go side by side", async ({ app, page }) => {
  const redexes = page.locator(".current mark.redex");
  await app.open({ program: "(1 + 2, 3 + 4)", view: "compare" });
  await expect(redexes).toHaveText(["1 + 2", "3 + 4"]);
  await app.open({ ...CAPTURE, view: "compare", step: 9 });
  await expect(app.term).toHaveText(["x + 7 + 5", "17"]);
  await app.open({ language: "fun-let", program: "let x = 1 + 2 in x", view: "compare", step: 1 });
  await expect(redexes).toHaveText(["let x = 3 in x", "(fun x → x) 3"]);
});

test("the reduction graph shows confluence, and grows on request", async ({ app, page }) => {
  await app.open(lambda("(λx. x x) ((λy. y) (λz. z))", { view: "graph" }));
  await expect(page.locator(".graph .node")).toHaveCount(7);
  await expect(page.locator(".node.final")).toHaveText("λz. z");
  await expect(page.locator(".paths li")).toHaveText(["by value", "by name", "normal order"]);
  await expect(page.locator(".step .strategy-0")).toHaveCount(3);
  await app.editor.fill("(λx. x x x) (λx. x x x)");
  await expect(page.locator(".expandable")).toHaveCount(1);
  const nodes = await page.locator(".graph .node").count();
  await page.locator(".expandable").press("Enter");
  await expect(page.locator(".graph .node")).toHaveCount(nodes + 1);
  await app.open({ program: "random 2", view: "graph" });
  await expect(page.locator(".node.final")).toHaveText(["0", "1"]);
});

test("the page says when renaming is off, and turns it back on", async ({ app, page }) => {
  await app.open({ language: "fun", program: "(fun f -> fun y -> f) (fun z -> y)", naive: true });
  await expect(app.status).toContainText("fun y → fun z → y");
  await app.click("Turn it on");
  await expect(app.status).toContainText("fun y' → fun z → y");
  await expect(page.getByText("Renaming is off")).toHaveCount(0);
});

test("the main Step moves each column on from where it is", async ({ app }) => {
  await app.open({ program: "(1 + 2 + 3 + 4, 5 + 6 + 7 + 8)", view: "compare" });
  for (let step = 0; step < 3; step++) await app.click("Next, left to right");
  await app.click("Step");
  await expect(app.term).toHaveText(["(10, 11 + 7 + 8)", "(1 + 2 + 3 + 4, 11 + 7 + 8)"]);
  await app.click("Back");
  await expect(app.term).toHaveText(["(10, 5 + 6 + 7 + 8)", "(1 + 2 + 3 + 4, 5 + 6 + 7 + 8)"]);
  await app.click("End");
  await expect(app.term).toHaveText(["(10, 26)", "(10, 26)"]);
});

test("a graph that is full does not invite expanding", async ({ app, page }) => {
  const expanded = Array.from({ length: 100 }, (_, node) => node).join();
  await app.open(lambda("(λx. x x x) (λx. x x x)", { view: "graph", expanded }));
  await expect(page.locator(".graph .caption")).toContainText("as large as it can be drawn");
  await expect(page.locator(".expandable")).toHaveCount(0);
});

test("sharing is seen to save work, and the orders under λ are compared, with η or without", async ({ app, page }) => {
  await app.open({ language: "lambda", program: "(λx. x x) ((λy. y) (λz. z))", view: "compare" });
  await expect(page.locator(".tally b")).toHaveText(["3 steps", "4 steps", "3 steps"]);
  await expect(page.locator(".by-rule").last()).toContainText("4 more of bookkeeping");
  await app.open({ language: "lambda", strategy: "applicative", program: "λx. (λy. f) Ω x", view: "compare" });
  await expect(page.locator(".tally")).toContainText(["normal form λx. f x", "loops for ever"]);
  await app.click("with η");
  await expect(page.locator(".tally").first()).toContainText("normal form f");
});
