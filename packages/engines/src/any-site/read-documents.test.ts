import { search } from "@fossick/core";
import { expect, expectTypeOf, test } from "vitest";
import { json, play } from "../../../../test/support/fixture.ts";
import type { IndexOptions } from "./index-options.ts";
import { solr, solrEntry } from "./solr.ts";

const url = "https://solr.example/search";
const serving = (docs: unknown[]) => ({ fetch: play(() => json({ response: { numFound: docs.length, docs } })) });
const start = (docs: unknown[], options: Partial<IndexOptions> = {}) =>
  search(solr({ url, ...options }), "otter", serving(docs));

test("reads nested fields, lists and templates, and skips a document that lacks a part of its address", async () => {
  const fields = { url: "https://doi.org/{ids.doi}", title: "meta.names.text", description: "dc.note" };
  const meta = { names: [{ text: "vector<int>" }, { text: "Other" }] };
  const found = start([{ ids: { doi: "10.1/a#b" }, meta, "dc.note": "otter ".repeat(99) }, { meta }], { fields });
  expect(await found.all()).toMatchObject([
    { url: "https://doi.org/10.1/a%23b", title: "vector<int>", description: `${"otter ".repeat(50).trim()}…` },
  ]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test("takes an id for the address only if it is one", async () => {
  expect(await start([{ id: "https://example.org/", name: "Otter" }]).all()).toHaveLength(1);
  await expect(start([{ id: "17", name: "Otter" }]).all()).rejects.toThrow(/fields or toResult/);
});

test("toResult adds typed fields, and a document on which it throws is skipped", async () => {
  const engine = solr({
    url,
    toResult: (doc: { link: string; tags: string[] }) => ({ url: doc.link, title: doc.tags[0], tags: doc.tags.length }),
  });
  const found = search(engine, "otter", serving([{ link: "https://example.org/", tags: ["Otter"] }, {}]));
  const results = await found.all();
  expectTypeOf(results[0].tags).toEqualTypeOf<number>();
  expect(results).toMatchObject([{ title: "Otter", tags: 1 }]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
  await expect(search(engine, "otter", serving([{}])).all()).rejects.toMatchObject({
    code: "parse",
    cause: expect.any(TypeError),
  });
});

test.each([
  ["the last", [1, 2, 0]],
  ["a middle", [1, 2, 0, 0, 3]],
])("%s page with only unreadable documents is a warning", async (_which, numbers) => {
  const docs = numbers.map((n) => (n ? { url: `https://example.org/${n}`, title: `${n}` } : {}));
  const fetch = play(({ params }) =>
    json({ response: { numFound: docs.length, docs: docs.slice(+params.start, +params.start + 2) } }),
  );
  const found = search(solr({ url }), "otter", { fetch, pageSize: 2 });
  expect((await found.all()).map(({ title }) => Number(title))).toEqual(numbers.filter(Boolean));
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test("the catalogue takes the fields from variables", async () => {
  const env = { SOLR_FIELDS: "url=https://example.org/?id={id}, title=label", SOLR_SEARCH_FIELDS: "text=label^2 body" };
  const engine = solrEntry.create({ url, env });
  const options = serving([{ id: 7, label: "Otter" }]);
  expect(engine && (await search(engine, "otter", options).first())).toMatchObject({
    url: "https://example.org/?id=7",
    title: "Otter",
  });
  expect(options.fetch.sent[0].params.qf).toBe("label^2 body");
});

test.each([
  [{ url: "localhost:8983" }, "url"],
  [{ fields: { link: "url" } }, "fields"],
  [{ searchFields: { title: "a OR b" } }, "searchFields"],
  [{ toResult: "title" }, "toResult"],
])("refuses %j", (options, name) => {
  expect(() => solr({ url, ...(options as object) })).toThrow(`${name} is not valid`);
});
