import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { parserCases } from "../../packages/engines/src/parsers/parser-cases.ts";
import { ROOT } from "../support/command.ts";
import { BROWSERS, serveModule, startChromium } from "./support/browsers.ts";
import { installPackage, type Project } from "./support/project.ts";
import { EXPECTED, type Services, startServices } from "./support/services.ts";
import { startWorkerd } from "./support/workerd.ts";

const MODULE = `export * from "fossick"; export * from "fossick/engines"; export { cacheApiStore } from "fossick/worker";
  export * from "./scenario.js";`;

let project: Project;
let site: Awaited<ReturnType<typeof serveModule>>;
let worker: Awaited<ReturnType<typeof startWorkerd>>;
let open: Services;
let closed: Services;

beforeAll(async () => {
  project = installPackage();
  const script = () =>
    new Response("<script>document.title = 'ran'</script>", {
      headers: { "content-type": "text/html", "set-cookie": "planted=1" },
    });
  [open, closed] = await Promise.all([startServices({ cors: true }), startServices({ routes: { "/script": script } })]);
  site = await serveModule(project, MODULE);
  worker = await startWorkerd(
    project,
    `import { handlers } from "./handlers.js"; export default { fetch: handlers("${closed.url}", { origins: ["${site.url}"], authorize: () => true }) };`,
  );
});
beforeEach(() => {
  for (const list of [open.seen, closed.seen, site.requests]) list.length = 0;
});
afterAll(async () => {
  worker?.stop();
  await Promise.all([site, open, closed].map((each) => each?.close()));
  project?.remove();
});

