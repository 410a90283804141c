import { execFileSync } from "node:child_process";
import { expect, onTestFinished } from "vitest";
import { listen } from "../../support/loopback.ts";
import { type Project, tool } from "./project.ts";

const onPath = (name: string) => execFileSync("which", [name], { encoding: "utf8" }).trim();

/** Playwright's `Browser`, for the Chromium in `CHROMIUM` or on the PATH. It can resolve no name but loopback's. */
export function startChromium() {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ];
  return tool("playwright-core").chromium.launch({ executablePath, args });
}

/** Puppeteer's `Browser`, for the Firefox in `FIREFOX` or on the PATH. It can resolve no name, so use 127.0.0.1. */
export function startFirefox() {
  const turnedOff = [
    "network.captive-portal-service.enabled",
    "network.connectivity-service.enabled",
    "app.update.enabled",
    "app.normandy.enabled",
    "toolkit.telemetry.enabled",
    "datareporting.policy.dataSubmissionEnabled",
    "browser.safebrowsing.malware.enabled",
    "browser.safebrowsing.phishing.enabled",
    "browser.region.update.enabled",
    "extensions.update.enabled",
    "dom.push.connection.enabled",
    "media.gmp-manager.updateEnabled",
  ];
  const extraPrefsFirefox = {
    "network.dns.disabled": true,
    "network.dns.disablePrefetch": true,
    "network.proxy.type": 0,
    ...Object.fromEntries(turnedOff.map((name) => [name, false])),
  };
  const executablePath = process.env.FIREFOX ?? onPath("firefox-esr");
  return tool("puppeteer-core").launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 120_000 });
}

/** Their drivers differ, but agree on pages' `goto`, `evaluate`, `click`, `focus` and `keyboard`. */
export const BROWSERS = { Chromium: startChromium, Firefox: startFirefox };

export const soon = <T>(read: () => T) => expect.poll(read, { timeout: 30_000 });

/** Opens a page for one test, and waits for an element. The test fails if a script throws. */
export async function openPage(browser, url: string, selector: string) {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error: Error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  await page.waitForSelector(selector);
  const texts = (matching: string): Promise<string[]> =>
    page.$$eval(matching, (elements: Element[]) => elements.map(({ textContent }) => textContent));
  return { page, texts };
}

/** Serves a blank page, and `source` bundled as `/main.js` with a chunk for each dynamic import. */
export async function serveModule(project: Project, source: string) {
  const files = await project.bundle(source, { splitting: true });
  const site = await listen(({ url = "" }, response) => {
    const script = files[url.slice(1)];
    response.setHeader("content-type", script ? "text/javascript" : "text/html");
    response.end(script ?? '<!doctype html><meta charset="utf-8"><title>Test</title>');
  });
  return { ...site, files };
}
