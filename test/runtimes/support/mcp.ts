// Loopback services for the tools, and what the official client must find however they are served.
import { wikipedia } from "@fossick/engines";
import { expect, test, vi } from "vitest";
import { wiki } from "../../command/support.ts";
import { listen } from "../../support/loopback.ts";
import { expectPaced } from "./pacing.ts";
import { tool } from "./project.ts";

export const KEY = "brave-key-0123456789";

const ARTICLE = `<html lang="en"><title>Otter sleep</title><nav><a href="/">Menu</a></nav>
  <main><h1>Otter sleep</h1><p>They wrap themselves in <a href="/kelp">kelp</a>.</p><p>Your key is ${KEY}.</p></main>`;
const WORK = { key: "/works/OL1W", title: "Tarka the Otter", author_name: ["Henry Williamson"] };

/** A keyed service that echoes its key, a paced one, a catalogue and a site. A search for "hang" is never answered. */
export async function startWorld() {
  const wikiRequests: { time: number }[] = [];
  const hanging = { opened: 0, closed: 0 };
  const server = await listen((request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", server.url);
    const json = (body: unknown) => response.setHeader("content-type", "application/json").end(JSON.stringify(body));
    const key = request.headers["x-subscription-token"];
    if (searchParams.get("q") === "hang") {
      hanging.opened++;
      response.on("close", () => hanging.closed++);
    } else if (searchParams.get("q") === "refuse") {
      response.statusCode = 401;
      json({ type: "ErrorResponse", error: { code: key, detail: `${key} is wrong` } });
    } else if (pathname === "/brave") {
      const results = [{ title: "Otter sleep", url: `${server.url}/sleep`, description: `Found with ${key}` }];
      json({ type: "search", query: { more_results_available: false }, web: { results } });
    } else if (pathname === "/w/api.php") {
      wikiRequests.push({ time: Date.now() });
      wiki(["Sea otter"])(request, response);
    } else if (pathname === "/search.json") json({ numFound: 1, docs: [WORK] });
    else if (pathname === "/sleep") response.setHeader("content-type", "text/html").end(ARTICLE);
    else response.writeHead(404).end();
  });
  return { ...server, wikiRequests, hanging };
}

export type World = Awaited<ReturnType<typeof startWorld>>;

export const REVISIONS = ["2026-07-28", "2025-11-25"] as const;

export async function connect(transport: unknown, revision: (typeof REVISIONS)[number]) {
  const { Client } = tool("@modelcontextprotocol/client");
  const options = revision === "2026-07-28" ? { versionNegotiation: { mode: "auto" } } : {};
  const client = new Client({ name: "test", version: "1" }, options);
  await client.connect(transport);
  expect(client.getNegotiatedProtocolVersion()).toBe(revision);
  return client;
}

export type Client = Awaited<ReturnType<typeof connect>>;

export async function call(client: Client, name: string, args: object, options?: object) {
  const { content, isError } = await client.callTool({ name, arguments: args }, options);
  expect(JSON.stringify(content)).not.toContain(KEY);
  return { text: content[0].text as string, isError };
}

/** For a server with `braveApi`, `wikipedia` and Open Library, all in the world, whose pages it may read. */
export function testTools(given: () => { client: Client; world: World }) {
  test("each tool answers, and no key appears", async () => {
    const { client, world } = given();
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(["search", "read_page", "find_book"]);
    expect(tools[0].inputSchema.properties.engine.enum).toEqual(["braveApi", "wikipedia"]);
    const found = await call(client, "search", { query: "otter", engine: "braveApi", cursor: "" });
    expect(found).toEqual({ isError: false, text: expect.stringContaining(`${world.url}/sleep\nFound with ***`) });
    const page = await call(client, "read_page", { url: `${world.url}/sleep` });
    expect(page.text).toContain(`\n\n# Otter sleep\n\nThey wrap themselves in [kelp](${world.url}/kelp).`);
    expect((await call(client, "find_book", { query: "Tarka" })).text).toContain("Authors: Henry Williamson");
  });

  test("a failure is marked, and has its remedy", async () => {
    const { client } = given();
    const refused = await call(client, "search", { query: "refuse", engine: "braveApi" });
    expect(refused).toEqual({ isError: true, text: expect.stringMatching(/^Error \(auth\): braveApi: .*key/) });
    expect((await call(client, "search", { query: "otter", from: "soon" })).text).toContain("from is not valid");
  });

  test("cancelling a call closes its request to the service", async () => {
    const { client, world } = given();
    const before = { ...world.hanging };
    const stop = new AbortController();
    const answer = call(client, "search", { query: "hang", engine: "braveApi" }, { signal: stop.signal });
    await vi.waitUntil(() => world.hanging.opened > before.opened, 30_000);
    stop.abort();
    await expect(answer).rejects.toThrow();
    // Well inside the call's own deadline, which would close it too.
    await vi.waitUntil(() => world.hanging.closed > before.closed, 20_000);
  });
}

export async function expectCrowdPaced(client: Client, world: World) {
  const [earlier, started] = [world.wikiRequests.length, Date.now()];
  const calls = Array.from({ length: 20 }, (_, i) =>
    call(client, "search", { query: `otter ${i}`, engine: "wikipedia" }),
  );
  expect((await Promise.all(calls)).filter(({ text }) => text.includes("1. Sea otter"))).toHaveLength(20);
  const { interval, burst } = wikipedia({ url: world.url });
  const pause = typeof interval === "function" ? interval(undefined) : interval;
  expect(pause).toBeGreaterThan(100);
  expectPaced(world.wikiRequests.slice(earlier), started, pause, 20, burst?.size);
}
