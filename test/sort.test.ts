// What each engine asks of its service for an order by date.
import { explain } from "@fossick/core";
import { github, hackerNews } from "@fossick/engines";
import { describe, expect, test } from "vitest";
import { run } from "./support/fixture.ts";
import { fixtures } from "./support/fixtures.ts";

/** By fixture: parts of the first request, for each order that the service can give. */
const ASKED: Record<string, { newest?: string; oldest?: string }> = {
  arxiv: { newest: "sortBy=submittedDate&sortOrder=descending", oldest: "sortBy=submittedDate&sortOrder=ascending" },
  "bing-news": { newest: 'qft=sortbydate="1"' },
  commons: { newest: "gsrsort=create_timestamp_desc", oldest: "gsrsort=create_timestamp_asc" },
  "commons-videos": { newest: "gsrsort=create_timestamp_desc", oldest: "gsrsort=create_timestamp_asc" },
  crossref: { newest: "sort=published&order=desc", oldest: "sort=published&order=asc" },
  discourse: { newest: "q=otter order:latest" },
  ebay: { newest: "sort=newlyListed" },
  "europe-pmc": { newest: "query=otter sort_date:y", oldest: "sort=FIRST_PDATE_D asc" },
  github: { newest: "sort=updated&order=desc", oldest: "sort=updated&order=asc" },
  "github-issues": { newest: "sort=created&order=desc", oldest: "sort=created&order=asc" },
  "hacker-news": { newest: "/api/v1/search_by_date?" },
  "internet-archive": { newest: "sort[]=date desc&sort[]=identifier asc", oldest: "sort[]=date asc" },
  "open-alex": { newest: "sort=publication_date:desc", oldest: "sort=publication_date:asc" },
  "open-library": { newest: "sort=new", oldest: "sort=old" },
  peertube: { newest: "sort=-publishedAt", oldest: "sort=publishedAt" },
  pubmed: { newest: "sort=pub_date" },
  "pubmed-abstracts": { newest: "sort=pub_date" },
  "semantic-scholar": {
    newest: "/search/bulk?query=otter&sort=publicationDate:desc",
    oldest: "/search/bulk?query=otter&sort=publicationDate:asc",
  },
  "stack-exchange": { newest: "sort=creation&order=desc", oldest: "sort=creation&order=asc" },
  wikipedia: { newest: "srsort=last_edit_desc", oldest: "srsort=last_edit_asc" },
  youtube: { newest: "order=date" },
};

/** All that a search sent, with its escapes undone. */
async function requestsOf(found: ReturnType<typeof run>) {
  await found.first();
  return found.sent.map(({ url, json }) => decodeURIComponent(url.href.replaceAll("+", " ")) + JSON.stringify(json));
}

const aboutSort = ({ warnings }: ReturnType<typeof run>) => warnings.filter(({ message }) => / sort /.test(message));

describe.each(["newest", "oldest"] as const)("%s", (sort) => {
  test.each(fixtures)("%s asks for it, or warns", async (name, fixture) => {
    const found = run(fixture, { sort });
    const requests = (await requestsOf(found)).join("\n");
    const asked = ASKED[name]?.[sort];
    if (asked) {
      expect(requests).toContain(asked);
      expect((await requestsOf(run(fixture))).join("\n")).not.toContain(asked);
      expect(aboutSort(found)).toEqual([]);
    } else {
      expect(aboutSort(found)).toMatchObject([{ code: "unsupported" }]);
    }
  });
});

test("Hacker News at an address of another form has no index by date", () => {
  const engine = hackerNews({ url: "https://mirror.example/find" });
  expect(explain(engine, "otter", { sort: "newest" }).lost).toEqual(["sort newest"]);
});

test("Bing News keeps the caller's age of stories beside the order", async () => {
  const found = run(new Map(fixtures).get("bing-news"), { sort: "newest", params: { qft: 'interval="7"', cc: "ch" } });
  await found.first();
  expect(found.sent[0].params).toMatchObject({ qft: 'interval="7" sortbydate="1"', cc: "ch" });
});

test("a native query is sorted too", () => {
  expect(explain(github(), { native: "stars:>9" }, { sort: "oldest" }).parameters).toEqual({ sort: "oldest" });
});
