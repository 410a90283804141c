import { cached, type Engine, SearchError, search } from "@fossick/core";
import { merge } from "@fossick/research";
import { expect, test, vi } from "vitest";
import { hit, listing, namesOf, overHttp, range } from "../../../test/support/listing.ts";
import { createClient } from "./create-client.ts";
import { serve, url } from "./endpoint.fixture.ts";
import { remote } from "./remote.ts";

const own = (name: string, count: number, traits = {}) =>
  listing(
    range(1, count).map((n) => `${name}${n}`),
    { name, ...traits },
  );

function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, before: () => opened };
}

const pause = () => new Promise((resolve) => setTimeout(resolve, 10));

test.each([
  ["bare", (engine: Engine) => engine],
  ["behind a slow cache", (engine: Engine) => cached(engine, { store: { get: pause, set() {} } })],
  ["in a merge of its own", (engine: Engine) => merge([engine])],
])("a slow engine, %s, holds back no other, and comes in the same reply", async (_name, wrap) => {
  const { open, before } = gate();
  const [fast, slow] = [own("fast", 12), own("slow", 2, { before })];
  const { client, fetch } = serve([wrap(slow), fast], { secret: "sixteen characters" });
  const found = client.search("otter", { stream: true });
  const pages = found.pages();
  expect((await pages.next()).value).toMatchObject({ results: { length: 10 }, isPartial: true, hasMore: true });
  const midway = found.cursor;
  open();
  const { value: second } = await pages.next();
  expect([namesOf(second.results), second.isPartial, fetch.mock.calls.length]).toEqual([
    ["slow1", "slow2"],
    undefined,
    1,
  ]);
  expect(namesOf((await pages.next()).value.results)).toEqual(["fast11", "fast12"]);
  expect([found.cursor, found.warnings, fast.asked.length, slow.asked.length]).toEqual([undefined, [], 2, 1]);
  const rest = await client.search("otter", { cursor: midway }).all();
  expect(namesOf(rest).sort()).toEqual(["fast11", "fast12", "slow1", "slow2"]);
});

test("a stream's last page may be empty, and carries the failure of the engine that it waited for", async () => {
  const before = () => pause().then(() => Promise.reject(new SearchError("quota", "all used")));
  const found = serve([own("fast", 2), own("slow", 2, { before })]).client.search("otter", { stream: true });
  const pages = [];
  for await (const { results, isPartial } of found.pages()) pages.push([results.length, isPartial]);
  expect(pages).toEqual([
    [2, true],
    [0, undefined],
  ]);
  expect(found.warnings).toMatchObject([{ code: "engine-failed", error: { code: "quota" } }]);
  expect([found.cursor, found.retryCursor]).toEqual([undefined, expect.any(String)]);
});

test("a failure before any result has its own status, and the guards come first", async () => {
  const broken = own("broken", 1, { before: () => Promise.reject(new SearchError("timeout", "too slow")) });
  const statusOf = async (options: object) =>
    (await serve([broken], options).handler(new Request(`${url}?q=a&stream`))).status;
  expect([await statusOf({}), await statusOf({ authorize: () => false })]).toEqual([504, 401]);
});

test("each line is JSON without the server's keys", async () => {
  const key = "key-0123456789";
  const fetch = async () => Response.json({ hits: [hit(1, { description: key })] });
  const engines = [
    overHttp("https://service.test/", { secrets: () => [key] }),
    listing([hit(2, { description: key })], { before: pause }),
  ];
  const response = await serve(engines, { fetch }).handler(new Request(`${url}?q=a&stream`));
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "application/x-ndjson",
    "cache-control": "no-store",
  });
  const lines = (await response.text())
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.map(({ results }) => results[0].description)).toEqual(["***", "***"]);
});

test("a stream that is cut anywhere is an error, and reading again loses and repeats nothing", async () => {
  const { handler, fetch } = serve([listing([hit("é")], { name: "fast" }), own("slow", 2, { before: pause })]);
  const whole = new Uint8Array(await (await handler(new Request(`${url}?q=otter&stream&keys`))).arrayBuffer());
  const firstLine = whole.indexOf(10) + 1;
  for (const length of [0, 30, firstLine, firstLine + 30, whole.length - 1]) {
    const bytes = [...whole.slice(0, length)].map((byte) => Uint8Array.of(byte));
    const headers = { "content-type": "application/x-ndjson" };
    fetch.mockResolvedValueOnce(new Response(ReadableStream.from(bytes), { headers }));
    const found = createClient({ url, fetch }).search("otter", { stream: true, retries: 0 });
    await expect(found.all()).rejects.toMatchObject({ code: "network" });
    expect((await found.all()).map(({ title }) => title).sort()).toEqual(["Title slow1", "Title slow2", "Title é"]);
  }
});

test.each(["breaks off", "aborts", "cancels the body"])("a visitor who %s aborts the work", async (way) => {
  const upstream = vi.fn(() => new Promise(() => {}));
  const { client, handler } = serve([own("fast", 2), overHttp("https://service.test/")], { fetch: upstream });
  const leaving = new AbortController();
  const started = () => vi.waitFor(() => expect(upstream).toHaveBeenCalled());
  if (way === "cancels the body") {
    const { body } = await handler(new Request(`${url}?q=a&stream`));
    await started();
    await body?.cancel();
  } else {
    const pages = client.search("otter", { stream: true, signal: leaving.signal }).pages();
    await Promise.all([pages.next(), started()]);
    if (way === "aborts") leaving.abort();
    else await pages.return();
  }
  await vi.waitFor(() => expect(upstream.mock.calls[0][1].signal.aborted).toBe(true));
});

test.each([3, 10])(
  "without a stream, a slow engine in arrival order is heard in its round, %i at a time",
  async (limit) => {
    const slow = own("slow", 15, { before: pause });
    const { client } = serve({ all: merge([own("fast", 100), slow], { order: "arrival" }) });
    const names: string[] = [];
    for (let cursor: string | undefined; names.length < 35; ) {
      const found = client.search("otter", { limit, cursor });
      names.push(...namesOf(await found.all()));
      cursor = found.cursor;
    }
    expect(names.slice(0, 35).filter((name) => name.startsWith("slow"))).toHaveLength(15);
    expect(new Set(names).size).toBe(names.length);
    // The call that the fast engine fills gives up on the slow one's request, so each of its two pages may be asked twice.
    expect(slow.asked.length).toBeLessThanOrEqual(4);
  },
);

test("an engine that fails holds up no round", async () => {
  const down = own("down", 1, { before: () => Promise.reject(new SearchError("http", "down")) });
  const { fetch } = serve({ all: merge([down, own("fast", 30)], { order: "arrival" }) });
  expect(await search(remote({ url }), "otter", { fetch }).all()).toHaveLength(30);
});
