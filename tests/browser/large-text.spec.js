import { readFileSync } from "node:fs";
import { expect, FIB, parts, test } from "./support.js";

const LONG = `${"1 +\n".repeat(30_000)}0`;

/** Over 200 kB, so the editor asks before it opens all of it. */
const LARGE = `${"1 +\n".repeat(60_000)}0`;

const paste = async (page, text) => {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
};

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a large text runs whole, and the editor asks before it opens more than its start", async ({ app, page }) => {
  await app.open({ program: LARGE });
  await expect(app.status).toContainText("value 60000");
  await expect(page.getByText("This is the start of 240,001 bytes of text. Open all of it?")).toBeVisible();
  await expect(app.editor).not.toBeEditable();
  await app.click("Copy — Program");
  await expect.poll(() => page.evaluate(async (text) => (await navigator.clipboard.readText()) === text, LARGE)).toBe(true);
  await app.click("Edit");
  await page.keyboard.type("10");
  await expect(app.status).toContainText("value 60100");
  expect((await app.editor.inputValue()) === `10${LARGE}`).toBe(true);
  await expect(page.getByText("Open all of it?")).toHaveCount(0);
});

test("a text under 200 kB opens whole at once", async ({ app }) => {
  await app.open({ program: LONG });
  await expect(app.status).toContainText("value 30000");
  await expect(app.editor).toBeEditable();
  expect((await app.editor.inputValue()) === LONG).toBe(true);
});

test("editing a large text starts at its error", async ({ app, page }) => {
  await app.open({ program: `(* 𝛌é *)\r\n${"1 +\n".repeat(20_000)}§ +\n${LARGE}` });
  await expect(app.error).toContainText("Line 20002");
  await app.click("Edit");
  await expect(app.editor).toBeFocused();
  expect(await app.editor.evaluate((editor) => editor.scrollTop)).toBeGreaterThan(1000);
  await page.keyboard.press("Delete");
  await page.keyboard.type("5");
  await expect(app.status).toContainText("value 80005");
});

test("a large written trace is checked whole, and its mistake shown in a small page", async ({ app, page }) => {
  const ones = " + 1".repeat(20_000);
  await app.open({ program: "1", view: "practice", task: "trace" });
  await page.getByLabel("Written trace").click();
  await page.keyboard.press("ControlOrMeta+a");
  await paste(page, `1 + 1 + 1${ones}\n-> 2 + 1${ones}\n-> 4${ones}`);
  await app.tab("Steps");
  await app.tab("Practice");
  await expect(page.getByText("This is the start of 240,024 bytes of text.")).toBeVisible();
  await app.click("Check");
  await expect(page.locator(".card.mistaken")).toContainText("Line 3");
  await expect(page.locator(".place")).toHaveText(`… 4${" + 1".repeat(16)} …`);
});

test("a large paste stays open, can be undone, and what it replaced stays a draft", async ({ app, page }) => {
  await app.open();
  await app.editor.fill("1 + 4242");
  await expect(app.status).toContainText("value 4243");
  await page.keyboard.press("ControlOrMeta+a");
  await paste(page, LARGE);
  await expect(app.status).toContainText("value 60000");
  await expect(app.editor).toBeEditable();
  expect(await page.evaluate(() => localStorage.getItem("petitpas.drafts").includes("4242"))).toBe(true);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.editor).toHaveValue("1 + 4242");
  await expect(app.status).toContainText("value 4243");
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
  expect(latex.match(/\\PParrow\{/g)).toHaveLength(503);
  expect(latex).toMatch(/\\endgroup\n$/);
});

test("after a trap, all of a folded text is kept", async ({ app, page, errors }) => {
  await app.open({ program: LARGE });
  await expect(app.status).toContainText("value 60000");
  await page.evaluate(() => {
    performance.now = () => {
      delete performance.now;
      throw new WebAssembly.RuntimeError("unreachable");
    };
    document.querySelector("[data-petitpas]").shadowRoot.querySelector(".primary").click();
  });
  await expect(app.error).toContainText("internal error");
  expect((await app.editor.inputValue()) === LARGE).toBe(true);
  expect(errors.splice(0)[0]).toBe("unreachable");
});

