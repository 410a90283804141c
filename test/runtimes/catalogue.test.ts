// The React example, by its README, and then as a Worker in real workerd over a real Meilisearch, in both browsers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { specimens } from "../../examples/react/edge/specimens.js";
import { freePort } from "../support/debian.ts";
import { startMeilisearch } from "../support/meilisearch.ts";
import { BROWSERS, openPage, soon } from "./support/browsers.ts";
import { type Example, openExample } from "./support/example.ts";
import type { Project } from "./support/project.ts";
import { startWorkerd } from "./support/workerd.ts";

const PER_PAGE = 12;
const FACETS = ["inStock", "colour", "form", "family"];

let example: Example;
let meilisearch: Awaited<ReturnType<typeof startMeilisearch>>;
let worker: Awaited<ReturnType<typeof startWorkerd>>;

/** Stands in for Cloudflare's static assets. The origin is known only once workerd has its port. */
function workerSource() {
  const types = { "index.html": "text/html", "main.js": "text/javascript", "style.css": "text/css" };
  const files = Object.entries(types).map(([name, type]) => [
    name === "index.html" ? "/" : `/${name}`,
    [readFileSync(join(example.folder, "public", name), "utf8"), { headers: { "content-type": type } }],
  ]);
  return `import worker from "./edge/worker.js";
    const files = new Map(${JSON.stringify(files)});
    export default { fetch(request, env, info) {
      const { origin, pathname } = new URL(request.url);
      return files.has(pathname) ? new Response(...files.get(pathname)) : worker.fetch(request, { ...env, ORIGIN: origin }, info);
    } };`;
}

async function bundle(contents: string, options: object) {
  const stdin = { contents, resolveDir: example.folder };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false, ...options });
  return { "main.js": outputFiles[0].text };
}

async function firstResult(url: string) {
  const reply = await fetch(`${url}/api/search?q=malachite`, { headers: { origin: url } });
  return (await reply.json()).results[0];
}

beforeAll(async () => {
  meilisearch = await startMeilisearch();
  const [port, secondPort] = [await freePort(), await freePort()];
  const env = { PORT: `${port}`, MEILISEARCH_API_KEY: meilisearch.masterKey };
  const replace = { "http://127.0.0.1:7700": `${meilisearch.url} PORT=${secondPort}` };
  example = openExample("react", { env, replace });
  await example.run("npm install");
  await example.run("npm run build");
  const inMemory = await example.start("npm start", port);
  expect(await firstResult(inMemory.url)).toMatchObject({ engine: "local", family: "Carbonate" });
  await example.run("npm run seed");
  const onServer = await example.start("npm start", secondPort);
  expect(await firstResult(onServer.url)).toMatchObject({ engine: "meilisearch", family: "Carbonate" });
  const vars = { MEILISEARCH_URL: meilisearch.url, MEILISEARCH_API_KEY: meilisearch.searchKey };
  worker = await startWorkerd({ bundle } as Project, workerSource(), { vars });
}, 600_000);
afterAll(() => {
  worker?.stop();
  meilisearch?.stop();
  example?.close();
});

type Tests = Record<string, (specimen: (typeof specimens)[number]) => boolean>;

/** What the page should show, worked out from the documents alone. A facet is counted without its own test. */
function expected(tests: Tests, order?: "asc" | "desc", page = 1) {
  const passing = (except?: string) =>
    specimens.filter((specimen) => Object.entries(tests).every(([name, test]) => name === except || test(specimen)));
  const counts = FACETS.flatMap((field) => {
    const values = passing(field).map((specimen) => specimen[field]);
    const listed = [...new Set(values)].filter(Boolean).sort();
    return listed.map((value) => `${value}: ${values.filter((each) => each === value).length}`);
  });
  const prices = passing().map(({ price }) => price);
  if (order) prices.sort((a, b) => (order === "asc" ? a - b : b - a));
  const onPage = prices.slice((page - 1) * PER_PAGE, page * PER_PAGE);
  const shown = order ? onPage : onPage.map(() => expect.any(Number));
  return { total: prices.length, counts, prices: shown, page, pageCount: Math.ceil(prices.length / PER_PAGE) };
}

