// The Next.js and browser examples and the guide to a page, as written, in a browser. Next's searches a real MediaWiki.
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/debian.ts";
import { listen } from "../support/loopback.ts";
import { startMediawiki } from "../support/mediawiki.ts";
import { BROWSERS, openPage, soon } from "./support/browsers.ts";
import { type Example, openExample, openGuide } from "./support/example.ts";

const FIVE_WORDS = "sea otter floats river café";

let wiki: Awaited<ReturnType<typeof startMediawiki>>;
/** Stands in front of the wiki, to list what it is asked. */
let tap: Awaited<ReturnType<typeof listen>>;

beforeAll(async () => {
  wiki = await startMediawiki();
  tap = await listen(async (request, response) => {
    const reply = await fetch(wiki.url + request.url);
    response.writeHead(reply.status, { "content-type": "application/json" }).end(await reply.text());
  });
});
afterAll(async () => {
  await tap?.close();
  wiki?.stop();
});

/** The values of one parameter, in the requests that reached the wiki. */
const askedOfWiki = (name: string) => tap.requests.flatMap((path) => new URL(path, tap.url).searchParams.getAll(name));

/** An example with a server of its own, which searches the wiki. */
async function openApp(name: string) {
  const port = await freePort();
  const env = { PORT: `${port}`, ORIGIN: `http://127.0.0.1:${port}`, WIKI_URL: `${tap.url}/api.php` };
  return { ...openExample(name, { env: { ...env, NEXT_TELEMETRY_DISABLED: "1" } }), port };
}

async function startApp(example: Example & { port: number }) {
  await example.run("npm install");
  await example.run("npm run build");
  return example.start("npm start", example.port);
}

/**
 * Real keys, whose timing a busy machine can't upset: until `pause`, the page's clock stands still for the box's
 * 250 ms timers. The calls that the page makes are listed in `calls`.
 */
async function typist(page) {
  await page.evaluate(`{
    const [realTimeout, realClear, realFetch] = [setTimeout, clearTimeout, fetch];
    const held = new Set();
    window.calls = [];
    window.fetch = (url, init) => (calls.push(String(init?.body)), realFetch(url, init));
    window.setTimeout = (work, time, ...rest) => (time === 250 ? (held.add(work), work) : realTimeout(work, time, ...rest));
    window.clearTimeout = (timer) => held.delete(timer) || realClear(timer);
    window.pause = () => [...held].forEach((work) => held.delete(work) && work());
  }`);
  await page.focus("input");
  tap.requests.length = 0;
  return {
    async typeAndPause(text: string) {
      await page.keyboard.type(text);
      await page.evaluate("pause()");
    },
    calls: async (name: string) =>
      (await page.evaluate("calls")).flatMap((body) => new URLSearchParams(body).getAll(name)),
  };
}

test("the Next.js example renders its first page on the server, and takes it over with no second request", async () => {
  const example = await openApp("next");
  onTestFinished(example.close);
  const app = await startApp(example);
  const address = `${app.url}/?q=sea+otter&page=2`;
  const html = await (await fetch(address)).text();
  expect([html.match(/<li>/g)?.length, html.includes("<mark>sea</mark>")]).toEqual([5, true]);

  const browser = await BROWSERS.Chromium();
  onTestFinished(() => browser.close());
  const { page, texts } = await openPage(browser, address, "input");
  // React marks the elements that it has taken over.
  await page.waitForFunction("Object.keys(document.querySelector('input')).some((key) => key.startsWith('__react'))");
  const { typeAndPause, calls } = await typist(page);
  const secondPage = await texts("li > a");
  await page.click("nav a");
  await soon(() => texts("nav span")).toEqual(["Page 1 of 2"]);
  await soon(() => texts("li > a")).toHaveLength(10);
  const sent = "performance.getEntriesByType('resource').filter(({ name }) => name.includes('/api/')).length";
  await soon(() => page.evaluate(sent)).toBe(1);
  await page.goBack();
  await soon(() => texts("li > a")).toEqual(secondPage);

  await page.fill("input", "");
  tap.requests.length = 0;
  await typeAndPause(FIVE_WORDS);
  await soon(() => texts("li:first-child mark")).toContain("floats");
  await soon(() => askedOfWiki("srsearch")).toEqual([FIVE_WORDS]);
  expect((await calls("q")).at(-1)).toBe(FIVE_WORDS);
}, 900_000);

test("the browser example is bundled, and searches through an endpoint at another origin", async () => {
  const [endpointPort, pagePort] = [await freePort(), await freePort()];
  const example = openExample("browser", { replace: { 7465: endpointPort, 8000: pagePort } });
  onTestFinished(example.close);
  await example.run("npm install");
  await example.start("fossick serve --dir .", endpointPort);
  await example.run("sed");
  const site = await example.start("esbuild", pagePort);
  const browser = await BROWSERS.Chromium();
  onTestFinished(() => browser.close());
  const { page, texts } = await openPage(browser, site.url, "#choices input");
  await page.fill("#query", "keyboard");
  await page.keyboard.press("Enter");
  await soon(() => texts("#results a")).toContain("A browser app");
});

test("the guide leads from an empty folder to a page with a facet and its state in the URL", async () => {
  const port = await freePort();
  const guide = openGuide("front-end.md", { replace: { 3000: port } });
  onTestFinished(guide.close);
  for (const command of ["npm init", "npm install", "esbuild"]) await guide.run(command);
  const site = await guide.start("node server.mjs", port);
  const browser = await BROWSERS.Chromium();
  onTestFinished(() => browser.close());
  const { page, texts } = await openPage(browser, site.url, "label");
  expect(await texts("label")).toEqual(["oak (2)", "brass (1)"]);
  await page.getByLabel("oak").click();
  await page.getByLabel("Query").fill("lamp");
  await soon(() => texts("a")).toEqual(["Floor lamp"]);
  await page.reload();
  await soon(() => texts("label, a")).toEqual(["brass (1)", "oak (1)", "Floor lamp"]);
});
