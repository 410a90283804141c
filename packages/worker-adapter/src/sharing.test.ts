// What the endpoint must get right when strangers share it.

import { remote } from "@fossick/client";
import { cached, search } from "@fossick/core";
import { afterEach, expect, test, vi } from "vitest";
import { hit, listing, overHttp } from "../../../test/support/listing.ts";
import { createSearchHandler, type SearchHandlerOptions } from "./create-search-handler.ts";

afterEach(() => vi.restoreAllMocks());

const url = "https://api.test/search";

function endpoint(engines: SearchHandlerOptions["engines"], options: Partial<SearchHandlerOptions> = {}) {
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, pace: false, ...options });
  async function get(query: string, info?: object) {
    const response = await handler(new Request(`${url}?${query}`), info);
    return { status: response.status, ...(await response.json()) };
  }
  return { get, fetch: (address, init) => handler(new Request(address, init)) };
}

test("native: false refuses a native query before any engine sees it, and serves the rest", async () => {
  const engine = listing([1]);
  const { get, fetch } = endpoint([engine], { native: false });
  for (const query of ["native=salary:1", "native=salary:1&explain"]) {
    expect(await get(query)).toMatchObject({ status: 400, error: { code: "unsupported" } });
  }
  await expect(search(remote({ url }), { native: "salary:1" }, { fetch }).all()).rejects.toThrow("no native queries");
  expect(engine.asked).toEqual([]);
  expect([(await get("q=otter")).status, (await get("text=otter")).status]).toEqual([200, 200]);
  expect(() => endpoint([engine], { native: "false" as never })).toThrow("native is not valid");
});

test("the deadline of a call's merge can be set, and is named when it passes", async () => {
  const slow = listing([2], { name: "slow", before: () => new Promise(() => {}) });
  const { results, warnings } = await endpoint([listing([1]), slow], { mergeDeadline: 20 }).get("q=otter");
  expect(results).toHaveLength(1);
  expect(warnings).toMatchObject([{ engine: "slow", error: { code: "timeout", option: "mergeDeadline" } }]);
  expect(warnings[0].message).toBe(
    "slow: no answer in 20 ms. Try again, or raise the search endpoint's mergeDeadline.",
  );
});

test("a short deadline for the call does not let one slow engine cost the others' results", async () => {
  const slow = listing([2], { name: "slow", before: () => new Promise(() => {}) });
  const answer = await endpoint([listing([1]), slow], { deadline: 300 }).get("q=otter");
  expect(answer).toMatchObject({ results: [hit(1)], warnings: [{ engine: "slow", code: "engine-failed" }] });
});

test.each([
  ["nothing tells visitors apart", {}, undefined, 1],
  ["the server gives their addresses", {}, { remoteAddr: { hostname: "192.0.2.1" } }, 0],
  ["a hook tells them apart", { client: () => "ann" }, undefined, 0],
])("when %s, the log says so if it must, once", async (_name, rateLimit, info, times) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { get } = endpoint([listing([1])], { rateLimit });
  await get("q=otter", info);
  await get("q=kelp", info);
  expect(warn.mock.calls).toEqual(Array(times).fill([expect.stringContaining("rateLimit.client")]));
});

test.each([
  ["a password that is a word", "https://admin:admin@index.test/"],
  ["a sort key", "https://index.test/?sortKey=admin"],
  ["a blank key", "https://index.test/?key=%20%20%20%20"],
])("%s leaves results as they are", async (_name, address) => {
  const page = { url: "https://docs.test/administration?user=admin", title: "The admin guide" };
  const { results, warnings } = await endpoint([listing([page], { url: address })]).get("q=guide");
  expect([results, warnings]).toMatchObject([[page], []]);
});

test.each([
  ["admin", "https://admin:admin@index.test/doc?token=admin", "https://admin:***@index.test/doc?token=***"],
  ["k3y-0f-ann", "https://index.test/k3y-0f-ann/doc", "https://index.test/***/doc"],
])("the secret %s is hidden where a result gives it away, with a warning", async (secret, given, shown) => {
  const engine = listing([hit(1, { url: given })], { secrets: () => [secret] });
  expect(await endpoint([engine]).get("q=otter")).toMatchObject({
    results: [{ url: shown }],
    warnings: [{ code: "degraded" }],
  });
});

test("the owner's bug is a 500, and goes to the log alone", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const onEvent = () => {
    throw new Error("private detail");
  };
  const answer = await endpoint([overHttp("https://service.test/")], { onEvent }).get("q=otter");
  expect([answer.status, JSON.stringify(answer).includes("private")]).toEqual([500, false]);
  expect(log.mock.calls[0][0].message).toContain("private detail");
});

test("the deadline of a call for suggestions is named when it passes", async () => {
  const slow = listing([1], { suggestions: { complete: () => new Promise(() => {}) } });
  const { error } = await endpoint([slow], { deadline: 20 }).get("suggest=ott");
  expect(error.message).toContain("the search endpoint stopped after 20 ms. Try again, or raise its deadline.");
});

test("the Origin that a remote engine sends is not taken out of results", async () => {
  const { fetch } = endpoint([listing([1])]);
  const inner = remote({ url, headers: { origin: new URL(hit(1).url).origin } });
  expect(await endpoint([inner], { fetch }).get("q=otter")).toMatchObject({ results: [hit(1)], warnings: [] });
});

test("two users of a remote engine share no cached page, whichever header comes first", async () => {
  const store = new Map<string, string>();
  async function read(user: string, item: number) {
    const engine = remote({ url, headers: { origin: "https://app.test", authorization: `Bearer ${user}` } });
    return search(cached(engine, { store }), "otter", { fetch: endpoint([listing([item])]).fetch }).first();
  }
  expect([await read("ann", 1), await read("bob", 2), await read("ann", 3)]).toMatchObject([hit(1), hit(2), hit(1)]);
});
