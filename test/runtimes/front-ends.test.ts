// The React and Next.js examples, built as their READMEs say, in real browsers, against a real MediaWiki.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { freePort, startServer } from "../support/debian.ts";
import { listen } from "../support/loopback.ts";
import { startMediawiki } from "../support/mediawiki.ts";
import { BROWSERS, openPage, soon } from "./support/browsers.ts";
import { installPackage, type Project } from "./support/project.ts";

const FIVE_WORDS = "sea otter floats river café";

let project: Project;
let wiki: Awaited<ReturnType<typeof startMediawiki>>;
/** Stands in front of the wiki, to list what it is asked. */
let tap: Awaited<ReturnType<typeof listen>>;

beforeAll(async () => {
  project = installPackage();
  wiki = await startMediawiki();
  tap = await listen(async (request, response) => {
    const reply = await fetch(wiki.url + request.url);
    response.writeHead(reply.status, { "content-type": "application/json" }).end(await reply.text());
  });
});
afterAll(async () => {
  await tap?.close();
  wiki?.stop();
  project?.remove();
});

/** The values of one parameter, in the requests that reached the wiki. */
const askedOfWiki = (name: string) => tap.requests.flatMap((path) => new URL(path, tap.url).searchParams.getAll(name));

/** Installs and builds a copy of an example, and starts its server. */
async function startExample(name: string, startArguments: string[] = []) {
  const [cwd, port] = [join(project.folder, name), await freePort()];
  const settings = { PORT: `${port}`, ORIGIN: `http://127.0.0.1:${port}`, WIKI_URL: `${tap.url}/api.php` };
  // Vitest sets NODE_ENV, which a user's shell does not.
  const env = { ...process.env, ...settings, NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: undefined };
  const npm = (...args: string[]) => execFileSync("npm", args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  cpSync(join(ROOT, "examples", name), cwd, { recursive: true });
  npm("install", project.tarball, "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");
  npm("run", "build");
  return startServer(["npm", "start", "--", ...startArguments], port, { cwd, env });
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
  let app: Awaited<ReturnType<typeof startExample>>;
  beforeAll(async () => {
    app = await startExample("react");
  });
  afterAll(() => app?.stop());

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
  const app = await startExample("next", ["-H", "127.0.0.1"]);
  onTestFinished(app.stop);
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
