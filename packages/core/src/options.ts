import type { SearchEvent } from "./events.ts";
import type { FieldOptions, FilterFields } from "./fields/field-options.ts";
import type { Pacer } from "./pacing/pacer.ts";

/**
 * A string in the portable query language; `{ text }` for literal words in which no operator has any effect;
 * or `{ native }` for the service's own syntax, sent untouched. What `booleanQuery` gives is a query too.
 */
export type Query = string | { text: string } | { native: string };

/** What fossick needs of a `fetch`. The global one fits. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** How much adult content a service is asked to leave out. The service decides what each level means. */
export type SafeSearch = "off" | "moderate" | "strict";

/** An order by date. */
export type Sort = "newest" | "oldest";

/** An element of a parsed HTML or XML document, or the document itself. */
export interface MarkupNode {
  /**
   * The matching elements below this one, in document order. For HTML, a CSS selector. For XML, a path of names
   * without their prefixes: `"author/name"` follows children, `"//entry"` finds descendants, and `*` is any name.
   */
  select(selector: string): MarkupNode[];
  /** The text inside, entities decoded and spaces collapsed. */
  text(): string;
  /** `undefined` if the element has no such attribute. */
  attribute(name: string): string | undefined;
  /** The element's own markup. */
  outerHtml(): string;
}

/** Replacements for the default parsers. Each returns the document. */
export interface Parsers {
  html?(markup: string): MarkupNode | Promise<MarkupNode>;
  xml?(markup: string): MarkupNode | Promise<MarkupNode>;
}

/** How requests are made. */
export interface TransportOptions {
  /** Default: the global `fetch`, looked up at each call. */
  fetch?: Fetch;
  headers?: Headers | Record<string, string> | [string, string][];
  /** Default: `fossick/<version>`. Browsers allow no other than their own. */
  userAgent?: string;
  /** Your URL or e-mail address, added to the User-Agent. Some services give a higher rate for it. */
  contact?: string;
  /** An abort throws the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds for each request, body included. Default: 60,000. */
  timeout?: number;
  /** How many times to retry a transient failure. Default: 2. */
  retries?: number;
  /** `false` turns off the pause between requests and the cool-down after a block; a `Pacer` shares them. */
  pace?: boolean | Pacer;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: no limit. */
  maxWait?: number;
  /** The largest decoded response. Default: 16 MiB. */
  maxBytes?: number;
  parsers?: Parsers;
  /** Hears of each request, response, wait, retry and page. If it throws, the search fails. */
  onEvent?(event: SearchEvent): void;
}

/** What to search for besides the query, how much to read, and how requests are made. */
export interface SearchOptions<Context = unknown, Fields extends FilterFields = FilterFields>
  extends TransportOptions,
    FieldOptions<Fields> {
  /**
   * How many results to pass over. It goes straight there if the service pages by offset or number, and otherwise
   * reads forward. A `cursor` already knows its place, so this is not used beside one. Default: 0.
   */
  offset?: number;
  /** The most results that this search delivers; `Infinity` is allowed. Default: 500. */
  limit?: number;
  /** Results to ask of the service at a time. Default: the engine's. */
  pageSize?: number;
  /** Continues where an earlier search's `cursor` stood. The engine, query, filters and order must be the same. */
  cursor?: string;
  /** `false` holds one page in memory, and seeking back fetches again. Default: true. */
  keep?: boolean;
  /** Fetches the next page while this one is read; still paced. Default: false. */
  prefetch?: boolean;
  /** A language code, such as `de` or `pt-BR`. */
  language?: string;
  /** A country code, such as `CH`. */
  region?: string;
  /** `true` is `"strict"`, and `false` is `"off"`. */
  safeSearch?: SafeSearch | boolean;
  /** The first day, month or year wanted, included: `"2024"`, `"2024-03"`, `"2024-03-15"` or a `Date` (in UTC). */
  from?: string | Date;
  /** The last day, month or year wanted, included. */
  to?: string | Date;
  /**
   * Orders the results by date. An engine whose service can't gives an `unsupported` warning, and a `merge` interleaves
   * its engines' results by date. Default: the best match first.
   */
  sort?: Sort;
  /** Extra request parameters for the service. */
  params?: Record<string, string | number | boolean>;
  /** Throws `unsupported`, rather than warning, where part of the query can't be honoured. Default: false. */
  strict?: boolean;
  /** Keeps each result's source markup or record in its `raw` field. Default: false. */
  raw?: boolean;
  /** Your own value, kept as `Search.context` and carried by each event. */
  context?: Context;
  /** Runs before each page is fetched. If it throws, the read fails with that error. */
  onPage?(page: { number: number; context: Context | undefined }): unknown;
}
