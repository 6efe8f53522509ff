import { DOUBLE, expect, expectAccessible, FACT, test } from "./support.js";

const CHURCH = "(λx. x x) ((λy. y) (λz. z))";
const SCENES = {
  steps: { program: `${FACT} 3`, step: 7, sheet: true, substitution: true, free: true },
  stuck: { program: "x + 3 4", step: 9, order: "right" },
  heap: { language: "lambda", strategy: "need", program: "(λx. x + x) (1 + 2)", step: 1 },
  derivation: { program: "let f x = x 1 in f 2", view: "derivation", env: true, selected: 1 },
  machine: { language: "lambda", program: CHURCH, view: "machine", transition: 4 },
  compare: { language: "lambda", program: CHURCH, view: "compare", step: 3 },
  alpha: { language: "lambda", program: CHURCH, view: "compare", compare: "alpha", other: "x" },
  graph: { language: "lambda", program: "(λx. x x x) (λx. x x x)", view: "graph" },
  lecture: { ...DOUBLE, present: true, beat: 3 },
  error: { program: "1 +" },
};

for (const theme of ["light", "dark"]) {
  for (const [name, options] of Object.entries(SCENES)) {
    test(`axe finds no violation: ${name}, ${theme}`, async ({ app, page }) => {
      await app.open({ ...options, theme });
      await expectAccessible(page);
    });
  }

  test(`axe finds no violation: panels and a dimmed run, ${theme}`, async ({ app, page }) => {
    await app.open({ program: `${FACT} 3`, theme });
    for (const panel of ["Examples", "Options", "Share", "Export", "Go to"]) {
      await app.click(panel);
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await app.editor.fill("1 +");
    await expect(app.error).toBeVisible();
    await expectAccessible(page);
  });
}

test("axe finds no violation on a page of widgets", async ({ page, site }) => {
  await page.setViewportSize({ width: 1100, height: 4000 });
  await page.goto(`${site.home}course.html`);
  await expect(page.locator("petit-pas .views")).toHaveCount(4);
  await expectAccessible(page);
});

test("the keyboard reaches every control, with a visible focus", async ({ app, page }) => {
  await app.open({ ...DOUBLE, step: 1 });
  // The tree is the last part to be drawn.
  await app.tree.waitFor();
  const controls = await page.locator(".petitpas").evaluate((root) => root.querySelectorAll("button, select, input, textarea, [tabindex='0']").length);
  const reached = new Set();
  for (let press = 0; press < controls; press++) {
    await page.keyboard.press("Tab");
    const [index, outline] = await page.locator(".petitpas").evaluate((root) => {
      const active = root.getRootNode().activeElement;
      return [[...root.querySelectorAll("*")].indexOf(active), getComputedStyle(active.closest(".editor") ?? active).outlineStyle];
    });
    expect(outline).toBe("solid");
    reached.add(index);
  }
  expect(reached.size).toBe(controls);
});

test("each step is announced, and the tree can be walked", async ({ app, page }) => {
  await app.open(DOUBLE);
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-live]")).toHaveText("(fun x → x + x) 14. Next redex: (fun x → x + x) 14, by Rbeta.");
  await app.tree.focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  const active = page.locator(`#${await app.tree.getAttribute("aria-activedescendant")}`);
  await expect(active).toHaveAccessibleName("fun x, redex");
  await expect(active).toHaveAttribute("aria-level", "2");
});

test("forced colours keep the marks", async ({ app, page }) => {
  await page.emulateMedia({ forcedColors: "active" });
  await app.open({ program: "(fun x -> x) (1 + 2) + 3", step: 1 });
  await expect(app.redex).toHaveCSS("outline-style", "solid");
  await expect(app.term).toHaveCSS("outline-style", "dashed");
  await expect(app.term.locator(".fresh")).toHaveCSS("text-decoration-line", "underline");
  await expect(app.term.locator(".replaced")).toHaveCSS("text-decoration-style", "double");
});

test.describe(() => {
  test.use({ locale: "fr-FR" });

  test("a French reader gets French, down to the examples and errors", async ({ app, page }) => {
    await app.open({ language: "fun", program: "3 (5 + 7)" });
    await app.click("Fin");
    await expect(page.locator(".outcome")).toHaveText("bloqué3 n’est pas une fonction.");
    await app.click("Exemples");
    await expect(page.locator(".examples li b").first()).toHaveText("L’argument d’abord");
    await page.keyboard.press("Escape");
    await app.editor.fill("1 +");
    await expect(app.error).toHaveText("Ligne 1, colonne 3 Il manque une expression après +.");
    await app.click("EN");
    await expect(app.error).toContainText("An expression is missing");
  });
});

test("Escape closes one thing at a time, wherever the focus is", async ({ app, page }) => {
  await app.open({ program: "1 + 2", sheet: true });
  await app.click("Options");
  await app.button("Step").focus();
  await page.keyboard.press("Escape");
  await expect(app.button("Options")).toHaveAttribute("aria-expanded", "false");
  await app.editor.press("Escape");
  await expect(page.locator(".sheet")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator(".sheet")).toHaveCount(0);
});

test("the focus stays in place when its control is replaced", async ({ app, page }) => {
  await app.open({ program: "(1 + 2) * (3 + 4)", view: "derivation" });
  await app.button("Fold").nth(1).press("Enter");
  await expect(page.locator(".fold[aria-expanded=false]")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(app.button("Fold").nth(1)).toBeFocused();

  await app.open({ language: "lambda", program: "(λx. x x x) (λx. x x x)", view: "graph" });
  const index = (await page.locator(".graph .node").count()) - 1;
  await page.locator(".expandable").press("Enter");
  await expect(page.locator(".graph .node")).toHaveCount(index + 2);
  await expect(page.locator(".graph .node").nth(index)).toBeFocused();
});
