import { type Engine, type Hit, type Io, SearchError } from "@fossick/core";
import { asRecord } from "../kit/index.ts";
import type { Author, Book, BookKeys, Link, LinkKind } from "./book.ts";
import type { Isbn } from "./isbn.ts";

export type KeyName = Exclude<keyof BookKeys, "isbn">;

/** One key of a search. It has an `id` only at the provider whose id it is. */
export interface Term {
  key: KeyName;
  text: string;
  id?: string;
}

/** How a provider serves some terms: an engine that ignores its query, and the terms to check on each result. */
export interface Route {
  engine: Engine<Book>;
  check?: Term[];
}

/** What `books()` needs of a provider, beyond searching for words. */
export interface Shelf {
  /** How the URLs of its results start, where a library may hold two providers of one name. */
  addresses?: string[];
  keys: readonly KeyName[];
  route(terms: Term[]): Route;
  /** The records that the service gives for one ISBN. The caller checks that they are the right ones. */
  lookUp(isbn: Isbn, io: Io): Promise<Hit<Book>[]>;
  bulk?: {
    /** How many ISBNs one request can always hold. */
    least: number;
    /** Asks the service how many it takes from this account. */
    limit?(io: Io): Promise<number>;
    lookUp(isbns: Isbn[], io: Io): Promise<Hit<Book>[]>;
  };
  /** The address and id of a name in one of its books. */
  link(kind: LinkKind, name: string): Pick<Link, "url" | "id">;
  /** An engine that searches names. */
  names?(kind: LinkKind): Engine<Link>;
  /** For a service in which authors and works are records of their own. */
  records?: {
    isAuthorId(text: string): boolean;
    author(id: string, io: Io): Promise<Hit<Author> | undefined>;
    /** The work of which the book is an edition. */
    work(book: Book, io: Io): Promise<Hit<Book> | undefined>;
    editions(book: Book): Engine<Book>;
  };
}

export type Provider = Engine<Book> & { shelf: Shelf };

/** Public types show a provider as the engine that it also is. */
export const withShelf = (engine: Engine<Book>, shelf: Shelf): Engine<Book> => ({ ...engine, shelf }) as Provider;

export function checkProviders(engines: readonly Engine[]): readonly Provider[] {
  if (Array.isArray(engines) && engines[0] && engines.every((engine) => engine?.shelf)) return engines;
  throw new SearchError("invalid-option", "the list of providers is not valid", {
    remedy:
      "It must hold one or more of openLibrary(), isbndb(), googleBooks() and sru(), not wrapped in another engine.",
  });
}

/** The provider that a result came from. */
export function ownerOf(providers: readonly Provider[], result: unknown): Provider | undefined {
  const { engine, url } = asRecord(result);
  const named = providers.filter(({ name }) => name === engine);
  return named.find(({ shelf }) => shelf.addresses?.some((start) => `${url}`.startsWith(start))) ?? named[0];
}

/** The engine, asking the service for `text` whatever its query is. */
export function asking(engine: Engine<Book>, text: string): Engine<Book> {
  return "page" in engine
    ? { ...engine, page: (ask, io) => engine.page({ ...ask, text }, io) }
    : {
        ...engine,
        request: (ask) => engine.request({ ...ask, text }),
        parse: (reply, ask) => engine.parse(reply, { ...ask, text }),
      };
}

/** What all the engines of one provider declare alike. */
export type Traits = Pick<
  Engine,
  | "name"
  | "url"
  | "endpoints"
  | "methods"
  | "headers"
  | "cors"
  | "key"
  | "secrets"
  | "pageSize"
  | "ceiling"
  | "interval"
  | "diagnose"
>;
