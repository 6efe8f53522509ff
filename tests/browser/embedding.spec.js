import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "./server.js";
import { DOUBLE, expect, expectToStep, FACT, fragment, parts, test } from "./support.js";

const element = (attributes = "") => `<petit-pas language="fun" ${attributes}>${DOUBLE.program}</petit-pas>`;

test("an element steps, fires events, and follows its attributes", async ({ host, page }) => {
  await host(element('views="steps" readonly'));
  await page.evaluate(() => document.addEventListener("petitpas:step", ({ detail }) => (window.heard = detail)));
  await expectToStep(page);
  expect(await page.evaluate(() => window.heard)).toEqual({ step: 3, count: 3 });
  await expect(page.getByRole("tab")).toHaveCount(0);
  await expect(parts(page).editor).toHaveCount(0);
  await page.locator("petit-pas").evaluate((widget) => widget.setAttribute("program", "1 + 1"));
  await expect(parts(page).redex).toHaveText("1 + 1");
  await page.locator("petit-pas").evaluate((widget) => widget.setAttribute("stpe", "1"));
  await expect(page.locator(".notice")).toContainText("The nearest is step");
});

test("code blocks become widgets, in the forms that Markdown tools write", async ({ host, page }) => {
  const code = "(fun x -&gt; x + x)<br>(7 + 7)\n";
  const forms = [
    `<pre class="petitpas language-fun">${code}</pre>`,
    `<pre class="petitpas-fun"><code>${code}</code></pre>`,
    `<pre><code class="language-petitpas-fun">${code}</code></pre>`,
    `<pre><code class="language-fun petitpas hljs">${code}</code></pre>`,
    `<div class="language-fun petitpas highlight"><pre><span></span><code>${code}</code></pre></div>`,
    `<div class="petitpas highlight-text notranslate" lang="fun"><div class="highlight"><pre>${code}</pre></div></div>`,
    `<div class="petitpas" lang="fun"><pre><span class="linenos">1</span>${code}</pre></div>`,
    `<div class="petitpas" lang="fun"><table><tr><td class="linenos"><pre>1</pre><td><pre>${code}</pre></table></div>`,
  ];
  await host(`${forms.join("")}<pre class="language-fun">left alone</pre>`);
  for (const index of forms.keys()) {
    const widget = page.locator("petit-pas").nth(index);
    await widget.scrollIntoViewIfNeeded();
    await expect(widget.locator("[data-rule=Rpk]")).not.toHaveCount(0);
  }
  await expect(page.locator("body > pre")).toHaveText("left alone");
  await page.evaluate(() => (document.body.innerHTML = '<pre class="petitpas language-lambda strategy-name" data-step="1">(λx. x) (1 + 2)</pre>'));
  await expect(parts(page).term).toHaveText("1 + 2");
});

test("the JavaScript API gives the command line's JSON, and throws with a place", async ({ host, page }) => {
  await host("<div id=here></div>");
  const options = { language: "fun-let", program: "let f = fun x -> x + y in f 2", bindings: { y: 1 }, maxSteps: 50 };
  for (const command of ["run", "steps", "derive", "machine"]) {
    const flags = [command, "--format=json", "--language=fun-let", "--bindings=y=1", "-e", options.program];
    const expected = JSON.parse(execFileSync("target/debug/petitpas", [...flags, "--locale=en"]));
    expect(await page.evaluate(async ([command, options]) => (await Petitpas.ready, Petitpas[command](options)), [command, options])).toEqual(expected);
  }
  const thrown = (options) =>
    page.evaluate((options) => {
      try {
        Petitpas.steps(options);
      } catch ({ message, line, column }) {
        return { message, line, column };
      }
    }, options);
  expect(await thrown({ program: "1 +\n(2" })).toEqual({ message: "This parenthesis `(` is never closed.", line: 2, column: 1 });
  expect((await thrown("1 + 2")).message).toContain("Options are an object");
  await expect(page.evaluate(() => Petitpas.mount("#here"))).rejects.toThrow("takes an element");
  expect(await thrown({ program: "1", maxStep: 1 })).toMatchObject({ message: expect.stringContaining("`max-steps`"), line: null });
  expect((await thrown({ program: "let rec f n = 1 + f n in f 0", maxSteps: 20000 })).message).toContain("limit of 50,000,000 bytes");

  await page.evaluate((options) => (window.widget = Petitpas.mount(document.querySelector("#here"), options)).goTo(2), DOUBLE);
  await expect(parts(page).term).toHaveText("14 + 14");
  await page.evaluate(() => window.widget.update({ program: "1 + 2", locale: "fr" }));
  await expect(parts(page).status).toHaveText("pas 0 sur 1 · aboutit à la valeur 3");
  await page.evaluate(() => window.widget.destroy());
  await expect(page.locator(".petitpas")).toHaveCount(0);
});

