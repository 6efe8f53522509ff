import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, expectToStep, parts, test } from "../support.js";
import { recipe } from "./recipes.js";

const SCRIPT = "petitpas.standalone.js";

/** `script` is the folder that the script goes in, and `markdown` a source that takes HTML. */
const SITES = {
  "MkDocs Material": { script: "docs", build: "mkdocs build", figure: "site/week1/steps/", markdown: "docs/week1/steps.md" },
  Quarto: { script: ".", build: "quarto render", figure: "_site/week1/steps.html", markdown: "week1/steps.qmd" },
  Sphinx: { script: "_static", build: "sphinx-build . _build", figure: "_build/week1/steps.html" },
  mdBook: { script: ".", build: "mdbook build", figure: "book/week1/steps.html", markdown: "src/week1/steps.md" },
  "reveal.js": { script: ".", figure: "slides.html" },
};

/** Holds the keys that these tools take for shortcuts. */
const TYPED = "(fun fs -> fs) (* ? / a b d d m n p . *) (2 + 3)";

/** Holds what Markdown would change. */
const FRAGILE = "(* a *b* _c_ `d` [e](f) $g$ \\( \\\\ -- \"h\" *)\n\n    (\\x.  x)\n\n(\\y. y)";

test.skip(!process.env.SITE_TOOLS, "needs the site generators; scripts/test --all runs it");

test.beforeEach(async ({ page }) => {
  await page.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
});

/** The page's own keys would move the focus, or open another page. */
async function expectToType(page, figure) {
  const [{ editor, status }, address] = [parts(figure), page.url()];
  await editor.fill("");
  await page.keyboard.type(TYPED);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowRight");
  await expect(editor).toHaveValue(TYPED);
  await expect(editor).toBeFocused();
  await parts(figure).click("Step");
  await page.keyboard.press("ArrowRight");
  await expect(status).toContainText("step 2");
  expect(page.url()).toBe(address);
}

/** The element and the code block that Share gives for a program. */
async function shared(app, page) {
  await app.open({ language: "lambda", program: FRAGILE });
  await app.click("Share");
  const [, element, block] = await page.locator(".way .preview").allTextContents();
  return [element, block];
}

for (const [tool, { script, build, figure, markdown }] of Object.entries(SITES)) {
  test(`the recipe for ${tool} works`, async ({ app, page, site }) => {
    const folder = test.info().outputPath();
    for (const { label, text } of recipe(tool)) {
      mkdirSync(dirname(join(folder, label)), { recursive: true });
      writeFileSync(join(folder, label), text);
    }
    cpSync(join("dist", SCRIPT), join(folder, script, SCRIPT));
    if (tool === "reveal.js") cpSync("node_modules/reveal.js/dist", join(folder, "reveal"), { recursive: true });
    const snippets = markdown ? await shared(app, page) : [];
    for (const snippet of snippets) appendFileSync(join(folder, markdown), `\n${snippet}\n`);
    if (build) execFileSync("sh", ["-c", build], { cwd: folder, stdio: "pipe" });

    // Share's snippets bring a script of their own, which would hide that the recipe's is missing.
    await page.route(site.home + SCRIPT, (route) => route.abort());
    site.folders.set("/course/", `${folder}/`);
    await page.goto(`${site.origin}/course/${figure}`);
    const figures = page.locator("petit-pas");
    await expect(figures).toHaveCount(1 + snippets.length);
    await expectToStep(figures.first());
    await expect(figures.first()).toBeInViewport({ ratio: 0.95 });
    await expectToType(page, figures.first());
    for (const pasted of (await figures.all()).slice(1)) {
      await pasted.scrollIntoViewIfNeeded();
      await expect(parts(pasted).editor).toHaveValue(FRAGILE);
    }
  });
}

function notebook() {
  const cell = ({ label, text }, index) => {
    const common = { id: `cell-${index}`, metadata: {}, source: text.trimEnd() };
    if (label.includes("Markdown")) return { ...common, cell_type: "markdown" };
    return { ...common, cell_type: "code", execution_count: null, outputs: [] };
  };
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3" } };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells: recipe("JupyterLab").map(cell) });
}

test("the recipe for JupyterLab works", async ({ page }) => {
  const folder = test.info().outputPath();
  writeFileSync(join(folder, "steps.ipynb"), notebook());
  cpSync(join("dist", SCRIPT), join(folder, SCRIPT));
  // Its settings and its state stay in the test's folder, and it asks nothing of the network.
  const env = { ...process.env, JUPYTER_CONFIG_DIR: folder, JUPYTER_DATA_DIR: folder, JUPYTER_RUNTIME_DIR: folder, IPYTHONDIR: folder };
  const flags = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly"];
  flags.push("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", ...(process.getuid() === 0 ? ["--allow-root"] : []));
  const lab = spawn("jupyter-lab", flags, { cwd: folder, env, stdio: "ignore" });
  const ended = once(lab, "exit");
  try {
    const details = join(folder, `jpserver-${lab.pid}.json`);
    await expect.poll(() => existsSync(details) && readFileSync(details, "utf8")).toContain("}");
    const { url, token } = JSON.parse(readFileSync(details, "utf8"));
    await page.setViewportSize({ width: 1280, height: 1600 });
    await page.goto(`${url}lab/tree/steps.ipynb?token=${token}`);
    await page.getByText("Python 3 (ipykernel) | Idle").waitFor();
    await page.getByRole("menuitem", { name: "Run", exact: true }).click();
    await page.getByText("Run All Cells", { exact: true }).click();
    const [inMarkdown, inOutput] = [0, 1].map((index) => page.locator("petit-pas").nth(index));
    await expectToStep(inMarkdown);
    await expectToType(page, inMarkdown);
    await expect(parts(inOutput).redex).toHaveText("(λx. x + x) (1 + 2)");
    await expectToType(page, inOutput);
    await expect(page.locator(".jp-Notebook .jp-Cell")).toHaveCount(3);
  } finally {
    lab.kill();
    await ended;
  }
});
