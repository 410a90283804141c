// The examples that have no page, run by their READMEs. Their engines are given loopback addresses.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { remote } from "@fossick/client";
import { search, viaRelay } from "@fossick/core";
import { arxiv } from "@fossick/engines";
import { type Server, serve } from "@fossick/node-adapter";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { freePort } from "../support/debian.ts";
import { range } from "../support/listing.ts";
import { type Example, OFFLINE_WRANGLER, openExample } from "./support/example.ts";
import { expectPaced } from "./support/pacing.ts";
import { program } from "./support/project.ts";
import { EXPECTED, type Services, startServices } from "./support/services.ts";

const LOOPBACK_ONLY = join(import.meta.dirname, "programs/loopback-only.js");

/** What the wiki at /changing finds. */
let articles: string[] = [];
function changing() {
  const search = articles.map((title) => ({ title, timestamp: "2025-01-31T10:00:00Z" }));
  return Response.json({ query: { searchinfo: { totalhits: search.length }, search } });
}

let wiki: Services;
let papers: Services;
beforeAll(async () => {
  // Two servers, because pacing is by host.
  [wiki, papers] = await Promise.all([startServices({ routes: { "/changing": changing } }), startServices()]);
});
beforeEach(() => {
  for (const { seen } of [wiki, papers]) seen.length = 0;
});
afterAll(async () => {
  await Promise.all([wiki?.close(), papers?.close()]);
});

const addresses = (wikiPath = "/wiki", papersPath = "/arxiv") => ({
  WIKIPEDIA_URL: wiki.url + wikiPath,
  ARXIV_URL: papers.url + papersPath,
});

const listed = (stdout: string) => stdout.match(/^\d+\. .*/gm) ?? [];
const ALL_TEN = [1, 2, 3, 4, 5].flatMap((n) => [
  `${2 * n - 1}. Otter's café ${n}`,
  `${2 * n}. Otters with $a < b$, part ${n}`,
]);

describe("the Node example", () => {
  let example: Example;
  beforeAll(async () => {
    example = openExample("node", { env: { ...addresses(), NODE_OPTIONS: `--import="${LOOPBACK_ONLY}"` } });
    await example.run("npm install");
  });
  afterAll(() => example?.close());

  test("it searches, and goes on from its cursor", async () => {
    const first = await example.run("node search.mjs");
    const second = await example.run("CURSOR", { CURSOR: `${first.stdout.trim().split("\n").at(-1)}` });
    expect([listed(first.stdout), listed(second.stdout)]).toEqual([ALL_TEN.slice(0, 5), ALL_TEN.slice(5)]);
    expect(first.stderr + second.stderr).toBe("");
  });

  test("it runs in Bun", async () => {
    const bun = `"${program("bun")}" --no-install --preload="${LOOPBACK_ONLY}"`;
    const { code, stdout, stderr } = await example.shell(`${bun} search.mjs otter`, { DO_NOT_TRACK: "1" });
    expect([code, stderr, listed(stdout)]).toEqual([0, "", ALL_TEN.slice(0, 5)]);
  });

  test("it warns of one failure, and fails on two", async () => {
    const command = "node search.mjs otter";
    const half = await example.shell(command, addresses("/wiki", "/busy"));
    expect([half.code, listed(half.stdout).length, half.stderr]).toEqual([
      0,
      5,
      expect.stringMatching(/^arxiv: .*429/),
    ]);
    const none = await example.shell(command, addresses("/busy", "/busy"));
    expect(none).toMatchObject({ code: 1, stdout: "", stderr: expect.stringMatching(/^.*429.*\n$/) });
  });
});

describe("the Deno example", () => {
  let example: Example;
  let first: Awaited<ReturnType<Example["run"]>>;
  const titles = ({ stdout }: { stdout: string }) => (stdout.match(/^\S.*/gm) ?? []).sort();
  beforeAll(async () => {
    const replace = { "deno run --allow-net": `"${program("deno")}" run --cached-only --allow-net=127.0.0.1` };
    const env = { ...addresses("/changing"), DENO_NO_UPDATE_CHECK: "1", DENO_DIR: ".deno" };
    example = openExample("deno", { env, replace });
    await example.run("npm install");
    articles = ["Kelp", "Urchin"];
    first = await example.run("alert.ts sea otter");
  });
  afterAll(() => example?.close());

  test("run three times, it prints each new result once, and its types check", async () => {
    const papers = range(1, 5).map((n) => `Otters with $a < b$, part ${n}`);
    expect(titles(first)).toEqual(["Kelp", ...papers, "Urchin"]);
    // The fixture ignores the order that it is asked for.
    expect(first.stderr).toBe("arxiv: the service did not give the newest first.\n");
    articles = ["Raft", "Kelp"];
    expect(titles(await example.shell(first.command))).toEqual(["Raft"]);
    articles = ["Urchin", "Holt", "Raft", "Kelp"];
    expect(titles(await example.shell(first.command))).toEqual(["Holt"]);
    expect(await example.shell(`"${program("deno")}" check --unstable-kv alert.ts`)).toMatchObject({ code: 0 });
  });

  test("it warns of one failure, and fails on two", async () => {
    const half = await example.shell(first.command, addresses("/wiki", "/busy"));
    expect([half.code, titles(half).length, half.stderr]).toEqual([0, 5, expect.stringMatching(/^arxiv: .*429/)]);
    const none = await example.shell(first.command, addresses("/busy", "/busy"));
    expect(none).toMatchObject({ code: 1, stdout: "", stderr: expect.stringMatching(/^.*429.*\n$/) });
  });
});

