import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { fixture as brave } from "../../packages/engines/src/web/brave.fixture.ts";
import { fixture as duckduckgo } from "../../packages/engines/src/web/duckduckgo.fixture.ts";
import { fixture as tavily } from "../../packages/engines/src/web-api/tavily.fixture.ts";
import { allEntries } from "../support/catalogues.ts";
import { ROOT } from "../support/command.ts";
import { answer, folder, lines, otters, parametersOf, run, server, serving, wiki } from "./support.ts";

const CHALLENGE = answer(202, '<html><body><form id="challenge-form" action="/anomaly.js"></form></body></html>');
const enginesIn = (ndjson: string) => [...new Set(lines(ndjson).map(({ engine }) => engine))].sort();

describe("the default", () => {
  async function searchWith(first: Parameters<typeof server>[0]) {
    const sites = {
      duckduckgo: await server(first),
      brave: await serving(brave),
      wikipedia: await server(wiki(otters(2))),
    };
    const urls = Object.entries(sites).flatMap(([name, { url }]) => ["--url", `${name}=${url}/`]);
    return { sites, ...(await run([...urls, "--ndjson", "-n", "4", "otter"])) };
  }

  test("is DuckDuckGo merged with Wikipedia", async () => {
    const { stdout, sites } = await searchWith((await serving(duckduckgo)).listener);
    expect(enginesIn(stdout)).toEqual(["duckduckgo", "wikipedia"]);
    expect(sites.brave.requests).toEqual([]);
  });

  test("falls back to Brave, and says why", async () => {
    const { code, stdout, stderr } = await searchWith(CHALLENGE);
    expect([code, enginesIn(stdout)]).toEqual([0, ["brave", "wikipedia"]]);
    expect(stderr).toMatch(/^warning: duckduckgo: /);
  });

  async function searchWithLastResort(last: Parameters<typeof server>[0]) {
    const listeners = { duckduckgo: CHALLENGE, brave: answer(403), tavily: last, wikipedia: wiki(otters(2)) };
    const args = ["--ndjson", "-n", "4", "otter"];
    for (const [name, listener] of Object.entries(listeners))
      args.push("--url", `${name}=${(await server(listener)).url}/`);
    return run(args, { env: { TAVILY_API_KEY: "paid-key" } });
  }

  test("falls back to Tavily, without spending its key", async () => {
    const { listener } = await serving(tavily);
    const headers: unknown[] = [];
    const { stdout } = await searchWithLastResort((request, response) => {
      headers.push(request.headers);
      listener(request, response);
    });
    expect([enginesIn(stdout), headers.length]).toEqual([["tavily", "wikipedia"], 1]);
    expect(JSON.stringify(headers)).not.toContain("paid-key");
  });

  test("says what to try when all three refuse", async () => {
    const { code, stdout, stderr } = await searchWithLastResort(answer(403, "{}", "application/json"));
    expect([code, enginesIn(stdout)]).toEqual([0, ["wikipedia"]]);
    expect(stderr).toMatch(
      /^warning: web: every web engine failed \(duckduckgo: .*tavily: .*-e tavily with TAVILY_API_KEY/,
    );
    expect(stderr).toContain("duckduckgo 0 and a failure");
  });
});

test("-e merges, in any case, and a document that two engines find comes once", async () => {
  const { url } = await server(wiki(otters(2)));
  const other = await server(answer(200, `<html><a href="${url}/wiki/Otter_2">otter</a></html>`));
  const args = ["-e", "Wikipedia,links", "-e", "local", "--dir", folder({ "a.txt": "otter" }), "--no-robots"];
  const { stdout } = await run([...args, "--url", url, "--url", `links=${other.url}`, "--ndjson", "otter"]);
  expect(lines(stdout).map(({ sources }) => sources.sort().join())).toEqual(["links,wikipedia", "wikipedia", "local"]);
});

test("--explain shows what is sent, checked and lost, and sends nothing", async () => {
  const { url, requests } = await server(wiki([]));
  const args = ["-e", "wikipedia,mediawiki", "--url", url, "--explain", "otter", "-video", "author:ann"];
  const { stdout } = await run(args);
  expect(stdout).toMatch(/^merge\n {2}wikipedia\n {4}sends: +otter -video.*\n/);
  expect(stdout).toMatch(/mediawiki\n.*\n {4}checks locally: -video\n {4}loses: +.*author/);
  expect(JSON.parse((await run([...args, "--json"])).stdout).parts[1].local).toEqual(["-video"]);
  expect(requests).toEqual([]);
});

test("filters reach the engine, and --strict refuses what it can't honour", async () => {
  const { url, requests } = await server(wiki([]));
  const args = ["-e", "wikipedia", "--url", url, "--from", "2024", "--to", "2024-02", "otter"];
  await run(args);
  expect(parametersOf(requests[0]).get("srsearch")).toBe("otter lasteditdate:>=2024-01-01 lasteditdate:<=2024-02-29");
  expect((await run([...args, "--region", "CH", "--strict"])).code).toBe(1);
  const explained = await run(["-e", "duckduckgo", "--explain", "--lang", "de", "--region", "ch", "otter"]);
  expect(explained.stdout).toContain("region=CH");
  expect(requests).toHaveLength(1);
});

test("a key comes from its variable, and is never printed", async () => {
  const keys: unknown[] = [];
  const { url } = await server((request, response) => {
    keys.push(request.headers.authorization);
    answer(401)(request, response);
  });
  const args = ["-e", "isbndb", "--url", url, "--debug", "--json", "otter"];
  expect((await run(args)).stderr).toContain("Set ISBNDB_API_KEY.");
  const refused = await run(args, { env: { ISBNDB_API_KEY: "marker-key" } });
  expect([refused.code, keys]).toEqual([1, ["marker-key"]]);
  expect(refused.stdout + refused.stderr).not.toContain("marker-key");
});

test("fossick engines lists every engine with what it needs", async () => {
  const listed = JSON.parse((await run(["engines", "--json"])).stdout).map(({ name }: { name: string }) => name);
  expect(listed.sort()).toEqual(
    [...new Set([...allEntries().map(({ name }) => name), "local", "scrape", "gopher"])].sort(),
  );
  const { stdout } = await run(["engines"], { env: { ISBNDB_API_KEY: "marker-key" } });
  expect(stdout).toMatch(/^mediawiki .* --url$/m);
  expect(stdout).toMatch(/^isbndb .* ISBNDB_API_KEY \(set\)$/m);
  expect((await run(["engines", "of", "creation"])).stderr).toContain("fossick -- engines of creation");
});

test("a bad setting is named by its variable, and does not spoil the list of engines", async () => {
  const env = { GITHUB_SEARCH_TYPE: "code" };
  const refused = await run(["-e", "github", "--url", (await server(answer(500))).url, "otter"], { env });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("Check GITHUB_SEARCH_TYPE.") });
  expect((await run(["engines"], { env })).code).toBe(0);
});

