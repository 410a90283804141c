// One behaviour, by each of the three ways to a service: directly, through the relay and through the endpoint.

import { remote } from "@fossick/client";
import { cached, search, suggest, viaRelay } from "@fossick/core";
import { mediawiki, openSearch, wikipedia } from "@fossick/engines";
import { fallback, merge } from "@fossick/research";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createRelay } from "./create-relay.ts";
import { createSearchHandler } from "./create-search-handler.ts";

const DESCRIPTION = `<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <Url type="application/rss+xml" template="/find?q={searchTerms}"/>
  <Url type="application/x-suggestions+json" template="/complete?q={searchTerms}&amp;n={count}"/>
</OpenSearchDescription>`;

function service(address: string) {
  const { pathname, searchParams } = new URL(address);
  if (pathname === "/description.xml") return new Response(DESCRIPTION);
  const text = searchParams.get("search") ?? searchParams.get("q");
  if (text) return Response.json([text, [`${text}er`, `${text}ers & kelp`]]);
  return Response.json({ query: { searchinfo: { totalhits: 0, suggestion: "sea\notter" }, search: [] } });
}

const into = (handler) => (url, init) => handler(new Request(url, init));

/** Each gives what a page would use. `server` holds the options with which the service is called. */
const WAYS = {
  directly: (engine, server) => ({ engine, options: server }),
  "through the relay": (engine, server) => {
    const fetch = into(createRelay({ ...server, engines: [engine], origins: "*", rateLimit: false }));
    return { engine, options: { pace: false, fetch: viaRelay("https://relay.test/", { fetch }) } };
  },
  "through the endpoint": (engine, server) => ({
    engine: remote({ url: "https://app.test/" }),
    options: {
      pace: false,
      fetch: into(createSearchHandler({ ...server, engines: [engine], origins: "*", rateLimit: false })),
    },
  }),
};

afterEach(() => vi.unstubAllGlobals());

describe.each(Object.entries(WAYS))("%s", (_, reach) => {
  function setUp(engine) {
    const fetch = vi.fn(async (url) => service(url));
    const reserve = vi.fn(() => 0);
    const pace = { reserve, getCoolDown() {}, setCoolDown() {} };
    return { ...reach(engine, { fetch, pace }), fetch, queues: () => reserve.mock.calls.map(([key]) => key) };
  }

  test("Wikipedia completes in the language asked for, and uses no search's turn", async () => {
    const { engine, options, fetch, queues } = setUp(wikipedia());
    expect(await suggest(engine, " ott ", { ...options, language: "de" })).toEqual(["otter", "otters & kelp"]);
    const asked = "https://de.wikipedia.org/w/api.php?action=opensearch&format=json&search=ott&limit=10&origin=*";
    expect(fetch.mock.calls.map(([url]) => url)).toEqual([asked]);
    await search(engine, "otter", { ...options, language: "de" }).all();
    expect([...new Set(queues())]).toEqual(["de.wikipedia.org suggestions", "de.wikipedia.org"]);
  });

  test("an OpenSearch description is fetched once, and its suggestions use no search's turn", async () => {
    const { engine, options, fetch, queues } = setUp(openSearch({ url: "https://site.test/description.xml" }));
    await suggest(engine, "kelp", options);
    const before = queues().length;
    fetch.mockClear();
    expect(await suggest(engine, "a&b", { ...options, limit: 1 })).toEqual(["a&ber"]);
    expect(fetch.mock.calls.map(([url]) => url)).toEqual(["https://site.test/complete?q=a%26b&n=1"]);
    expect([...new Set(queues().slice(before))]).toEqual(["site.test suggestions"]);
  });

  test("a correction is kept on the search, through every combinator", async () => {
    const wiki = cached(mediawiki({ url: "https://wiki.test/api.php" }));
    const { engine, options, fetch } = setUp(merge([fallback([wiki])]));
    for (let i = 0; i < 2; i++) {
      const found = search(engine, "sea oter", options);
      expect(found.correction).toBeUndefined();
      expect([await found.all(), found.correction]).toEqual([[], "sea otter"]);
    }
    expect(fetch).toHaveBeenCalledOnce();
  });

  test("an engine without suggestions says so, and nothing is sent", async () => {
    const { engine, options, fetch } = setUp(openSearch({ url: "https://site.test/find?q={searchTerms}" }));
    await expect(suggest(engine, "ott", options)).rejects.toMatchObject({ code: "unsupported", engine: "openSearch" });
    expect(fetch).not.toHaveBeenCalled();
  });
});

test.each(["action=opensearch&action=query", "action=opensearch&+action=query", "action=query"])(
  "the relay paces %s as a search",
  async (query) => {
    const reserve = vi.fn(() => 0);
    const pace = { reserve, getCoolDown() {}, setCoolDown() {} };
    const { options } = WAYS["through the relay"](wikipedia(), { fetch: async (url) => service(url), pace });
    await (await options.fetch(`https://en.wikipedia.org/w/api.php?${query}`, {})).text();
    expect(reserve.mock.calls[0][0]).toBe("en.wikipedia.org");
  },
);

test("the endpoint lists the engines that have suggestions", async () => {
  const engines = { wiki: cached(wikipedia()), feed: openSearch({ url: "https://site.test/?q={searchTerms}" }) };
  const response = await createSearchHandler({ engines, origins: "*", rateLimit: false })(
    new Request("https://app.test/"),
  );
  expect((await response.json()).engines.map(({ suggests }) => suggests)).toEqual([true, undefined]);
});

test("a path may be given where there is no page, and is resolved once there is one", async () => {
  const fetch = vi.fn(
    into(
      createSearchHandler({
        engines: [wikipedia()],
        origins: "*",
        rateLimit: false,
        fetch: async (url) => service(url),
      }),
    ),
  );
  const [engine, relayed] = [remote({ url: "/api/search" }), viaRelay("/relay", { fetch })];
  const early = { code: "invalid-option", message: expect.stringContaining("whole address") };
  await expect(search(engine, "otter", { fetch }).all()).rejects.toMatchObject(early);
  await expect(search(wikipedia(), "otter", { fetch: relayed, pace: false }).all()).rejects.toMatchObject(early);
  vi.stubGlobal("location", new URL("https://app.test/some/page"));
  await suggest(engine, "ott", { fetch });
  await expect(relayed("https://en.wikipedia.org/w/api.php", {})).rejects.toThrow();
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(["https://app.test/api/search", "https://app.test/relay"]);
  expect(engine.url).toBe("https://app.test/api/search");
});
