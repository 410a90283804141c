import type { Search, SearchOptions, TransportOptions } from "@fossick/core";
import type { Author, Book, BookKeys, BookOutcome, Publisher, Subject } from "../book.ts";

/** How a library makes its requests, and whether it fills gaps. */
export interface LibraryOptions extends TransportOptions {
  /** Fills the fields that a found book lacks from the other providers' records for its ISBN. Default: false. */
  fill?: boolean;
}

/** Books from one or more providers. A search's own options override the library's. */
export interface Library {
  /**
   * The book with this ISBN, or else the first match for this title, from the first provider that has one.
   * `undefined` means that every provider answered and none has it. If one failed and none found it, it throws, and the
   * error's `cause.errors` holds each failure. A mistyped ISBN is `invalid-query`.
   */
  find(text: string): Promise<Book | undefined>;
  /**
   * One outcome for each ISBN, in order, through the providers' bulk endpoints. It holds 500 inputs at a time.
   *
   * @example for await (const outcome of library.findMany(lines)) console.log(outcome.input, outcome.status);
   */
  findMany(isbns: Iterable<string> | AsyncIterable<string>): AsyncGenerator<BookOutcome, void>;
  /**
   * Searches the first provider that can serve every key, and the next such if that fails.
   *
   * @example library.search({ author: "Le Guin", subject: "fantasy" }, { limit: 20 });
   */
  search<Context = unknown>(keys: BookKeys, options?: SearchOptions<Context>): Search<Book, Context>;

  /** Loaded on first use, and remembered. So are the publisher and the subjects. */
  authorsOf(book: Book): Promise<Author[]>;
  publisherOf(book: Book): Promise<Publisher | undefined>;
  subjectsOf(book: Book): Promise<Subject[]>;
  /** The editions of an Open Library work, or of the work that an edition belongs to. */
  editionsOf<Context = unknown>(book: Book, options?: SearchOptions<Context>): Search<Book, Context>;

  /** Needs Open Library or ISBNdb, as do all the calls below. */
  searchAuthors<Context = unknown>(text: string, options?: SearchOptions<Context>): Search<Author, Context>;
  searchPublishers<Context = unknown>(text: string, options?: SearchOptions<Context>): Search<Publisher, Context>;
  searchSubjects<Context = unknown>(text: string, options?: SearchOptions<Context>): Search<Subject, Context>;
  /** The author with this id, such as `OL34184A`, or this name; failing that, the first match. */
  findAuthor(text: string): Promise<Author | undefined>;
  findPublisher(text: string): Promise<Publisher | undefined>;
  findSubject(text: string): Promise<Subject | undefined>;
}
