// Names, languages, long pages and long queries, as real notes and manuals have them.
import { search, suggest } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { loadAnalysis, local } from "./index.ts";

const over = (documents: object[], match: "exact" | "best" = "best") =>
  local({ match, documents: documents.map((each, i) => ({ url: `https://a.example/${i}`, title: "Note", ...each })) });
const first = (document: object, query: string, match?: "exact" | "best") =>
  search(over([document], match), query).first();

test.each([
  ["Call createSearchBox once.", "box", ["createSearchBox"]],
  ["An HTTPServer for URLs.", "server", ["HTTPServer"]],
  ["Proxies, and a proxy's port.", "proxy", ["Proxies", "proxy"]],
  ["The Café's tunnel.", "cafe tunenl", ["Café", "tunnel"]],
  ["Filing the possibilities.", "file possible", ["Filing", "possibilities"]],
  ["Notepad++ and C#.", "notepad c#", ["Notepad++", "C#"]],
  ["水族館でラッコとコーラ", "らっこ", ["ラッコ"]],
  ["Выдры плавают в реке.", "выдра река", ["Выдры", "реке"]],
  ["Οι ενυδρίδες του ποταμού", "ποτάμι", ["ποταμού"]],
  ["Su samurları nehirlerde yüzüyor.", "samur nehir yüzmek", ["samurları", "nehirlerde"]],
  ["قرأت بالمكتبات كثيرا", "المكتبة", ["بالمكتبات"]],
])("the best match finds in %j the query %j", async (text, query, matchedWords) => {
  expect(await first({ text }, query)).toMatchObject({ matchedWords });
});

test.each([
  ["ΟΔΟΣΤΡΩΜΑ", "ΟΔΟΣ*"],
  ["ο δρόμος", "δρομοσ"],
  ["ISPARTA'da İzmirli", "ısparta izmirli"],
  ["Ştiinţa", "știința"],
  ["ज़मीन पर पाँच पेड़", "जमीन पांच"],
  ["सन् १९४७ में", "1947"],
])("the exact match finds in %j the query %j", async (text, query) => {
  expect(await first({ text }, query, "exact")).toBeDefined();
});

// The texts and their order are model-labelled.
test.each([
  ["Vietnamese that folds to English stop words", "cá ăn", ["Cá lớn ở ngoài biển thường ăn tôm", "Cá ở biển"]],
  ["a Vietnamese word of two syllables", "học sinh", ["Một học sinh đến trường rất sớm", "Sinh học ở học viện"]],
  ["a Turkish word that folds to a stop word", "ön kapı", ["Evin ön tarafındaki büyük kapı", "Küçük kapı"]],
  ["a Thai word, before its letters elsewhere", "ทะเล", ["นากอาศัยอยู่ในทะเลทางเหนือ", "ทะ ก ะเ ก เล"]],
])("the best match ranks %s", async (_name, query, texts) => {
  const found = await search(over(texts.toReversed().map((text) => ({ text }))), query).first();
  expect(found?.description).toBe(texts[0]);
});

test("Vietnamese is not given English stems", async () => {
  expect(await first({ text: "Tai của nó rất nhỏ" }, "tay 0")).toBeUndefined();
});

test("English words are not taken for one family by how they begin", async () => {
  expect(await first({ text: "The contract of the café is signed." }, "control signal")).toBeUndefined();
});

test("the parts of a name and a list of tags are for the best match alone, and a phrase binds as typed", async () => {
  const note = { text: "Call searchBox.", tags: ["marine mammals", "fur"], urls: ["https://b.example/kelp"] };
  expect((await first(note, "mammal"))?.matchedWords).toEqual(["mammals"]);
  for (const query of ['"search box"', '"mammals fur"', "call -fur", "kelp"])
    expect(await first(note, query)).toBeUndefined();
  for (const query of ["box", "fur"]) expect(await first(note, query, "exact")).toBeUndefined();
});

test("every form of an English word is found from every other", async () => {
  const { stemOf, isStopWord } = await loadAnalysis();
  const endings = ["", "e", "s", "es", "ed", "ing", "y", "ies", "ility", "le", "ly", "ation", "iness", "ency", "eed"];
  const words = ["hop", "fil", "sensib", "happ", "tr", "sa", "us", "rel"].flatMap((root) =>
    endings.map((end) => root + end),
  );
  const engine = over(words.map((title) => ({ title })));
  for (const word of words.filter((each) => !isStopWord(each))) {
    const found = await search(engine, `${word} 0`).all();
    expect(found.map(({ title }) => title).sort()).toEqual(
      words.filter((each) => stemOf(each) === stemOf(word)).sort(),
    );
  }
});

