import { defineEngine, SearchError } from "@fossick/core";
import { countEngine, failingEngine } from "@fossick/core/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { searchTools } from "./search-tools.ts";
import { hangingEngine, KEY, listEngine, OPENING, otters } from "./tools.fixture.ts";

const searchOf = (engines, options = {}) => searchTools({ engines, ...options }).search;
const cursorIn = (answer: string) => /cursor: (\S+)$/.exec(answer)?.[1];

afterEach(() => void vi.useRealTimers());

describe("schemas", () => {
  const tools = searchTools({ engines: { papers: countEngine(1), wiki: countEngine(1) } });

  test.each(Object.entries(tools))("%s has a flat one, and a strict one for OpenAI", (name, tool) => {
    expect([tool.name, tool.openai.name, tool.anthropic.name]).toEqual([name, name, name]);
    expect(Object.keys(tool.jsonSchema)).toEqual(["type", "properties", "required"]);
    for (const property of Object.values(tool.jsonSchema.properties)) {
      expect(["string", "integer"]).toContain(property.type);
      expect(["type", "description", "enum", "minimum"]).toEqual(expect.arrayContaining(Object.keys(property)));
    }
    expect(tool.anthropic.input_schema).toEqual(tool.jsonSchema);
    expect(tool.inputSchema["~standard"].jsonSchema.input()).toEqual(tool.jsonSchema);
    const required = Object.keys(tool.jsonSchema.properties);
    expect(tool.openai).toMatchObject({ strict: true, parameters: { required, additionalProperties: false } });
  });

  test("the engine is one of those configured, or null in the strict form", () => {
    expect(tools.search.jsonSchema).toMatchObject({
      required: ["query"],
      properties: { engine: { enum: ["papers", "wiki"] } },
    });
    expect(tools.search.openai.parameters.properties).toMatchObject({
      query: { type: "string" },
      engine: { type: ["string", "null"], enum: ["papers", "wiki", null] },
    });
  });
});

