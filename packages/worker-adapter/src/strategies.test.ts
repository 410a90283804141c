import { remote } from "@fossick/client";
import { search } from "@fossick/core";
import { countEngine } from "@fossick/core/testing";
import { lucene } from "@fossick/engines/kit";
import { booleanQuery } from "@fossick/research";
import { expect, test } from "vitest";
import { createSearchHandler } from "./create-search-handler.ts";

const url = "https://api.test/search";

function setUp() {
  const sent: string[] = [];
  const counting = countEngine(25);
  const page = (ask, io) => {
    sent.push(ask.text);
    return counting.page(ask, io);
  };
  const engines = [{ ...counting, dialect: lucene(), page }];
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, secret: "sixteen characters" });
  const get = async (parameters) => (await handler(new Request(`${url}?${new URLSearchParams(parameters)}`))).json();
  return { sent, get, fetch: (address, init) => handler(new Request(address, init)) };
}

test("a strategy reaches the server's engine translated, with its warnings and cursors", async () => {
  const { sent, fetch } = setUp();
  const query = booleanQuery("otter[mesh] OR beaver NOT video");
  const first = search(remote({ url }), query, { fetch, limit: 3 });
  await first.all();
  expect(sent).toEqual(["(otter OR beaver) AND NOT video"]);
  expect(first.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("[mesh]") }]);
  expect(await search(remote({ url }), query, { fetch, cursor: first.cursor }).all()).toHaveLength(22);
});

test("one of 20,000 characters fits", async () => {
  const { sent, fetch } = setUp();
  await search(remote({ url }), booleanQuery(`${"“café au lait” OR ".repeat(1111)}a`), { fetch }).first();
  expect(sent[0].split(" OR ")).toHaveLength(1112);
});

test("the endpoint explains one, refuses a faulty one, and ties a cursor to the kind of query", async () => {
  const { get } = setUp();
  expect(JSON.stringify(await get({ boolean: "a NOT b", explain: "1" }))).toContain("a AND NOT b");
  expect((await get({ boolean: "a AND (b" })).error).toMatchObject({
    code: "invalid-query",
    reason: "the bracket at position 7 is never closed",
  });
  expect((await get({ boolean: "a", text: "a" })).error.code).toBe("invalid-query");
  const { cursor } = await get({ boolean: "a NOT b" });
  expect((await get({ text: "a NOT b", cursor })).error.code).toBe("invalid-cursor");
});
