// Playwright drives only its own build of Firefox, so the system's runs a page that reports back.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { DOUBLE, expect, fragment, test } from "./support.js";

const DRIVER = `
  const part = (name) => document.querySelector("iframe").contentDocument?.querySelector("[data-petitpas]")?.shadowRoot?.querySelector(name);
  async function until(name) {
    while (!part(name)) await new Promise((resolve) => setTimeout(resolve, 50));
    return part(name);
  }
  const redex = (await until("[part=redex]")).textContent;
  part("[aria-keyshortcuts=End]").click();
  await until(".outcome");
  const value = part("[part=term]").textContent;
  part("[role=tab]:nth-child(2)").click();
  const box = getComputedStyle(await until("[part=judgement]")).borderTopStyle;
  dump("result " + JSON.stringify([redex, value, box]) + "\\n");`;

const PREFERENCES = {
  "browser.dom.window.dump.enabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  // Offline, Firefox still reaches the loopback, and nothing else.
  "network.dns.disabled": true,
  "datareporting.policy.dataSubmissionEnabled": false,
};

test.skip(!process.env.FIREFOX, "needs Firefox; scripts/test --all runs it");

test("the app steps and derives in Firefox", async ({ site }) => {
  const frame = `<iframe width="1200" height="800" src="${site.home}#${fragment(DOUBLE)}"></iframe>`;
  site.pages.set("/smoke.html", { body: `<!doctype html>${frame}<script type="module">${DRIVER}</script>` });
  const profile = test.info().outputPath("profile");
  mkdirSync(profile);
  writeFileSync(`${profile}/user.js`, Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});`).join("\n"));
  const firefox = spawn(process.env.FIREFOX, ["--headless", "--no-remote", "--profile", profile, `${site.origin}/smoke.html`]);
  let output = "";
  firefox.stdout.on("data", (text) => (output += text));
  try {
    await expect.poll(() => output, { timeout: 60_000 }).toContain('result ["7 + 7","28","solid"]');
  } finally {
    firefox.kill();
    await once(firefox, "exit");
  }
});
