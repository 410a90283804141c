import { treeOf } from "@fossick/core/query";
import { booleanQuery, merge } from "@fossick/research";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listing, range } from "../../../../test/support/listing.ts";
import { cached, explain, search } from "../../../core/src/index.ts";
import { googleStyle, lucene } from "../../../engines/src/kit/dialects.ts";

const PUBMED = lucene({ andNot: " NOT ", tags: "pubmed" });
const FIELDED = lucene({
  andNot: " NOT ",
  fields: { title: "ti:$", author: "au:$" },
  tags: { tiab: "(ti:$ OR abs:$)" },
  dates: (from, to = "*") => `date:[${from} TO ${to}]`,
});
const plan = (dialect, strategy: string, traits = {}) =>
  explain(listing([], { dialect, ...traits }), booleanQuery(strategy));

describe("for PubMed", () => {
  test.each([
    ["aspirin NOT children", "aspirin NOT children"],
    ["a OR b AND c", "(a OR b) AND c"],
    ["a and b Or c not d", "((a AND b) OR c) NOT d"],
    ["a NOT b AND c OR d", "(a AND c NOT b) OR d"],
    ["a AND NOT (b NOT c)", "a NOT (b NOT c)"],
    ["(a OR b)AND(c OR d)NOT(e)", "(a OR b) AND (c OR d) NOT e"],
    ["（a OR b） AND c［ti］", "(a OR b) AND c[ti]"],
    ["‘Crohn’s disease’[tiab] OR «maladie de Crohn»", '"Crohn’s disease"[tiab] OR "maladie de Crohn"'],
    ["heart attack OR stroke", "(heart attack) OR stroke"],
    ["a[ti] b[ti] OR c", "(a[ti] AND b[ti]) OR c"],
    ["bile duct* [tiab] OR Smith J[au]", "bile duct*[tiab] OR Smith J[au]"],
    ["“Wounds and Injuries ”[ MeSH:NoExp ]\n\tOR ”red flag”", '"Wounds and Injuries"[MeSH:NoExp] OR "red flag"'],
    ["kelp[Ti,Ab] OR otter[title-abstract]", "kelp[tiab] OR otter[tiab]"],
    ['"sea otter"[tiab:~3] OR prevention & control[sh]', '"sea otter"[tiab:~3] OR "prevention & control"[sh]'],
    ["a AND 1992/01/01:2015/11/30[crdt]", "a AND 1992/01/01:2015/11/30[crdt]"],
    ['a AND ("2006/01/01"[Date - Create] : "3000"[Date - Create])', "a AND 2006/01/01:3000[Date - Create]"],
    ['a AND "last 5 years"[dp]', 'a AND "last 5 years"[dp]'],
    ["x OR 10.1016/S0140-6736(20)30183-5[doi]", 'x OR "10.1016/S0140-6736(20)30183-5"[doi]'],
    ["(25(OH)D OR (18)F-FDG OR Ca(2+))", '"25(OH)D" OR "(18)F-FDG" OR "Ca(2+)"'],
    ["x OR poly(lactic acid)[tiab]", 'x OR "poly(lactic acid)"[tiab]'],
    ['"a[sb]" OR b&c', '"a sb " OR "b&c"'],
    [`${"(".repeat(5000)}a${")".repeat(5000)}`, "a"],
  ])("case %#", (strategy, sent) => {
    expect(plan(PUBMED, strategy)).toEqual({ engine: "listing", sent, parameters: {}, local: [], lost: [], parts: [] });
  });

  test("a tag that it doesn't have is reported, and not passed on", () => {
    expect(plan(PUBMED, "otter[habitat]")).toMatchObject({ sent: "otter", lost: [expect.stringMatching(/habitat/)] });
  });

  test("a tag after a bracket goes to each term, with a note", () => {
    expect(plan(PUBMED, "(a OR b[ti])[tiab]")).toMatchObject({ sent: "a[tiab] OR b[ti]", notes: [expect.any(String)] });
  });
});

