// The code in docs/frameworks.md, as it stands there.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { serve } from "@fossick/node-adapter";
import { createSearchHandler } from "@fossick/worker-adapter";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { listing, range } from "../support/listing.ts";
import { openPage, soon, startChromium } from "./support/browsers.ts";
import { installPackage, type Project, tool, toolPath } from "./support/project.ts";
import { runScript } from "./support/scripts.ts";

const manual = readFileSync(join(ROOT, "docs/frameworks.md"), "utf8");

function recipe(heading: string) {
  const [, block] = manual.split(`\n## ${heading}\n`)[1].split("```");
  return block.slice(block.indexOf("\n"));
}

let project: Project;
let browser: Awaited<ReturnType<typeof startChromium>>;

beforeAll(async () => {
  project = installPackage();
  const link = (from: string, name: string) => symlinkSync(from, join(project.folder, "node_modules", name));
  for (const name of ["vue", "svelte", "hono", "@babel"]) link(toolPath(name), name);
  for (const name of ["react", "react-dom", "msw"]) link(join(ROOT, "node_modules", name), name);
  browser = await startChromium();
});
afterAll(async () => {
  await browser?.close();
  project?.remove();
});

/** Each writes its component to a file, and gives the module that mounts it. */
const FRONT_ENDS = {
  React(source: string) {
    project.write("search.jsx", source);
    return `import { createElement } from "react"; import { createRoot } from "react-dom/client";
      import Search from "./search.jsx"; createRoot(document.body).render(createElement(Search));`;
  },
  Vue(source: string) {
    const { parse, compileScript } = tool("vue/compiler-sfc");
    project.write("vue-search.js", compileScript(parse(source).descriptor, { id: "1", inlineTemplate: true }).content);
    return `import { createApp } from "vue"; import Search from "./vue-search.js"; createApp(Search).mount("body");`;
  },
  Svelte(source: string) {
    project.write("svelte-search.js", tool("svelte/compiler").compile(source, {}).js.code);
    return `import { mount } from "svelte"; import Search from "./svelte-search.js"; mount(Search, { target: document.body });`;
  },
};

test.each(Object.entries(FRONT_ENDS))("the %s component shows results as you type", async (name, compile) => {
  const script = (await project.bundle(compile(recipe(name)), { jsx: "automatic" }))["main.js"];
  const endpoint = createSearchHandler({ engines: [listing(range(1, 3))], origins: "*" });
  const site = await serve((request, info) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/api/search") return endpoint(request, info);
    if (pathname === "/main.js") return new Response(script, { headers: { "content-type": "text/javascript" } });
    const html = '<!doctype html><meta charset="utf-8"><script type="module" src="/main.js"></script>';
    return new Response(html, { headers: { "content-type": "text/html" } });
  });
  onTestFinished(() => site.close());
  const { page, texts } = await openPage(browser, site.url, "input");
  await page.fill("input", "otter");
  await soon(() => texts("a")).toHaveLength(3);
  await page.fill("input", "");
  await soon(() => texts("a")).toEqual([]);
});

test("Hono serves remote", async () => {
  project.write("hono-app.js", recipe("Hono"));
  const file = project.write(
    "hono-client.js",
    `import { remote, search } from "fossick"; import app from "./hono-app.js";
    globalThis.fetch = async () => Response.json({ query: { search: [{ title: "Sea otter" }] } });
    const engine = remote({ url: "https://app.example/api/search", headers: { origin: "https://app.example" } });
    console.log((await search(engine, "otter", { fetch: async (url, init) => app.request(url, init) }).first()).title);`,
  );
  expect(await runScript(project, "node", file)).toMatchObject({ code: 0, stdout: "Sea otter\n" });
});

test("msw answers for the endpoint", async () => {
  const file = project.write("mocked.js", recipe("msw"));
  expect(await runScript(project, "node", file)).toEqual({ code: 0, stdout: "", stderr: "" });
});

const JEST_TEST = `test("a feed is parsed", async () => {
  const feed = "<rss><channel><item><title>Otters</title><link>https://a.example/</link></item></channel></rss>";
  const engine = openSearch({ url: "https://a.example/?q={searchTerms}" });
  expect((await search(engine, "otter", { fetch: async () => new Response(feed) }).first()).title).toBe("Otters");
});`;

test.each([
  ["module", 'import { search } from "fossick"; import { openSearch } from "fossick/engines";'],
  ["commonjs", 'const { search } = require("fossick"); const { openSearch } = require("fossick/engines");'],
])("Jest runs a test of the type %s", async (type, imports) => {
  const isModule = type === "module";
  project.write(`${type}/package.json`, JSON.stringify({ type, jest: isModule ? {} : JSON.parse(recipe("Jest")) }));
  project.write(`${type}/search.test.js`, imports + JEST_TEST);
  const options = {
    cwd: join(project.folder, type),
    env: { NODE_OPTIONS: isModule ? "--experimental-vm-modules" : "" },
  };
  const outcome = await runProgram(process.execPath, [toolPath("jest/bin/jest.js"), "--no-cache"], options);
  expect(outcome).toMatchObject({ code: 0, stderr: expect.stringContaining("1 passed") });
});
