import { merge } from "@fossick/research";
import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture as arxiv } from "./arxiv.fixture.ts";
import { fixture as crossref } from "./crossref.fixture.ts";
import { fixture, work, works } from "./open-alex.fixture.ts";

test("sends fields and filters as conditions that a value can't break", async () => {
  const query = 'otter title:"sea,is_oa:true" author:Roux lang:pt-BR after:2020 before:2022';
  expect(await paramsSent(fixture, { query, params: { filter: "type:book" } })).toEqual({
    search: "otter",
    filter:
      'title.search:"sea is_oa true",raw_author_name.search:"Roux",language:pt,from_publication_date:2020-01-01,to_publication_date:2021-12-31,type:book',
    select: expect.stringContaining("abstract_inverted_index"),
    per_page: "3",
    cursor: "*",
    api_key: SECRET,
  });
});

test.each([
  ['"sea otter" (cat OR dog) -river', '"sea otter" AND (cat OR dog) NOT river'],
  ["do otters sleep?", "do AND otters AND sleep"],
  ["salmon Finland", "(salmon AND Finland)"],
  ["rope -KNOT", "(rope NOT KNOT)"],
  ["Finland", "Finland"],
  ["C++ NOT", '"C++" AND "NOT"'],
])("writes %s", async (query, search) => {
  expect(await paramsSent(fixture, { query })).toMatchObject({ search });
});

test.each([
  ["nb", "language:no", 0],
  ["xx", undefined, 1],
  ["ceb", undefined, 1],
])("asks for the language %s only if the service can know it", async (language, filter, warnings) => {
  const found = run(fixture, { language });
  await found.first();
  expect([found.sent[0].params.filter, found.warnings.length]).toEqual([filter, warnings]);
});

test("reads a work, and rebuilds its abstract", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("openAlex"),
    url: "https://doi.org/10.1000/otter1",
    title: "Otters of Åland & beyond, part 1",
    id: "W1",
    description: "Otter is the constructor of 2024",
    score: 89,
    urls: ["https://press.example/1", "https://openalex.org/W1"],
    published: "2024-03-05",
    authors: ["Søren Ødegård"],
    doi: "10.1000/otter1",
    venue: "Rivers",
    pmid: "1",
    pmcid: "PMC71",
    volume: "12",
    issue: "3",
    pages: "221-228",
    subjects: ["Mustelids"],
    citations: 7,
    pdfUrl: "https://press.example/1.pdf",
  });
});

test.each([
  [{ doi: "https://doi.org/10.48550/arxiv.2401.00001" }, { arxivId: "2401.00001" }],
  [{ best_oa_location: { landing_page_url: "http://arxiv.org/abs/2401.00002v3" } }, { arxivId: "2401.00002" }],
  [{ biblio: { first_page: "e12", last_page: "e12" } }, { pages: "e12" }],
])("reads %j", async (changes, expected) => {
  const service = () => json({ meta: { count: 1 }, results: [{ ...work(1), ...changes }] });
  expect(await run(fixture, { service }).first()).toMatchObject(expected);
});

test("reads a work that has no DOI or title, and a word at a huge position", async () => {
  const results = [{ ...work(1), doi: null, title: null, abstract_inverted_index: { far: [4e9], near: [0] } }];
  const url = "https://openalex.org/W1";
  const found = run(fixture, { service: () => json({ meta: { count: 1 }, results }) });
  expect(await found.all()).toMatchObject([{ url, title: url, description: "near far" }]);
});

test.each([
  ["cursor", true, "3+Il0="],
  ["page", false, "2"],
])("pages by %s, and spends no request past the end", async (name, cursors, value) => {
  const found = run(fixture, { service: works(5, cursors) });
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.slice(1).map(({ params }) => params[name])).toEqual([value]);
});

test("merges with the other scholarly engines by DOI, unless the titles differ", async () => {
  const engine = merge([arxiv.create(), crossref.create(), fixture.create()]);
  const sourceCounts = async (edit: (text: string) => string) => {
    const found = run(fixture, {
      engine,
      async service(sent) {
        const { service } = sent.params.search_query ? arxiv : sent.params.rows ? crossref : fixture;
        const reply = await service(sent);
        return new Response(edit(await reply.text()), reply);
      },
    });
    return (await found.all()).map(({ sources }) => sources?.length);
  };
  const withOneTitle = (text: string) =>
    text.replace(/Otters?\s(?:(?!Otter)[^"])*?, part/g, "Otters, part").replaceAll(/Écrivain|Ødegård/g, "Marchand");
  expect(await sourceCounts(withOneTitle)).toEqual([3, 3, 3, 3, 3]);
  expect(await sourceCounts((text) => text)).toEqual(Array(15).fill(1));
});

test("tells a spent budget from a rate limit", async () => {
  const error = "Rate limit exceeded";
  const spent = await failure(fixture, json({ error, message: "Insufficient budget.", retryAfter: 5000 }, 429));
  expect(spent).toMatchObject({ code: "quota", passing: false });
  expect((spent.retryAt - Date.now()) / 1000).toBeCloseTo(5000, -2);
  expect(await failure(fixture, json({ error }, 429))).toMatchObject({ code: "rate-limited", passing: true });
});

test.each([
  ["invalid-query", 400, "Bad"],
  ["invalid-query", 403, "Invalid query parameters error."],
  ["auth", 401, "Invalid API key"],
  ["auth", 403, "Invalid API key"],
])("reports %s from HTTP %i", async (code, status, error) => {
  expect(await failure(fixture, json({ error }, status))).toMatchObject({ code });
});
