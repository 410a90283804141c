// Open Library's records by ISBN and by id.
import { type Hit, type Io, SearchError } from "@fossick/core";
import { asRecord, asText, unrecognised } from "../kit/index.ts";
import type { Author, Book } from "./book.ts";
import { fillIn } from "./fields.ts";
import type { Isbn } from "./isbn.ts";
import { idIn, toAuthor, toEdition, toWork } from "./open-library-records.ts";

const MOST_MERGES = 4;

/** A record, following those that were merged into others; `undefined` if there is none. */
async function load(base: string, path: string, io: Io, merges = 0): Promise<Record<string, unknown> | undefined> {
  const found = await io.send({ url: `${base}${path}.json`, answers: [404] }, (reply) => {
    if (reply.status === 404) return undefined;
    if (!asText(asRecord(reply.json()).key)) throw unrecognised();
    return asRecord(reply.json());
  });
  const type = asRecord(found?.type).key;
  if (type !== "/type/redirect") return type === "/type/delete" ? undefined : found;
  const location = /^\/(?:books|works|authors)\/OL\d+[MWA]$/.exec(asText(found?.location) ?? "")?.[0];
  if (location && merges < MOST_MERGES) return load(base, location, io, merges + 1);
  throw new SearchError("parse", "a merged record leads nowhere");
}

export async function loadAuthor(base: string, id: string, io: Io): Promise<Hit<Author> | undefined> {
  const found = idIn(id, "A") === id && (await load(base, `/authors/${id}`, io));
  return found ? toAuthor(found, base) : undefined;
}

/** The id of a book's work, which the bulk endpoint leaves out. */
export async function workIdOf(base: string, book: Hit<Book>, io: Io): Promise<string | undefined> {
  const [known, editionId] = [idIn(book.workId, "W"), idIn(book.id, "M")];
  const edition = !known && editionId && (await load(base, `/books/${editionId}`, io));
  return edition ? toEdition(edition, base).workId : known;
}

export async function loadWork(base: string, book: Hit<Book>, io: Io): Promise<Hit<Book> | undefined> {
  const id = await workIdOf(base, book, io);
  const found = id && (await load(base, `/works/${id}`, io));
  return found ? toWork(found, base) : undefined;
}

export function lookUpMany(base: string, isbns: Isbn[], io: Io): Promise<Hit<Book>[]> {
  const bibkeys = isbns.map(({ isbn13 }) => `ISBN:${isbn13}`).join(",");
  return io.send({ url: `${base}/api/books.json`, query: { bibkeys, jscmd: "data" } }, (reply) => {
    const body = reply.json();
    const found = Object.entries(asRecord(body));
    if (body !== asRecord(body) || found.some(([key]) => !key.startsWith("ISBN:"))) throw unrecognised();
    return found.map(([key, value]) => {
      const edition = toEdition(asRecord(value), base);
      // The service files it under this ISBN, so one that shows none is unreadable, not missing.
      return edition.isbn13 ? edition : { isbns: [key.slice("ISBN:".length)] };
    });
  });
}

/**
 * The edition's own record has its language, description and work, but no names. The bulk endpoint has the names,
 * and says "no such book" in a way that a wrong url can't.
 */
export async function lookUpOne(base: string, isbn: Isbn, io: Io): Promise<Hit<Book>[]> {
  const found = await load(base, `/isbn/${isbn.isbn13}`, io);
  const listed = await lookUpMany(base, [isbn], io);
  const own = found && toEdition(found, base);
  if (!own?.isbns?.includes(isbn.isbn13)) return listed;
  const edition = fillIn(own, listed.find(({ id }) => id === own.id) ?? {});
  if (edition.authors?.[0]) return [edition];
  const authors: string[] = [];
  for (const id of edition.authorIds ?? []) {
    const author = await loadAuthor(base, id, io);
    if (author?.name) authors.push(author.name);
  }
  return [{ ...edition, authors }];
}