test("every variable that an engine reads is in the manual and in the list of engines", async () => {
  const read = new Set<string>();
  const env = new Proxy({}, { get: (_, name: string) => void read.add(name) });
  for (const { create, needsUrl } of allEntries()) create({ env, url: needsUrl ? "http://127.0.0.1/" : undefined });
  expect(read).toContain("SOLR_API_KEY");
  for (const text of [readFileSync(join(ROOT, "docs/command.md"), "utf8"), (await run(["engines"])).stdout]) {
    expect([...read].filter((name) => !text.includes(name))).toEqual([]);
  }
});

test("-e gopher searches a Gopher server", async () => {
  const hole = createServer((socket) =>
    socket.once("data", (line) =>
      socket.end(`0${`${line}`.trim().replace("\t", " for ")}\t/a\t127.0.0.1\t70\r\n.\r\n`),
    ),
  );
  await once(hole.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void hole.close());
  const url = `gopher://127.0.0.1:${(hole.address() as AddressInfo).port}/7/find`;
  expect(lines((await run(["-e", "gopher", "--url", url, "--ndjson", "otter"])).stdout)).toMatchObject([
    { title: "/find for otter" },
  ]);
});

test("-e scrape reads its selectors from a JSON file", async () => {
  const { url } = await server((request, response) => {
    const found = parametersOf(request.url).get("q") === "otter";
    const body = found ? '<li><a href="/1">One</a><p>First</p></li>' : "Nothing (at all) found";
    answer(200, `<html><body>${body}</body></html>`)(request, response);
  });
  const site = { url: `${url}/?q={query}`, result: "li", description: "p", noResultsText: "nothing (at all)" };
  const files = folder({
    "site.json": `\ufeff// Mine\n${JSON.stringify(site).slice(0, -1)},}`,
    "typo.json": JSON.stringify({ ...site, titel: "a" }),
    "broken.json": '{\n"url": "x"\n"result": "li"}',
  });
  const scrape = (file: string, word: string) =>
    run(["-e", "scrape", "--selectors", join(files, file), "--ndjson", word]);
  expect(lines((await scrape("site.json", "otter")).stdout)).toMatchObject([{ url: `${url}/1`, description: "First" }]);
  expect(await scrape("site.json", "walrus")).toMatchObject({ code: 0, stderr: "No results.\n" });
  expect((await scrape("typo.json", "otter")).stderr).toContain("Did you mean title?");
  expect((await scrape("broken.json", "otter")).stderr).toContain("is not valid JSON (line 3): a comma is missing");
});

