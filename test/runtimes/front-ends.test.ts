// The examples that have a page, run by their READMEs, in real browsers. React's and Next's search a real MediaWiki.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../support/debian.ts";
import { listen } from "../support/loopback.ts";
import { startMediawiki } from "../support/mediawiki.ts";
import { BROWSERS, openPage, soon } from "./support/browsers.ts";
import { type Example, openExample } from "./support/example.ts";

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

describe("the React example", () => {
  let example: Awaited<ReturnType<typeof openApp>>;
  let app: { url: string };
  beforeAll(async () => {
    example = await openApp("react");
    app = await startApp(example);
  });
  afterAll(() => example?.close());

  describe.each(Object.entries(BROWSERS))("in %s", (_, start) => {
    let browser: Awaited<ReturnType<typeof start>>;
    beforeAll(async () => {
      browser = await start();
    });
    afterAll(() => browser?.close());

    test("five words make one search and one call for suggestions, and more results one further", async () => {
      const { page, texts } = await openPage(browser, app.url, "input");
      const { typeAndPause, calls } = await typist(page);
      await typeAndPause(FIVE_WORDS);
      await soon(() => texts("[role=status]")).toEqual([`15 results for ${FIVE_WORDS}`]);
      expect(await texts("li:first-child p mark")).toEqual(["Otter", "river", "café", "sea", "otter", "floats"]);
      expect(await texts("li a mark")).toEqual(Array(10).fill("Otter"));
      await soon(() => askedOfWiki("search")).toEqual([FIVE_WORDS]);
      expect([await calls("q"), await calls("suggest")]).toEqual([[FIVE_WORDS], [FIVE_WORDS]]);
      expect(tap.requests).toHaveLength(2);

      await page.click("button");
      await soon(async () => new Set(await texts("li a")).size).toBe(15);
      expect([askedOfWiki("sroffset"), await texts("button")]).toEqual([["0", "10"], []]);
    });

    test("with a pause after each word, the last query's results are the ones on show", async () => {
      const { page, texts } = await openPage(browser, app.url, "input");
      const { typeAndPause, calls } = await typist(page);
      await typeAndPause("otter 4");
      const suggestions = () => page.evaluate("[...document.querySelectorAll('option')].map(({ value }) => value)");
      await soon(suggestions).toEqual([4, 40, 41, 42, 43, 44, 45].map((n) => `Otter ${n}`));
      await page.keyboard.press("Backspace");
      for (const word of ["river", " café", " sea", " floats"]) await typeAndPause(word);
      await soon(() => texts("[role=status]")).toEqual(["15 results for otter river café sea floats"]);
      expect(await calls("q")).toHaveLength(5);
      // A search that was abandoned before its turn never reaches the wiki.
      expect(askedOfWiki("srsearch").length).toBeLessThanOrEqual(5);
    });
  });
});

test("the Next.js example builds, is rendered on the server, and searches once hydrated", async () => {
  const example = await openApp("next");
  onTestFinished(example.close);
  const app = await startApp(example);
  expect(await (await fetch(app.url)).text()).toContain('<input type="search"');
  const browser = await BROWSERS.Chromium();
  onTestFinished(() => browser.close());
  const { page, texts } = await openPage(browser, app.url, "input");
  // React marks the elements that it has taken over.
  await page.waitForFunction("Object.keys(document.querySelector('input')).some((key) => key.startsWith('__react'))");
  const { typeAndPause } = await typist(page);
  await typeAndPause(FIVE_WORDS);
  await soon(() => texts("li a")).toHaveLength(10);
  expect(await texts("li:first-child mark")).toContain("floats");
  expect(askedOfWiki("srsearch")).toEqual([FIVE_WORDS]);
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