test("each workbench has a call, which gives the command line's JSON", async ({ host, page }) => {
  await host("");
  await page.evaluate(() => Petitpas.ready);
  const calls = [
    ["prove", "prove", { program: "--- Z\nN(0)", goal: "N(n)" }],
    ["hoare", "hoare", { program: "{x = 5} x := x + 1 {x > 6}" }],
    ["denote", "denote", { program: "2 * (x + 1)", other: "x + 2" }],
    ["brainfuck", "translate", { language: "brainfuck", program: ",+.", input: "A" }],
  ];
  for (const [call, command, options] of calls) {
    const flags = Object.entries(options).map(([name, value]) => (name === "program" ? `-e${value}` : `--${name}=${value}`));
    const expected = JSON.parse(execFileSync("target/debug/petitpas", [command, "--format=json", "--locale=en", ...flags]));
    expect(await page.evaluate(([call, options]) => Petitpas[call](options), [call, options])).toEqual(expected);
  }
  const place = await page.evaluate(() => {
    try {
      Petitpas.brainfuck({ program: "+\n+]" });
    } catch ({ line, column }) {
      return [line, column];
    }
  });
  expect(place).toEqual([2, 2]);
});

test("a widget that is destroyed leaves no listener or node behind, and nothing to the next", async ({ host, page }) => {
  await host("<div id=here></div>");
  const devtools = await page.context().newCDPSession(page);
  const countsAfter = async (rounds) => {
    await page.evaluate(async (rounds) => {
      const here = document.querySelector("#here");
      for (let round = 0; round < rounds; round++) {
        // The first is gone before it is drawn.
        Petitpas.mount(here, { program: "1 + 2", step: 1 });
        await Petitpas.ready;
        const widget = Petitpas.mount(here, { program: `${round} + 1` });
        while (!here.shadowRoot.querySelector("[part=redex]")?.textContent.includes(`${round} + 1`)) await new Promise(requestAnimationFrame);
        widget.destroy();
      }
      await new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => setTimeout(resolve))));
    }, rounds);
    await devtools.send("HeapProfiler.collectGarbage");
    const { jsEventListeners, nodes } = await devtools.send("Memory.getDOMCounters");
    return { jsEventListeners, nodes };
  };
  const before = await countsAfter(3);
  expect(await countsAfter(20)).toEqual(before);
});

test("the page hears no key that is typed in a widget's editor", async ({ host, page }) => {
  await host(`${element()}<script>heard = []; for (const type of ["keydown", "keypress", "keyup"]) addEventListener(type, () => heard.push(type))</script>`);
  await parts(page).editor.pressSequentially("fs/");
  expect(await page.evaluate(() => window.heard)).toEqual([]);
  await parts(page).button("End").press("f");
  expect(await page.evaluate(() => window.heard)).toEqual(["keydown", "keypress", "keyup"]);
});

