// Open Library's records by ISBN and by id.
import { type Hit, type Io, type Reply, SearchError } from "@fossick/core";
import { asRecord, asText, unrecognised } from "../../kit/index.ts";
import type { Author, Book } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import { idIn, toAuthor, toEdition, toWork } from "./open-library-records.ts";

const MOST_MERGES = 4;
const RECORD_PATH = /^\/(?:books|works|authors)\/OL\d+[MWA]$/;

type Fields = Record<string, unknown>;

function readRecord(reply: Reply): Fields | undefined {
  if (reply.status === 404) return undefined;
  const record = asRecord(reply.json());
  if (!asText(record.key)) throw unrecognised();
  return record;
}

/** A record, following those that were merged into others; `undefined` if there is none. */
async function load(base: string, path: string, io: Io, merges = 0): Promise<Fields | undefined> {
  const record = await io.send({ url: `${base}${path}.json`, answers: [404] }, readRecord);
  const type = asRecord(record?.type).key;
  if (type === "/type/delete") return undefined;
  if (type !== "/type/redirect") return record;
  const location = asText(record?.location) ?? "";
  if (RECORD_PATH.test(location) && merges < MOST_MERGES) return load(base, location, io, merges + 1);
  throw new SearchError("parse", "a merged record leads nowhere");
}

export async function loadAuthor(base: string, id: string, io: Io): Promise<Hit<Author> | undefined> {
  if (idIn(id, "A") !== id) return undefined;
  const record = await load(base, `/authors/${id}`, io);
  return record ? toAuthor(record, base) : undefined;
}

/** The id of a book's work, which the bulk endpoint leaves out. */
export async function workIdOf(base: string, book: Hit<Book>, io: Io): Promise<string | undefined> {
  const workId = idIn(book.workId, "W");
  const editionId = idIn(book.id, "M");
  if (workId || !editionId) return workId;
  const record = await load(base, `/books/${editionId}`, io);
  return record ? toEdition(record, base).workId : undefined;
}

export async function loadWork(base: string, book: Hit<Book>, io: Io): Promise<Hit<Book> | undefined> {
  const id = await workIdOf(base, book, io);
  if (!id) return undefined;
  const record = await load(base, `/works/${id}`, io);
  return record ? toWork(record, base) : undefined;
}

export function lookUpMany(base: string, isbns: Isbn[], io: Io): Promise<Hit<Book>[]> {
  const bibkeys = isbns.map(({ isbn13 }) => `ISBN:${isbn13}`).join(",");
  return io.send({ url: `${base}/api/books.json`, query: { bibkeys, jscmd: "data" } }, (reply) => {
    const body = reply.json();
    const found = Object.entries(asRecord(body));
    const isObject = body === asRecord(body);
    if (!isObject || found.some(([key]) => !key.startsWith("ISBN:"))) throw unrecognised();
    return found.map(([key, value]) => {
      const edition = toEdition(asRecord(value), base);
      // The service files it under this ISBN, so one that shows none is unreadable, not missing.
      return edition.isbn13 ? edition : { isbns: [key.slice("ISBN:".length)] };
    });
  });
}

const isKnown = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : value !== undefined);

/** The edition, with the fields that it lacks taken from `other`. */
function fillIn(edition: Hit<Book>, other: Hit<Book> = {}): Hit<Book> {
  const known = Object.entries(edition).filter(([, value]) => isKnown(value));
  return { ...other, ...Object.fromEntries(known) };
}

async function loadAuthorNames(base: string, ids: string[], io: Io): Promise<string[]> {
  const names: string[] = [];
  for (const id of ids) {
    const author = await loadAuthor(base, id, io);
    if (author?.name) names.push(author.name);
  }
  return names;
}

/**
 * The edition's own record has its language, description and work, but no names. The bulk endpoint has the names,
 * and says "no such book" in a way that a wrong url can't.
 */
export async function lookUpOne(base: string, isbn: Isbn, io: Io): Promise<Hit<Book>[]> {
  const record = await load(base, `/isbn/${isbn.isbn13}`, io);
  const listed = await lookUpMany(base, [isbn], io);
  if (!record) return listed;
  const own = toEdition(record, base);
  if (!own.isbns?.includes(isbn.isbn13)) return listed;
  const sameEdition = listed.find(({ id }) => id === own.id);
  const edition = fillIn(own, sameEdition);
  if (isKnown(edition.authors)) return [edition];
  return [{ ...edition, authors: await loadAuthorNames(base, edition.authorIds ?? [], io) }];
}