describe("the Worker example, in wrangler", () => {
  const headers = { origin: "http://localhost:8080" };
  let example: Example;
  let url: string;
  let webhook: Server;
  const announced: string[] = [];

  beforeAll(async () => {
    const port = await freePort();
    let calls = 0;
    webhook = await serve(async (request) => {
      if (++calls === 4) return new Response(null, { status: 503 });
      announced.push((await request.json()).text);
      return new Response();
    });
    example = openExample("worker", { env: OFFLINE_WRANGLER, replace: { 8787: port } });
    const variables = Object.entries({
      ...addresses(),
      ALERT_WEBHOOK: webhook.url,
      CURSOR_SECRET: "a secret for these tests",
    });
    writeFileSync(join(example.folder, ".dev.vars"), variables.map(([name, value]) => `${name}="${value}"\n`).join(""));
    await example.run("npm install");
    const worker = await example.start("wrangler dev", port);
    // Without these two, the Worker would call the public services.
    const READY = /env\.WIKIPEDIA_URL.*env\.ARXIV_URL.*Ready/s;
    await vi.waitFor(() => expect(worker.log()).toMatch(READY), 120_000);
    url = worker.url;
  });
  afterAll(async () => {
    await webhook?.close();
    example?.close();
  });

  test("it answers curl", async () => {
    expect(JSON.parse((await example.run("curl")).stdout).results).toHaveLength(10);
  });

  test("its alert announces each result once, though the webhook fails part way", async () => {
    const { command } = await example.run("scheduled");
    expect(announced).toHaveLength(3);
    for (const _ of range(1, 2)) await example.shell(command);
    expect([announced.length, new Set(announced).size]).toEqual([10, 10]);
  });

  test("it is ready to deploy", async () => {
    // The rest needs an account, so it is only rehearsed.
    const { stdout } = await example.run("wrangler deploy", { "wrangler deploy": "wrangler deploy --dry-run" });
    expect(stdout).toContain("Total Upload");
    const help = await example.run("wrangler secret put", { "secret put": "secret put --help" });
    expect(help.stdout).toContain("wrangler secret put <key>");
  });

  const endpoint = (engine?: string) => remote({ url: `${url}/search`, engine, headers });

  test("the endpoint merges, and answers again from its cache", async () => {
    for (let i = 0; i < 2; i++) {
      const found = search(endpoint(), "river otter");
      expect((await found.all()).map(({ rank, title }) => `${rank}. ${title}`)).toEqual(ALL_TEN);
      expect([found.warnings, wiki.seen.length, papers.seen.length]).toEqual([[], 1, 1]);
    }
  });

  test("the endpoint signs its cursors", async () => {
    const ask = async (more: string) =>
      (await fetch(`${url}/search?q=otter&engine=wikipedia&${more}`, { headers })).json();
    const { cursor } = await ask("limit=2");
    expect((await ask(`cursor=${cursor}`)).results[0].rank).toBe(3);
    expect((await ask(`cursor=${cursor.slice(64)}`)).error.code).toBe("invalid-cursor");
  });

  test("the relay and the endpoint keep to arXiv's rate together", async () => {
    const started = Date.now();
    const fetch = viaRelay(`${url}/relay`, { headers });
    const found = await Promise.all([
      search(arxiv({ url: addresses().ARXIV_URL }), "pup", { fetch }).first(),
      search(endpoint("arxiv"), "kelp").first(),
    ]);
    expect(found.map((result) => result?.title)).toEqual([...EXPECTED.xml, ...EXPECTED.xml]);
    expectPaced(papers.seen, started, 3000, 2);
    expect(papers.seen[1].time - papers.seen[0].time).toBeGreaterThan(1500);
  });

  test("it serves no other origin or path", async () => {
    const status = async (path: string, origin: string) => (await fetch(url + path, { headers: { origin } })).status;
    const others = [status("/search?q=otter", "https://other.test"), status("/relay", "https://other.test")];
    expect(await Promise.all([...others, status("/", headers.origin)])).toEqual([403, 403, 404]);
  });
});