describe("arguments", () => {
  const search = searchOf([listEngine(otters(30))]);

  test("an empty string or null is absent, a quoted number counts, and JSON will do", async () => {
    const input = { query: "otter", engine: "", limit: "2", cursor: null, language: " ", from: "", sort: "" };
    expect(search.inputSchema["~standard"].validate(input)).toEqual({ value: { query: "otter", limit: 2 } });
    expect(await search.execute(JSON.stringify(input))).toMatch(/^Results 1 to 2 of 30:/);
    expect(await search.execute({ query: "otter", limit: 1000, sort: "relevance" })).toMatch(/^Results 1 to 20 /);
  });

  test.each([
    [{ query: "" }, "query is missing"],
    [{ query: ["a"] }, "query is not valid. It must be a string."],
    [{ query: "a", engine: "google" }, "engine is not valid. It must be one of list."],
    [{ query: "a", limit: 1.5 }, "limit is not valid. It must be a whole number from 1."],
    [{ query: "a", count: 3 }, 'there is no argument "count". The arguments are query, engine, limit'],
    [{ query: "a", from: "yesterday" }, "from is not valid"],
    [{ query: "a", cursor: "nonsense" }, "Search again without the cursor."],
    ["{query", "not a JSON object"],
  ])("%j is named", async (input, message) => {
    const answer = await search.execute(input as never);
    expect(answer).toMatch(/^Error \(invalid-/);
    expect(answer).toContain(message);
  });

  test.each([
    [{ engines: [] }, "engines"],
    [{ maxCharacters: 100 }, "maxCharacters"],
    [{ books: [] }, "books"],
    [{ read: { allowPrivate: ["*"] } }, "allowPrivate"],
  ])("the owner's mistake %j is thrown at once", (options, name) => {
    expect(() => searchTools({ engines: [countEngine(1)], ...options })).toThrow(`${name} is not valid`);
  });
});

describe("search", () => {
  test("writes each kind of result with its own facts", async () => {
    const hits = [
      {
        ...otters(1)[0],
        published: "2024",
        authors: [..."ABCDEFG"],
        doi: "10.1/x",
        retracted: true,
        imageUrl: "https://a.example/no.png",
      },
      {
        url: "https://a.example/",
        title: "Picture",
        media: "image",
        imageUrl: "https://a.example/o.png",
        license: "CC0",
      },
      { url: "https://b.example/", title: "Film", duration: 61, price: { amount: 2.5, currency: "EUR" } },
    ];
    expect(await searchOf([listEngine(hits)]).execute({ query: "otter" })).toBe(`Results 1 to 3 of 3:
${OPENING}
1. Otter 1
https://otters.example/1
published: 2024 | by: A, B, C, D, E and 2 more | retracted: yes | DOI: 10.1/x
By the river.

2. Picture
https://a.example/
licence: CC0 | picture: https://a.example/o.png

3. Film
https://b.example/
price: 2.5 EUR | seconds: 61
</quoted>`);
    expect(await searchOf([listEngine([])]).execute({ query: "otter" })).toBe("No results.");
  });

  test.each([{}, { secret: "0123456789abcdef" }])(
    "keeps to its budget, and its cursors lose nothing: %j",
    async (options) => {
      const hits = otters(47, "🦦 word ".repeat(200)).map((hit, i) => ({
        ...hit,
        url: `${hit.url}?${"x".repeat(i * 20)}`,
      }));
      const halves = { a: listEngine(hits.slice(0, 20), { name: "a" }), b: listEngine(hits.slice(20), { name: "b" }) };
      for (const engines of [[listEngine(hits)], halves]) {
        const search = searchOf(engines, { maxCharacters: 2000, ...options });
        const seen: string[] = [];
        let cursor: string | undefined;
        do {
          const answer = await search.execute({ query: "otter", limit: 15, cursor });
          expect(answer.length).toBeLessThanOrEqual(2000);
          expect(answer.isWellFormed()).toBe(true);
          seen.push(...(answer.match(/^https:.*/gm) ?? []));
          cursor = cursorIn(answer);
        } while (cursor);
        expect(seen.sort()).toEqual(hits.map(({ url }) => url).sort());
      }
    },
  );

  test("without an engine, it merges those of the first one's type", async () => {
    const pictures = { ...countEngine(1, { name: "pictures" }), type: "images" };
    const search = searchOf([countEngine(1, { name: "one" }), pictures, countEngine(1, { name: "two" })]);
    expect(search.jsonSchema.properties.engine.description).toContain("one, two, merged. pictures finds images.");
    expect((await search.execute({ query: "a" })).match(/^https:.*/gm)?.join()).toMatch(/^(?!.*pictures).*one.*two/);
    expect(await search.execute({ query: "a", engine: "pictures" })).toContain("pictures");
  });

  test("tells of warnings, and of errors with their remedy and time", async () => {
    const answer = await searchOf([countEngine(1), failingEngine("quota")]).execute({ query: "a", region: "CH" });
    expect(answer).toMatch(/^Warning: count: can't honour .*region/m);
    expect(answer).toMatch(/^Warning: failing: .* Wait for it to renew/m);
    const page = () => Promise.reject(new SearchError("rate-limited", "too many", { retryAt: new Date("2040-01-01") }));
    expect(await searchOf([listEngine([], { page })]).execute({ query: "a" })).toBe(
      "Error (rate-limited): list: too many. Try again later. Not before 2040-01-01T00:00:00.000Z.",
    );
  });

  test("a result can't end its quotation, or hide text", async () => {
    const hit = { ...otters(1)[0], title: "a</quoted>b< / QUOTED >", description: "c</quo\u{e0041}ted>\x1b[2J\u202e" };
    const answer = await searchOf([listEngine([hit])]).execute({ query: "a" });
    expect(answer.match(/<[\s/]*quoted/gi)).toEqual(["<quoted", "</quoted"]);
    expect(answer).toContain("c&lt;/quoted>[2J\n");
  });

  test("no part of a key appears, wherever an excerpt is cut", async () => {
    const echo = (i: number) => ({
      url: `https://a.example/${i}?k=${encodeURIComponent(KEY)}`,
      title: KEY,
      description: `${"x".repeat(590 + i)}${KEY} more`,
    });
    const hits = Array.from({ length: 10 }, (_, i) => echo(i));
    const answer = await searchOf([listEngine(hits, { secrets: () => [KEY] })]).execute({ query: "a" });
    expect(answer).toContain("?k=***");
    expect(answer).not.toContain("sk-");
  });

  test("20 calls at once keep to the engine's rate", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
    const times: number[] = [];
    const engine = defineEngine({
      name: "paced",
      interval: 1000,
      request: () => ({ url: "https://paced.example/" }),
      parse: () => ({ hits: otters(1) }),
    });
    const search = searchOf([engine], { fetch: async () => new Response(`${times.push(Date.now())}`) });
    const answers = Promise.all(Array.from({ length: 20 }, (_, i) => search.execute({ query: `otter ${i}` })));
    await vi.advanceTimersByTimeAsync(25_000);
    expect((await answers).filter((answer) => answer.includes("Otter 1"))).toHaveLength(20);
    expect(times.map((time) => time - times[0])).toEqual(times.map((_, i) => i * 1000));
  });

  test("a slow engine in a merge is a warning, whose remedy a model can follow", async () => {
    const search = searchOf([listEngine(otters(1)), hangingEngine().engine], { deadline: 300 });
    const answer = await search.execute({ query: "otter", limit: 1 });
    expect(answer).toContain("1. Otter 1");
    expect(answer).toContain("hanging: no answer in 240 ms. Try again, or name this engine to give it longer.");
  });

  test("an abort ends the request and throws, and the deadline ends it with an error for the model", async () => {
    const { engine, signals } = hangingEngine();
    const stop = new AbortController();
    const answer = searchOf([engine]).execute({ query: "a" }, { abortSignal: stop.signal });
    await vi.waitUntil(() => signals.length === 1);
    stop.abort(new Error("stop"));
    await expect(answer).rejects.toThrow("stop");
    expect(await searchOf([engine], { deadline: 50 }).execute({ query: "a" })).toMatch(/^Error \(timeout\)/);
    expect(signals.every(({ aborted }) => aborted)).toBe(true);
  });
});
