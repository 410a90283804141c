import { describe, expect, test } from "vitest";
import { html, json } from "../../../../../test/support/fixture.ts";
import { playLibrary } from "../../../../../test/support/library.ts";
import { book, ISBNS } from "../providers/isbndb.fixture.ts";
import { fixture, ISBN } from "../providers/open-library.fixture.ts";
import { openLibrary } from "../providers/open-library.ts";
import { books } from "./books.ts";

const down = () => html("Down", 503);
const UNKNOWN = "9780140328721";

test("refuses a list that holds anything but providers", () => {
  for (const list of [[], ["openLibrary"], [null], [openLibrary]]) {
    expect(() => books(list as never)).toThrow(/providers is not valid/);
  }
});

describe("find", () => {
  test("stops at the first provider that has the book, which is plain data", async () => {
    const library = playLibrary({ isbndb: true, openLibrary: true });
    const found = await library.find("ISBN 0-596-00206-8");
    expect(library.paths()).toEqual([`/book/${ISBN}`]);
    expect(found).toMatchObject({ engine: "isbndb", rank: 1, isbn13: ISBN });
    expect(JSON.parse(JSON.stringify(found))).toStrictEqual(found);
  });

  test("goes past a miss, a failure and the wrong book", async () => {
    const wrong = () => json({ book: book(ISBNS[1]) });
    const library = playLibrary({ openLibrary: fixture.empty, sru: down, isbndb: wrong, google: true });
    expect(await library.find(ISBN)).toMatchObject({ engine: "googleBooks", isbn13: ISBN });
  });

  test("gives undefined only if every provider answered", async () => {
    expect(
      await playLibrary({ openLibrary: true, isbndb: true, google: true, sru: true }).find(UNKNOWN),
    ).toBeUndefined();
    const library = playLibrary({ openLibrary: fixture.empty, isbndb: () => json({}, 401), sru: down });
    for (const text of [UNKNOWN, "A title"]) {
      const error = await library.find(text).catch((thrown) => thrown);
      expect(error.message).toMatch(/openLibrary: not found; isbndb: .*401; sru: .*503/);
      expect(error).toMatchObject({ code: "auth", cause: { errors: [{ engine: "isbndb" }, { engine: "sru" }] } });
    }
  });

  test("fills what is missing, and overwrites nothing", async () => {
    const library = playLibrary({ google: true, sru: down, isbndb: true, openLibrary: true }, { fill: true });
    for (const text of [ISBN, "Nutrias"]) {
      const found = await library.find(text);
      expect(found).toMatchObject({
        id: "otter-1AAJ",
        publisher: "Ediciones Ribera",
        pages: 120,
        lcc: "QL737.C25 E3 1991",
        sources: ["googleBooks", "isbndb", "openLibrary"],
      });
      expect(found).not.toHaveProperty("authorIds");
    }
  });

  test.each(["0596002069", "978-0-596-00206-1", "340 01381 9", "ISBN 12345", "9.78E+12", "9790041811529", " "])(
    "refuses %j without a request",
    async (text) => {
      const library = playLibrary({ openLibrary: true });
      await expect(library.find(text)).rejects.toMatchObject({ code: "invalid-query" });
      expect(library.sent).toEqual([]);
    },
  );

  test.each([
    "1984",
    "1914-1918",
    "11/22/63",
    "2001: A Space Odyssey",
    "1Q84",
    "100000002 Guinea Pigs",
    "ISBN handbook",
  ])("takes %j for a title", async (text) => {
    const library = playLibrary({ openLibrary: true });
    expect(await library.find(text)).toMatchObject({ id: "OL1W" });
    expect(library.sent).toMatchObject([{ params: { q: expect.stringMatching(/^title:/), limit: "1" } }]);
  });

  test("an abort throws its reason, and asks no one else", async () => {
    const controller = new AbortController();
    const abort = () => {
      controller.abort(new Error("enough"));
      return down();
    };
    const library = playLibrary({ isbndb: abort, google: true }, { signal: controller.signal });
    await expect(library.find(ISBN)).rejects.toThrow("enough");
    expect(library.sent).toHaveLength(1);
  });
});

describe("search", () => {
  test("is an ordinary search: lazy, hooked, and resumable with the same keys alone", async () => {
    const library = playLibrary({ openLibrary: true, isbndb: true });
    const pages: number[] = [];
    const onPage = ({ number }: { number: number }) => pages.push(number);
    const found = library.search({ title: "otter", author: "zoé" }, { pageSize: 2, limit: 3, keep: false, onPage });
    expect(library.sent).toEqual([]);
    await found.all();
    expect([found.total, pages, found.query]).toEqual([5, [1, 2], { native: '{"title":"otter","author":"zoé"}' }]);
    const { cursor } = found;
    const rest = await library.search({ author: "zoé", title: "otter" }, { cursor }).all();
    expect(rest.map(({ id }) => id)).toEqual(["OL4W", "OL5W"]);
    await expect(library.search({ title: "otter" }, { cursor }).first()).rejects.toMatchObject({
      code: "invalid-cursor",
    });
  });

  test("sends a key to a provider that can serve it, or names one", async () => {
    const library = playLibrary({ google: true, openLibrary: true });
    expect(await library.search({ title: "otter", dewey: "599" }).first()).toMatchObject({ engine: "openLibrary" });
    const refused = playLibrary({ google: true }).search({ title: "otter", lcc: "QL737" });
    await expect(refused.first()).rejects.toMatchObject({
      code: "unsupported",
      message: expect.stringMatching(/by lcc\. Add openLibrary/),
    });
  });

  test("goes to the next provider after a failure, and says so", async () => {
    const found = playLibrary({ openLibrary: down, sru: true }).search({ subject: "otters" });
    expect(await found.all()).toHaveLength(5);
    expect(found.warnings).toMatchObject([{ code: "engine-failed", engine: "openLibrary" }]);
  });

  test("by ISBN, gives the edition if the other keys fit; a bad one finds nothing", async () => {
    const library = playLibrary({ sru: down, openLibrary: true });
    expect([await library.search({ isbn: "0596002069" }).all(), library.sent]).toEqual([[], []]);
    const found = library.search({ isbn: "0596002068", author: "ECRIVAIN", dewey: "599*", lcc: "ql737 .c25" });
    expect(await found.all()).toMatchObject([{ id: "OL7M" }]);
    expect(found.warnings).toMatchObject([{ code: "engine-failed", engine: "sru" }]);
    expect(await library.search({ isbn: ISBN, title: "badgers" }).all()).toEqual([]);
  });

  test("says when a record does not show a key", async () => {
    const found = playLibrary({ google: true }).search({ isbn: ISBN, dewey: "599" });
    expect([await found.all(), found.warnings]).toMatchObject([[{ isbn13: ISBN }], [{ code: "unsupported" }]]);
  });

  test.each([{}, { titel: "x" }, { title: " " }, { author: {} }, { dewey: "1 OR 2" }, "otter", null])(
    "refuses the keys %j when it is read",
    async (keys) => {
      const found = playLibrary({ openLibrary: true }).search(keys as never);
      await expect(found.first()).rejects.toMatchObject({ code: "invalid-query" });
    },
  );
});
