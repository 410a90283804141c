import { describe, expect, test } from "vitest";
import { listing } from "../../../../test/support/listing.ts";
import { googleStyle, lucene } from "../../../engines/src/kit/dialects.ts";
import { explain, parseQuery } from "../index.ts";

const plan = (dialect, query, options = {}, traits = {}) =>
  explain(listing([], { dialect, ...traits }), query, options);

describe("stop words", () => {
  const dialect = lucene({ stopWords: ["of", "the", "a"], fields: { title: "ti:$" } });

  test.each([
    ["Theory Of, the mind", "Theory AND mind"],
    ['"theory of mind" the', '"theory of mind"'],
    ["(theory of mind) OR empathy", "(theory AND mind) OR empathy"],
    ["otter -(the video)", "otter AND NOT video"],
    ["(kelp & otter) OR urchin", "(kelp AND otter) OR urchin"],
  ])("%s", (query, sent) => expect(plan(dialect, query)).toMatchObject({ sent, local: [], lost: [] }));

  test("one that matters is checked or reported", () => {
    expect(plan(dialect, "otter -the title:of")).toMatchObject({ sent: "otter", local: ["-the", "title:of"] });
    expect(plan(dialect, "vitamin (a OR b)").lost).toEqual(["a OR b"]);
    expect(() => plan(dialect, "of the")).toThrow(/in quotes/);
  });
});

test.each([
  ["otter pup -video", "otter AND pup ANDNOT video"],
  ["otter -video -river", "otter ANDNOT (video OR river)"],
  ["-video otter -(river OR lake) pup", "(otter AND pup) ANDNOT (video OR river OR lake)"],
  ["otter -video after:2020", "(otter AND since:2020-01-01) ANDNOT video"],
  ["(otter -video -river) OR kelp", "(otter ANDNOT (video OR river)) OR kelp"],
])("exclusions come last and together in %s", (query, sent) => {
  const dialect = lucene({ andNot: " ANDNOT ", exclusionsLast: true, dates: (from) => `since:${from}` });
  expect(plan(dialect, query)).toMatchObject({ sent, local: [], lost: [] });
});

test("an exclusion whose words all went into parameters is checked locally", () => {
  expect(plan(lucene({ parameters: ["title"] }), "title:kelp -video")).toMatchObject({
    sent: "",
    parameters: { title: ["kelp"] },
    local: ["-video"],
  });
});

test("alternatives that must stand alone are reported beside other terms", () => {
  const dialect = googleStyle({ orAlone: true });
  expect(plan(dialect, "pup OR kit -video").lost).toEqual([]);
  expect(plan(dialect, "otter pup OR kit")).toMatchObject({
    sent: "otter pup OR kit",
    lost: ["pup OR kit beside other terms"],
  });
});

test("a field takes only its values, and may be written by its value", () => {
  const dialect = googleStyle({
    parameters: ["author"],
    fieldValues: { author: /^\w+$/, "-site": /^[^/]+$/ },
    writeField: (field, value) => (field === "site" ? `site:*.${value}` : undefined),
  });
  expect(plan(dialect, "otter author:jane site:a.org title:pup")).toMatchObject({
    sent: "otter site:*.a.org intitle:pup",
    parameters: { author: ["jane"] },
  });
  expect(plan(dialect, 'otter author:"Jane Goodall" -site:a.org/docs')).toMatchObject({
    sent: "otter Jane Goodall",
    local: ["-site:a.org/docs"],
    lost: ['author:"Jane Goodall"'],
  });
});

test("the last change and the limit on words apply to the whole text", () => {
  const dialect = { finish: (text) => `(${text})`, maxWords: 2 };
  expect(plan(dialect, "sea otter").sent).toBe("(sea otter)");
  expect(plan(dialect, { native: "sea otter" }).sent).toBe("sea otter");
  expect(() => plan(dialect, "sea otter pup")).toThrow(/over the service's 2 words/);
});

test("a language or region that the service doesn't list is reported, and not passed on", () => {
  const traits = { filters: ["language", "region"], languages: ["de", "pt-br"], regions: (code) => code === "CH" };
  const given = (options) => plan({}, "otter", options, traits);
  expect(given({ language: "pt-BR", region: "ch" }).parameters).toEqual({ language: "pt-br", region: "CH" });
  expect(given({ language: "de-AT" }).parameters).toEqual({ language: "de" });
  expect(given({ language: "id", region: "IE" })).toMatchObject({ parameters: {}, lost: ["language id", "region IE"] });
  expect(given({ language: "id", region: "IE" }).parameters).toEqual({});
});

describe("prefixes", () => {
  test.each(["A*", "2*3", "*otter*", "f**", "**", '"diabet*"', 'title:"diabet*"', "site:example*"])(
    "%s is none",
    (query) => expect(parseQuery(query)).not.toHaveProperty("prefix"),
  );

  test.each([
    [lucene({ fields: { title: "ti:$" } }), "diabet* -child* title:diet*", "diabet* AND ti:diet* AND NOT child*"],
    [lucene(), "A* 2*3", "A\\* AND 2\\*3"],
    [lucene(), { text: "diabet*" }, "diabet\\*"],
    [lucene({ prefixInQuotes: true }), "peri-ampull*", '"peri-ampull*"'],
  ])("case %# is sent whole", (dialect, query, sent) => {
    expect(plan(dialect, query)).toMatchObject({ sent, local: [], lost: [] });
  });

  test.each([
    [googleStyle(), "diabet* OR sugar", "diabet*"],
    [lucene({ shortestPrefix: 4 }), "flu*", "flu*"],
    [lucene(), "peri-ampull*", "peri-ampull*"],
    [{ prefix: false, parameters: ["title"] }, "title:diabet*", "diabet*"],
  ])("case %# is reported", (dialect, query, prefix) => {
    expect(plan(dialect, query).lost).toEqual([`${prefix} as a prefix`]);
  });

  test("an excluded one that the service lacks is checked locally", () => {
    expect(plan(googleStyle(), "diet -diabet*")).toMatchObject({ sent: "diet", local: ["-diabet*"], lost: [] });
  });

  test("a dialect that doesn't say gets the word, and a note", () => {
    expect(plan({ not: "-$" }, "diabet* -child*")).toMatchObject({
      sent: "diabet* -child*",
      lost: [],
      notes: [expect.stringContaining("diabet*"), expect.stringContaining("child*")],
    });
  });
});