test("a widget shows the run against a Hoare triple in place, having no app to link to", async ({ host, page }) => {
  await host('<petit-pas language="hoare">{x = 5} x := x + 1 {x > 6}</petit-pas>');
  await page.evaluate(() => document.addEventListener("petitpas:step", () => reportError(new Error("the triple has not moved"))));
  await page.getByRole("button", { name: "See the run" }).click();
  const run = parts(page.locator("petit-pas petit-pas"));
  await run.click("Step");
  await expect(run.term).toContainText("x := 5 + 1");
});

test("thirty widgets share one wasm, start in view, and keep to themselves", async ({ host, page }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    window.instances = [];
    WebAssembly.instantiate = async (...args) => (window.instances.push(await instantiate(...args)), window.instances.at(-1));
  });
  const style = "<style>button, p { color: red !important } body { font: 40px serif; letter-spacing: 9px } petit-pas { min-height: 400px; --petitpas-redex: rgb(0, 128, 0) } petit-pas::part(status) { opacity: 0.5 }</style>";
  await host(element().repeat(30), { head: style });
  const [first, second, last] = [0, 1, 29].map((index) => page.locator("petit-pas").nth(index));
  await expectToStep(first);
  await expect(parts(second).status).toContainText("step 0");
  await expect(parts(last).status).toHaveCount(0);
  await expect(parts(second).redex).toHaveCSS("outline-color", "rgb(0, 128, 0)");
  await expect(parts(second).status).toHaveCSS("opacity", "0.5");
  await expect(parts(second).status).toHaveCSS("letter-spacing", "normal");
  await page.keyboard.press("ArrowLeft");
  await expect(parts(first).status).toContainText("step 2");
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("ArrowRight");
  await expect(parts(first).status).toContainText("step 2");
  await last.scrollIntoViewIfNeeded();
  await expectToStep(last);
  expect(await page.evaluate(() => [window.instances.length, location.hash, localStorage.length, document.styleSheets.length])).toEqual([1, "", 0, 1]);

  const memoryAfter = (rounds) =>
    page.evaluate(async (rounds) => {
      for (let round = 0; round < rounds; round++) {
        document.body.innerHTML = "<petit-pas>let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 3000</petit-pas>";
        while (!document.body.firstChild.shadowRoot.textContent.includes("4501500")) await new Promise(requestAnimationFrame);
      }
      return window.instances[0].exports.memory.buffer.byteLength;
    }, rounds);
  const before = await memoryAfter(3);
  expect((await memoryAfter(20)) - before).toBeLessThan(2e6);
});

test("it works from another origin under a strict content security policy", async ({ host, page }) => {
  const other = await serve();
  await page.addInitScript(() => document.addEventListener("securitypolicyviolation", (event) => reportError(new Error(event.violatedDirective))));
  const policy = `default-src 'none'; img-src 'self'; script-src ${other.origin} 'wasm-unsafe-eval'; connect-src ${other.origin}`;
  await host(element(), { script: `${other.home}petitpas.js`, headers: { "content-security-policy": policy } });
  await expectToStep(page);
  await parts(page).tab("Derivation");
  await expect(parts(page).judgement.first()).toHaveCSS("flex-direction", "column-reverse");
  other.close();
});

test("the standalone script works from a file, and the other says what to do", async ({ page }) => {
  for (const script of ["petitpas.standalone.js", "petitpas.js"]) {
    const file = test.info().outputPath("course.html");
    writeFileSync(file, `<!doctype html><script src="${pathToFileURL(resolve("dist", script))}"></script>${element()}`);
    await page.goto(pathToFileURL(file).href);
    if (script === "petitpas.js") await expect(parts(page).error).toContainText("use petitpas.standalone.js");
    else await expectToStep(page);
  }
});

