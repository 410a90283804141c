import { type CacheStore, cached, defineEngine } from "@fossick/core";
import { merge } from "@fossick/research";
import { describe, expect, test } from "vitest";
import { html, play, type Service } from "../../../../../test/support/fixture.ts";
import { nthIsbn } from "../../../../../test/support/library.ts";
import type { Book, BookOutcome } from "../book.ts";
import { fixture, ISBN } from "../providers/open-library.fixture.ts";
import { openLibrary } from "../providers/open-library.ts";
import { withShelf } from "../shelf.ts";
import { books } from "./books.ts";

async function statuses(outcomes: AsyncIterable<BookOutcome>) {
  const all = [];
  for await (const { status } of outcomes) all.push(status);
  return all;
}

describe("a provider of your own", () => {
  const stock = [
    { url: "https://shop.example/1", title: "Otters", authors: ["Ada Ash"], isbn10: "0-596-00206-8" },
    { url: "https://shop.example/2", title: "Ash Trees", authors: ["Bo Berg"], isbn13: nthIsbn(2) },
    { url: "https://shop.example/3", title: "More Otters", authors: ["Ada Ash"], isbn13: nthIsbn(3) },
  ];
  const shop = defineEngine<Book>({
    name: "shop",
    page({ text, position }) {
      const matches = stock.filter((book) => JSON.stringify(book).replaceAll("-", "").includes(text));
      const next = position + 1 < matches.length ? position + 1 : undefined;
      return { hits: matches.slice(position, position + 1), next };
    },
  });

  test.each([
    ["a plain engine", shop],
    ["a cached one", cached(shop)],
    ["a merge", merge([shop])],
  ])("%s is searched for the ISBN in both lengths, and for the words of the keys", async (_kind, engine) => {
    const library = books([engine]);
    const book = await library.find(ISBN);
    expect(book).toMatchObject({ title: "Otters", kind: "edition", isbn13: ISBN, engine: "shop" });
    expect(await library.authorsOf(book as Book)).toMatchObject([{ name: "Ada Ash", url: book?.url }]);
    expect(await library.find("Trees")).toMatchObject({ title: "Ash Trees" });
    expect(await statuses(library.findMany([nthIsbn(2), nthIsbn(9)]))).toEqual(["found", "not-found"]);

    const first = library.search({ author: "Ash" }, { limit: 1 });
    expect(await first.all()).toMatchObject([{ title: "Otters" }]);
    const rest = library.search({ author: "Ash" }, { cursor: first.cursor });
    expect([await rest.all(), rest.warnings]).toMatchObject([[{ title: "More Otters" }], []]);
  });

  test("a miss is not believed if a part of a merge failed", async () => {
    const fetch = play(() => html("Down", 503));
    const library = books([merge([shop, openLibrary()])], { fetch, pace: false, retries: 0 });
    await expect(library.find(nthIsbn(9))).rejects.toMatchObject({ code: "http" });
  });

  test("with a shelf, it is asked in bulk", async () => {
    const asked: number[] = [];
    const provider = withShelf(shop, {
      bulk: {
        size: 2,
        async lookUp(isbns) {
          asked.push(isbns.length);
          return stock;
        },
      },
    });
    const library = books([provider]);
    expect(await statuses(library.findMany([ISBN, nthIsbn(2), nthIsbn(9)]))).toEqual(["found", "found", "not-found"]);
    expect(await library.find(nthIsbn(3))).toMatchObject({ title: "More Otters" });
    expect(asked).toEqual([2, 1, 1]);
  });
});

describe("a cached provider", () => {
  function setUp(service: Service = fixture.service) {
    const entries = new Map<string, string>();
    const store: CacheStore = { get: (key) => entries.get(key), set: (key, value) => void entries.set(key, value) };
    const fetch = play(service);
    const open = () => books([cached(openLibrary(), { store })], { fetch, pace: false, retries: 0 });
    return { open, sent: fetch.sent };
  }

  test("answers as the plain one does, and the second time without a request", async () => {
    async function useEverything(library: ReturnType<typeof books>) {
      const book = (await library.find(ISBN)) as Book;
      return [
        book,
        await library.find("9780140328721"),
        await library.find("otter"),
        await library.authorsOf(book),
        await library.editionsOf(book).all(),
        await library.search({ isbn: ISBN }).all(),
        await library.search({ title: "otter" }, { pageSize: 2 }).all(),
        await library.searchAuthors("otter").all(),
        await library.searchSubjects("otter").all(),
      ];
    }
    const plain = await useEverything(books([openLibrary()], { fetch: play(fixture.service), pace: false }));
    const { open, sent } = setUp();
    expect(await useEverything(open())).toEqual(plain);
    const requests = sent.length;
    expect(await useEverything(open())).toEqual(plain);
    expect(sent).toHaveLength(requests);
  });

  test("asks in bulk only for the ISBNs that it has not seen", async () => {
    const { open, sent } = setUp();
    expect(await statuses(open().findMany([ISBN, nthIsbn(1)]))).toEqual(["found", "not-found"]);
    const again = open().findMany([nthIsbn(2), nthIsbn(1), ISBN, nthIsbn(3)]);
    expect(await statuses(again)).toEqual(["not-found", "not-found", "found", "not-found"]);
    expect(sent.map(({ params }) => params.bibkeys)).toEqual([
      `ISBN:${ISBN},ISBN:${nthIsbn(1)}`,
      `ISBN:${nthIsbn(2)},ISBN:${nthIsbn(3)}`,
    ]);
  });

  test("keeps no failure", async () => {
    let isDown = true;
    const { open } = setUp((sent) => (isDown ? html("Down", 503) : fixture.service(sent)));
    await expect(open().find(ISBN)).rejects.toMatchObject({ code: "http", engine: "openLibrary" });
    expect(await statuses(open().findMany([ISBN]))).toEqual(["failed"]);
    isDown = false;
    expect(await open().find(ISBN)).toMatchObject({ isbn13: ISBN });
    expect(await statuses(open().findMany([ISBN]))).toEqual(["found"]);
  });
});
