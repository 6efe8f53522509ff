import { DOUBLE, expect, FIB, parts, test } from "./support.js";

const RUNAWAY = "let rec f n = 1 + f (n + 1) in f 0";
const elements = (page) => page.locator(".petitpas").evaluate((root) => root.querySelectorAll("*").length);
const settled = (page) => page.locator("[part=status][aria-busy=false]").waitFor();
const keepWasm = (page) =>
  page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...args) => (window.wasm = await instantiate(...args));
  });
const memory = (page) => page.evaluate(() => window.wasm.exports.memory.buffer.byteLength);

test("a million steps stay a small page in every view", async ({ app, page }) => {
  await app.open({ program: `${FIB} 25` });
  await expect(app.status).toHaveText("step 0 of 1,335,317 · ends in the value 75025");
  for (const view of ["Steps", "Derivation", "Machine", "Compare"]) {
    await app.tab(view);
    await settled(page);
    await page.getByRole("slider").fill("777777");
    await settled(page);
    await expect(app.status).toContainText("777,777");
    expect(await elements(page)).toBeLessThan(5000);
  }
});

test("a long run can be stepped while it goes on, stopped, and continued past its limit", async ({ app }) => {
  await app.open({ program: "let rec f n = f (n + 1) in f 0", "max-steps": 1e12 });
  await app.click("Step");
  await expect(app.status).toContainText(/step 1 of [\d,]+ so far · running/);
  await app.click("Stop");
  await expect(app.status).toContainText("stopped");
  await app.click("Continue");
  await expect(app.status).toContainText("running");

  await app.open({ program: `${FIB} 7`, "max-steps": 200 });
  await expect(app.status).toHaveText("step 0 of 200 · stopped at the limit");
  await app.click("Continue");
  await expect(app.status).toContainText("ends in the value 13");
});

test("a derivation and a machine can be stepped through before they end, and a tree exported", async ({ app, page }) => {
  await app.open({ program: "let rec f n = f (n + 1) in f 0", "max-steps": 1e12, view: "derivation", reveal: 0 });
  await app.click("Step");
  await expect(app.status).toContainText(/stroke 1 of [\d,]+ so far · running/);
  await expect(app.judgement).toHaveCount(2);
  await app.tab("Machine");
  await expect(app.status).toContainText(/transition 0 of [\d,]{5,} so far/);
  await app.click("Step");
  await expect(app.status).toContainText("transition 1 of");
  await app.click("Stop");
  await app.click("End");
  await expect(page.locator(".machine .outcome")).toHaveCount(0);
  await app.click("Export");
  await page.getByRole("combobox", { name: "Figure" }).selectOption("tree");
  await expect(app.button("Download")).toBeVisible();
});

test("an option can be typed while a run goes on", async ({ app, page }) => {
  await app.open({ program: "let rec f n = f (n + 1) in f 0", "max-steps": 1e12 });
  await app.click("Options");
  await page.getByLabel("Step limit").fill("77");
  const before = await app.status.textContent();
  await expect(app.status).not.toHaveText(before);
  await expect(page.getByLabel("Step limit")).toHaveValue("77");
  await page.keyboard.press("Enter");
  await expect(app.status).toHaveText("step 0 of 77 · stopped at the limit");
  await page.getByLabel("Step limit").fill("many");
  await page.keyboard.press("Enter");
  await expect(page.locator(".notice")).toContainText("many");
  await expect(page.getByLabel("Step limit")).toHaveValue("77");
  await page.evaluate(() => (location.hash = "program=1&max-steps=99"));
  await expect(page.getByLabel("Step limit")).toHaveValue("99");
});

test("the reader goes to a step, a use of a rule, or a call", async ({ app, page }) => {
  await app.open({ program: `let double x = x + x in ${FIB} 15 + double 4` });
  await expect(page.getByRole("img", { name: /Size of the term/ })).toBeVisible();
  await app.click("Go to");
  await page.getByLabel("Step number").fill("5000");
  await page.keyboard.press("Enter");
  await expect(app.status).toContainText("step 5,000 of");
  await page.getByRole("combobox", { name: "Use of the rule" }).selectOption("Let");
  await app.click("Previous use");
  await expect(app.status).toContainText("step 2 of");
  await app.click("Next call");
  await expect(app.redex).toHaveText("double 4");
  await app.click("Next call");
  await expect(page.locator(".notice")).toHaveText("There is no such step in that direction.");
});

