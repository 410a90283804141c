import { explain } from "@fossick/core";
import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { html, run, xml } from "../../../../test/support/fixture.ts";
import { feed, fixture } from "./arxiv.fixture.ts";
import { arxiv } from "./arxiv.ts";

test.each([
  ["sea otter", "all:sea AND all:otter"],
  ['title:"sea otter" author:Roux -river', 'ti:"sea otter" AND au:Roux ANDNOT all:river'],
  ["cat OR dog after:2024", "(all:cat OR all:dog) AND submittedDate:[202401010000 TO 299912312359]"],
  ["Attention Is all you need", "all:Attention AND all:all AND all:you AND all:need"],
  ['"theory of mind" in apes', 'all:"theory of mind" AND all:apes'],
  ["sea otter -video -river", "(all:sea AND all:otter) ANDNOT (all:video OR all:river)"],
  ["otter -video after:2024", "(all:otter AND submittedDate:[202401010000 TO 299912312359]) ANDNOT all:video"],
  ["std::vector ANDNOT covid-19", 'all:"std::vector" AND all:"ANDNOT" AND all:covid-19'],
])("writes %s", async (query, search_query) => {
  expect(await paramsSent(fixture, { query })).toEqual({ search_query, start: "0", max_results: "3" });
});

test("reads a paper, and keeps its mathematics", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("arxiv"),
    url: "https://arxiv.org/abs/2401.00001v1",
    title: "Otters with $a < b$, part 1",
    id: "2401.00001v1",
    description: "We count otters.",
    published: "2024-01-01T09:00:00Z",
    changed: "2024-02-01T09:00:00Z",
    authors: ["A. Écrivain"],
    doi: "10.1000/otter1",
    arxivId: "2401.00001",
    subjects: ["q-bio.PE"],
    pdfUrl: "https://arxiv.org/pdf/2401.00001v1",
  });
});

test("pages by offset to the total", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.start)).toEqual(["0", "3"]);
  expect(found.sent[0].headers.get("accept")).toContain("application/atom+xml");
  expect([found.total, found.cursor]).toEqual([5, undefined]);
});

const refusal = feed(1, "<entry><id>https://arxiv.org/api/errors#bad</id><title>Error</title></entry>");

test.each([
  ["a refusal", xml(refusal, 400), { code: "invalid-query" }],
  ["a refusal with HTTP 200", xml(refusal), { code: "invalid-query" }],
  ["a refusal that is no feed", html("Bad request", 400), { code: "invalid-query" }],
  ["throttling", html("", 406), { code: "rate-limited" }],
  ["a page that is empty too soon", xml(feed(5, "")), { code: "http", passing: true }],
  ["an empty body", xml(""), { code: "parse", passing: true }],
])("reports %s", async (_name, response, expected) => {
  expect(await failure(fixture, response)).toMatchObject(expected);
});

test.each([
  ["...and justice", "all:justice"],
  ["'The Bitter Lesson'", "all:Bitter AND all:Lesson'"],
  ["is attention worth it?!", "all:attention AND all:worth"],
  ["diffusion [in] graphs", "all:diffusion AND all:graphs"],
])("leaves out the stop word in %s, whatever punctuation is around it", (query, sent) => {
  expect(explain(arxiv(), query).sent).toBe(sent);
});
