// An offset must give what reading forward gives, and go straight to its page wherever the service can.
import { describe, expect, test } from "vitest";
import { json, numbers, run } from "../../../test/support/fixture.ts";
import { fixtures } from "../../../test/support/fixtures.ts";
import { fixture as jsonApiFixture, TICKETS, ticket } from "./any-site/json-api.fixture.ts";
import { jsonApi } from "./any-site/json-api.ts";
import { stackExchange } from "./forums/stack-exchange.ts";
import { listing, SITE, fixture as scrapeFixture } from "./scraping/scrape.fixture.ts";
import { scrape } from "./scraping/scrape.ts";

const byName = Object.fromEntries(fixtures);

const numberedSite = {
  ...scrapeFixture,
  create: () => scrape({ ...SITE, url: `${SITE.url}&p={page}`, resultsPerPage: 2 }),
  // Past the end, it shows its last page again.
  service: ({ params }) => listing(Math.min(Number(params.p), 5), 9, '<a class="next" href="?more">Weiter</a>'),
};

const numberedApi = {
  ...jsonApiFixture,
  create: () => jsonApi({ ...TICKETS, url: "https://tickets.example/?q={query}&p={page}&n={limit}" }),
  service: ({ params: { p, n } }) =>
    json({ data: { count: 8, items: numbers((p - 1) * n, Number(n), 8).map(ticket) } }),
};

const sortedPapers = { ...byName["semantic-scholar"], options: { sort: "newest" } };

const all = [
  ...fixtures,
  ["scrape by number", numberedSite],
  ["json-api by number", numberedApi],
  ["semantic-scholar by date", sortedPapers],
];

const summary = ({ url, title, rank }) => ({ url, title, rank });

describe.each(all.filter(([, { create }]) => create().pageAt))("%s", (_name, fixture) => {
  test("gives at each offset what reading forward gives", async () => {
    const forward = (await run(fixture, { limit: 30 }).all()).map(summary);
    const offsets = forward.length < 30 ? numbers(0, forward.length + 3, Infinity) : [1, 7, 20, 28];
    for (const offset of offsets) {
      const found = await run(fixture, { offset, limit: 2 }).all();
      expect(found.map(summary), `offset ${offset}`).toEqual(forward.slice(offset, offset + 2));
    }
  });

  test("makes the requests of one page", async () => {
    const count = (await run(fixture, { limit: 30 }).all()).length;
    const [first, last] = [run(fixture, { limit: 1 }), run(fixture, { offset: count - 1, limit: 1 })];
    expect([await first.all(), await last.all()].map((results) => results.length)).toEqual([1, 1]);
    expect(last.sent.length).toBe(first.sent.length);
  });
});

test("the only engines that read forward have one page, tokens, or pages of no known size", () => {
  const known =
    "bing brave-api-images discourse duckduckgo europe-pmc exa google-news links scrape searxng serp tavily youtube";
  const mayReadForward = (name: string) => name === "brave" || known.split(" ").some((start) => name.startsWith(start));
  const ownIndexes = ["solr", "elasticsearch", "meilisearch"];
  const unexplained = fixtures.filter(
    ([name, { create }]) => !create().pageAt && !mayReadForward(name) && !ownIndexes.includes(name),
  );
  expect(unexplained.map(([name]) => name)).toEqual([]);
});

test.each([
  ["stack-exchange", 100, 25],
  ["brave-api", 7, 9],
  ["openverse", 7, 34],
  ["internet-archive", 300, 33],
])("%s is never asked for a page that it refuses", (name, pageSize, lastPage) => {
  const engine = name === "stack-exchange" ? stackExchange() : byName[name].create();
  expect(engine.pageAt(50_000, pageSize).position).toBe(lastPage);
});

test.each([
  ["brave-api", 7, 70],
  ["openverse", 7, 238],
  ["internet-archive", 300, 9900],
  ["semantic-scholar", 7, 999],
])("%s with pages of %i says that it gives %i at most", async (name, pageSize, ceiling) => {
  const found = run(byName[name], { pageSize });
  await found.first();
  expect(found.ceiling).toBe(ceiling);
});
