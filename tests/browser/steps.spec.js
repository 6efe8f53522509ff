import { DOUBLE, expect, expectNoSidewaysScroll, FACT, FIB, fragment, test } from "./support.js";

test("a student types a program and steps it to its value", async ({ app, page }) => {
  await app.open();
  await expect(app.status).toContainText("step 0 of 4");
  await app.editor.fill(DOUBLE.program);
  await expect(app.redex).toHaveText("7 + 7");
  await expect(app.context).toHaveText("(fun x → x + x) □");
  await expect(app.tree.locator(".node.redex")).toHaveCount(3);
  await expect(app.tree.locator(".node.in-context")).toHaveCount(5);
  await expect(app.tree.locator(".edge.path")).toHaveCount(1);
  await app.click("Step");
  await expect(app.term.locator(".fresh")).toHaveText("14");
  await expect(app.term.locator(".replaced")).toHaveText(["x", "x"]);
  await expect(page.locator(".redex-row dd")).toHaveText("(fun x → x + x) 14→ε14 + 14");
  await expect(page.locator(".rule-row dd")).toHaveText("Beta(fun x → e) v →ε e[x ← v]with x = x, e = x + x, v = 14");
  await expect(page.locator(".why-row dd")).toHaveText("The whole term is the redex: a function is applied to a value.");
  await app.click("End");
  await expect(app.term).toHaveText("28");
  await expect(app.status).toHaveText("step 3 of 3 · ends in the value 28");
});

test("the editor colours, matches brackets, and explains a mistake over the dimmed last run", async ({ app, page }) => {
  await app.open({ ...DOUBLE, step: 1 });
  await expect(page.locator(".editor .keyword")).toHaveText("fun");
  await app.editor.press("End");
  await expect(page.locator(".editor .matched")).toHaveText(["(", ")"]);
  await app.editor.press("Backspace");
  await expect(app.error).toHaveText("Line 1, column 18 This parenthesis ( is never closed.");
  await expect(page.locator(".editor .wrong")).toHaveText("(");
  await expect(page.locator(".stale [part=term]")).toHaveText("(fun x → x + x) 14");
  await app.editor.fill("");
  await expect(page.getByText("There is nothing to run yet.")).toBeVisible();
  await expect(app.error).toHaveCount(0);
  await app.editor.fill("let x = 1 in x");
  await app.click("Switch to FUN+let");
  await expect(app.status).toContainText("ends in the value 1");
  await expect(page.getByLabel("Language")).toHaveValue("fun-let");
});

test("each language opens on an example, and the gallery says what each teaches", async ({ app, page }) => {
  await app.open();
  await page.getByLabel("Language").selectOption("lea");
  await expect(app.term).toHaveText("let x = 2 in let y = x ⊕ 2 in x ⊕ y");
  await app.click("Examples");
  await page.getByRole("button", { name: /Right operand first.*The rules fix the order/ }).click();
  await expect(app.redex).toHaveText("3 ⊕ 4");
  await page.getByLabel("Language").selectOption("mini-ml");
  await app.editor.fill("(1 + 2, 3 + 4)");
  await page.getByLabel("Order").selectOption("right");
  await expect(app.redex).toHaveText("3 + 4");
});