describe("for a service with fields of its own", () => {
  test.each([
    ["sea otter[Title] OR Smith J[AU]", 'ti:"sea otter" OR au:"Smith J"'],
    ["diabet*[Title/Abstract] NOT child*[ti]", "(ti:diabet* OR abs:diabet*) NOT ti:child*"],
    ["heart attack OR stroke[All Fields]", "(heart AND attack) OR stroke"],
    ["a OR b AND 2019/2:2020[pdat]", "(a OR b) AND date:[2019-02-01 TO 2020-12-31]"],
    ['a AND "2019"[dp] : "3000"[dp]', "a AND date:[2019-01-01 TO *]"],
  ])("%s", (strategy, sent) => {
    expect(plan(FIELDED, strategy)).toMatchObject({ sent, local: [], lost: [] });
  });

  test("its own syntax stays text", () => {
    expect(plan(FIELDED, "secret:x OR {!join}y OR z~9").sent).toBe("secret\\:x OR \\{\\!join\\}y OR z\\~9");
  });

  test.each([
    ["Back Pain[mesh] OR sciatica", '"Back Pain" OR sciatica', /\[mesh\]/],
    ["otter AND review[pt]", "otter", /review\[pt\], which is left out/],
    ["otter NOT (video AND review[pt])", "otter", /video, which is left out/],
    ["otter OR (kelp AND 2020[dp])", "otter OR kelp", /2020\[dp\], which is left out/],
    ["bile duct*[ti] OR a", "(ti:bile AND ti:duct*) OR a", /as a phrase/],
    ["colo*r OR wom?n", "colo\\*r OR wom\\?n", /wildcard in colo\*r.*wildcard in wom\?n/],
    ["a AND 2020[crdt]", "a AND date:[2020-01-01 TO 2020-12-31]", /crdt/],
    ['"sea otter"[ti:~3]', "ti:sea AND ti:otter", /distance/],
    ["a AND (review[pt] OR b)", "a", /review\[pt\], which is left out.*b, which is left out \(this widens/],
    ["a NOT b[mesh]", "a", /b\[mesh\], which is left out/],
    ["a AND Humans[mh]", "a", /Humans\[mh\], which is left out/],
    ['"Kits, Diagnostic/standards"[mh]', "Kits AND Diagnostic", /the subheading.*\[mh\]/],
  ])("%s is reported", (strategy, sent, what) => {
    const { lost, ...rest } = plan(FIELDED, strategy);
    expect(rest.sent).toBe(sent);
    expect(lost.join()).toMatch(what);
  });

  test("a language, a title and dates may be parameters and local checks", () => {
    const strategy = "sea otter[ti] AND English[la] AND 2020[dp]";
    expect(plan(lucene({ parameters: ["title"] }), strategy, { filters: ["language"] })).toMatchObject({
      parameters: { title: ["sea otter"], language: "en" },
      local: ["after:2020-01-01", "before:2021-01-01"],
      lost: [],
    });
  });

  test("stop words don't take the other alternatives with them", () => {
    expect(plan(lucene({ stopWords: ["as", "of"] }), "AS OR theory of mind OR empathy")).toMatchObject({
      sent: "(theory AND mind) OR empathy",
      lost: ["AS, which is not indexed (this narrows the search)"],
      notes: [expect.stringContaining('"of"')],
    });
  });

  test("without brackets, adjacent words in an alternative become a phrase", () => {
    expect(plan(googleStyle(), "heart attack OR stroke AND aspirin NOT child")).toMatchObject({
      sent: '"heart attack" OR stroke aspirin -child',
      lost: ["heart attack other than as a phrase (this narrows the search)"],
    });
  });
});

test.each([
  ["(a OR b) AND (c OR (d)", "the bracket at position 14 is never closed"],
  ["a OR b) AND c", "the bracket at position 7 closes nothing"],
  ["a AND ()", "the bracket at position 7 holds no term"],
  ['a OR "b c', "the quote at position 6 is never closed"],
  ["a[tiab OR b", "the square bracket at position 2 is never closed"],
  ["a]", "the square bracket at position 2 closes nothing"],
  ["NOT a", "NOT at position 1 has no term before it"],
  ["a OR NOT b", "NOT at position 6 has no term before it"],
  ["(a OR) b", "OR at position 4 has no term after it"],
  ["a OR [ti]", "[ti] at position 6 follows no term"],
  ["#1 AND #2", "#1 at position 1 refers to another search"],
  ["a AND 2023/02/30[dp]", "at position 7 is not a possible date"],
  [" ", "no words"],
  ["a".repeat(20_001), "over 20000 characters"],
  [`a${" OR b AND c".repeat(101)}`, "nested over 200 deep"],
  [undefined, "not a string"],
])("refuses case %#", (strategy, message) => {
  const refusal = { code: "invalid-query", message: expect.stringContaining(message) };
  expect(() => booleanQuery(strategy)).toThrow(expect.objectContaining(refusal));
});

test("a strategy of 20,000 characters is sent whole", () => {
  const strategy = range(1000, 2332)
    .map((n) => `w${n}[tiab]`)
    .join(" OR ")
    .padEnd(20_000);
  expect(plan(PUBMED, strategy).sent).toBe(strategy.trim());
});

test("any text is read or refused as invalid-query", () => {
  const pieces = [...'()[]"“*:#-? ab', " AND ", " OR ", " NOT ", "[ti]", "[dp]", "[la]", "[pt]", "2020", "constructor"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(""));
  const property = fc.property(texts, fc.constantFrom(PUBMED, FIELDED, {}), (text, dialect) => {
    try {
      expect(plan(dialect, text).sent).not.toMatch(/undefined|function/);
    } catch (error) {
      expect(error, text).toMatchObject({ code: "invalid-query" });
    }
  });
  fc.assert(property, { numRuns: 2000, seed: 1 });
});

describe("in a search", () => {
  const text = "otter NOT video";

  test("a cursor is for the strategy, and not for the same text as another kind of query", async () => {
    const engine = listing(range(1, 20), { dialect: PUBMED });
    const first = search(engine, booleanQuery(text), { limit: 3 });
    await first.all();
    const { cursor } = first;
    expect(await search(engine, booleanQuery(text), { cursor }).first()).toMatchObject({ rank: 4 });
    for (const other of [text, { text }, { native: text }, booleanQuery("otter")]) {
      await expect(search(engine, other, { cursor }).first()).rejects.toMatchObject({ code: "invalid-cursor" });
    }
  });

  test("so is a cache entry", async () => {
    const inner = listing([1], { dialect: PUBMED });
    const engine = cached(inner);
    for (const query of [booleanQuery(text), booleanQuery(text), { text }]) await search(engine, query).all();
    expect(inner.asked).toHaveLength(2);
  });

  test("each engine of a merge gets its own translation", () => {
    const engines = [listing([], { dialect: PUBMED }), listing([], { name: "web", dialect: googleStyle() })];
    expect(explain(merge(engines), booleanQuery(text)).parts).toMatchObject([{ sent: text }, { sent: "otter -video" }]);
  });

  test("a copy through JSON is refused, not taken for literal words", async () => {
    const copy = JSON.parse(JSON.stringify(booleanQuery(text)));
    await expect(search(listing([1]), copy).all()).rejects.toThrow(/booleanQuery\(\) again/);
  });
});

describe("a portable query", () => {
  const warningsFor = async (query) => {
    const found = search(listing([1], { dialect: lucene() }), query, { strict: true });
    await found.all();
    return found.warnings.map(({ message }) => message);
  };

  test.each(["aspirin NOT children", "(a OR b)NOT(c)", "sqlite NOT NULL", "kelp[tiab]", '"a b" [MeSH Terms]'])(
    "%s looks like a strategy, which is a warning even under strict",
    async (query) => expect(await warningsFor(query)).toEqual([expect.stringContaining("booleanQuery()")]),
  );

  test.each(["2020[Date - Publication]", '"a b"[tiab:~3]', "Oxford[Affiliation]", "a[Supplementary Concept]"])(
    "so does %s",
    async (query) => expect(await warningsFor(query)).toEqual([expect.stringContaining("booleanQuery()")]),
  );

  test.each(["NOT NULL", "to be or not to be", '"IS NOT NULL" sqlite', "a[i] list[str]", { text: "a NOT b" }])(
    "%j does not",
    async (query) => expect(await warningsFor(query)).toEqual([]),
  );
});

test.each([
  ["(a OR b):ti,ab,kw", "Embase.com or Cochrane"],
  ["'sea otter'/exp", "Embase.com"],
  ["otter AND [english]/lim", "Embase.com"],
  ["TS=(a OR b)", "Web of Science"],
  ["TITLE-ABS-KEY(a OR b)", "Scopus"],
  ["sea W/3 otter", "Scopus"],
  ['(MH "Otters+")', "EBSCO"],
  ["TI otter OR AB otter", "EBSCO"],
  ["sea N3 otter", "EBSCO"],
  ["S1 otter\nS2 seal\nS3 S1 OR S2", "EBSCO"],
  ["#1 MeSH descriptor: [Otters] explode all trees", "Cochrane"],
  ["[mh Otters]", "Cochrane"],
  ["sea NEAR/3 otter", "Web of Science"],
  ["sea NEXT otter", "Cochrane"],
  ["noft(otter)", "ProQuest"],
  ["ti(otter) OR ab(seal)", "ProQuest"],
  ['TITLE_ABS:otter AND MESH:"Kelp"', "Europe PMC"],
  ['mh:"Otters" OR tw:otter', "LILACS"],
])("%j is refused as the syntax of %s", (strategy, database) => {
  expect(() => booleanQuery(strategy)).toThrow(new RegExp(`in line \\d is the syntax of .*${database}`));
});

test.each(["exp Otters/ use emez", "otter.ti,ab. use ppez"])("the choice of a file in %j is refused", (strategy) => {
  expect(() => booleanQuery(strategy)).toThrow(/Ovid's .* can't be translated/);
});

test("a range of lines may come before its operator", () => {
  expect(plan(PUBMED, "a[ti]\nb[ti]\n1-2/or")).toEqual(plan(PUBMED, "a[ti]\nb[ti]\nor/1-2"));
});

test.each(["AB blood group", "T2 N1 tumour[tiab]", "1 OR 2"])("%s may be words, and gets a note", (strategy) => {
  expect(plan(PUBMED, strategy).notes?.length).toBeGreaterThan(0);
});

test("an operator in lower case that splits a tagged term gets a note", () => {
  expect(plan(PUBMED, "a OR do not resuscitate[tiab]").notes).toEqual([expect.stringMatching(/"not" at position 9/)]);
  for (const strategy of ["a[ti] or b[ti]", "a AND b[ti]", 'a or "b c"[ti]', "a or b"]) {
    expect(plan(PUBMED, strategy).notes ?? []).toEqual([]);
  }
});

test.each(["aspirin -children", "otter AND site:example.org", "title:otter"])(
  "%s is not silently searched for as words",
  (strategy) => expect(plan(PUBMED, strategy).lost.join()).toMatch(/is sent as a word/),
);

test.each(["NEAR infrared", "near field OR N3 fatty acid", "the next step", "IL -6", '"-itis"'])(
  "%s has only words",
  (strategy) => expect(plan(PUBMED, strategy).lost).toEqual([]),
);

test.each(["child * OR b", "(child OR infant)*", "child[tiab]* OR b", "child *[tiab]"])(
  "the star in %s, which truncates nothing, gets a note",
  (strategy) => expect(plan(PUBMED, strategy).notes).toEqual([expect.stringMatching(/star at position \d+/)]),
);

test.each(["2020-2022[dp]", "2020 – 2022[dp]"])("%s is a range of years", (years) => {
  expect(plan(PUBMED, `a AND ${years}`).sent).toBe("a AND 2020:2022[dp]");
  expect(plan(FIELDED, `a AND ${years}`)).toMatchObject({ sent: "a AND date:[2020-01-01 TO 2022-12-31]", lost: [] });
});

test("a strategy that would match everything without what the service lacks is refused", () => {
  expect(() => plan(FIELDED, "review[pt] OR otter")).toThrow(/lacks review\[pt\]/);
});

test("what a service lacks never costs a record", () => {
  // Each term is true or false of a record. A heading or affiliation is among its words, but a limit is not.
  const terms = ["b", "c", "d", "e[pt]", "f[sh]", "g[mh]", "h[ad]"];
  const { tree } = fc.letrec((self) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...terms),
      fc.tuple(self("tree"), fc.constantFrom("AND", "OR", "NOT"), self("tree")),
    ),
  }));
  const write = (node) => (typeof node === "string" ? node : `(${write(node[0])} ${node[1]} ${write(node[2])})`);
  const meets = (node, record) => {
    if (typeof node === "string") return record.includes(node);
    const [left, right] = [meets(node[0], record), meets(node[2], record)];
    return { AND: left && right, OR: left || right, NOT: left && !right }[node[1]];
  };
  const finds = (node, words) => {
    if (node.type === "not") return !finds(node.node, words);
    if (!node.nodes) return words.includes(node.text);
    return node.nodes[node.type === "or" ? "some" : "every"]((member) => finds(member, words));
  };
  const dialects = fc.constantFrom(lucene(), googleStyle(), { phrase: true });
  const records = fc.tuple(fc.subarray(terms), fc.subarray(["e", "f", "g", "h"]));
  let found = 0;
  const property = fc.property(tree, dialects, records, (strategy, dialect, [facts, strayWords]) => {
    const record = ["a", ...facts];
    const whole = ["a", "AND", strategy];
    if (!meets(whole, record)) return;
    const words = [...record.filter((fact) => !/pt|sh/.test(fact)).map((fact) => fact[0]), ...strayWords];
    const { sent } = plan(dialect, write(whole));
    expect(finds(treeOf(sent.replaceAll(" AND ", " ").replaceAll("NOT ", "-")), words), sent).toBe(true);
    found++;
  });
  fc.assert(property, { numRuns: 1500, seed: 1 });
  expect(found).toBeGreaterThan(300);
});
