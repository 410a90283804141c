import { merge } from "@fossick/research";
import { expect, test } from "vitest";
import { hit, listing, overHttp, range } from "../../../test/support/listing.ts";
import { budgeted, cached, type Engine, type SearchEvent, type SearchOptions, search, suggest } from "./index.ts";

async function eventsOf(engine: Engine, options: SearchOptions = {}, hear = (_event: SearchEvent) => {}) {
  const events: SearchEvent[] = [];
  function onEvent(event: SearchEvent) {
    events.push(event);
    hear(event);
  }
  await search(engine, "otter", { pace: false, retries: 0, onEvent, ...options })
    .all()
    .catch(() => {});
  await new Promise(setImmediate);
  return events;
}

const plain = overHttp("https://service.example/");
const answer = async () => Response.json({ hits: [hit(1)] });
const never = () => new Promise<Response>(() => {});

/** How each request ended. It fails unless each has exactly one end. */
function endsOf(events: SearchEvent[]) {
  const requests = events.filter((event) => event.type === "request");
  const responses = events.filter((event) => event.type === "response");
  const ids = requests.map(({ requestId }) => requestId);
  expect(new Set(ids).size).toBe(ids.length);
  expect(responses.map(({ requestId }) => requestId).sort()).toEqual(ids.sort());
  return responses.map(({ status, failure }) => failure ?? status);
}

test("all the events of a search have its id and its context, even those that an engine makes", async () => {
  const own: Engine = {
    name: "own",
    page(_ask, { options }) {
      options.onEvent?.({ type: "wait", engine: "own", time: 1 });
      return { hits: [] };
    },
  };
  const engine = merge([cached(plain, { ttl: 0 }), own]);
  const contexts = [{ user: "ann" }, { user: "bob" }];
  const searches = await Promise.all(contexts.map((context) => eventsOf(engine, { context, fetch: answer })));
  for (const [index, events] of searches.entries()) {
    expect(new Set(events.map(({ type }) => type))).toEqual(new Set(["request", "response", "wait", "page"]));
    expect(new Set(events.map(({ searchId }) => searchId)).size).toBe(1);
    for (const { context } of events) expect(context).toBe(contexts[index]);
  }
  expect(searches[0][0].searchId).not.toBe(searches[1][0].searchId);
});

test("so do those of one call for suggestions", async () => {
  const suggesting = (name: string) =>
    listing([], { name, suggestions: { complete: (_ask, io) => io.send({ url: `${plain.url}` }, () => [name]) } });
  const events: SearchEvent[] = [];
  const options = { pace: false, fetch: answer, context: 7, onEvent: (event: SearchEvent) => events.push(event) };
  await suggest(merge([suggesting("one"), suggesting("two")]), "ot", options);
  expect(endsOf(events)).toEqual([200, 200]);
  expect([...new Set(events.map(({ searchId, context }) => `${searchId} ${context}`))]).toEqual([
    expect.stringMatching(/^(?!undefined)\w+ 7$/),
  ]);
});

test("a page says whether it came from a cache", async () => {
  const engine = budgeted(cached(listing(range(1, 3))), { requests: 9, per: 1000 });
  expect(await eventsOf(engine)).toMatchObject([{ type: "page", engine: "listing", count: 3, cached: false }]);
  expect(await eventsOf(engine)).toMatchObject([{ type: "page", engine: "listing", count: 3, cached: true }]);
});

const brokenBody = () => new ReadableStream({ pull: (controller) => controller.error(new Error("reset")) });
const busy = async () => new Response("", { status: 503, headers: { "retry-after": "0" } });

test.each<[string, SearchOptions, unknown[]]>([
  ["is answered", { fetch: answer }, [200]],
  ["can't be read", { fetch: async () => new Response("<p>") }, [200]],
  ["is retried", { fetch: busy, retries: 2 }, [503, 503, 503]],
  ["finds no server", { fetch: () => Promise.reject(new TypeError("refused")) }, ["network"]],
  ["breaks off", { fetch: async () => new Response(brokenBody()) }, ["network"]],
  ["is too large", { fetch: answer, maxBytes: 2 }, ["too-large"]],
  ["times out in a fetch that ignores its signal", { fetch: never, timeout: 5 }, ["timeout"]],
  ["is redirected for ever", { fetch: async () => Response.redirect(`${plain.url}`) }, ["http"]],
])("a request that %s has one end", async (_name, options, ends) => {
  expect(endsOf(await eventsOf(plain, options))).toEqual(ends);
});

test.each([
  ["as it is announced", (abort: () => void) => abort()],
  ["on its way", (abort: () => void) => setImmediate(abort)],
])("a request that is aborted %s has one end", async (_name, when) => {
  const stop = new AbortController();
  const options = { fetch: never, signal: stop.signal, pace: true };
  expect(endsOf(await eventsOf(plain, options, () => when(() => stop.abort())))).toEqual(["aborted"]);
});

test("a request that a merge gives up on has one end", async () => {
  expect(endsOf(await eventsOf(merge([plain], { deadline: 200 }), { fetch: never }))).toEqual(["aborted"]);
});

test("a reply that comes after its timeout does not end the retry", async () => {
  let answerLate: ((response: Response) => void) | undefined;
  async function fetch() {
    if (!answerLate) {
      return new Promise<Response>((resolve) => {
        answerLate = resolve;
      });
    }
    answerLate(new Response("late", { status: 418 }));
    await new Promise(setImmediate);
    return answer();
  }
  expect(endsOf(await eventsOf(plain, { fetch, timeout: 300, retries: 1 }))).toEqual(["timeout", 200]);
});