const HOSTILE = [
  ["a term that doubles", "let rec f p = f (p, p) in f 0", "10,000,000 nodes"],
  ["repeated squaring", "let rec f n = f (n * n) in f 2", "100,000 digits"],
  ["a pile of long integers", "let rec f x = x + f (2 * x) in f 1", "a long integer counts for many"],
];

for (const [name, program, limit] of HOSTILE) {
  test(`${name} ends at a limit in every view`, async ({ app, page }) => {
    await app.open({ program, "max-steps": 2_000_000 });
    for (const view of ["Steps", "Derivation", "Machine", "Compare"]) {
      await app.tab(view);
      await settled(page);
      await page.keyboard.press("End");
      await expect(page.locator(".views")).toContainText(limit);
      expect(await elements(page)).toBeLessThan(5000);
    }
    await expect(app.editor).toHaveValue(program);
  });
}

for (const options of [
  { program: RUNAWAY },
  { program: "let rec f l = f (1, (2, (3, (4, l)))) in f 0" },
  { language: "lambda", strategy: "need", program: "(λx.x)((λy.y)Ω)" },
]) {
  test(`${options.program} is stopped early in every view, and can go on`, async ({ app, page }) => {
    await keepWasm(page);
    await app.open(options);
    for (const view of options.language ? ["Derivation", "Steps"] : ["Derivation", "Machine", "Compare", "Steps"]) {
      await app.tab(view);
      await expect(page.locator(".notice")).toContainText("seems not to end");
      await expect(app.status).toContainText("so far · stopped");
      await page.keyboard.press("End");
      expect(await elements(page)).toBeLessThan(5000);
    }
    expect(await memory(page)).toBeLessThan(400e6);
    await app.click("Continue");
    await expect(page.locator(".notice")).toHaveCount(0);
    await expect(app.status).toContainText("of 2,000,000 · stopped at the limit");
  });
}

test("a link to a late step of a growing run gets there", async ({ app }) => {
  await app.open({ program: RUNAWAY, step: 600_000 });
  await expect(app.status).toContainText(/step 600,000 of [\d,]+ so far · stopped/);
});

test("a widget that has taken little memory is not stopped for what the others took", async ({ host, page }) => {
  await keepWasm(page);
  await host('<div id="here"></div>');
  await page.evaluate(async (program) => {
    await Petitpas.ready;
    const { memory } = window.wasm.exports;
    memory.grow(Math.floor((996e6 - memory.buffer.byteLength) / 65536));
    Petitpas.mount(document.querySelector("#here"), { program });
  }, "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 20000");
  await expect(parts(page).status).toContainText("value 200010000");
});

test("deep contexts fold around the redex", async ({ app, page }) => {
  await app.open({ program: RUNAWAY, "max-steps": 90_000, step: 89_000 });
  await expect(page.getByText(/inside [\d,]+ frames of context/)).toBeVisible();
  await expect(app.redex).toBeInViewport();
});

test("the top of a redex is in sight in a tree that is larger than the screen", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  for (const [options, button] of [
    [{ program: `(λx. x) (λn. ${"n ".repeat(200)})` }, "Show more"],
    [{ program: "(λx. x x x) (λx. x x x)", step: 500, "max-steps": 600 }, "Show more"],
    [{ program: `(λn. ${"n ".repeat(2000)}) + 1` }, "Show more"],
    [{ program: `(λx. λn. x + ${"wwwwwwwwwwwwwwwwwwww ".repeat(14)}) 1 (2 + 3)` }, "Step"],
  ]) {
    await app.open({ language: "lambda", ...options });
    await app.click(button);
    await page.waitForTimeout(600);
    const top = page.locator(".tree .node:is(.redex, .stuck)").evaluateAll((nodes) => nodes.toSorted((a, b) => a.ariaLevel - b.ariaLevel)[0].id);
    await expect(page.locator(`#${await top}`)).toBeInViewport();
  }
});

