// @vitest-environment happy-dom
// The box and the hook on a real client, endpoint and index.
import { createClient } from "@fossick/client";
import { defineEngine, scoped } from "@fossick/core";
import { local } from "@fossick/text-index";
import { createSearchHandler } from "@fossick/worker-adapter";
import { act, createElement } from "react";
import { createRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { createSearchBox } from "./client.ts";
import { useSearch } from "./client-react.ts";
import { createSearchBox as createEngineBox } from "./create-search-box.ts";

const lamps = local({
  documents: Array.from({ length: 30 }, (_, i) => ({
    url: `https://shop.example/${i}`,
    title: `Lamp ${i}`,
    price: i,
    wood: i % 3 ? "oak" : "ash",
    tenant: i < 20 ? "north" : "south",
  })),
  filterFields: { price: "number", wood: "keyword", tenant: "keyword" },
});

function endpoint(options) {
  const open = (more) => createSearchHandler({ origins: "*", rateLimit: false, pace: false, ...options, ...more });
  let handler = open();
  const fetch = vi.fn((url, { signal, ...init }) => handler(new Request(url, init)));
  const connect = (headers) => createClient({ url: "https://api.test/search", fetch, headers });
  return { fetch, connect, restart: (more) => (handler = open(more)) };
}

const prices = (box) => box.getState().results.map(({ price }) => price);

test("filters, facets, order and pages hold together, from a server's first page on", async () => {
  const options = { facets: ["wood"], perPage: 4 };
  const server = createEngineBox(lamps, options);
  await server.restore("wood.any=oak&price.lt=20&order=-price&page=2");
  const { fetch, connect } = endpoint({ engines: [lamps] });
  const box = createSearchBox(connect(), { ...options, initialState: structuredClone(server.getState()) });
  expect([prices(box), box.getState().pageCount, fetch.mock.calls]).toEqual([[13, 11, 10, 8], 4, []]);
  await box.setPage(4);
  expect([prices(box), box.getState().hasMore, fetch.mock.calls.length]).toEqual([[1], false, 1]);
  await box.toggle("wood", "ash");
  expect([prices(box), box.getState().total]).toEqual([[19, 18, 17, 16], 20]);
  expect(box.getState().facets.wood.values.map(({ count }) => count)).toEqual([13, 7]);
  await box.restore("page=50");
  expect([prices(box), box.getState().page]).toEqual([[0, 1, 2, 3], 1]);
});

test.each(["page=50", `page=${"9".repeat(30)}`])("a server's answer to %s is the first page here too", async (link) => {
  const options = { facets: ["wood"], perPage: 4 };
  const server = createEngineBox(lamps, options);
  await server.restore(link);
  const { fetch, connect } = endpoint({ engines: [lamps] });
  const box = createSearchBox(connect(), { ...options, initialState: structuredClone(server.getState()) });
  expect([box.getState().status, prices(box)]).toEqual(["ready", [0, 1, 2, 3]]);
  await box.restore(link);
  expect([box.getState().page, box.getState().pageCount, fetch.mock.calls]).toEqual([1, 8, []]);
  await box.loadMore();
  expect(prices(box)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test("a merge has the same total on every numbered page", async () => {
  const [one, two] = ["one", "two"].map((name) =>
    local({ documents: Array.from({ length: 6 }, (_, i) => ({ url: `https://${name}.example/${i}`, title: "Lamp" })) }),
  );
  const box = createSearchBox(endpoint({ engines: { one, two } }).connect(), { perPage: 4 });
  for (const page of [1, 2, 3]) {
    await box.restore(`q=lamp&page=${page}`);
    expect(box.getState()).toMatchObject({ page, total: 12, pageCount: 3 });
  }
});

test("an empty text browses what is within a fixed filter", async () => {
  const box = createEngineBox(lamps, { within: [{ wood: "ash" }] });
  await box.submit("");
  expect(box.getState().total).toBe(10);
});

test("a filter that the engine lacks is an error, and never a list without it", async () => {
  const box = createSearchBox(endpoint({ engines: [lamps] }).connect());
  await box.restore("q=lamp&colour.any=red");
  expect(box.getState()).toMatchObject({ status: "error", results: [], error: { code: "invalid-option" } });
});

test("more results come after the endpoint's secret has changed", async () => {
  const { connect, restart } = endpoint({ engines: [lamps], secret: "the first of two secrets" });
  const box = createSearchBox(connect(), { pageSize: 2, orderBy: { field: "price" } });
  await box.submit("lamp");
  restart({ secret: "the second of two secrets" });
  await box.loadMore();
  expect(prices(box)).toEqual([0, 1, 2, 3]);
});

test("a quick engine's results show while a slow one is awaited", async () => {
  let release = () => {};
  const released = new Promise((resolve) => (release = resolve));
  const hits = (name) => ({ hits: [{ url: `https://${name}.example/`, title: name }] });
  const quick = defineEngine({ name: "quick", page: () => hits("quick") });
  const slow = defineEngine({ name: "slow", page: () => released.then(() => hits("slow")) });
  const { fetch, connect } = endpoint({ engines: [slow, quick] });
  const box = createSearchBox(connect(), { stream: true });
  const done = box.submit("lamp");
  await vi.waitFor(() =>
    expect(box.getState()).toMatchObject({ status: "loading-more", results: [{ title: "quick" }] }),
  );
  release();
  await done;
  expect(box.getState()).toMatchObject({ status: "ready", hasMore: false, results: { length: 2 } });
  expect(fetch).toHaveBeenCalledOnce();
});

test("the hook, with an inline client, shows each tenant only their own", async () => {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  onTestFinished(() => vi.unstubAllGlobals());
  const { fetch, connect } = endpoint({
    identify: (request) => ({ id: request.headers.get("authorization") }),
    engines: ({ id }) => [scoped(lamps, { where: { tenant: id } })],
  });
  const seen = new Set();
  function Shop({ tenant }) {
    const { total, results } = useSearch(connect({ authorization: tenant }), { facets: ["wood"] });
    for (const hit of results) seen.add(`${tenant} sees ${hit.tenant}`);
    return `${total}`;
  }
  const page = document.createElement("div");
  const root = createRoot(page);
  for (const [tenant, total] of Object.entries({ north: "20", south: "10" })) {
    await act(async () => root.render(createElement(Shop, { tenant })));
    while (page.textContent !== total) await act(() => new Promise((resolve) => setTimeout(resolve)));
  }
  act(() => root.unmount());
  expect([[...seen], fetch.mock.calls.length]).toEqual([["north sees north", "south sees south"], 2]);
});

test("headers that only a browser can give do not stop a server's render", () => {
  const client = createClient({ url: "/search", headers: () => JSON.parse("no storage here") });
  expect(renderToString(createElement(() => useSearch(client).status))).toBe("idle");
});