const READ_PAGE = `(() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    total: Number.parseInt(document.querySelector("[role=status]")?.textContent),
    counts: all("label").map((label) => label.control.value + ": " + label.lastChild.textContent),
    prices: all(".cards b").map(({ textContent }) => Number(textContent.slice(1))),
    page: Number(document.querySelector("[aria-current=page]")?.value ?? 1),
    pageCount: Number(all("nav [value]").at(-1)?.value ?? 1),
  };
})()`;

describe.each(Object.entries(BROWSERS))("in %s", (_, start) => {
  let browser: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    browser = await start();
  });
  afterAll(() => browser?.close());

  test("it is filtered, ordered, paged, reloaded and walked back, with the right counts each time", async () => {
    const { page, texts } = await openPage(browser, worker.url, "label");
    await page.setViewport?.({ width: 1280, height: 900 });
    await page.evaluate("document.querySelector('details').open = true");
    const steps: object[] = [];
    const shows = (state: object) => soon(() => page.evaluate(READ_PAGE)).toEqual(state);
    async function step(...asked: Parameters<typeof expected>) {
      steps.push(expected(...asked));
      await shows(expected(...asked));
    }
    const tests: Tests = {};
    await step(tests);

    await page.click("[value=Blue]");
    await step({ colour: ({ colour }) => colour === "Blue" });
    await page.click("[value=Green]");
    tests.colour = ({ colour }) => colour === "Blue" || colour === "Green";
    await step(tests);
    await page.click("[name=inStock]");
    tests.inStock = ({ inStock }) => inStock;
    await step(tests);
    await page.focus("[name=lte]");
    await page.keyboard.type("90");
    await page.keyboard.press("Enter");
    tests.price = ({ price }) => price <= 90;
    await step(tests);
    await (page.selectOption ?? page.select).call(page, "select", "Dearest first");
    await step(tests, "desc");
    await page.click("[aria-label='Next page']");
    await step(tests, "desc", 2);

    await page.reload();
    await shows(expected(tests, "desc", 2));
    expect(await page.evaluate("location.search")).toBe(
      "?colour.any=Blue&colour.any=Green&inStock.any=true&price.lte=90&order=-price&page=2",
    );
    await page.focus("[type=search]");
    // In one piece, so that a busy machine can't make it several searches.
    await page.evaluate("document.execCommand('insertText', false, 'coper')");
    await shows(expected({ ...tests, text: ({ description }) => /copper/i.test(description) }, "desc"));
    expect(new Set((await texts("mark")).map((word) => word.toLowerCase()))).toEqual(new Set(["copper"]));

    for (const state of steps.reverse()) {
      await page.evaluate("history.back()");
      await shows(state);
    }
    expect(await texts(".warning")).toEqual([]);
  });

  test("it shows that it is loading, and a failure that can be tried again", async () => {
    const { page, texts } = await openPage(browser, worker.url, ".cards b");
    await page.evaluate(`{
      const realFetch = fetch;
      const failure = new Promise((_, reject) => (window.fail = () => reject(new TypeError("offline"))));
      window.fetch = () => failure;
      window.mend = () => (window.fetch = realFetch);
    }`);
    await page.click("[aria-label='Next page']");
    await soon(() => texts("[role=status]")).toEqual(["Searching…"]);
    await page.evaluate("fail()");
    await soon(() => texts("[role=alert] button")).toEqual(["Try again"]);
    await page.evaluate("void mend()");
    await page.click("[role=alert] button");
    await soon(() => page.evaluate(READ_PAGE)).toEqual(expected({}, undefined, 2));
  });
});

test("nothing is searched for during an input method's composition", async () => {
  const browser = await BROWSERS.Chromium();
  try {
    const page = await browser.newPage();
    await page.goto(worker.url);
    await page.waitForSelector(".cards b");
    const bodies: string[] = [];
    page.on("request", (request) => bodies.push(request.postData()));
    await page.clock.install();
    await page.focus("[type=search]");
    const keyboard = await page.context().newCDPSession(page);
    for (const text of ["ru", "rubi"]) {
      await keyboard.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await page.clock.runFor(1000);
    }
    await keyboard.send("Input.insertText", { text: "ruby" });
    await soon(() => page.textContent("[role=status]")).toBe("9 specimens for “ruby”");
    expect(bodies).toEqual([expect.stringContaining("ruby")]);
  } finally {
    await browser.close();
  }
});
