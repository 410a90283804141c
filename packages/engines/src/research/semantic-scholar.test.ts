import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, paper, papers } from "./semantic-scholar.fixture.ts";
import { semanticScholar } from "./semantic-scholar.ts";

test("sends words without hyphens, the dates, and the key in a header", async () => {
  const found = run(fixture, { query: "covid-19 otter after:2020" });
  await found.first();
  expect(found.sent[0].params).toEqual({
    query: "covid 19 otter",
    fields: expect.stringContaining("externalIds"),
    publicationDateOrYear: "2020-01-01:",
    offset: "0",
    limit: "3",
  });
  expect(found.sent[0].headers.get("x-api-key")).toBe(SECRET);
  expect(await paramsSent(fixture, { to: "2024" })).toMatchObject({ publicationDateOrYear: ":2024-12-31" });
});

test("reads a paper", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("semanticScholar"),
    url: "https://www.semanticscholar.org/paper/ab1",
    title: "Otters of the Rhône, part 1",
    id: "ab1",
    description: "We count otters.",
    published: "2024-03-05",
    authors: ["Zoé Marchand"],
    doi: "10.1000/otter1",
    pmid: "1",
    pmcid: "PMC71",
    arxivId: "2401.10001",
    venue: "Rivers and Lakes",
    volume: "12",
    pages: "221-228",
    subjects: ["Biology"],
    citations: 7,
    pdfUrl: "https://press.example/1.pdf",
  });
});

test("leaves out what is empty, and arXiv's id in place of a volume", async () => {
  const changes = { url: null, publicationDate: null, venue: "", openAccessPdf: { url: "" } };
  const data = [{ ...paper(1), ...changes, journal: { volume: "abs/2401.10001" } }];
  const result = await run(fixture, { service: () => json({ total: 1, data }) }).first();
  expect(result).toMatchObject({ url: "https://www.semanticscholar.org/paper/ab1", published: "2024" });
  for (const field of ["venue", "volume", "pages", "pdfUrl"]) expect(result).not.toHaveProperty(field);
});

test("ends where the service gives no next, whatever the total", async () => {
  const found = run(fixture, { service: () => json({ total: 9, data: [paper(1)] }) });
  expect([(await found.all()).length, found.sent.length, found.warnings]).toEqual([1, 1, []]);
});

test("asks for nothing past the ceiling", async () => {
  const found = run(fixture, { service: papers(5000), pageSize: 90, limit: Infinity });
  expect(await found.all()).toHaveLength(999);
  expect(found.warnings).toMatchObject([{ code: "ceiling" }]);
});

test("sorts through the bulk search, without its operators, and resumes past the ranked search's ceiling", async () => {
  const changes = { query: "C++ (otter)", sort: "newest", service: papers(1002) } as const;
  const first = run(fixture, { ...changes, limit: 1001 });
  await first.all();
  expect(first.sent.map(({ params }) => [params.query, params.token])).toEqual([
    ["C otter", undefined],
    ["C otter", "1000PC"],
  ]);
  const rest = run(fixture, { ...changes, cursor: first.cursor });
  expect([await rest.all(), first.warnings, rest.warnings]).toMatchObject([[{ id: "ab1002" }], [], []]);
});

test.each([
  ["invalid-query", 400],
  ["auth", 403],
  ["rate-limited", 429],
  ["http", 504],
])("reports %s from HTTP %i", async (code, status) => {
  expect(await failure(fixture, json({ message: "No" }, status))).toMatchObject({ code });
});

test("tells a caller without a key that one would help, and for how long to wait", async () => {
  const error = await failure(fixture, json({}, 429, { "retry-after": "90" }), { engine: semanticScholar() });
  expect(error).toMatchObject({ code: "rate-limited", remedy: expect.stringContaining("apiKey") });
  expect((error.retryAt - Date.now()) / 1000).toBeCloseTo(90, -2);
});
