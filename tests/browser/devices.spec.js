// What older browsers and phones lack or refuse, imitated in Chromium.
import { readFileSync } from "node:fs";
import { DOUBLE, expect, FIB, fragment, test } from "./support.js";

test("the styles ask nothing that Safari 16.4 lacks", () => {
  const built = readFileSync("dist/petitpas.js", "utf8") + readFileSync("dist/page.css", "utf8");
  expect(built.match(/light-dark\(/g)).toBeNull();
  const prefixed = ["-webkit-user-select:", "-webkit-text-size-adjust:", "-webkit-text-decoration:underline double"];
  expect(prefixed.filter((declaration) => !built.includes(declaration))).toEqual([]);
});

test("the app starts without URL.canParse", async ({ app, page }) => {
  await page.addInitScript(() => delete URL.canParse);
  await app.open(DOUBLE);
  await expect(app.redex).toHaveText("7 + 7");
});

test("a browser that is too old is told so, and keeps the programs as text", async ({ host, page, site }) => {
  await page.addInitScript(() => delete Document.prototype.adoptedStyleSheets);
  await page.goto(`${site.home}#${fragment(DOUBLE)}`);
  const notice = await page.getByRole("alert").textContent();
  const versions = JSON.parse(readFileSync("package.json", "utf8")).browserslist.map((query) => query.split(" ").at(-1));
  expect(notice.match(/\d+(\.\d+)?/g)).toEqual([...new Set(versions)]);

  await host('<script>document.documentElement.lang = "fr"</script><pre><code class="language-petitpas-fun">1 + 2</code></pre>');
  await expect(page.locator("body > [role=alert]")).toContainText("trop ancien");
  await expect(page.locator("pre")).toHaveText("1 + 2");
  await expect(page.evaluate(() => Petitpas.ready)).rejects.toThrow("trop ancien");
});

test("a key held down changes the address under 100 times in 30 s, and the last step is written", async ({ app, page }) => {
  await page.clock.install();
  await app.open({ program: `${Array(200).fill(1).join(" + ")}`, view: "machine" });
  await expect(app.status).toContainText("ends in the value");
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    const replaceState = history.replaceState.bind(history);
    window.changes = 0;
    history.replaceState = (...given) => (window.changes++, replaceState(...given));
  });
  for (let press = 0; press < 150; press++) {
    await page.keyboard.press("ArrowRight");
    await page.clock.runFor(200);
  }
  expect(await page.evaluate(() => window.changes)).toBeLessThan(100);
  await page.clock.runFor(1000);
  expect(page.url()).toContain("=150");
});

test("a large PNG fits a canvas of iOS", async ({ app, page }) => {
  await app.open({ program: `${FIB} 6`, view: "derivation", split: true, compact: "off", names: "off" });
  await app.click("Export");
  await page.getByRole("combobox", { name: "Format" }).selectOption("png");
  const [file] = await Promise.all([page.waitForEvent("download"), app.click("Download")]);
  const png = readFileSync(await file.path());
  const pixels = png.readUInt32BE(16) * png.readUInt32BE(20);
  expect(pixels).toBeLessThanOrEqual(4096 * 4096);
  expect(pixels).toBeGreaterThan(16e6);
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("on a touch screen, no field has type so small that iOS would zoom in", async ({ app, page }) => {
    const expectLargeFields = async () => {
      const isSmall = (fields) => fields.filter((field) => parseFloat(getComputedStyle(field).fontSize) < 16).map((field) => field.outerHTML);
      expect(await page.locator("select, textarea, input:is([type=text], [type=number])").evaluateAll(isSmall)).toEqual([]);
    };
    for (const options of [{ language: "rules" }, { ...DOUBLE, view: "practice", task: "trace" }, { program: `${FIB} 8` }]) {
      await app.open(options);
      await expectLargeFields();
    }
    for (const panel of ["Options", "Export", "Go to"]) {
      await app.click(panel);
      await expectLargeFields();
      await page.keyboard.press("Escape");
    }
  });
});