test("a link that grows too long for the address stays there", async ({ app, page }) => {
  await app.open({ program: `1 + 1 (*${"x".repeat(59_950)}*)` });
  await app.click("Step");
  await expect.poll(() => page.evaluate(() => location.hash.slice(-7))).toBe("&step=1");
  await app.tab("Derivation");
  await expect(app.status).toContainText("judgements");
  await page.waitForTimeout(500);
  await page.reload();
  await expect(app.status).toHaveText("step 1 of 1 · ends in the value 2");
});

test("a move that waits gives way to a later update", async ({ host, page }) => {
  await host('<div id="here"></div>');
  await page.evaluate(() => (window.widget = Petitpas.mount(document.querySelector("#here"), { program: "1" })));
  await expect(parts(page).status).toContainText("value 1");
  for (const [last, status] of [[{ step: 2 }, "step 2 of 30,000 · "], [{ program: "1+2+3+4+5+6+7+8" }, "step 0 of 7 · "]]) {
    await page.evaluate(([program, last]) => {
      window.widget.update({ program });
      window.widget.goTo(5);
      window.widget.update(last);
    }, [LONG + " ".repeat(status.length), last]);
    await expect(parts(page).status).toContainText(status);
  }
});

test("a run that the export panel finishes is not left running", async ({ app, page }) => {
  await app.open();
  await app.click("Export");
  await page.getByRole("combobox", { name: "Figure" }).selectOption("tree");
  for (let n = 500; n < 9000; n += 400) {
    await app.editor.fill(`let rec f n = if n = 0 then ${n} else f (n - 1) in f ${n}`);
    await expect(app.status).toContainText(`ends in the value ${n}`);
  }
});

test("a long program is shared whole, compared, and not copied into a trace", async ({ app, page, context }) => {
  const term = (x) => `λ${x}. ${`${x} `.repeat(15_000)}${x}`;
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ language: "lambda", program: term("x"), view: "compare", compare: "alpha", other: term("y") });
  await expect(page.locator(".verdict")).toContainText("Yes, they are α-equivalent. Only the names of bound variables differ: x ↔ y.");
  await app.click("Share");
  await expect(page.locator(".way .preview").nth(1)).toHaveText(/…$/);
  await page.locator(".way .copy").nth(1).click();
  await expect.poll(() => page.evaluate(async (whole) => (await navigator.clipboard.readText()).includes(whole), `program="${term("x")}"`)).toBe(true);
  await page.keyboard.press("Escape");
  await app.tab("Practice");
  await app.click("Check a trace");
  await expect(page.getByLabel("Written trace")).toHaveValue("");
});

test("the coloured copy of many lines lies under the text, with its comments whole", async ({ app, page }) => {
  const comment = `(*${"\nλ → é".repeat(40)} *)`;
  const program = `${"let x = 1 in\n\n".repeat(7)}${comment}\n${"let y = 2 in\n".repeat(300)}x\n`;
  const copy = page.locator(".editor pre");
  await app.open({ program });
  await expect.poll(() => copy.textContent()).toBe(`${program}\n`);
  expect((await copy.locator(".comment").allTextContents()).join("")).toBe(comment);
  const heightOfText = (area) => {
    area.style.height = "0";
    return area.scrollHeight;
  };
  expect(await app.editor.evaluate(heightOfText)).toBe(await copy.evaluate((copy) => copy.offsetHeight));
});

test("a long draft shows its start among the examples, and opens whole", async ({ app, page }) => {
  const program = `(* ${"𝛌é ".repeat(400)}*) 6 * 7`;
  await app.open({ program: "1" });
  await app.editor.fill(program);
  await expect(app.status).toContainText("value 42");
  await app.open({ program: "2" });
  await app.click("Examples");
  await expect(page.locator(".drafts code")).toHaveText([...program].slice(0, 90).join(""));
  await page.locator(".drafts button").click();
  await expect(app.editor).toHaveValue(program);
});
