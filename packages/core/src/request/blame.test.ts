import { fallback, merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { hit, listing, overHttp } from "../../../../test/support/listing.ts";
import { SearchError, search, viaRelay } from "../index.ts";
import { loadPart } from "../runtime.ts";

afterEach(() => vi.unstubAllGlobals());

const URL = "https://service.test/";
const bug = new TypeError("my own mistake");
const failure = (engine, options = {}) =>
  search(engine, "otter", { pace: false, ...options })
    .all()
    .catch((error) => error);

test.each([
  ["request", 0],
  ["response", 1],
  ["retry", 1],
])("a bug in onEvent, at a %s, is the caller's and is not retried", async (type, requests) => {
  const fetch = vi.fn(async () => new Response("", { status: 503 }));
  const onEvent = (event) => {
    if (event.type === type) throw bug;
  };
  const error = await failure(fallback([overHttp(URL), listing([1])]), { fetch, onEvent });
  expect(error).toMatchObject({ code: "invalid-option", option: "onEvent", cause: bug, passing: false });
  expect(error.message).toContain("onEvent() threw (my own mistake)");
  expect(fetch).toHaveBeenCalledTimes(requests);
});

test("a bug in an engine's request() is that engine's, and not its service's", async () => {
  const request = vi.fn(() => {
    throw bug;
  });
  expect(await failure(overHttp(URL, { request }))).toMatchObject({ code: "invalid-option", cause: bug });
  expect(request).toHaveBeenCalledOnce();
  expect(await failure(merge([overHttp(URL, { request }), listing([1])]))).toHaveLength(1);
});

test("a missing fetch is told as such", async () => {
  expect(await failure(overHttp(URL), { fetch: "yes" })).toMatchObject({ code: "invalid-option", option: "fetch" });
  vi.stubGlobal("fetch", undefined);
  for (const fetch of [undefined, viaRelay("https://relay.test/")]) {
    expect(await failure(overHttp(URL), { fetch })).toMatchObject({ code: "unsupported", passing: false });
  }
});

test("a chunk that fails to load is not the service's fault", async () => {
  const fetch = vi.fn(async () => new Response("<p>"));
  const parse = () => loadPart(Promise.reject(new TypeError("Failed to fetch dynamically imported module")));
  const error = await failure(overHttp(URL, { parse }), { fetch });
  expect([error.code, fetch.mock.calls.length]).toEqual(["unsupported", 1]);
  expect(error.message).toContain("every chunk");
});

test("a SearchError from a second copy of fossick keeps its code", async () => {
  vi.resetModules();
  const { SearchError: Other } = await import("../search-error.ts");
  expect(Other).not.toBe(SearchError);
  const thrown = () => Promise.reject(new Other("quota", "used up", { status: 402 }));
  const expected = { code: "quota", engine: "plain", status: 402 };
  expect(await failure(overHttp(URL), { fetch: thrown })).toMatchObject(expected);
  const fetch = async () => Response.json({ hits: [hit(1)] });
  expect(await failure(overHttp(URL, { parse: thrown }), { fetch })).toMatchObject(expected);
});

test("an error that only shares the name is no SearchError, and a subclass is told apart", () => {
  class Special extends SearchError {}
  expect(Object.assign(new Error("x"), { name: "SearchError" })).not.toBeInstanceOf(SearchError);
  expect(new SearchError("http", "x")).not.toBeInstanceOf(Special);
  expect(new Special("http", "x")).toBeInstanceOf(SearchError);
});

test.each([
  ["nothing", undefined],
  ["a body that JSON can't hold", { url: URL, json: { id: 1n } }],
])("a request() that returns %s is not blamed on the service", async (_what, returned) => {
  const error = await failure(overHttp(URL, { request: () => returned }));
  expect(error).toMatchObject({ code: "invalid-option", cause: expect.any(TypeError) });
  expect(error.message).toContain("request()");
});

test("a bug in a merge's onDuplicate is the caller's", async () => {
  const onDuplicate = () => {
    throw bug;
  };
  const error = await failure(merge([listing([1]), listing([1])], { onDuplicate }));
  expect(error).toMatchObject({ code: "invalid-option", option: "onDuplicate", cause: bug });
});
