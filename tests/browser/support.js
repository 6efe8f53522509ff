import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serve } from "./server.js";

export { expect };

export const FACT = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact";
export const FIB = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib";
export const DOUBLE = { language: "fun", program: "(fun x -> x + x) (7 + 7)" };

export const fragment = (options) =>
  Object.entries(options)
    .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
    .join("&");

/** The parts and buttons of the app, or of the widget in `scope`. */
export function parts(scope) {
  const part = (name) => scope.locator(`[part~=${name}]`);
  const button = (name) => scope.getByRole("button", { name, exact: true });
  const names = ["editor", "status", "error", "term", "redex", "context", "tree", "derivation", "judgement"];
  return {
    ...Object.fromEntries(names.map((name) => [name, part(name)])),
    button,
    click: (name) => button(name).click(),
    tab: (name) => scope.getByRole("tab", { name }).click(),
  };
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },

  /** The page's uncaught errors. A test fails if it leaves any here. */
  errors: [
    async ({ page }, use) => {
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],

  /** The app. `open(options)` loads it afresh on a link. */
  app: async ({ page, site }, use) => {
    const open = async (options = {}) => {
      await page.goto("about:blank");
      await page.goto(`${site.home}#${fragment(options)}`);
      await page.locator(".petitpas .page").waitFor();
    };
    await use({ ...parts(page), open });
  },

  /** Opens a course page with this body, which loads petitpas.js. */
  host: async ({ page, site }, use) => {
    await use(async (body, { script = `${site.home}petitpas.js`, head = "", headers } = {}) => {
      const start = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><link rel="icon" href="${site.home}icon.svg">`;
      site.pages.set("/course.html", { body: `${start}${head}<script src="${script}" defer></script><body>${body}`, headers });
      await page.goto(`${site.origin}/course.html`);
    });
  },
});

/** The app or widget in `scope` shows DOUBLE, and takes it to its end. */
export async function expectToStep(scope) {
  const widget = parts(scope);
  await expect(widget.redex).toHaveText("7 + 7");
  await widget.click("End");
  await expect(widget.term).toHaveText("28");
}

export async function expectAccessible(page) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`))).toEqual([]);
}

export async function expectNoSidewaysScroll(page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
