import type { Engine, Hit, Io } from "@fossick/core";
import type { Author, Book, BookKeys, Link, LinkKind } from "./book.ts";
import type { Isbn } from "./isbn.ts";

/** One key of `library.search`, with its text checked and its spaces collapsed. */
export interface BookTerm {
  key: Exclude<keyof BookKeys, "isbn">;
  text: string;
  /** For a key that was given as an object from this very provider, that object's id. */
  id?: string;
}

/** How a provider searches by some terms. */
export interface BookRoute {
  /** An engine that searches by the terms, whatever its query is. */
  engine: Engine<Book>;
  /** Terms that the service doesn't enforce, which the library then checks on each result. */
  check?: BookTerm[];
}

/** For a service that takes many ISBNs in one request. */
export interface BulkLookUp {
  /** How many ISBNs one request can always hold. */
  size: number;
  /** Asks the service how many it takes from this account. It is called once, and only for a longer list than `size`. */
  askSize?(io: Io): Promise<number>;
  /** The records for those of the ISBNs that the service has, in any order. */
  lookUp(isbns: Isbn[], io: Io): Promise<Hit<Book>[]>;
}

/** For a service in which authors and works are records of their own. */
export interface BookRecords {
  isAuthorId(text: string): boolean;
  /** `undefined` if there is no such author. */
  author(id: string, io: Io): Promise<Hit<Author> | undefined>;
  /** The work of which the book is an edition; `undefined` if it has none. */
  work(book: Book, io: Io): Promise<Hit<Book> | undefined>;
  /** An engine that lists the editions of the book's work, whatever its query is. */
  editions(book: Book): Engine<Book>;
}

/** What a service can do for `books()` beyond searching for words. Leave out what it lacks. */
export interface Shelf {
  /**
   * The records that the service gives for one ISBN; none if it has no such book. The library takes the one whose
   * `isbns` or `isbn13` holds that ISBN. Default: `bulk`, or else a search for the number.
   */
  lookUp?(isbn: Isbn, io: Io): Promise<Hit<Book>[]>;
  bulk?: BulkLookUp;
  /** The keys that it can search by. Default: all but `dewey` and `lcc`. */
  keys?: readonly BookTerm["key"][];
  /** Default: a search for the terms' words, with each term checked on each result. */
  route?(terms: BookTerm[]): BookRoute;
  /** The address and id of a name in one of its books. Default: the book's own address, and no id. */
  link?(kind: LinkKind, name: string): Pick<Link, "url" | "id">;
  /** An engine that searches the names of authors, publishers or subjects. */
  names?(kind: LinkKind): Engine<Link>;
  records?: BookRecords;
  /** How the URLs of its results start, which tells apart two providers of one name. */
  addresses?: readonly string[];
}

/**
 * Makes an engine a fuller provider for `books()`. It is still an ordinary engine.
 *
 * @example
 * const shop = withShelf(shopSearch, {
 *   lookUp: ({ isbn13 }, io) => io.send({ url: `https://shop.example/isbn/${isbn13}` }, readBooks),
 * });
 */
export function withShelf(engine: Engine<Book>, shelf: Shelf): Engine<Book> {
  const provider = { ...engine, shelf };
  return provider;
}