describe("doctor", () => {
  test("reads two pages of the known query", async () => {
    const { url, requests } = await server(wiki(otters(45)));
    const { code, stdout } = await run(["doctor", "wikipedia", "--url", url]);
    expect(stdout).toMatch(/^wikipedia {2}ok +\d+ ms {2}page 1: 10 results in \d+ ms; page 2: 10 results in \d+ ms\n$/);
    expect([code, requests.map((path) => parametersOf(path).get("srsearch"))]).toEqual([
      0,
      ["lighthouse", "lighthouse"],
    ]);
  });

  test("tells a block, a changed layout, a missing key and an empty answer apart", async () => {
    const sites = {
      duckduckgo: await server(CHALLENGE),
      wikipedia: await server(answer(200, '{"other":1}', "application/json")),
      isbndb: await server(answer(500)),
      mediawiki: await server(wiki([])),
    };
    const urls = Object.entries(sites).flatMap(([name, { url }]) => ["--url", `${name}=${url}`]);
    const { code, stdout } = await run(["doctor", ...Object.keys(sites), ...urls, "--json"]);
    const statuses = JSON.parse(stdout).results.map(({ status }: { status: string }) => status);
    expect([code, statuses]).toEqual([1, ["blocked", "changed layout", "no key", "no results"]]);
    expect(sites.isbndb.requests).toEqual([]);
  });

  test("notices a second page that repeats the first", async () => {
    const { url } = await server((request, response) => {
      const sroffset = Number(parametersOf(request.url).get("sroffset")) + 10;
      const body = { continue: { sroffset }, query: { search: otters(10).map((title) => ({ title })) } };
      answer(200, JSON.stringify(body), "application/json")(request, response);
    });
    const { code, stdout } = await run(["doctor", "wikipedia", "--url", url]);
    expect([code, stdout]).toEqual([1, expect.stringMatching(/changed layout.*the second page had nothing new/)]);
  });

  test("with no names, checks every engine that needs no address", async () => {
    const empty = join(folder({ "empty.har": '{"log":{"entries":[]}}' }), "empty.har");
    const { results } = JSON.parse((await run(["doctor", "--json", "--replay", empty])).stdout);
    const expected = allEntries().filter(({ needsUrl }) => !needsUrl);
    expect(results.map(({ engine }: { engine: string }) => engine)).toEqual(expected.map(({ name }) => name));
  });

  test("won't send every key to one --url", async () => {
    const { url, requests } = await server(answer(500));
    expect([(await run(["doctor", "--url", url])).code, requests]).toEqual([2, []]);
  });
});
