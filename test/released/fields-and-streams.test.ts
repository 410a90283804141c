// Today's clients on a released endpoint, which knows no filters or streams; and its cursors after an upgrade.
import { describe, expect, test, vi } from "vitest";
import { type Build, IS_FIRST_RELEASE, released, today } from "./support/builds.ts";

const url = "https://server.test/";
const { createClient } = await today.load("./client");

function endpoint(build: Build, engines: object) {
  const options = { engines, origins: "*", pace: false, rateLimit: false, secret: "sixteen characters or more" };
  const handler = build.createSearchHandler(options);
  return (address: string, init: RequestInit) => handler(new Request(address, init));
}

const WAYS = {
  createClient: (fetch, query, options) => createClient({ url, fetch }).search(query, options),
  remote: (fetch, query, options) => today.search(today.remote({ url }), query, { ...options, fetch }),
};

describe.each(Object.entries(WAYS))("%s on a released endpoint", (_name, start) => {
  test.each([
    ["otter", { where: { tenant: "acme" } }],
    ["", { within: [{ tenant: "acme" }] }],
    [{ text: "otter" }, { facets: ["tenant"] }],
    ["otter", { facets: [], limit: 0 }],
    ["otter", { orderBy: { field: "year" } }],
    ["otter", { offset: 20 }],
  ])("%j with %j is unsupported, and runs no search", async (query, options) => {
    const page = vi.fn(() => ({ hits: [] }));
    const found = start(endpoint(released, [{ name: "listener", page }]), query, options);
    const failure = { code: "unsupported", message: expect.stringContaining("Update fossick on the server") };
    await expect(found.all()).rejects.toMatchObject(failure);
    expect(page).not.toHaveBeenCalled();
  });

  test.each([{}, { stream: true }, { where: { tenant: undefined }, facets: [], offset: 0 }])(
    "a merge is read to its end through cursors, with %j",
    async (options) => {
      const fetch = endpoint(released, [
        released.countEngine(25, { name: "a" }),
        released.countEngine(12, { name: "b" }),
      ]);
      const first = start(fetch, "otter", options);
      const results = [await first.nextResult(), await first.nextResult()];
      results.push(...(await start(fetch, "otter", { ...options, cursor: first.cursor }).all()));
      expect(new Set(results.map((result) => result.url)).size).toBe(37);
      expect(results.map(({ rank }) => rank)).toEqual(Array.from({ length: 37 }, (_, i) => i + 1));
    },
  );
});

test("the client gets suggestions and an order by date, or hears that the endpoint has none", async () => {
  const suggestions = { complete: () => ["otter"] };
  const engine = { name: "notes", sorts: ["newest"], suggestions, page: () => ({ hits: [] }) };
  const client = createClient({ url, fetch: endpoint(released, [engine]) });
  const codeOf = ({ code }) => code;
  const answers = [
    await client.suggest("ott").catch(codeOf),
    await client.search("otter", { sort: "newest" }).all().catch(codeOf),
  ];
  expect(answers).toEqual(IS_FIRST_RELEASE ? ["unsupported", "unsupported"] : [["otter"], []]);
  await expect(client.suggest("ott", { where: { tenant: "acme" } })).rejects.toMatchObject({ code: "unsupported" });
});

describe.each([undefined, "docs"])("a record of engines that share a name, read as %j", (engine) => {
  const record = (build: Build) =>
    Object.fromEntries(
      ["docs", "blog"].map((name) => [name, { ...build.countEngine(25, { name }), name: "local", identity: name }]),
    );

  test.each([released, today])("keeps its cursors over the server's upgrade, for the remote of $name", async (page) => {
    const read = (client: Build, server: Build, options: object) =>
      client.search(client.remote({ url, engine }), "otter", { fetch: endpoint(server, record(server)), ...options });
    const first = read(released, released, {});
    for (let count = 0; count < 23; count++) await first.nextResult();
    const urlsOf = async (found) => (await found.all()).map((result) => result.url);
    const expected = await urlsOf(read(released, released, { cursor: first.cursor }));
    expect(expected).toHaveLength(engine ? 2 : 27);
    expect(await urlsOf(read(page, today, { cursor: first.cursor }))).toEqual(expected);
  });
});
