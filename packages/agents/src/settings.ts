import type { Engine, SafeSearch, SearchError, TransportOptions } from "@fossick/core";
import type { ServerOptions } from "@fossick/core/combine";
import { checkOption, isCount } from "@fossick/core/internal";
import { openLibrary } from "@fossick/engines/books";
import type { ReadPageOptions, WebPage } from "@fossick/reader";
import { readAllowance } from "@fossick/reader/internal";
import {
  type Budget,
  type CursorSeal,
  checkCounts,
  cursorSeal,
  nameEngines,
  recentPages,
  type SearchCall,
  transportOf,
} from "@fossick/serving";
import { markdownScrubber } from "./hide-keys.ts";
import { disarm } from "./output.ts";

/** The transport options apply to all three tools, except that `headers` never go to a page that a model chose. */
export interface SearchToolsOptions extends Omit<TransportOptions, "signal"> {
  /** With their keys. A record gives them other names. A call that names none merges all of the first one's type. */
  engines: readonly Engine[] | Record<string, Engine>;
  /** The providers that `find_book` asks, in order. Default: Open Library. */
  books?: readonly Engine[];
  /** Options for reading pages alone, such as `{ pdf: readPdf, allowPrivate: ["wiki.internal"] }`. */
  read?: Omit<ReadPageOptions, "signal">;
  /** For every search. A model can't change it. */
  safeSearch?: SafeSearch | boolean;
  /** The most characters in one answer, from 2,000. Default: 12,000, about 3,000 tokens of English. */
  maxCharacters?: number;
  /** The most results in one answer. Default: 20. */
  maxLimit?: number;
  /** The most results that one call of `search` reads for their passages. With 0 it reads none. Default: 5. */
  maxPages?: number;
  /** The most requests that one search causes. Default: 5 an engine, and at least 10, besides the pages that it reads. */
  maxRequests?: number;
  /** Milliseconds for one call. Default: 55,000, just inside the minute that MCP clients wait. */
  deadline?: number;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
  /** Signs cursors, so that only those that these tools gave out are accepted. At least 16 random characters. */
  secret?: string;
}

/** What the command or the MCP handler does its own way. */
export interface Host {
  describeError?(error: SearchError): string;
  /** Reads in place of `readPage`, which it is given. */
  read?(url: string, readWeb: () => Promise<WebPage>): Promise<WebPage>;
  /** What `read_page` can open, for its description. */
  readable?: string;
  /** Keeps a search's pages for its cursors, where the tools themselves last for only one call. */
  keepPages?: Settings["keepPages"];
}

/** The options, checked and filled in. */
export interface Settings {
  engines: Map<string, Engine>;
  books: Engine[];
  transport: TransportOptions;
  read: ReadPageOptions;
  safeSearch: SearchToolsOptions["safeSearch"];
  maxCharacters: number;
  maxLimit: number;
  maxPages: number;
  budget: Budget;
  cursors: CursorSeal;
  keepPages(call: SearchCall): ServerOptions["aroundPage"];
  /** Takes keys out of outside text, and disarms it. It comes before any cut, which could halve a key. */
  clean(text: string): string;
  host: Host;
}

export const FEWEST_CHARACTERS = 2000;

export function readSettings(options: SearchToolsOptions, host: Host): Settings {
  const engines = nameEngines(options?.engines);
  const { books = [openLibrary()], maxCharacters = 12_000, maxLimit = 20, maxRequests, deadline = 55_000 } = options;
  checkOption(Array.isArray(books) && books.length > 0, "books", "a list of providers, such as [openLibrary()]");
  const { maxPages = 5 } = options;
  checkOption(isCount(maxPages), "maxPages", "a whole number, or 0");
  checkCounts({ maxCharacters, maxLimit, maxRequests, deadline });
  checkOption(maxCharacters >= FEWEST_CHARACTERS, "maxCharacters", `at least ${FEWEST_CHARACTERS}`);
  // A mistake in it is the owner's to hear of, now, and not a model's later.
  readAllowance(options.read?.allowPrivate);
  const transport = transportOf(options);
  const everyService = [...engines.values(), ...books];
  const scrub = markdownScrubber(everyService, options.headers);
  const scrubRead = markdownScrubber(everyService, options.read?.headers);
  const pageKeeper = recentPages();
  return {
    engines,
    books: [...books],
    transport,
    read: { ...transport, headers: undefined, ...options.read },
    safeSearch: options.safeSearch,
    maxCharacters,
    maxLimit,
    maxPages,
    budget: { name: "the tool", maxRequests, deadline },
    cursors: cursorSeal(options.secret),
    keepPages: host.keepPages ?? ((call) => pageKeeper(call, { visitor: "" })),
    clean: (text) => scrubRead(scrub(disarm(text))),
    host,
  };
}
