import { DOUBLE, expect, expectAccessible, test } from "./support.js";

test("an unclear run of letters gets a note, and the other reading on offer", async ({ app, page }) => {
  await app.open({ language: "lambda", program: "(λxy.1) 2 3" });
  await expect(page.locator(".work > .note")).toContainText("xy is read as one name");
  await expect(app.status).toContainText("ends stuck");
  await expectAccessible(page);
  await app.click("Read as x y");
  await expect(app.editor).toHaveValue("(λx y.1) 2 3");
  await expect(app.status).toContainText("ends in the value 1");
  await expect(page.locator(".work > .note")).toHaveCount(0);
});

test("a text of another language moves there, though that language has a draft", async ({ app }) => {
  await app.open({ language: "lambda" });
  await app.editor.fill("λz. z");
  await app.open({ language: "mini-ml" });
  await app.editor.fill("(λx.xx)(λy.y)");
  await app.click(/^Switch to/);
  await expect(app.editor).toHaveValue("(λx.xx)(λy.y)");
  await expect(app.status).toContainText("ends in the value");
});

test("unbound names and the stuck part are marked in the editor, but not in a text with a mistake", async ({ app, page }) => {
  await app.open({ program: "let f x = 2 * (x + 1) in (f true, fun _ -> été)" });
  const marked = async (name) => (await page.locator(`.editor .${name}`).allTextContents()).join("");
  await expect.poll(() => marked("stuck-part")).toBe("x + 1");
  expect(await marked("unbound")).toBe("été");
  await app.editor.press("End");
  await app.editor.press(")");
  await expect.poll(() => marked("wrong")).toBe(")");
  expect((await marked("stuck-part")) + (await marked("unbound"))).toBe("");
});

test("a typed link keeps its plus", async ({ app, page, site }) => {
  await page.goto(`${site.home}#language=lambda&program=(λx.x+1)2`);
  await expect(app.editor).toHaveValue("(λx.x+1)2");
});

test("colouring does not cut typing into many undo steps", async ({ app }) => {
  await app.open({ program: DOUBLE.program });
  await app.editor.press("End");
  await app.editor.pressSequentially(" + (let total = 3 in total)");
  let presses = 0;
  for (; presses < 30 && (await app.editor.inputValue()) !== DOUBLE.program; presses++) {
    await app.editor.press("ControlOrMeta+z");
  }
  expect(presses).toBeLessThanOrEqual(4);
});

test("undo does not apply the edits of one program to another", async ({ app, page }) => {
  await app.open({ program: "0" });
  for (const pasted of ["let a = 3 in a + 1", "1 + 2"]) {
    await app.editor.press("ControlOrMeta+a");
    await page.keyboard.insertText(pasted);
  }
  await app.click("Examples");
  await page.getByRole("button", { name: "Division by zero" }).click();
  await app.editor.press("ControlOrMeta+z");
  await expect(app.editor).toHaveValue("1 + 7 / (2 - 2)");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("tab", { name: "Steps" })).toBeFocused();
});