describe.each(Object.entries(BROWSERS))("in %s", (_, start) => {
  let browser: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    browser = await start();
  });
  afterAll(() => browser?.close());

  /** Runs a function's body in a new page, where `f` is the module. A failure gives its code and message. */
  async function inPage(body: string, url = site.url) {
    const page = await browser.newPage();
    try {
      await page.goto(url);
      const run = `import("/main.js").then(async (f) => { ${body} })`;
      return await page.evaluate(`${run}.catch(({ code, message }) => ({ code, message }))`);
    } finally {
      await page.close();
    }
  }

  const firstPaper = (options = "{}") =>
    `return (await f.search(f.arxiv({ url: "${closed.url}/arxiv" }), "otter", ${options}).first()).title;`;

  test("the scenario passes with no preflight, and no parser is downloaded", async () => {
    expect(await inPage(`return f.scenario("${open.url}");`)).toEqual(EXPECTED);
    expect(open.seen.map(({ method }) => method)).not.toContain("OPTIONS");
    const parsers = Object.keys(site.files).filter((name) => name.startsWith("htmlparser2"));
    expect(parsers).toHaveLength(2);
    expect(site.requests.filter((path) => parsers.includes(path.slice(1)))).toEqual([]);
  });

  test("a service without CORS fails with a pointer to the relay, and works through it", async () => {
    const failure = {
      code: "network",
      message: expect.stringMatching(/^arxiv: .*(Failed to fetch|NetworkError).*CORS.*viaRelay/),
    };
    expect(await inPage(firstPaper())).toEqual(failure);
    expect(await inPage(firstPaper(`{ fetch: f.viaRelay("${worker.url}/relay") }`))).toBe(EXPECTED.xml[0]);
  });

  test("the scenario passes through the relay in workerd, which passes on no cookie", async () => {
    const fetch = `f.viaRelay("${worker.url}/relay", { fetch: (url, init) => fetch(url, { ...init, credentials: "include" }) })`;
    const body = `document.cookie = "session=1"; return f.scenario("${closed.url}", { fetch: ${fetch} });`;
    expect(await inPage(body)).toEqual(EXPECTED);
    expect(closed.seen.filter(({ headers }) => headers.has("cookie") || headers.has("origin"))).toEqual([]);
  });

  test("given the engines, only those without CORS are relayed", async () => {
    const count = await inPage(`
    const engines = [f.wikipedia({ url: "${open.url}/wiki" }), f.arxiv({ url: "${closed.url}/arxiv" })];
    return (await f.search(f.merge(engines), "otter", { fetch: f.viaRelay("${worker.url}/relay", { engines }) }).all()).length;`);
    expect(count).toBe(10);
    expect([open, closed].map(({ seen }) => seen[0].headers.get("origin"))).toEqual([site.url, null]);
  });

  test("remote pages through the endpoint in workerd, with typed errors", async () => {
    const all = (engine: string) => `return (await f.search(f.remote({ url: "${worker.url}/search", engine: "${engine}",
    headers: { authorization: "Bearer needs-a-preflight" } }), "otter").all()).map(({ title }) => title);`;
    expect(await inPage(all("html"))).toEqual(EXPECTED.html);
    expect(await inPage(all("busy"))).toMatchObject({ code: "rate-limited" });
  });

  test("a page of another origin is not served, and is told why that may be", async () => {
    const { url: elsewhere, close } = await serveModule(project, MODULE);
    onTestFinished(close);
    const failure = { code: "network", message: expect.stringContaining("its origins list this page's") };
    const relayed = firstPaper(`{ retries: 0, fetch: f.viaRelay("${worker.url}/relay") }`);
    const remote = `return f.search(f.remote({ url: "${worker.url}/search" }), "otter", { retries: 0 }).all();`;
    expect([await inPage(relayed, elsewhere), await inPage(remote, elsewhere)]).toEqual([failure, failure]);
    expect(closed.seen).toEqual([]);
  });

  test("a User-Agent can't be set, which is a warning", async () => {
    const outcome = await inPage(`
    const found = f.search(f.wikipedia({ url: "${open.url}/wiki" }), "otter", { userAgent: "mine" });
    return [(await found.all()).length, found.warnings.map(({ code }) => code)];`);
    expect(outcome).toEqual([5, ["degraded"]]);
  });

  test("the Cache API keeps pages", async () => {
    const counts = await inPage(`
    const engine = () => f.cached(f.wikipedia({ url: "${open.url}/wiki" }), { store: f.cacheApiStore() });
    return [(await f.search(engine(), "otter").all()).length, (await f.search(engine(), "otter").all()).length];`);
    expect([counts, open.seen.length]).toEqual([[5, 5], 1]);
  });

  test("DOMParser passes the parser cases, and HTML never needs htmlparser2", async () => {
    const source = (file: string) =>
      `export * from ${JSON.stringify(join(ROOT, "packages/engines/src/parsers", file))};`;
    const cases = await serveModule(project, ["parser-cases.ts", "read-html.ts", "read-xml.ts"].map(source).join(""));
    const outcomes = await inPage(
      `return Promise.all(f.parserCases.map(async ({ name, kind, markup, read }) =>
      [name, await (kind === "html" ? f.readHtml : f.readXml)({ text: markup }).then(read, ({ code }) => code)]));`,
      cases.url,
    ).finally(cases.close);
    expect(outcomes).toEqual(parserCases.map(({ name, expected }) => [name, expected]));
    expect(Object.keys(cases.files).join()).toContain("htmlparser2");
    // The XML parser is fetched, for the cases that are not well formed.
    expect(cases.requests.join()).not.toMatch(/htmlparser2-(?!xml)/);
  });
});

test("relayed HTML does not become a page on the relay's origin, in Chromium", async () => {
  const browser = await startChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.setContent(`<title>Form</title><form method="post" action="${worker.url}/relay">
    <input name="url" value="${closed.url}/script"><button>Go</button></form>`);
  await Promise.all([page.waitForEvent("download"), page.click("button")]);
  expect(closed.seen.map(({ url }) => url.pathname)).toEqual(["/script"]);
  expect([await page.title(), page.url(), await page.context().cookies()]).toEqual(["Form", `${site.url}/`, []]);
});
