// The installed package's playground, in Chromium.
import type { RequestListener } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { answer, server, startPlayground } from "../../command/support.ts";
import { soon, startChromium } from "./browsers.ts";
import { installPackage, type Project } from "./project.ts";

export let project: Project;
export let browser: Awaited<ReturnType<typeof startChromium>>;

/** Call it once, at the top of a test file. */
export function setUpPlayground() {
  beforeAll(async () => {
    project = installPackage();
    browser = await startChromium();
  });
  afterAll(async () => {
    await browser?.close();
    project?.remove();
  });
}

/** The installed package's `fossick serve`, with each engine at its address. */
export function serveEngines(urls: Record<string, string>, args: string[] = [], nodeFlags: string[] = []) {
  const engines = Object.entries(urls).flatMap(([name, url]) => ["-e", name, "--url", `${name}=${url}`]);
  const program = [...nodeFlags, join(project.folder, "node_modules/fossick/dist/cli.js"), "serve"];
  return startPlayground([...engines, "--retries", "0", ...args], { program });
}

/** Opens the page. The test fails if a script throws, a dialog opens or the page breaks its own policy. */
export async function open(url: string, settings = {}) {
  const context = await browser.newContext(settings);
  const page = await context.newPage();
  const [mishaps, requests]: string[][] = [[], []];
  page.on("pageerror", (error: Error) => mishaps.push(error.message));
  page.on("dialog", () => mishaps.push("a dialog opened"));
  page.on("console", (line: { text(): string }) => /Security Policy/.test(line.text()) && mishaps.push(line.text()));
  page.on("request", (request: { url(): string }) => requests.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(mishaps).toEqual([]);
  });
  await page.goto(url);
  await page.waitForSelector("#choices input");
  const texts = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();
  /** With no typing, which would ask for suggestions. */
  async function find(query: string) {
    await page.getByRole("combobox").focus();
    await page.getByRole("combobox").evaluate((input: HTMLInputElement, value: string) => (input.value = value), query);
    await page.keyboard.press("Enter");
  }
  const notice = () => soon(() => page.getByRole("status").textContent());
  const focused = () => page.evaluate("document.activeElement.value || document.activeElement.textContent");
  return { page, context, requests, texts, find, notice, focused };
}

export const solr = (docs: object[]): RequestListener =>
  answer(200, JSON.stringify({ response: { numFound: docs.length, start: 0, docs } }), "application/json");

/** A service that answers nothing until `release`. */
export async function held(listener: RequestListener) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  return { ...(await server((...exchange) => released.then(() => listener(...exchange)))), release };
}