test("an exact title comes before titles and texts that say its words more often", async () => {
  const others = ["Tides, tides", "Tides of the sea"].map((title) => ({ title, text: "Tides and more tides." }));
  const engine = over([...others, { title: "The tides" }, { title: "Tides" }]);
  expect((await search(engine, "tides").first())?.title).toBe("Tides");
  expect((await search(engine, "the tides").first())?.title).toBe("The tides");
});

test("an exact title comes before its words in another order", async () => {
  const engine = over([
    { title: "Man bites dog", text: "Dog bites man, and dog bites man." },
    { title: "Dog bites man" },
  ]);
  expect((await search(engine, "dog bites man").first())?.title).toBe("Dog bites man");
});

test("a title too long for a query is not suggested", async () => {
  expect(await suggest(over([{ title: `Using ${"kelp ".repeat(600)}` }]), "usi")).toEqual(["using"]);
});

describe.each(["exact", "best"] as const)("matching %s", (match) => {
  test.each([
    ["کتاب ایرانی", "كتاب ايراني"],
    ["كتاب ايراني", "کتاب ایرانی"],
    ["سال ۱۴۰۲", "1402"],
    ["گل\u200cها شکفتند", '"گلها شکفتند"'],
    ["گلها شکفتند", '"گل\u200cها"'],
    ["گل ها شکفتند", '"گل\u200cها"'],
    ["گل\u200cها شکفتند", '"گل"'],
  ])("Persian written %j is found by %j", async (text, query) => {
    expect(await first({ text }, query, match)).toBeDefined();
  });

  test("hidden text is searched, and never shown", async () => {
    const hit = await first({ text: "Boots.", hiddenText: ["packing"] }, "packing", match);
    expect(hit?.description).toBe("Boots.");
    expect(JSON.stringify(hit)).not.toContain("packing");
  });

  test.each(["Using rm -rf", "Using site:example.org", "Using NOT here", 'Using 5" disks -old', "Using after:lunch"])(
    "the suggested title %j finds its document",
    async (title) => {
      const engine = over([{ title }], match);
      const [suggestion] = await suggest(engine, "usi");
      expect(suggestion.length).toBeGreaterThanOrEqual(title.length - 1);
      expect((await search(engine, suggestion).first())?.title).toBe(title);
    },
  );

  test("a hit in a long page lands on the section", async () => {
    const parts = [
      ["Diet", "diet", `Otters eat urchins. ${"They dive. ".repeat(40)}`],
      ["Fur care", "100% für", "Otters groom their dense fur."],
      ["Pups", undefined, "A pup's fur is dense too."],
      ["Range", "range", "The Pacific."],
    ];
    const text = `About otters.\n${parts.map(([heading, , body]) => `${heading}\n${body}`).join("\n")}`;
    const sections = parts.map(([heading, anchor]) => ({ heading, anchor, start: text.indexOf(`${heading}\n`) }));
    const hit = await first({ text, sections }, "dense fur", match);
    expect(hit).toMatchObject({ url: "https://a.example/0", description: "Fur care Otters groom their dense fur." });
    expect(hit?.matchedSections).toEqual([
      { heading: "Fur care", url: "https://a.example/0#100%25%20f%C3%BCr" },
      { heading: "Pups", url: "https://a.example/0" },
    ]);
    expect(hit).not.toHaveProperty("sections");
    expect(await first({ text, sections }, "about", match)).not.toHaveProperty("matchedSections");
    expect(await first({ text, sections: ["News"] }, "fur", match)).toMatchObject({ sections: ["News"] });
  });
});

describe("long work", () => {
  const text = "sea otter ".repeat(1000);
  const documents = Array.from({ length: 250 }, (_, i) => ({ title: `${i}`, text }));

  /** A timer can fire only if the work lets it. */
  function abortedSoon() {
    const stop = new AbortController();
    setTimeout(() => stop.abort("enough"));
    return { signal: stop.signal };
  }

  test("stops when it is aborted, and another search goes on with the index", async () => {
    const engine = over(documents, "exact");
    await expect(search(engine, "otter", abortedSoon()).first()).rejects.toBe("enough");
    const found = await Promise.all(["249", "0"].map((query) => search(engine, query).first()));
    expect(found.map((hit) => hit?.title)).toEqual(["249", "0"]);

    const phrases = Array.from({ length: 12 }, (_, i) => `"${"sea otter ".repeat(i + 1)}"`).join(" ");
    await expect(search(engine, phrases, abortedSoon()).first()).rejects.toBe("enough");
  });
});
