// Playwright drives only its own builds of WebKit and Firefox, so the system's are driven through WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Builder } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

/** Without names to look up, Firefox reaches the loopback and nothing else. */
const FIREFOX_OFFLINE = { "network.dns.disabled": true };

/** The command of each one's WebDriver server, if the scripts have found the browser. */
export const ENGINES = {
  WebKit: {
    server: process.env.WEBKIT_DRIVER,
    capabilities: { browserName: process.platform === "darwin" ? "safari" : "MiniBrowser" },
  },
  Firefox: {
    server: process.env.FIREFOX && "geckodriver",
    capabilities: {
      browserName: "firefox",
      "moz:firefoxOptions": { binary: process.env.FIREFOX, args: ["--headless"], prefs: FIREFOX_OFFLINE },
    },
  },
};

/**
 * Starts a browser for as long as `use` takes.
 * @param {{server: string, capabilities: object}} engine
 * @param {(driver: import("selenium-webdriver").WebDriver) => Promise<void>} use
 */
export async function withBrowser({ server, capabilities }, use) {
  const port = await findFreePort("127.0.0.1");
  const url = `http://127.0.0.1:${port}`;
  // In a process group of its own, so that the screen and the browser end with it.
  const child = spawn(`${server} --port=${port}`, { shell: true, detached: true, stdio: "ignore" });
  const ended = once(child, "exit");
  try {
    await waitForServer(url, 30_000);
    const driver = await new Builder().usingServer(url).withCapabilities(capabilities).build();
    await driver.manage().window().setRect({ width: 1280, height: 900 });
    await use(driver);
    await driver.quit();
  } finally {
    process.kill(-child.pid);
    await ended;
  }
}
