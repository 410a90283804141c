import { merge } from "@fossick/research";
import { describe, expect, test } from "vitest";
import { hit, listing, namesOf, numbersOf, range } from "../../../../test/support/listing.ts";
import { googleStyle, lucene } from "../../../engines/src/kit/dialects.ts";
import { explain, search } from "../index.ts";

const speaking = (dialect, traits = {}) => listing([], { dialect, ...traits });
const google = speaking(googleStyle());
const solr = speaking(
  lucene({ fields: { title: "title:$" }, dates: (from = "*", to = "*") => `date:[${from} TO ${to}]` }),
);
const plain = speaking(undefined);

describe("what is sent", () => {
  test.each([
    "covid-19 vaccine",
    "C++ tutorial",
    "std::vector",
    "website:foo",
    "https://example.org/a?b=1",
    "cats or dogs",
    "to be - or not",
    ":)",
    "cats OR dogs",
    '"sea otter" -video site:example.org',
    "$& costs $1",
  ])("%s reaches a web engine as typed", (query) => {
    expect(explain(google, query)).toMatchObject({ sent: query, local: [], lost: [] });
  });

  test.each([
    [google, '12" vinyl "red label"', '12″ vinyl "red label"'],
    [google, "Portland OR", 'Portland "OR"'],
    [google, 'title:"sea otter" -filetype:pdf', 'intitle:"sea otter" -filetype:pdf'],
    [google, { text: '-a OR site:b "c d"' }, '"-a" "OR" "site:b" ″c d″'],
    [google, { native: ' a  AROUND(2) "b' }, ' a  AROUND(2) "b'],
    [solr, 'C++ std::vector a/b - 12"', 'C\\+\\+ AND std\\:\\:vector AND a\\/b AND 12\\"'],
    [solr, "-video (sea OR (river title:pup))", "(sea OR (river AND title:pup)) AND NOT video"],
    [solr, "a OR b after:2020 before:2024-03", "(a OR b) AND date:[2020-01-01 TO 2024-02-29]"],
    [speaking({ phrase: true, fields: { author: "$[Author]" } }), 'author:"Doe J"', '"Doe J"[Author]'],
  ])("case %#", (engine, query, sent) => expect(explain(engine, query)).toMatchObject({ sent, local: [], lost: [] }));

  test("fields and filters go as parameters where the engine takes them", () => {
    const engine = speaking({ parameters: ["site", "-site"] }, { filters: ["language", "from", "to"] });
    expect(
      explain(engine, "otter site:a.org -site:b.org -site:c.org lang:DE after:2020", { from: "2019", to: "2021-02" }),
    ).toMatchObject({
      sent: "otter",
      parameters: {
        site: ["a.org"],
        "-site": ["b.org", "c.org"],
        language: "de",
        from: "2020-01-01",
        to: "2021-02-28",
      },
      local: [],
      lost: [],
    });
  });

  test("the rest is enforced locally or reported", () => {
    expect(
      explain(plain, '"sea otter" title:pup -video site:a.org author:Doe lang:de before:2024', { region: "ch" }),
    ).toMatchObject({
      sent: "sea otter pup Doe",
      local: ["title:pup", "-video", "site:a.org", "before:2024-01-01"],
      lost: ['"sea otter"', "author:Doe", "language de", "region CH"],
    });
  });

  test("alternatives that are enforced locally never narrow what is sent", () => {
    expect(explain(plain, "otter title:sea OR title:river")).toMatchObject({
      sent: "otter",
      local: ["title:sea OR title:river"],
    });
    expect(explain(speaking({ or: " OR " }), "title:sea OR title:river").sent).toBe("sea OR river");
    expect(explain(speaking({ or: " OR " }), "otter title:sea OR site:a.org").sent).toBe("otter");
  });

  test("an engine made of engines explains each", () => {
    expect(explain(merge([google, plain]), "site:a.org").parts).toMatchObject([
      { sent: "site:a.org" },
      { lost: [expect.stringContaining("no words")] },
    ]);
  });

  test.each([[" "], [{ text: "" }], [{ native: " " }], [undefined], ["a after:2024 before:2024"], ["a".repeat(21)]])(
    "%j is invalid-query",
    (query) => {
      expect(() => explain(speaking({ maxLength: 20 }), query)).toThrow(
        expect.objectContaining({ code: "invalid-query", engine: "listing" }),
      );
    },
  );
});

describe("local enforcement", () => {
  const documents = [
    { url: "https://www.a.org/docs/x.PDF?v=1", title: "Sea ötter", published: "2023-12-31T23:00:00Z" },
    { url: "https://sub.a.org/y", title: "Otters", description: "A video, in C++", published: "2024-01-01" },
    { url: "https://nota.org/z.pdf.html", title: "海獭的视频", description: "Videos in C", changed: "2025" },
  ];
  test.each([
    ["site:a.org", [0, 1]],
    ["site:https://a.org/docs", [0]],
    ["site:.org -site:sub.a.org", [0, 2]],
    ["site:nota.org OR site:sub.a.org", [1, 2]],
    ["filetype:pdf", [0]],
    ["title:otter", [0]],
    ["-video", [0, 2]],
    ["-C++", [0, 2]],
    ["-视频", [0, 1]],
    ['-"sea otter"', [1, 2]],
    ["after:2024", [1, 2]],
    ["before:2024", [0]],
    ["-after:2024", [0]],
  ])("%s", async (condition, kept) => {
    const found = search(listing(documents), `word ${condition}`);
    expect((await found.all()).map(({ url }) => url)).toEqual(kept.map((i) => documents[i].url));
    expect(found.warnings).toEqual([]);
  });

  test("a result without a date is kept, with a warning", async () => {
    const found = search(listing([1]), "otter", { from: "2024" });
    expect(await found.all()).toHaveLength(1);
    expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("without a date") }]);
  });

  test("what is lost is a warning, or under strict an error before any request", async () => {
    const engine = listing([1]);
    await expect(search(engine, "a OR b", { strict: true }).all()).rejects.toMatchObject({ code: "unsupported" });
    expect(engine.asked).toEqual([]);
    const found = search(engine, "a OR b");
    await found.all();
    expect(found.warnings).toEqual([
      { code: "unsupported", engine: "listing", message: "listing: can't honour a OR b." },
    ]);
  });

  test("it pages past ten emptied pages at most, then stops with a warning and a usable cursor", async () => {
    const engine = listing([...range(1, 95), "a.pdf", ...range(96, 250), "b.pdf"].map((name) => hit(name)));
    const found = search(engine, "otter filetype:pdf", { limit: 2 });
    expect(namesOf(await found.all())).toEqual(["a.pdf"]);
    expect([engine.asked.length, found.warnings[0].code]).toEqual([20, "stalled"]);
    expect(namesOf(await search(engine, "otter filetype:pdf", { cursor: found.cursor }).all())).toEqual(["b.pdf"]);
  });

  test("a service that treats operators as hints is checked as well", async () => {
    const engine = listing([1, hit(2, { description: "video" })], { dialect: googleStyle({ soft: true }) });
    expect(numbersOf(await search(engine, "otter -video").all())).toEqual([1]);
  });
});