test("buttons, keys, the slider and earlier lines all move", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3` });
  const expectStep = (step) => expect(app.status).toContainText(`step ${step} of 23`);
  for (const [key, step] of [["ArrowRight", 1], ["End", 23], ["ArrowLeft", 22], ["Home", 0]]) {
    await page.keyboard.press(key);
    await expectStep(step);
  }
  await page.getByRole("slider").fill("6");
  await app.click("Back");
  await expectStep(5);
  await app.click("Step over");
  await expect(app.term).toHaveText("3 * 2");
  await page.getByTitle("Go back to step 20", { exact: true }).click();
  await expectStep(20);
  await app.click("Play");
  await expectStep(23);
  await expect(app.button("Play")).toBeVisible();
  await app.click("Start");
  await app.editor.press("ArrowRight");
  await expectStep(0);
  await app.editor.press("Escape");
  await page.keyboard.press("ArrowRight");
  await expectStep(1);
});

test("the proof of a step comes in either style", async ({ app, page }) => {
  await app.open({ language: "lea", program: "let y = (1 + 2) + 3 in y" });
  const rules = () => page.locator(".proof [data-rule]").evaluateAll((names) => names.map((name) => name.dataset.rule));
  await expect.poll(rules).toEqual(["A", "Cg", "Cl"]);
  await app.click("By context");
  await expect.poll(rules).toEqual(["A", "Context"]);
});

test("pointing marks a subterm in text and tree, and a variable with its binder", async ({ app, page }) => {
  await app.open({ program: "fun x -> (x * 2) + (fun x -> x) x + z", free: true });
  await app.term.getByText("*", { exact: true }).hover();
  await expect(app.tree.locator(".pointed")).toHaveCount(3);
  await expect(page.locator(".free-variables")).toHaveText("Free in x * 2: x.");
  await app.tree.getByRole("treeitem", { name: "@" }).hover();
  await expect.poll(async () => (await app.term.locator(".pointed").allTextContents()).join("")).toBe("(fun x → x) x");
  await app.term.getByText("x", { exact: true }).last().hover();
  await expect(app.term.locator(".linked")).toHaveCount(3);
  await expect(app.term.locator(".linked.binder")).toHaveCount(1);
  await expect(app.term.locator(".free")).toHaveText("z");
  await expect(page.getByText("The term is open: z is a free variable.")).toBeVisible();
});

test("the tree zooms, pans and fits", async ({ app, page }) => {
  await app.open({ program: `${FACT} 3`, step: 2, names: "off" });
  const frame = page.locator(".tree-panel .frame");
  const overflow = () => frame.evaluate((element) => element.scrollHeight - element.clientHeight);
  for (let i = 0; i < 5; i++) await app.click("Zoom in");
  await expect.poll(overflow).toBeGreaterThan(200);
  const { x, y } = await frame.boundingBox();
  const before = await frame.evaluate((element) => element.scrollTop);
  await page.mouse.move(x + 100, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 100, { steps: 4 });
  await page.mouse.up();
  expect(await frame.evaluate((element) => element.scrollTop)).toBeGreaterThan(before + 50);
  await app.click("Fit");
  await expect.poll(overflow).toBe(0);
});

test("beside a long explanation, the tree's redex stays on the screen", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await app.open({ program: `${FIB} 25`, step: 45_990 });
  const redex = page.locator(".tree .node.redex").first();
  await expect(app.status).toContainText("75025");
  await page.keyboard.press("ArrowRight");
  await expect(redex).toBeInViewport();
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await expect(page.locator(".tree-panel")).toBeInViewport({ ratio: 0.99 });
});

for (const view of ["steps", "machine", "compare"]) {
  test(`the newest earlier line stays in sight as the window grows: ${view}`, async ({ app, page }) => {
    await page.setViewportSize({ width: 1440, height: 900 });
    await app.open({ program: `${FIB} 5`, step: 20, transition: 20, view });
    const list = page.locator(".earlier").first();
    const hiddenBelow = () =>
      list.evaluate(async (element) => {
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        const newest = [...element.querySelectorAll("button")].at(-1);
        return newest.getBoundingClientRect().bottom - element.getBoundingClientRect().bottom;
      });
    await expect(list.locator("button").last()).toContainText("19");
    await expect.poll(hiddenBelow).toBeLessThan(1);
    await page.setViewportSize({ width: 1920, height: 1080 });
    await expect.poll(hiddenBelow).toBeLessThan(1);
  });
}

const heightFromWrapping = (term) => {
  const wrapped = term.offsetHeight;
  term.style.whiteSpace = "pre";
  return wrapped - term.offsetHeight;
};

test("a term beside a long step number is not wrapped again", async ({ app, page }) => {
  await app.open({ language: "lambda", strategy: "need", program: "(λx. x x x) (λx. x x x)", step: 1_000_001, "max-steps": 1_000_010 });
  await expect(app.status).toContainText("step 1,000,001 of 1,000,010");
  for (const width of [390, 1100, 1200, 1280, 1360, 1920]) {
    await page.setViewportSize({ width, height: 800 });
    await page.evaluate(async () => {
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
    });
    expect(await app.term.evaluate(heightFromWrapping), `${width} px`).toBe(0);
    await app.term.evaluate((term) => (term.style.whiteSpace = ""));
  }
});

test("a large tree with no redex shows its last result, or else its root", async ({ app, page }) => {
  const isInFrame = (node) => {
    const [own, frame] = [node, node.closest(".frame")].map((element) => element.getBoundingClientRect());
    return own.left >= frame.left && own.right <= frame.right && own.top >= frame.top && own.bottom <= frame.bottom;
  };
  const nested = (first) => `${"(".repeat(40)}${first}${", 1234567)".repeat(40)}`;
  await app.open({ program: nested("0") });
  await expect.poll(() => page.locator(".tree [aria-level='1']").evaluate(isInFrame)).toBe(true);
  await app.open({ program: nested("1 + 1"), step: 1 });
  await expect.poll(() => page.locator(".tree .node.fresh").evaluate(isInFrame)).toBe(true);
});

test("a compared term is laid out to its column, which does not wrap it again", async ({ app, page }) => {
  for (const width of [390, 1024, 1280, 1920]) {
    await page.setViewportSize({ width, height: 800 });
    for (const step of [6, 20, 33]) {
      await app.open({ program: `${FIB} 5`, step, view: "compare" });
      await expect(page.locator(".columns .current .count")).toHaveText([`${step}`, `${step}`]);
      for (const term of await app.term.all()) expect(await term.evaluate(heightFromWrapping), `${width} px, step ${step}`).toBe(0);
    }
  }
});

test("switches show the core term and the constructors", async ({ app }) => {
  await app.open({ program: "1 + 2" });
  await app.click("Core");
  await expect(app.term).toHaveText("+(1, 2)");
  await app.click("Constructors");
  await expect(app.term).toHaveText('App (Op "+", Pair (Const 1, Const 2))');
});

test("a stuck term shows what blocks, and a loop its two equal steps", async ({ app, page }) => {
  await app.open({ language: "fun", program: "3 (5 + 7)", step: 1 });
  await expect(app.term.locator(".culprit")).toHaveText("3");
  await expect(page.locator(".outcome dd")).toHaveText("3 is not a function.");
  await app.open({ language: "fun", program: "(fun f -> f f) (fun x -> (fun y -> y y) x)", step: 99 });
  await expect(app.status).toHaveText("step 2 of 2 · loops for ever");
  await expect(page.locator(".repeated .aside")).toHaveText(["step 0", "step 2"]);
  await expect(page.locator(".badge.same")).toHaveCount(2);
});

test("the rule sheet marks the rules in use", async ({ app, page }) => {
  await app.open(DOUBLE);
  await app.click("Rules");
  await expect(page.locator(".sheet")).toContainText("E ::= □ | e₁ + E | E + k | e₁ E | E v");
  await expect(page.locator(".in-use .rule-name")).toHaveText(["ℛpk", "ℛad"]);
  await app.click("Step");
  await expect(page.locator(".in-use .rule-name")).toHaveText(["ℛβ"]);
  await app.tab("Derivation");
  await app.button("7 + 7 ⇓ 14").click();
  await expect(page.locator(".in-use .rule-name")).toHaveText(["Add"]);
});

test("the rule sheet follows the strategy and the locale", async ({ app, page }) => {
  const whole = () => page.locator(".sheet").textContent();
  await app.open({ language: "lambda", program: "x", strategy: "name", locale: "fr", sheet: true });
  const byName = await whole();
  await app.open({ language: "lambda", program: "x", strategy: "normal" });
  await app.click("Rules");
  expect(await whole()).not.toBe(byName);
  await page.evaluate(() => (location.hash = "language=lambda&program=x&strategy=name&locale=fr&sheet"));
  await expect.poll(whole).toBe(byName);
});

test("the earlier lines stay in order through any moves", async ({ app, page }) => {
  await app.open({ program: `${FACT} 9` });
  await expect(app.status).toContainText("ends in the value");
  const earlier = async () => (await page.locator(".earlier .count").allTextContents()).map(Number);
  for (const step of [3, 45, 2, 8, 7, 0, 40, 41, 9, 1, 30]) {
    await page.getByRole("slider").fill(String(step));
    await expect.poll(async () => (await earlier()).at(-1)).toBe(step > 0 ? step - 1 : undefined);
    await expect.poll(async () => (await earlier()).every((count, index, all) => count === step - all.length + index)).toBe(true);
  }
});

test("the link holds the whole state", async ({ app, page, site }) => {
  await app.open();
  await app.editor.fill("(* & # % *) 1 + 2 * 3");
  await app.click("Step");
  await app.click("Core");
  await expect(page).toHaveURL(/#v=1&.*step=1&syntax=core/);
  await page.reload();
  await expect(app.term).toHaveText("+(1, 6)");
  await expect(app.editor).toHaveValue("(* & # % *) 1 + 2 * 3");
  await page.goto(`${site.home}#${fragment({ ...DOUBLE, step: 2, order: "left", colour: "red" })}`);
  await expect(app.term).toHaveText("14 + 14");
  await expect(page.locator(".notice")).toHaveText([/no option colour/, /order does not apply to fun/]);
});

