// The main flows, in the browsers other than Chromium.
import { execFileSync } from "node:child_process";
import { Key } from "selenium-webdriver";
import { test as base, expect } from "@playwright/test";
import { serve } from "../server.js";
import { DOUBLE, FACT, fragment } from "../support.js";
import { ENGINES, withBrowser } from "./webdriver.js";

/** The first widget of the page, or the app. Each call waits for the element that it needs. */
function widgetIn(driver, site) {
  const all = (selector) => [...(document.querySelector("[data-petitpas], petit-pas")?.shadowRoot?.querySelectorAll(selector) ?? [])];
  const find = (selector, text = "") => {
    const script = `return (${all})(arguments[0]).find((element) => element.textContent.includes(arguments[1]))`;
    return driver.wait(() => driver.executeScript(script, selector, text), 20_000, `no ${selector} with "${text}"`);
  };
  const style = async (selector, property) => (await find(selector)).getCssValue(property);
  const visit = async (url) => {
    await driver.get("about:blank");
    await driver.get(url);
  };
  return {
    find,
    style,
    visit,
    open: (options) => visit(`${site.home}#${fragment({ locale: "en", ...options })}`),
    click: async (text, selector = "button") => (await find(selector, text)).click(),
    press: (key) => driver.actions().sendKeys(key).perform(),
  };
}

/** How far across an image its dark pixels reach, from 0 to 1. It runs in the page. */
async function inkedWidth(url) {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let right = 0;
  for (let at = 0; at < data.length; at += 4) if (data[at] < 100) right = Math.max(right, (at / 4) % image.width);
  return right / image.width;
}

for (const [name, engine] of Object.entries(ENGINES)) {
  const test = base.extend({
    // eslint-disable-next-line no-empty-pattern
    driver: [({}, use) => withBrowser(engine, use), { scope: "worker", timeout: 90_000 }],
    // eslint-disable-next-line no-empty-pattern
    site: async ({}, use) => {
      const site = await serve();
      await use(site);
      site.close();
    },
    app: ({ driver, site }, use) => use(widgetIn(driver, site)),
  });

  test.describe(name, () => {
    test.describe.configure({ mode: "default" });
    test.skip(!engine.server, `needs ${name}; scripts/test --all runs it`);

    test("a typed program is stepped by button and by key, and survives a reload", async ({ app, driver }) => {
      await app.open({ language: "fun", program: "(fun x -> x + x)" });
      await (await app.find("[part=editor]")).sendKeys(" (7 + 7)");
      await app.find("[part=redex]", "7 + 7");
      await app.click("Step", ".buttons .primary");
      await app.press(Key.ARROW_RIGHT);
      await app.find("[part=term]", "14 + 14");
      await expect.poll(() => driver.getCurrentUrl()).toContain("step=2");
      await driver.navigate().refresh();
      await app.find("[part=term]", "14 + 14");
    });

    test("a recursive program is shown in each view", async ({ app }) => {
      await app.open({ program: `${FACT} 3` });
      await app.click("End");
      await app.find("[part=status]", "6");
      await app.click("Derivation", "[role=tab]");
      expect(await app.style("[part=judgement]", "border-top-style")).toBe("solid");
      await app.open({ ...DOUBLE, view: "machine" });
      await app.find(".register");
      await app.open({ language: "lambda", program: "(λx. x + x) (1 + 2)", view: "compare" });
      await app.find(".compare mark", "1 + 2");
      await app.click("Graph", "[role=tab]");
      await app.find(".graph svg", "6");
    });

    test("a mistake is placed and underlined, and the marks have their shapes", async ({ app }) => {
      await app.open({ program: "1 + (2" });
      await app.find("[part=error]", "column 5");
      expect(await app.style(".wrong", "text-decoration-style")).toBe("wavy");
      await app.open({ language: "lambda", program: "(λx. x y) 1" });
      expect(await app.style(".replaced", "text-decoration-style")).toBe("double");
      expect(await app.style(".free", "text-decoration-style")).toBe("dotted");
    });

    test("each theme has its colours", async ({ app }) => {
      await app.open({ ...DOUBLE, theme: "light" });
      expect(await app.style(".tree .edge:not(.path)", "stroke")).toContain("142, 149, 163");
      expect(await app.style(".petitpas", "background-color")).toContain("250, 249, 245");
      await app.open({ ...DOUBLE, theme: "dark" });
      expect(await app.style(".petitpas", "background-color")).toContain("20, 22, 27");
    });

    test("an exercise is answered", async ({ app }) => {
      await app.open({ language: "lea", program: "1 + 2", view: "practice", task: "trace" });
      const trace = await app.find(".written");
      await trace.clear();
      await trace.sendKeys("1 + 2", Key.RETURN, "-> 3");
      await app.click("Check", ".practice .primary");
      await app.find("[part=feedback]", "up to a value");
    });

    test("each workbench reaches its verdict", async ({ app }) => {
      for (const [language, verdict] of Object.entries({ rules: "Dérivé", hoare: "Prouvé", denote: "même fonction", brainfuck: "Terminé" })) {
        await app.open({ language, locale: "fr" });
        await app.find("[part=status]", verdict);
      }
    });

    test("a code block of a course page steps, and the API answers", async ({ app, driver, site }) => {
      const script = `<script src="${site.home}petitpas.standalone.js" defer></script>`;
      site.pages.set("/course.html", { body: `<html lang="en">${script}<pre class="petitpas language-fun">${DOUBLE.program}</pre>` });
      await app.visit(`${site.origin}/course.html`);
      await app.click("End");
      await app.find("[part=term]", "28");
      expect(await driver.executeScript((program) => Petitpas.run({ program }).result, `${FACT} 20`)).toBe("2432902008176640000");
    });

    test("no text of an SVG is printed over another", async ({ app, driver, site }) => {
      const svg = execFileSync("target/debug/petitpas", ["steps", "--format=svg", "-e", `${FACT} 1`], { encoding: "utf8" });
      site.pages.set("/figure.html", { body: svg });
      await app.visit(`${site.origin}/figure.html`);
      const overprinted = await driver.executeScript(() =>
        [...document.querySelectorAll("text")].flatMap((text) => {
          const end = text.x.baseVal.getItem(0).value + text.textLength.baseVal.value;
          const starts = Array.from({ length: text.getNumberOfChars() }, (_, index) => text.getStartPositionOfChar(index).x);
          const isInOrder = starts.every((x, index) => x < end && (index === 0 || x >= starts[index - 1]));
          return isInOrder ? [] : [text.textContent];
        }),
      );
      expect(overprinted).toEqual([]);
    });

    test("a PNG is drawn with its text", async ({ app, driver }) => {
      await app.open(DOUBLE);
      // WebDriver has no access to downloads, so the file is taken from its link.
      await driver.executeScript("HTMLAnchorElement.prototype.click = function () { window.saved = this.href; }");
      await app.click("Export");
      await app.click("PNG", "option");
      await app.click("Download");
      const saved = await driver.wait(() => driver.executeScript("return window.saved"), 20_000);
      expect(await driver.executeScript(inkedWidth, saved)).toBeGreaterThan(0.8);
    });
  });
}
