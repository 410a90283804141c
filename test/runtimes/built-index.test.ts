// fossick's own manual, indexed by the command, and searched where there is no server of ours.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { listen } from "../support/loopback.ts";
import { openPage, startChromium } from "./support/browsers.ts";
import { installPackage, type Project, program } from "./support/project.ts";
import { startWorkerd } from "./support/workerd.ts";

const PROBE = `import { search, suggest } from "fossick";
  import { staticIndex } from "fossick/engines";
  async function probe(options) {
    const manual = staticIndex(options);
    const found = search(manual, "submiting pages with IndexNow", { limit: 3 });
    const [{ title, url, matchedSections }] = await found.all();
    const { pathname, hash } = new URL(matchedSections[0].url);
    const typo = search(manual, "indexnwo");
    await typo.first();
    const phrase = await search(manual, '"hold hands while they sleep" title:documents').all();
    return {
      title,
      page: new URL(url).pathname,
      section: pathname + hash,
      correction: typo.correction,
      phrase: phrase.map(({ title }) => title),
      suggestions: await suggest(manual, "searching your o", { limit: 1 }),
    };
  }`;

const TITLE = "Searching your own documents";
const EXPECTED = {
  title: TITLE,
  page: "/your-own-documents",
  section: "/your-own-documents#submitting-your-pages-to-web-search-engines",
  correction: "indexnow",
  phrase: [TITLE],
  suggestions: [TITLE],
};

let project: Project;
let site: string;

beforeAll(() => {
  project = installPackage();
  site = join(project.folder, "public");
  const command = join(project.folder, "node_modules/fossick/dist/cli.js");
  const flags = ["--dir", join(ROOT, "docs"), "--write-index", join(site, "search")];
  execFileSync(process.execPath, [command, ...flags], { stdio: "pipe" });
});
afterAll(() => project?.remove());

test("in Chromium, from a host that only serves files", async () => {
  const scripts = await project.bundle(`${PROBE} export { probe };`, { splitting: true });
  const asked: string[] = [];
  const host = await listen(({ url = "" }, response) => {
    const script = scripts[url.slice(1)];
    if (script) return response.setHeader("content-type", "text/javascript").end(script);
    if (!url.startsWith("/search/")) return response.setHeader("content-type", "text/html").end("<p>Manual</p>");
    asked.push(url);
    return existsSync(site + url) ? response.end(readFileSync(site + url)) : response.writeHead(404).end();
  });
  const browser = await startChromium();
  onTestFinished(async () => {
    await browser.close();
    await host.close();
  });
  const { page } = await openPage(browser, `${host.url}/guide/`, "p");
  expect(await page.evaluate('import("/main.js").then(({ probe }) => probe({ url: "/search/" }))')).toEqual(EXPECTED);
  expect(asked.length).toBeLessThan(readdirSync(join(site, "search")).length);
});

test("in workerd, from the Worker's assets", async () => {
  const source = `${PROBE}
    export default {
      async fetch(request, env) {
        const fetch = (url, init) => env.ASSETS.fetch(url, init);
        return Response.json(await probe({ url: new URL("/search/", request.url), fetch }));
      },
    };`;
  const worker = await startWorkerd(project, source, { assets: site });
  onTestFinished(() => worker.stop());
  expect(await (await fetch(worker.url)).json()).toEqual(EXPECTED);
});

test("in workerd, one engine serves requests that come together", async () => {
  const source = `import { env } from "cloudflare:workers";
    import { staticIndex } from "fossick/engines";
    import { createSearchHandler } from "fossick/worker";
    const manual = staticIndex({ url: "https://docs.example/search/", fetch: (url, init) => env.ASSETS.fetch(url, init) });
    const handler = createSearchHandler({ engines: [manual], origins: "*", rateLimit: false });
    export default { fetch: (request) => handler(request) };`;
  const worker = await startWorkerd(project, source, { assets: site });
  onTestFinished(() => worker.stop());
  const ask = async () => (await (await fetch(`${worker.url}/?q=IndexNow+submit&limit=1`)).json()).results;
  const hit = { url: "https://docs.example/your-own-documents", matchedSections: expect.any(Array) };
  expect(await Promise.all(Array.from({ length: 8 }, ask))).toMatchObject(Array(8).fill([hit]));
});

test.each([
  ["Node", () => [process.execPath]],
  ["Deno", () => [program("deno"), "run", "--allow-read", "--allow-env"]],
  ["Bun", () => [program("bun")]],
])("in %s, from disk", (_, runtime) => {
  const main = `console.log(JSON.stringify(await probe({ url: new URL("public/search/", import.meta.url) })));`;
  const [command, ...flags] = runtime();
  const path = project.write("from-disk.js", `${PROBE} ${main}`);
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const printed = execFileSync(command, [...flags, path], { cwd: project.folder, encoding: "utf8", env });
  expect(JSON.parse(printed)).toEqual(EXPECTED);
});