test("on a slow machine, a redex chosen far from the root leaves the run time to end", async ({ app, page }) => {
  const program = "(λf. λx. f (f (f (f (f (f x)))))) (λf. λx. f (f (f (f (f (f (f x)))))))";
  await app.open({ language: "lambda", strategy: "normal", program, step: 39_205 });
  await expect(app.status).toContainText("step 39,205 of 39,216");
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 3 });
  await page.getByRole("group", { name: "Redexes" }).getByRole("button").last().click();
  await expect(app.status).toContainText("step 39,206 of 39,216 · ends in the normal form");
  await expect(app.button("Forget my choices")).toBeVisible();
});

test("a heap that fills the memory stops the run, until the reader lets it go on", async ({ app, page }) => {
  await keepWasm(page);
  const program = `(λx. x x) (λf. λn. f f (${"n ".repeat(200)})) (λz. z)`;
  await app.open({ language: "lambda", strategy: "need", program, "max-steps": 1e9 });
  await app.click("Stop");
  // Untouched pages cost nothing, and bring the limit near.
  await page.evaluate((bytes) => window.wasm.exports.memory.grow(Math.floor(bytes / 65536)), 900e6 - (await memory(page)));
  await app.click("Continue");
  await expect(page.locator(".notice")).toContainText("limit of 1,000 MB of memory");
  await expect(app.status).toContainText("so far · stopped");
  await expect(app.editor).toHaveValue(program);
  await app.click("Continue");
  await expect(app.status).toContainText("running");
});

test("text at and beyond the limits keeps the editor and the page", async ({ app, page }) => {
  await app.open();
  const nested = (depth) => `${"(let x = ".repeat(depth / 2)}1${" in x)".repeat(depth / 2)}`;
  const programs = [
    ["(".repeat(100_000), app.error, "limit of 500 levels"],
    [nested(500), app.status, "value 1"],
    [`let x = 0 in ${"let x = x + 1 in ".repeat(10_000)}x`, app.status, "value 10000"],
    [`0${" + 1".repeat(10_000)}`, app.status, "value 10000"],
    [`(* ${"é ".repeat(400_000)} *) 42`, app.status, "value 42"],
    ["9".repeat(100_001), app.error, "100,000 digits"],
  ];
  for (const [program, part, text] of programs) {
    await app.editor.evaluate((editor, value) => {
      editor.value = value;
      editor.dispatchEvent(new InputEvent("input", { bubbles: true }));
    }, program);
    await expect(part).toContainText(text);
    await app.tab("Derivation");
    await settled(page);
    expect(await elements(page)).toBeLessThan(5000);
    expect((await app.editor.inputValue()) === program).toBe(true);
    await app.tab("Steps");
  }
});

test("files are opened or dropped, however they were saved", async ({ app, page }) => {
  await app.open();
  await app.click("Examples");
  await page.getByLabel("Open a file").setInputFiles({ name: "a.lea", mimeType: "text/plain", buffer: Buffer.from("\ufefflet é = 2 in\r\né ⊕ é", "utf16le") });
  await expect(app.editor).toHaveValue("let é = 2 in\né ⊕ é");
  await expect(page.getByLabel("Language")).toHaveValue("lea");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array([0x36, 0xd7, 0x37])], "b.ml"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.status).toContainText("value 42");
  await expect(page.locator(".notice")).toContainText("Windows-1252");
});

test("after a trap the page says so, keeps the program, and restarts", async ({ app, page, errors }) => {
  await app.open(DOUBLE);
  // The wasm reads the clock before each slice of work: this is a trap in the middle of it.
  await page.evaluate(() => {
    performance.now = () => {
      delete performance.now;
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await app.editor.fill("20 + 22");
  await expect(app.error).toContainText("internal error");
  await expect(app.editor).toHaveValue("20 + 22");
  await app.click("Restart");
  await expect(app.status).toContainText("value 42");
  expect(errors.splice(0)[0]).toBe("unreachable");
});
