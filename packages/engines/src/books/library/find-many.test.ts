import { expect, test } from "vitest";
import { html, json, type Service } from "../../../../../test/support/fixture.ts";
import { nthIsbn, playLibrary } from "../../../../../test/support/library.ts";
import type { BookOutcome } from "../book.ts";
import { book, fixture, ISBNS } from "../providers/isbndb.fixture.ts";

const many = (count: number) => Array.from({ length: count }, (_, i) => nthIsbn(i));

async function collect(outcomes: AsyncIterable<BookOutcome>) {
  const all = [];
  for await (const outcome of outcomes) all.push(outcome);
  return all;
}

test("gives one outcome for each input, in order, matched by ISBN, asking each provider for what is left", async () => {
  const library = playLibrary({ openLibrary: true, isbndb: true });
  const inputs = [ISBNS[2], "0-596-00206-8", "9.78E+12", nthIsbn(0), ISBNS[1], ISBNS[0], ""];
  expect(await collect(library.findMany(inputs))).toMatchObject([
    { input: inputs[0], status: "found", book: { isbn13: ISBNS[2], title: "Die Otter, Band 3" } },
    { input: inputs[1], status: "found", book: { engine: "openLibrary" } },
    { status: "invalid", reason: expect.stringContaining("spreadsheet") },
    { status: "not-found" },
    { status: "found", book: { isbn13: ISBNS[1], title: "Die Otter, Band 2" } },
    { input: ISBNS[0], status: "found" },
    { status: "invalid" },
  ]);
  expect(library.paths()).toEqual(["/api/books.json", "/books"]);
  expect(library.sent[1].json).toEqual({ isbns: [ISBNS[2], nthIsbn(0), ISBNS[1]] });
});

test.each([
  [() => json({ bulk_limit: 10 }), 10],
  [() => json({ bulk_limit: 1000 }), 100],
  [() => html("Forbidden", 403), 10],
])("keeps within each bulk limit (%#)", async (key, size) => {
  const isbndb: Service = (sent) => (sent.url.pathname === "/key" ? key() : fixture.service(sent));
  const library = playLibrary({ isbndb, openLibrary: true });
  const outcomes = await collect(library.findMany(many(600)));
  expect(outcomes.filter(({ status }) => status === "not-found")).toHaveLength(600);
  const sizes = (path: string) =>
    library.sent
      .filter(({ url }) => url.pathname === path)
      .map(({ params, json }) => (params.bibkeys?.split(",") ?? json.isbns).length);
  expect(Math.max(...sizes("/api/books.json"))).toBe(Math.min(size, 50));
  expect(sizes("/books")).toEqual(Array(600 / size).fill(size));
  expect(library.paths().filter((path) => path === "/key")).toHaveLength(1);
});

test("a failed request fails its own books alone", async () => {
  let requests = 0;
  const library = playLibrary({ openLibrary: () => (requests++ ? json({}) : html("Down", 503)) });
  const statuses = (await collect(library.findMany(many(60)))).map(({ status }) => status);
  expect(statuses).toEqual([...Array(50).fill("failed"), ...Array(10).fill("not-found")]);
});

test("a provider that refuses the key is not asked again", async () => {
  const library = playLibrary({ google: () => json({}, 401), isbndb: true });
  const outcomes = await collect(library.findMany([nthIsbn(0), ...ISBNS]));
  expect(outcomes.map(({ status }) => status)).toEqual(["failed", ...Array(5).fill("found")]);
  expect(library.paths().filter((path) => path.endsWith("volumes"))).toHaveLength(1);
});

test("an unreadable record is not a missing book", async () => {
  const library = playLibrary({ isbndb: () => json({ data: [{ title: "No number" }, book(ISBNS[1])] }) });
  expect(await collect(library.findMany(ISBNS.slice(0, 2)))).toMatchObject([
    { status: "failed", error: { code: "parse" } },
    { status: "found" },
  ]);
});

test("fills from the other providers", async () => {
  const library = playLibrary({ openLibrary: true, isbndb: true }, { fill: true });
  expect(await collect(library.findMany([ISBNS[0]]))).toMatchObject([{ book: { id: "OL7M", pages: 120 } }]);
});

test("reads no further than it must, and closes an endless source", async () => {
  let [read, closed] = [0, false];
  function* endless() {
    try {
      for (;;) yield nthIsbn(read++);
    } finally {
      closed = true;
    }
  }
  const library = playLibrary({ sru: true });
  for await (const _ of library.findMany(endless())) break;
  expect([read <= 501, closed, library.sent.length]).toEqual([true, true, 1]);
});

test("does not wait for a slow source, and can be left or aborted while it is silent", async () => {
  async function* scanner() {
    yield ISBNS[0];
    await new Promise(() => {});
  }
  const controller = new AbortController();
  const library = playLibrary({ isbndb: true }, { signal: controller.signal });
  const [left, aborted] = [library.findMany(scanner()), library.findMany(scanner())];
  for (const outcomes of [left, aborted]) expect((await outcomes.next()).value).toMatchObject({ status: "found" });
  await left.return();
  const waiting = aborted.next();
  controller.abort(new Error("enough"));
  await expect(waiting).rejects.toThrow("enough");
});

test("delivers what it read before the source failed", async () => {
  async function* broken() {
    yield ISBNS[0];
    throw new Error("disk");
  }
  const outcomes = playLibrary({ isbndb: true }).findMany(broken());
  expect((await outcomes.next()).value).toMatchObject({ status: "found" });
  await expect(outcomes.next()).rejects.toThrow("disk");
});

test("refuses one string in place of a list", async () => {
  await expect(playLibrary({ isbndb: true }).findMany(ISBNS[0]).next()).rejects.toMatchObject({
    code: "invalid-option",
  });
});
