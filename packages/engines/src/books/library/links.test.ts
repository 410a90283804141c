import { expect, test } from "vitest";
import { html, json } from "../../../../../test/support/fixture.ts";
import { playLibrary } from "../../../../../test/support/library.ts";
import type { Book } from "../book.ts";
import { fixture, ISBN } from "../providers/open-library.fixture.ts";

const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value));
const aBook = async () => (await playLibrary({ openLibrary: true }).find(ISBN)) as Book;

test("authors load when asked for, and once", async () => {
  const library = playLibrary({ openLibrary: true });
  const book = (await library.find(ISBN)) as Book;
  const works = await library.search({ title: "otter" }).all();
  expect(library.paths()).toEqual([`/isbn/${ISBN}.json`, "/api/books.json", "/search.json"]);

  const [authors, again] = await Promise.all([library.authorsOf(book), library.authorsOf(book)]);
  expect(authors).toMatchObject([
    { id: "OL1A", name: "Zoé Écrivain", born: "2 May 1950", description: "A naturalist." },
  ]);
  expect(again).toEqual(authors);
  for (const other of [copy(book), ...works]) expect(await library.authorsOf(other)).toEqual(authors);
  expect(await library.findAuthor("OL1A")).toEqual(authors[0]);
  await Promise.all([library.publisherOf(book), library.subjectsOf(book)]);
  expect(library.paths().slice(3)).toEqual(["/authors/OL1A.json"]);
});

test("a failed load is not remembered", async () => {
  let tries = 0;
  const library = playLibrary({ openLibrary: (sent) => (tries++ ? fixture.service(sent) : html("Down", 503)) });
  const book = await aBook();
  await expect(library.authorsOf(book)).rejects.toMatchObject({ code: "http" });
  expect(await library.authorsOf(book)).toHaveLength(1);
});

test("an edition without authors or subjects gets them from its work, which loads once", async () => {
  const library = playLibrary({ openLibrary: true });
  const { authors, authorIds, subjects, workId, ...bare } = await aBook();
  const links = await Promise.all([library.authorsOf(bare), library.subjectsOf(bare)]);
  expect(links).toMatchObject([[{ id: "OL1A" }], [{ id: "otters" }]]);
  expect(library.paths()).toEqual(["/books/OL7M.json", "/works/OL1W.json", "/authors/OL1A.json"]);
});

test("an author whose record is gone keeps the book's name for them", async () => {
  const authors = await playLibrary({ openLibrary: fixture.empty }).authorsOf(await aBook());
  expect(authors).toMatchObject([{ id: "OL1A", name: "Zoé Écrivain" }]);
});

test("an id in a stored book can't steer a request", async () => {
  const library = playLibrary({ openLibrary: true });
  await library.authorsOf({ ...(await aBook()), authorIds: ["../account", "x/OL1A/y"] });
  expect(library.sent).toEqual([]);
});

test("an object is searched by its id, at its own provider", async () => {
  const library = playLibrary({ isbndb: true, openLibrary: true });
  const book = await aBook();
  const [[author], publisher, [subject]] = copy(
    await Promise.all([library.authorsOf(book), library.publisherOf(book), library.subjectsOf(book)]),
  );
  await library.search({ author, publisher, subject }).first();
  expect(library.sent.at(-1)?.params.q).toBe(
    'author_key:"OL1A" AND publisher_facet:"Éditions du Fleuve" AND subject_key:"otters_european"',
  );
});

test("elsewhere it is searched by name, with a warning", async () => {
  const author = await playLibrary({ openLibrary: true }).findAuthor("OL1A");
  const library = playLibrary({ google: true });
  const found = library.search({ author });
  await found.first();
  expect([library.sent[0].params.q, found.warnings[0].code]).toEqual(["inauthor:Zoé inauthor:Écrivain", "unsupported"]);
  await expect(library.search({ author }, { strict: true }).first()).rejects.toMatchObject({ code: "unsupported" });
});

test.each(["isbndb", "google", "sru"])("the links of %s cost no request, and lead to books", async (name) => {
  const library = playLibrary({ [name]: true });
  const book = (await library.find(ISBN)) as Book;
  const [[author], publisher, [subject]] = await Promise.all([
    library.authorsOf(book),
    library.publisherOf(book),
    library.subjectsOf(book),
  ]);
  expect(library.sent).toHaveLength(1);
  expect([author.name, publisher?.name, subject.name]).toEqual([book.authors?.[0], book.publisher, book.subjects?.[0]]);
  for (const keys of [{ author }, { publisher }, { subject }]) expect(await library.search(keys).all()).toHaveLength(5);
});

test("names are searched in their own right", async () => {
  const library = playLibrary({ google: true, openLibrary: true });
  expect(await library.searchAuthors("zoé").all()).toMatchObject([{ kind: "author", id: "OL1A", bookCount: 5 }]);
  expect(await library.searchPublishers("RIVER").all()).toMatchObject([{ kind: "publisher", name: "River Press" }]);
  expect(await library.findPublisher("Nobody")).toBeUndefined();
  const subject = await library.findSubject("place:loire");
  expect(library.sent.at(-1)?.params.q).toBe("loire");
  await library.search({ subject }).first();
  expect(library.sent.at(-1)?.params.q).toBe('place_key:"loire"');
});

test("publishers gathered from some of the works say so", async () => {
  const docs = [{ publisher: ["River Press"] }];
  const found = playLibrary({ openLibrary: () => json({ numFound: 900, docs }) }).searchPublishers("river");
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "partial" }]);
});

test("a work leads to its editions, which have ISBNs", async () => {
  const library = playLibrary({ openLibrary: true });
  const work = (await library.find("Loutres")) as Book;
  expect(await library.editionsOf(work).all()).toMatchObject([{ isbn13: ISBN, authors: ["Zoé Écrivain"] }]);
});

test("what a library can't do is refused, with the provider that can", async () => {
  const library = playLibrary({ google: true });
  const book = (await library.find(ISBN)) as Book;
  for (const refused of [
    library.searchAuthors("x").first(),
    library.findSubject("x"),
    library.editionsOf(book).first(),
  ]) {
    await expect(refused).rejects.toMatchObject({
      code: "unsupported",
      remedy: expect.stringContaining("openLibrary"),
    });
  }
  await expect(library.authorsOf(await aBook())).rejects.toMatchObject({ code: "invalid-option" });
});
