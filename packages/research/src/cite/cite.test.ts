// Each format is read back with citation-js, which shares no code with the writers.
import { Cite } from "@citation-js/core";
import "@citation-js/plugin-bibtex";
import "@citation-js/plugin-ris";
import type { Result } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { toBibtex, toCsl, toRis } from "./index.ts";

const result = (fields: object) => ({ url: "https://a.example/1", engine: "a", rank: 1, ...fields }) as Result;

const PAPER = result({
  url: "https://a.example/otters_1?x=50%25&y#z",
  title: "Sea otters and DNA",
  subtitle: "A survey",
  authors: ["Müller KH", "Ludwig van Beethoven", "Ursula K. Le Guin"],
  published: "2021-03-04T10:00:00Z",
  venue: "Fish & Kelp",
  volume: "12",
  issue: "3",
  pages: "221-8",
  doi: "10.1000/a_b(1)",
  description: "Half (50%) were young.",
});
const BOOK = result({
  kind: "edition",
  title: "Loutres",
  longTitle: "Loutres: un guide",
  authors: ["Écrivain, Zoé"],
  publisher: "Ash and Berg",
  published: "1991",
  isbn13: "9780596002060",
  pages: 208,
});

/** The reader marks what braces protect. */
const withoutMarks = (value: unknown) =>
  JSON.parse(JSON.stringify(value).replace(/<span class=\\"nocase\\">|<\/span>/g, ""));

describe.each([
  ["BibTeX", toBibtex, "@bibtex/text"],
  ["BibTeX, as Biber reads it", toBibtex, "@biblatex/text"],
  ["RIS", toRis, "@ris/file"],
  ["CSL-JSON", (results: Result[]) => JSON.stringify(toCsl(results)), "@else/json"],
])("%s", (_name, write, forceType) => {
  const readBack = (...results: Result[]) => withoutMarks(new Cite(write(results), { forceType }).data);

  test("holds a paper and a book", () => {
    const [paper, book] = readBack(PAPER, BOOK);
    expect(paper).toMatchObject({
      type: "article-journal",
      title: "Sea otters and DNA: A survey",
      author: [
        { family: "Müller", given: "K. H." },
        { family: expect.stringMatching(/^(van )?Beethoven$/), given: "Ludwig" },
        { family: "Le Guin", given: "Ursula K." },
      ],
      "container-title": "Fish & Kelp",
      volume: expect.toSatisfy((volume) => `${volume}` === "12"),
      issue: expect.toSatisfy((issue) => `${issue}` === "3"),
      page: "221-228",
      DOI: "10.1000/a_b(1)",
      URL: PAPER.url,
    });
    // RIS has no place for a particle but the family name.
    expect([paper.author[1]["non-dropping-particle"], paper.author[1].family].join(" ").trim()).toBe("van Beethoven");
    expect(paper.issued["date-parts"][0].slice(0, 2)).toEqual([2021, 3]);
    expect(book).toMatchObject({
      type: "book",
      title: "Loutres: un guide",
      author: [{ family: "Écrivain", given: "Zoé" }],
      publisher: "Ash and Berg",
      ISBN: "9780596002060",
      issued: { "date-parts": [[1991]] },
    });
  });

  test.each([
    "Salt & pepper at 5% for $3, #1 in a_b",
    "Sets {a, b} and maps",
    "An open { brace",
    "A closed }, title = {other",
    "C:\\input{secret} ~ x^2",
    "p < 0.05 > q, a--b",
    "@book{evil,",
  ])("keeps the title %j as text", (title) => {
    expect(readBack({ ...PAPER, title, subtitle: undefined } as Result, BOOK)).toMatchObject([
      { title },
      { type: "book" },
    ]);
  });

  test("lets no line break start a field or a record", () => {
    const read = readBack({ ...BOOK, longTitle: "One\r\nER  - \nTY  - JOUR\u2028two" } as Result);
    expect(read).toMatchObject([{ title: "One ER - TY - JOUR two" }]);
  });

  test("keeps an organisation as one author", () => {
    const [{ author }] = readBack({ ...PAPER, authors: ["Food and Drug Administration", "Ash A"] } as Result);
    expect(author.map(({ literal, family }) => literal ?? family)).toEqual(["Food and Drug Administration", "Ash"]);
  });
});

test("keys are unique, in one call and across calls that share them", () => {
  const keys = new Set<string>();
  const many = [...toCsl(Array(40).fill(PAPER), { keys }), ...toCsl(PAPER, { keys })].map(({ id }) => id);
  expect([many[0], many[1], new Set(many).size]).toEqual(["muller2021sea", "muller2021sea-b", 41]);
  expect(toCsl([result({ title: "海獺" }), result({ title: "1984" })]).map(({ id }) => id)).toEqual(["ref", "ref1984"]);
});

test.each([
  [{ venue: "Proceedings of the National Academy of Otters" }, "article-journal", "@article"],
  [{ venue: "Third Conference on Kelp" }, "paper-conference", "@inproceedings"],
  [{ arxivId: "2101.00001" }, "article", "@misc"],
  [{}, "webpage", "@misc"],
])("%j is of the type %s", (fields, type, entry) => {
  const cited = result({ title: "Otters", ...fields });
  expect([toCsl(cited)[0].type, toBibtex(cited).split("{")[0]]).toEqual([type, entry]);
});

test("says what it needs, if given a search that was not read", () => {
  expect(() => toRis({ all() {} } as never)).toThrow("a result or a list of them");
});

test("a paper given at an annual meeting is a conference paper", () => {
  const venue = "Proceedings of the 58th Annual Meeting of the Otter Society";
  const paper = { url: "https://a.example/", title: "Otters", engine: "a", rank: 1, normalizedScore: 1, venue };
  expect(toCsl(paper)[0]?.type).toBe("paper-conference");
});
