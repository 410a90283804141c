// The package as users get it: from a tarball and from git, in an empty project outside the checkout.
import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { scratchFolder } from "../support/debian.ts";
import { listen } from "../support/loopback.ts";

const scratch = scratchFolder();
const repository = join(scratch, "repository");
const tool = (name: string) => join(ROOT, "node_modules/.bin", name);
const { version, exports, dependencies, peerDependencies } = JSON.parse(
  readFileSync(join(ROOT, "package.json"), "utf8"),
);
const tarball = join(scratch, `fossick-${version}.tgz`);

const PAGES: Record<string, string> = {
  "/json": JSON.stringify({ query: { search: [{ title: "Sea otter" }] } }),
  "/xml":
    '<feed><totalResults>1</totalResults><entry><title>River otter</title><link rel="alternate" href="https://example.org/1"/></entry></feed>',
  "/html":
    '<html><div class="result web-result"><a class="result__a" href="https://example.org/2">Giant otter</a></div></html>',
  "/page": `<!doctype html><html><title>Kelp</title><main><p>${"Otters sleep in <b>kelp</b>. ".repeat(20)}</p></main></html>`,
};
const userAgents: unknown[] = [];
const server = await listen(({ url = "", headers }, response) => {
  userAgents.push(headers["user-agent"]);
  response.end(PAGES[url.split("?")[0]]);
});

