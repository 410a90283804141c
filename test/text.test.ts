// Engines whose services pass on text as publishers and authors wrote it.
import { expect, test } from "vitest";
import { play, run } from "./support/fixture.ts";
import { fixtures } from "./support/fixtures.ts";

const MESSY = "TNF-&alpha; &lt;i&gt;in vivo&lt;/i&gt;, p < 0.05, List<T>";
const CLEAN = "TNF-α in vivo, p < 0.05, List<T>";

/** The first result of a fixture, with every string under one of these names in its JSON replaced by `text`. */
async function resultWith(name: string, keys: string[], text: string) {
  const fixture = new Map(fixtures).get(name);
  const replace = (key: string, value: unknown) => {
    if (!keys.includes(key) || (typeof value === "object" && !Array.isArray(value))) return value;
    return Array.isArray(value) ? [text] : text;
  };
  const fetch = async (url: string, init: RequestInit) => {
    const response = await play(fixture.service)(url, init);
    return Response.json(JSON.parse(await response.text(), replace));
  };
  return run(fixture, { fetch }).first();
}

test.each([
  ["crossref", "title", "abstract"],
  ["europe-pmc", "title", "abstractText"],
  ["semantic-scholar", "title", "abstract"],
  ["internet-archive", "title", "description"],
  ["tavily", "title", "content"],
  ["exa", "title", "highlights"],
])("%s cleans titles and descriptions", async (name, ...keys) => {
  expect(await resultWith(name, keys, MESSY)).toMatchObject({ title: CLEAN, description: CLEAN });
});

test.each(["open-alex", "pubmed"])("%s cleans titles", async (name) => {
  expect(await resultWith(name, ["title"], MESSY)).toMatchObject({ title: CLEAN });
});

test.each([
  ["google-books", "description"],
  ["isbndb", "synopsis"],
])("%s cleans descriptions", async (name, key) => {
  expect(await resultWith(name, [key], MESSY)).toMatchObject({ description: CLEAN });
});

test.each([
  ["github-issues", "body"],
  ["peertube", "description", "truncatedDescription"],
  ["tavily", "content"],
  ["exa", "highlights"],
])("%s takes out Markdown", async (name, ...keys) => {
  const markdown = "<!-- hint -->\n## Bug\nA **`List<T>`** of [&alpha;](https://a.example/)<br>when p < 0.05";
  expect(await resultWith(name, keys, markdown)).toMatchObject({ description: "Bug A List<T> of α when p < 0.05" });
});

test.each([
  ["crossref", "family"],
  ["open-alex", "display_name"],
  ["europe-pmc", "fullName"],
  ["semantic-scholar", "name"],
  ["pubmed", "name"],
])("%s decodes entities in authors' names", async (name, key) => {
  const { authors } = await resultWith(name, [key], "M&uuml;ller &amp; Co");
  expect(authors[0]).toContain("Müller & Co");
});

test.each(["open-library", "google-books", "isbndb"])("%s decodes entities in titles", async (name) => {
  const { title } = await resultWith(name, ["title"], "Caf&#233; &amp; &alpha; List<T>");
  expect(title).toBe("Café & α List<T>");
});