test("the theme follows the system unless it is chosen", async ({ app, page }) => {
  const background = () => page.locator(".petitpas").evaluate((root) => getComputedStyle(root).backgroundColor);
  await app.open();
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await app.click("Options");
  await page.getByRole("combobox", { name: "Theme" }).selectOption("light");
  await expect.poll(background).toBe(light);
});

test("on a phone nothing spills sideways, long terms break, and the redex stays in view", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  for (const view of ["derivation", "machine", "compare", "steps"]) {
    await app.open({ program: `${FACT} 3`, view, step: 8, transition: 40 });
    await expectNoSidewaysScroll(page);
  }
  expect((await app.term.textContent()).split("\n").length).toBeGreaterThan(2);
  for (let step = 0; step < 8; step++) {
    await page.keyboard.press("ArrowRight");
    await expect(app.redex).toBeInViewport();
  }
  for (const panel of ["Examples", "Options", "Share", "Export"]) {
    await app.click(panel);
    await expect(page.locator(".popup")).toBeInViewport({ ratio: 0.99 });
    await page.keyboard.press("Escape");
  }
});

test("every symbol comes from the page's own fonts", async ({ app, page }) => {
  const session = await page.context().newCDPSession(page);
  for (const language of ["lea", "fun-let", "mini-ml", "lambda", "imp"]) {
    await app.open({ language, sheet: true, step: 1, locale: "fr", ...(language === "mini-ml" && { env: true }) });
    await page.locator(".sections").waitFor();
    await session.send("DOM.enable");
    await session.send("CSS.enable");
    const nodes = [(await session.send("DOM.getDocument", { depth: -1, pierce: true })).root];
    for (const node of nodes) nodes.push(...(node.children ?? []), ...(node.shadowRoots ?? []));
    const holders = nodes.filter((node) => node.children?.some((child) => /[^ -~\n]/.test(child.nodeValue)));
    const used = await Promise.all(holders.map(({ nodeId }) => session.send("CSS.getPlatformFontsForNode", { nodeId })));
    const fonts = used.flatMap(({ fonts }) => fonts);
    expect(fonts.length).toBeGreaterThan(20);
    expect(fonts.filter((font) => !font.isCustomFont)).toEqual([]);
  }
});

test("while the program has a mistake, nothing is exported, and the rules are those of the chosen language", async ({ app, page }) => {
  await app.open({ program: "1 + 2", sheet: true });
  await app.editor.fill("1 + (");
  await expect(page.locator(".in-use")).toHaveCount(0);
  await app.click("Export");
  await expect(page.locator(".export .popup")).toContainText("nothing to export");
  await page.getByRole("combobox", { name: "Language" }).selectOption("fun");
  await expect(page.locator(".sheet")).toContainText("Rules of FUN");
  await expect(app.term).toHaveCount(0);
  await app.open({ language: "imp", program: "x :=", sheet: true });
  await expect(page.locator(".sheet")).toContainText("Rules of IMP");
});