async function succeed(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await runProgram(program, args, { cwd });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(async () => {
  // The working tree as a commit, so that changes not yet committed are tested too.
  const files = await succeed(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  await succeed(repository, "git", "init");
  await succeed(repository, "git", "add", ".");
  await succeed(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Copy");
  await succeed(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", scratch);
});

afterAll(async () => {
  await server.close();
  rmSync(scratch, { recursive: true, force: true });
});

const PROGRAM = `
  import { merge, type Result, SearchError, search } from "fossick";
  import { parseIsbn } from "fossick/books";
  import { arxiv, duckduckgo, mediawiki } from "fossick/engines";
  import { nodeFetch } from "fossick/node";
  import { failingEngine } from "fossick/testing";
  import { withRobots } from "fossick/transport";
  import { createRelay } from "fossick/worker";

  const at = (path: string) => ({ url: "${server.url}/" + path });
  const engine = merge([mediawiki(at("json")), arxiv(at("xml")), duckduckgo(at("html"))]);
  const results: Result[] = await search(engine, "otter", { fetch: nodeFetch({ cookies: true }), pace: false, limit: 3 }).all();
  const failure: unknown = await search(failingEngine("quota"), "otter").all().catch((error: unknown) => error);
  // @ts-expect-error Holds only if the types are not "any".
  results[0]?.nothing;
  const titles = results.map(({ title }) => title).sort();
  const others = [failure instanceof SearchError, parseIsbn("0596002068")?.isbn13, typeof withRobots, typeof createRelay];
  console.log(JSON.stringify([titles, ...others]));
`;

/** The other entries, each as far as the parts that it loads on demand. */
const MORE = `
  import { search } from "fossick";
  import { searchTools } from "fossick/agents";
  import { toBibtex } from "fossick/cite";
  import { createClient } from "fossick/client";
  import { useSearch as useClientSearch } from "fossick/client/react";
  import { arxiv, local, mediawiki } from "fossick/engines";
  import { buildIndex } from "fossick/indexer";
  import { instantSearchClient } from "fossick/instantsearch";
  import { asRecord } from "fossick/kit";
  import { fastXml } from "fossick/parsers";
  import { readPdf } from "fossick/pdf";
  import { useSearch } from "fossick/react";
  import { readPage } from "fossick/read";
  import { createSearchBox } from "fossick/ui";
  import { createSearchHandler } from "fossick/worker";

  const wiki = mediawiki({ url: "${server.url}/json" });
  const papers = await search(arxiv({ url: "${server.url}/xml" }), "otter", { parsers: { xml: fastXml } }).all();
  const box = createSearchBox(wiki);
  await box.submit("otter");
  const documents = [{ url: "https://example.org/3", title: "Otter", year: 2020 }];
  const handler = createSearchHandler({ engines: [local({ documents, filterFields: { year: "number" } })], origins: "*", rateLimit: false });
  const client = createClient<typeof handler>({ url: "https://example.org/", fetch: (url, init) => handler(new Request(url, init)) });
  const { results } = await instantSearchClient(client).search([{ indexName: "notes", params: { facets: ["year"] } }]);
  console.log(JSON.stringify({
    instantsearch: results[0]?.facets,
    pdf: typeof readPdf,
    indexer: (await buildIndex({ documents })).size > 0,
    clientReact: typeof useClientSearch,
    cite: toBibtex(papers),
    ui: asRecord(box.getState().results[0]).title,
    react: typeof useSearch,
    // A range, so that the connection is checked too.
    read: (await readPage("${server.url}/page", { allowPrivate: ["127.0.0.1/32"] })).markdown,
    agents: await searchTools({ engines: [wiki] }).search.execute({ query: "otter" }),
  }));
`;

/** Talks to fossick-mcp as a client does, with one message a line, and gives the result of each call. */
async function callMcp(project: string, args: string[], calls: [method: string, params: object][]) {
  const child = spawn("node_modules/.bin/fossick-mcp", args, { cwd: project, stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill());
  const replies = createInterface(child.stdout)[Symbol.asyncIterator]();
  const results = [];
  for (const [id, [method, params]] of calls.entries()) {
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id, method, params })}\n`);
    results.push(JSON.parse((await replies.next()).value).result);
  }
  return results;
}

test("the programs above import every entry", () => {
  const entries = Object.keys(exports).filter((path) => exports[path].types);
  expect(entries.filter((path) => !(PROGRAM + MORE).includes(`from "fossick${path.slice(1)}"`))).toEqual([]);
});

describe.each([
  ["the tarball", tarball],
  ["a git URL", `git+${pathToFileURL(repository)}`],
])("installed from %s", (name, specifier) => {
  const project = join(scratch, name);

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    writeFileSync(join(project, "main.ts"), PROGRAM);
    writeFileSync(join(project, "more.ts"), MORE);
    await succeed(project, "npm", "install", specifier, "react", "--prefer-offline", "--no-audit", "--no-fund");
  });

  test("its types resolve, and the library searches", async () => {
    const strict = ["--strict", "--target", "es2022", "main.ts", "more.ts"];
    await succeed(project, tool("tsc"), "--module", "preserve", "--noEmit", ...strict);
    await succeed(project, tool("tsc"), "--module", "nodenext", ...strict);
    expect(JSON.parse(await succeed(project, process.execPath, "main.js"))).toEqual([
      ["Giant otter", "River otter", "Sea otter"],
      true,
      "9780596002060",
      "function",
      "function",
    ]);
    expect(JSON.parse(await succeed(project, process.execPath, "more.js"))).toEqual({
      instantsearch: { year: { 2020: 1 } },
      pdf: "function",
      indexer: true,
      clientReact: "function",
      cite: expect.stringContaining("River otter"),
      ui: "Sea otter",
      react: "function",
      read: expect.stringContaining("Otters sleep in **kelp**."),
      agents: expect.stringContaining("Sea otter"),
    });
  });

  test("the command searches", async () => {
    const fossick = (...args: string[]) => succeed(project, "node_modules/.bin/fossick", ...args);
    expect(await fossick("-e", "mediawiki", "--url", `${server.url}/json`, "otter")).toContain("Sea otter");
    expect(await fossick("--version")).toBe(`${version}\n`);
    expect(userAgents.at(-1)).toBe(`fossick/${version}`);
  });

  test("the command reads and writes files with the parsers that are built in", async () => {
    const notes = join(project, "notes");
    mkdirSync(notes);
    writeFileSync(join(notes, "a.md"), "---\ntitle: From YAML\n---\nAn *otter*.");
    writeFileSync(join(notes, "b.md"), '+++\ntitle = "From TOML"\n+++\nAn *otter*.');
    const table = await succeed(project, "node_modules/.bin/fossick", "--dir", notes, "otter", "--csv");
    expect(table).toContain("From YAML");
    expect(table).toContain("From TOML");
  });

  test("it takes at most 20 MB with its dependencies", async () => {
    const output = await succeed(project, "du", "-sk", "--exclude=react", "node_modules");
    expect(Number.parseInt(output, 10) * 1024).toBeLessThanOrEqual(20_000_000);
  });

  test("the MCP command searches", async () => {
    const hello = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "test", version: "1" } };
    const [greeting, found] = await callMcp(
      project,
      ["-e", "mediawiki", "--url", `${server.url}/json`],
      [
        ["initialize", hello],
        ["tools/call", { name: "search", arguments: { query: "otter" } }],
      ],
    );
    expect(greeting.serverInfo).toMatchObject({ name: "fossick", version });
    expect(found.content[0].text).toContain("Sea otter");
  });
});

describe("the libraries", () => {
  const dist = join(ROOT, "dist");
  const code = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js") && !path.startsWith("playground"))
    .map((path) => readFileSync(join(dist, path), "utf8"))
    .join("\n");

  test("that the package imports are exactly those that it declares", () => {
    const specifiers = code.matchAll(
      /(?:^(?:import|export) [^;]*?from |^import |\bimport\()["']((?:@[\w-]+\/)?\w[\w.-]*)["'/]/gm,
    );
    const imported = new Set(Array.from(specifiers, ([, name]) => name).filter((name) => !isBuiltin(name)));
    expect([...imported].sort()).toEqual(Object.keys({ ...dependencies, ...peerDependencies }).sort());
  });

  test("that are built in are in the CycloneDX file, at their installed versions", () => {
    const { bomFormat, metadata, components } = JSON.parse(readFileSync(join(dist, "sbom.cdx.json"), "utf8"));
    expect([bomFormat, metadata.component.purl]).toEqual(["CycloneDX", `pkg:npm/fossick@${version}`]);
    const withNotices = Array.from(code.matchAll(/^\/\*! (.+)$/gm), ([, names]) => names.split(", ")).flat();
    expect(withNotices).toEqual(expect.arrayContaining(["htmlparser2", "markdown-it", "@modelcontextprotocol/server"]));
    for (const name of withNotices) {
      const installed = JSON.parse(readFileSync(join(ROOT, "node_modules", name, "package.json"), "utf8"));
      expect(components).toContainEqual(expect.objectContaining({ name, version: installed.version }));
    }
    // The MCP SDK has this one within itself.
    expect(components.map(({ name }) => name)).toContain("@cfworker/json-schema");
  });
});

test("publint passes", () => succeed(ROOT, tool("publint"), "run", tarball, "--strict"));

test("attw passes", () => succeed(ROOT, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed"));

test("npm start installs, builds and searches the docs in a fresh clone", async () => {
  const clone = join(scratch, "clone");
  await succeed(scratch, "git", "clone", repository, clone);
  const output = await succeed(clone, "npm", "start");
  expect(output).toMatch(/docs\/[\w-]+\.md/);
  expect(output).toContain('npm start -- "lighthouse keepers"');
});
