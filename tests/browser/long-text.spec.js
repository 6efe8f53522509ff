import { readFileSync } from "node:fs";
import { expect, FIB, parts, test } from "./support.js";

const LONG = `${"1 +\n".repeat(30_000)}0`;

const paste = async (page, text) => {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
};

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a long text shows its start, and is whole when it is copied or edited", async ({ app, page }) => {
  await app.open({ program: LONG });
  await expect(app.status).toContainText("value 30000");
  await expect(page.getByText("This is the start of 120,001 bytes of text.")).toBeVisible();
  await expect(app.editor).not.toBeEditable();
  await app.click("Copy — Program");
  await expect.poll(() => page.evaluate(async (text) => (await navigator.clipboard.readText()) === text, LONG)).toBe(true);
  await app.click("Edit it all");
  await expect(app.editor).toBeEditable();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("7");
  await expect(app.status).toContainText("value 30007");
  expect((await app.editor.inputValue()) === `${LONG}7`).toBe(true);
});

test("a long paste goes where the selection was, and survives a reload", async ({ app, page }) => {
  await app.open({ program: "(* 𝛌é *) 2 * (99) + 5" });
  await app.editor.evaluate((editor) => {
    editor.focus();
    editor.setSelectionRange(editor.value.indexOf("99"), editor.value.indexOf("99") + 2);
  });
  await paste(page, LONG);
  await expect(app.status).toContainText("value 60005");
  await expect.poll(() => page.evaluate(() => location.hash)).toBe("");
  await page.reload();
  await expect(app.status).toContainText("value 60005");
});

test("a long paste can replace a long text", async ({ app, page }) => {
  await app.open({ program: LONG });
  await expect(app.status).toContainText("value 30000");
  await app.editor.click();
  await page.keyboard.press("ControlOrMeta+a");
  await paste(page, "6 * 7");
  await expect(app.status).toContainText("value 42");
  await expect(app.editor).toHaveValue("6 * 7");
});

test("a long link stays in the address while the reader steps", async ({ app, page }) => {
  await app.open({ program: LONG, step: 20_000 });
  await expect(app.status).toContainText("step 20,000 of 30,000");
  await app.click("Step");
  await expect(app.status).toContainText("step 20,001 of");
  await page.reload();
  await expect(app.status).toHaveText("step 20,000 of 30,000 · ends in the value 30000");
});

test("a move waits for a long program to be read, and a later text wins", async ({ host, page }) => {
  await host('<div id="here"></div>');
  await page.evaluate((program) => (window.widget = Petitpas.mount(document.querySelector("#here"), { program })).goTo(123), LONG);
  await expect(parts(page).status).toHaveText("step 123 of 30,000 · ends in the value 30000");
  await page.evaluate((program) => {
    window.widget.update({ program: `1 + ${program}` });
    window.widget.update({ program: "1 + 1" });
  }, LONG);
  await expect(parts(page).status).toHaveText("step 0 of 1 · ends in the value 2");
  await expect(page.getByText("Reading the program")).toHaveCount(0);
});

test("a long export is whole once it is written", async ({ app, page }) => {
  await app.open({ program: `${FIB} 12` });
  await app.click("Export");
  const [download] = await Promise.all([page.waitForEvent("download"), app.click("Download")]);
  const latex = readFileSync(await download.path(), "utf8");
  expect(latex.match(/\\hangindent/g)).toHaveLength(502);
  expect(latex).toMatch(/\\endgroup\n$/);
});
