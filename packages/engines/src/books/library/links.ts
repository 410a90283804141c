// From a book to its authors, publisher, subjects and editions.

import { type Engine, type Hit, type Io, SearchError, type TransportOptions } from "@fossick/core";
import { remember } from "@fossick/core/internal";
import { normalizeHit } from "@fossick/core/paging";
import type { Author, Book, Link, LinkKind, Publisher, Subject } from "../book.ts";
import { behindCaches, cachedAnswer } from "./caches.ts";
import { ownerOf, type Provider, withProvider } from "./provider.ts";

const MOST_REMEMBERED = 1000;

export interface Links {
  author(provider: Provider, id: string): Promise<Author | undefined>;
  authorsOf(book: Book): Promise<Author[]>;
  publisherOf(book: Book): Promise<Publisher | undefined>;
  subjectsOf(book: Book): Promise<Subject[]>;
}

function providerOf(providers: readonly Provider[], book: Book): Provider {
  const provider = ownerOf(providers, book);
  if (provider) return provider;
  throw new SearchError("invalid-option", "the book is not from a provider of this library", {
    remedy: "Pass a book that find or search gave, or add its provider to books().",
  });
}

/** Names in a book as links, which takes no request. */
function toLinks<Kind extends LinkKind>(
  provider: Provider,
  book: Book,
  kind: Kind,
  names: string[] = [],
): Link<Kind>[] {
  return names.flatMap((name, i) => {
    const address = provider.shelf.link?.(kind, name) ?? { url: book.url };
    const hit = { ...address, title: name, kind, name } as Hit<Link<Kind>>;
    return normalizeHit(hit, provider.name, i + 1, provider.url) ?? [];
  });
}

export function engineForEditions(providers: readonly Provider[], book: Book): Engine<Book> {
  const provider = providerOf(providers, book);
  const { records } = provider.shelf;
  if (records) return behindCaches(provider, "editions", records.editions(book));
  throw new SearchError("unsupported", `${book.engine} does not group editions`, {
    remedy: "Find the book at openLibrary(), which does.",
  });
}

export function openLinks(providers: readonly Provider[], options: TransportOptions): Links {
  // What outlives a call is plain data: Workers cancels a promise with the request that made it.
  const loaded = new Map<string, unknown>();
  /** The load under way for a book, which the next one for it waits behind. */
  const underWay = new WeakMap<Book, Promise<unknown>>();

  async function loadOnce<T>(provider: Provider, question: string, load: (io: Io) => Promise<T>): Promise<T> {
    const key = `${provider.name} ${provider.url} ${question}`;
    const value = loaded.has(key)
      ? (loaded.get(key) as T)
      : await cachedAnswer(provider, question, options, () => withProvider(provider, options, load));
    remember(loaded, key, value, MOST_REMEMBERED);
    return value;
  }

  function author(provider: Provider, id: string): Promise<Author | undefined> {
    return loadOnce(provider, `author ${id}`, async (io) => {
      const hit = await provider.shelf.records?.author(id, io);
      if (!hit) return undefined;
      const found = normalizeHit<Author>(hit, provider.name, 1, provider.url);
      if (!found) throw new SearchError("parse", "the author's record could not be read");
      return found;
    });
  }

  /** An edition may leave its authors and subjects to its work. */
  async function workOf(provider: Provider, book: Book): Promise<Pick<Book, "authorIds" | "subjects">> {
    const { records } = provider.shelf;
    if (!records || book.kind === "work") return {};
    return loadOnce(provider, `work of ${book.workId ?? book.id}`, async (io) => {
      const work = await records.work(book, io);
      return { authorIds: work?.authorIds, subjects: work?.subjects };
    });
  }

  async function loadAuthors(provider: Provider, book: Book): Promise<Author[]> {
    const named = toLinks(provider, book, "author", book.authors);
    const ids = book.authorIds ?? (await workOf(provider, book)).authorIds ?? [];
    const authors: Author[] = [];
    for (const [i, id] of ids.entries()) {
      let found = await author(provider, id);
      // An author whose record is gone is still named by the book.
      const nameInBook = named.length === ids.length ? named[i] : undefined;
      if (!found && nameInBook) found = { ...nameInBook, id };
      // Two ids lead to one author when their records were merged.
      if (!found || authors.some((other) => other.id === found.id)) continue;
      authors.push({ ...found, rank: authors.length + 1 });
    }
    return authors.length > 0 ? authors : named;
  }

  async function loadSubjects(provider: Provider, book: Book): Promise<Subject[]> {
    return toLinks(provider, book, "subject", book.subjects ?? (await workOf(provider, book)).subjects);
  }

  /** Loads for one book take turns, so that calls made together share their requests. */
  async function inTurn<T>(book: Book, load: (provider: Provider, book: Book) => Promise<T>): Promise<T> {
    const provider = providerOf(providers, book);
    const start = (): Promise<T> => load(provider, book);
    const loading = underWay.get(book)?.then(start, start) ?? start();
    underWay.set(book, loading);
    try {
      return await loading;
    } finally {
      if (underWay.get(book) === loading) underWay.delete(book);
    }
  }

  return {
    author,
    authorsOf: (book) => inTurn(book, loadAuthors),
    subjectsOf: (book) => inTurn(book, loadSubjects),
    async publisherOf(book) {
      const provider = providerOf(providers, book);
      return book.publisher ? toLinks(provider, book, "publisher", [book.publisher])[0] : undefined;
    },
  };
}