test("a frame reports its height", async ({ host, page, site }) => {
  await host(`<iframe title="figure" width="900" height="50" src="${site.home}embed.html#${fragment(DOUBLE)}"></iframe>`);
  await expectToStep(page.frameLocator("iframe"));
  const inner = await page.frameLocator("iframe").locator(".petitpas").evaluate((root) => Math.ceil(root.getBoundingClientRect().height));
  await expect(page.locator("iframe")).toHaveAttribute("height", String(inner));
  // With a mistake there is only the editor, and it keeps its room.
  await host(`<iframe title="figure" height="50" src="${site.home}embed.html#${fragment({ program: "1 +\n2 +\n3 +" })}"></iframe>`);
  await expect.poll(() => page.frameLocator("iframe").locator(".editor").evaluate((editor) => editor.scrollHeight - editor.clientHeight)).toBe(0);
});

test("Share's element has nothing that Markdown would change", async ({ app, host, page }) => {
  const program = "(\\x. x)\n\n\t(* `a` [b](c) $d$ *) 1";
  await app.open({ language: "lambda", program });
  await app.click("Share");
  const [, ...lines] = (await page.locator(".way .preview").nth(1).textContent()).split("\n");
  expect(lines).toEqual([expect.stringMatching(/^<petit-pas [^\\\t`[$>]*><\/petit-pas>$/)]);
  await host(lines[0]);
  await expect(parts(page).editor).toHaveValue(program);
});

test("Share's frame has room for its content, in a page without scripts", async ({ app, page, site }) => {
  const imp = { language: "imp", program: "x := 3;\ny := 1;\nwhile x > 0 do\n  y := y * x; x := x - 1\ndone", step: 12 };
  for (const options of [DOUBLE, { ...DOUBLE, view: "machine" }, { program: `${FACT} 3`, step: 12 }, imp, { language: "hoare" }]) {
    await app.open(options);
    await app.click("Share");
    site.pages.set("/plain.html", { body: `<!doctype html><body>${await page.locator(".way .preview").last().textContent()}` });
    await page.goto(`${site.origin}/plain.html`);
    await expect(parts(page.frameLocator("iframe")).status).toBeVisible();
    for (const width of [640, 720, 1000]) {
      await page.locator("body").evaluate((body, width) => (body.style.width = `${width}px`), width);
      const hidden = () => page.frameLocator("iframe").locator("html").evaluate((html) => html.scrollHeight - html.clientHeight);
      await expect.poll(hidden, `${JSON.stringify(options)} in ${width} px`).toBe(0);
    }
  }
});

test("inside reveal.js, typing and stepping do not turn the slide", async ({ host, page }) => {
  const head = '<link rel="stylesheet" href="/reveal/reveal.css"><script src="/reveal/reveal.js"></script>';
  const slides = `<section>one</section><section>${element()}</section><section>three</section>`;
  await host(`<div class="reveal"><div class="slides">${slides}</div></div><script>Reveal.initialize({ transition: "none" })</script>`, { head });
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  const widget = parts(page);
  await widget.editor.fill("");
  await widget.editor.pressSequentially("(fun n -> n + 1) 2");
  await widget.editor.press("ArrowLeft");
  await widget.click("Step");
  await page.keyboard.press("ArrowRight");
  await expect(widget.term).toHaveText("3");
  await expect(widget.tree).toBeInViewport({ ratio: 0.95 });
  expect(await page.evaluate(() => window.Reveal.getIndices().h)).toBe(1);
  await page.keyboard.press("PageDown");
  expect(await page.evaluate(() => window.Reveal.getIndices().h)).toBe(2);
});

test("the sample course page works and asks nothing of another host", async ({ page, site }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(`${site.home}course.html`);
  for (const widget of await page.locator("petit-pas").all()) {
    await widget.scrollIntoViewIfNeeded();
    await expect(widget.locator(".views")).toBeVisible();
  }
  await expect(page.locator("petit-pas")).toHaveCount(4);
  await expect(page.locator(".notice, .error")).toHaveCount(0);
  expect(requests.filter((url) => !url.startsWith(site.home))).toEqual([]);
});
