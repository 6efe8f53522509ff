import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "./server.js";
import { DOUBLE, expect, fragment, parts, test } from "./support.js";

const element = (attributes = "") => `<petit-pas language="fun" ${attributes}>${DOUBLE.program}</petit-pas>`;

async function expectToStep(scope) {
  const widget = parts(scope);
  await expect(widget.redex).toHaveText("7 + 7");
  await widget.click("End");
  await expect(widget.term).toHaveText("28");
}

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
