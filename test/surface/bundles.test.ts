import { expect, test } from "vitest";
import { bundleSize, CLIENT, CLIENT_AND_HOOK, searchWith } from "../../bench/bundle-size.mjs";

// Bytes, minified and gzipped: what loads at the start, and that with every lazy chunk.
// Each is just above today's size, so that growth is a decision.
test.each([
  ["wikipedia", "rollup", 26_900, 26_900],
  ["wikipedia", "esbuild", 26_900, 26_900],
  ["duckduckgo", "rollup", 27_000, 54_000],
  ["duckduckgo", "esbuild", 27_000, 54_000],
])("search and %s keep to their budget with %s", async (engine, bundler, initial, total) => {
  const size = await bundleSize(searchWith(engine), { bundler });
  expect(size.initial).toBeLessThanOrEqual(initial);
  expect(size.total).toBeLessThanOrEqual(total);
});

test.each(["rollup", "esbuild"])("%s leaves out the engines and parsers that are not used", async (bundler) => {
  const { code, initial, total } = await bundleSize(searchWith("wikipedia"), { bundler });
  const hosts = new Set(code.match(/(?<=https:\/\/\S*?)[a-z]+\.(org|com|de|gov|ai|dev)\b/g));
  expect([...hosts]).toEqual(["wikipedia.org"]);
  expect(code).not.toMatch(/outerHtml|DOMParser/);
  expect(total).toBe(initial);
});

test.each(["rollup", "esbuild"])("with %s, a search box adds at most 4 KB to a search", async (bundler) => {
  const withBox = `import { createSearchBox } from "fossick/ui"; import { wikipedia } from "fossick/engines";
    console.log(createSearchBox(wikipedia()));`;
  const [plain, boxed] = [
    await bundleSize(searchWith("wikipedia"), { bundler }),
    await bundleSize(withBox, { bundler }),
  ];
  expect(boxed.initial - plain.initial).toBeLessThanOrEqual(4000);
  const markOfSuggest = "this engine has no suggestions";
  expect([plain.code.includes(markOfSuggest), boxed.code.includes(markOfSuggest)]).toEqual([false, true]);
});

test.each(["rollup", "esbuild"])(
  "with %s, the client is at most 5 KB, and 8 with the box and hook",
  async (bundler) => {
    expect((await bundleSize(CLIENT, { bundler })).total).toBeLessThanOrEqual(5000);
    expect((await bundleSize(CLIENT_AND_HOOK, { bundler })).total).toBeLessThanOrEqual(8000);
  },
);

test("the identity of documents is bundled with a merge, and with remote only as a lazy chunk", async () => {
  const markOfIdentity = "corrigendum";
  const using = (name: string) => bundleSize(`export { search, ${name} } from "fossick";`);
  const [cached, merge, remote] = [await using("cached"), await using("merge"), await using("remote")];
  expect([cached.code.includes(markOfIdentity), merge.code.includes(markOfIdentity)]).toEqual([false, true]);
  expect(remote.total - remote.initial).toBeGreaterThan(3000);
});

test("fast-xml-parser is bundled only with fossick/parsers", async () => {
  const markOfTheLibrary = "maxNestedTags";
  const without = await bundleSize('export * from "fossick/engines"; export * from "fossick/books";');
  expect(without.code).not.toContain(markOfTheLibrary);
  expect((await bundleSize('export { fastXml } from "fossick/parsers";')).code).toContain(markOfTheLibrary);
});

test.each([
  "fossick",
  "fossick/engines",
  "fossick/books",
  "fossick/cite",
  "fossick/kit",
  "fossick/ui",
  "fossick/worker",
  "fossick/testing",
  "fossick/transport",
])("nothing in %s runs at import", async (entry) => {
  const { code } = await bundleSize(`import * as unused from "${entry}";`, { bundler: "rollup" });
  expect(code.trim()).toBe("");
});

test.each(["rollup", "esbuild"])(
  "%s leaves out strategies and the table of entities until they are used",
  async (bundler) => {
    const codeOf = async (source: string) => (await bundleSize(source, { bundler })).code;
    const [strategyReader, entityTable] = ["mesh major topic", "alpha"];
    for (const engine of ["wikipedia", "duckduckgo"]) {
      const code = await codeOf(searchWith(engine));
      expect([code.includes(strategyReader), code.includes(entityTable)], engine).toEqual([false, false]);
    }
    const scholarly = await codeOf(searchWith("pubmed"));
    expect([scholarly.includes(strategyReader), scholarly.includes(entityTable)]).toEqual([false, true]);
    expect(await codeOf('import { booleanQuery } from "fossick"; console.log(booleanQuery);')).toContain(
      strategyReader,
    );
  },
);
