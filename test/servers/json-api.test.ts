// A real Meilisearch, described as plain data in each of the ways that it can be asked.
import { join } from "node:path";
import { search } from "@fossick/core";
import { checkEngine } from "@fossick/core/testing";
import { jsonApi } from "@fossick/engines";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { condaEnvironment } from "../support/conda.ts";
import { freePort, OTTERS, otterText, scratchFolder, startServer } from "../support/debian.ts";

const apiKey = "a-master-key-for-the-tests";
let server: Awaited<ReturnType<typeof startServer>>;

beforeAll(async () => {
  const program = join(await condaEnvironment("meilisearch=1.5.1"), "bin/meilisearch");
  const port = await freePort();
  const options = ["--no-analytics", "--http-addr", `127.0.0.1:${port}`, "--master-key", apiKey];
  server = await startServer([program, ...options], port, { folder: scratchFolder() });
  const headers = { authorization: `Bearer ${apiKey}`, "content-type": "application/json" };
  const body = JSON.stringify(OTTERS.map((id) => ({ id, title: `Page ${id}`, text: { en: otterText(id) } })));
  await fetch(`${server.url}/indexes/pages/documents?primaryKey=id`, { method: "POST", headers, body });
  const task = async () => (await fetch(`${server.url}/tasks/0`, { headers })).json();
  await vi.waitFor(async () => expect(await task()).toMatchObject({ status: "succeeded" }), { timeout: 30_000 });
});
afterAll(() => server?.stop());

describe.each([
  ["GET by offset", "?q={query}&offset={offset}&limit={limit}", undefined, "estimatedTotalHits"],
  ["POST by page", "", { q: "{query}", page: "{page}", hitsPerPage: "{limit}" }, "totalHits"],
])("%s", (_way, parameters, body, total) => {
  const fields = { url: "https://site.example/{id}", id: "id", description: "text.en" };
  const engine = (changes = {}) =>
    jsonApi({
      url: `${server.url}/indexes/pages/search${parameters}`,
      body,
      apiKey,
      results: "hits",
      total,
      fields,
      interval: 0,
      ...changes,
    });

  test("conforms", () =>
    checkEngine(engine(), { query: "otter", empty: { query: "narwhal" }, options: { pageSize: 7 } }));

  test("finds everything, and an offset gives the same results", async () => {
    const found = search(engine(), "otter", { pageSize: 7 });
    const ids = (await found.all()).map(({ id }) => Number(id));
    expect([ids.toSorted((one, other) => one - other), found.total]).toEqual([OTTERS, OTTERS.length]);
    const later = await search(engine(), "otter", { pageSize: 7, offset: 16, limit: 4 }).all();
    expect(later.map(({ id }) => Number(id))).toEqual(ids.slice(16, 20));
  });

  test("names a wrong key and a wrong path", async () => {
    await expect(search(engine({ apiKey: "wrong" }), "otter").all()).rejects.toMatchObject({ code: "auth" });
    await expect(search(engine({ results: "items" }), "otter").all()).rejects.toThrow(/no list at items: .* with hits/);
  });
});
