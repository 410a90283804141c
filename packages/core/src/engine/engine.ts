import type { Condition, FieldAsk } from "../fields/conditions.ts";
import type { FilterFields } from "../fields/field-options.ts";
import type { SearchOptions, Sort } from "../options.ts";
import type { Dialect } from "../query/dialect.ts";
import type { Json, Result } from "../result.ts";
import type { Ask, Batch, EnginePage, Filters } from "./page.ts";
import type { EngineRequest, RelayedRequest, Reply } from "./request.ts";

/** What the core gives to an engine that takes control of a page. */
export interface Io {
  /** Makes a request, paced, timed and limited. A transient failure, even one that `read` throws, is retried. */
  send<T>(request: EngineRequest, read: (reply: Reply) => T | Promise<T>): Promise<T>;
  /** The same pacing, timeout and retries around an exchange that is not HTTP. */
  exchange<T>(host: string, work: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** While a page is read, this aborts with the caller's signal or at a deadline. Long work should then stop. */
  signal?: AbortSignal;
  /** Reads a page of another engine, for the same query. `place` is checked, so it may come from a cursor. */
  read<R extends Result>(engine: Engine<R>, place?: Json, options?: ReadOptions): Promise<Batch<R>>;
  /** Scratch space that lasts for this search alone. */
  state: Record<string, unknown>;
  /** The caller's options, with the transport's defaults filled in. */
  options: SearchOptions & { timeout: number; retries: number; maxBytes: number };
}

/** For an engine made of engines, as it reads a page from one of them. */
export interface ReadOptions {
  /** Milliseconds after which the read fails as `timeout`, waits and retries included. */
  deadline?: number;
  /** Asks for a whole page even if the caller's `limit` is smaller. */
  wholePage?: boolean;
}

/** An account at a service, for `login`. The password is kept out of errors and events. */
export interface Credentials {
  username: string;
  password: string;
}

/** What an engine finds. `"web"` is pages and documents of any other kind. */
export type SearchType = "web" | "images" | "videos" | "news";

/** What an engine is asked to complete. */
export interface SuggestAsk {
  /** What has been typed so far; never empty. */
  text: string;
  limit: number;
  filters: Pick<Filters, "language" | "region">;
  /** What the documents behind the suggestions must meet. Only a suggester that `obeysWhere` is asked with it. */
  where?: Condition[];
}

/** What the core gives to an engine for its suggestions. */
export interface SuggestIo extends Io {
  /** Another engine's suggestions for the same text. */
  suggest(engine: Engine): Promise<string[]>;
}

/** How an engine gets suggestions. They take their turns apart from its searches. */
export interface Suggester {
  /** Whole queries, best first. The core drops repeats and keeps to the limit. None means that the service said so. */
  complete(ask: SuggestAsk, io: SuggestIo): string[] | Promise<string[]>;
  /** The URL that it GETs, written as in `endpoints`, with any parameters that tell it from a search. For the relay. */
  endpoint?: string;
  /** In place of `endpoint`: tells the relay which of the requests that the engine's own `wouldSend` allows are these. */
  wouldSend?(request: RelayedRequest, io: Io): boolean | Promise<boolean>;
  /** Its suggestions, and its engine's corrections, come only from the documents that meet `ask.where`. */
  obeysWhere?: boolean;
  /** Milliseconds between requests to one host. Default: 200. */
  interval?: number;
}

/** What a search remembers of the results that it has had, by their `keys`. */
export interface Delivered {
  /** Whether a result had this key, in this search or before its cursor. */
  has(key: string): boolean;
  /** Whether one of the last results before its cursor had this key. Absent if it has no cursor. */
  inCursor?(key: string): boolean;
  /** `false` if the search's memory must not grow without end. */
  keepsAll: boolean;
}

/** What an engine declares about its service. */
export interface EngineTraits<Position = Json> {
  name: string;
  /** What it finds, as a search endpoint lists it. Default: `"web"`. */
  type?: SearchType;
  /** The endpoint. */
  url?: string;
  /** Every URL that it calls, if not `url` alone. A final `*` is any further path, and `//*.` any one subdomain. For the relay. */
  endpoints?: readonly string[];
  /** Default: GET alone. For the relay. */
  methods?: readonly string[];
  /** Request headers that it sets, beyond Accept, Accept-Language and Content-Type. For the relay. */
  headers?: readonly string[];
  /**
   * Narrows `endpoints` for the relay, where only the service can say what its addresses are. The relay keeps
   * `io.state` for five minutes, so put only plain data in it.
   */
  wouldSend?(request: RelayedRequest, io: Io): boolean | Promise<boolean>;
  /** Whether a page in a browser may call the service directly. */
  cors?: boolean;
  /** The underlying index. In a `merge`, engines that share one have one vote. */
  index?: string;
  /** The factory's options that change the answer, other than `url`; no secrets. It binds cursors and cache keys. */
  identity?: unknown;
  /** Changes whenever its documents do. It binds cache keys, and not cursors. */
  revision?: string;
  /** The key's environment variable. If `missing`, a search fails as `auth` before any request. */
  key?: { variable: string; option?: string; missing?: boolean };
  /** Values to keep out of messages and events. The first is the one that identifies the account. */
  secrets?(): (string | undefined)[];
  /** Default: plain words, with no operators. */
  dialect?: Dialect;
  /** The filters that it sends as parameters. */
  filters?: readonly (keyof Filters)[];
  /** The language that all its results are in, so that asking for it needs no filter. */
  language?: string;
  /**
   * The language codes that the service lists, or a test of a code. Any other is reported, and not passed on.
   * If a list has `pt` and not `pt-BR`, the engine is given `pt`. Default: all.
   */
  languages?: readonly string[] | ((language: string, filters: Filters) => boolean);
  /** The same for regions, in capitals. */
  regions?: readonly string[] | ((region: string, filters: Filters) => boolean);
  /** The orders by date that the service can give. Any other is a warning, and absent from `ask.sort`. */
  sorts?: readonly Sort[];
  /** The date that those orders follow, and that a `merge` goes by. Default: `published`, or else `changed`. */
  sortedBy?: "published" | "changed";
  /** The fields that may be filtered, counted and ordered. With them, an empty query lists everything. */
  filterFields?: FilterFields;
  /** Checks a search's options against them. The kit's `fieldTraits` gives both traits. */
  planFields?(options: SearchOptions, fields: FilterFields): FieldAsk;
  /** The service may ignore a range of dates, so the range is both sent and checked locally. */
  softDates?: boolean;
  /** Its total is an estimate, so an end short of it is no cause for a warning. */
  roughTotal?: boolean;
  /** Its results never carry a date, so dates can't be enforced locally. */
  undated?: boolean;
  /** Absent if the service has no such setting. `resizable`: the size may change between pages, as with offsets. */
  pageSize?: { default: number; max: number; min?: number; resizable?: boolean };
  /** The most results that the service gives for one query. */
  ceiling?: number;
  /** Milliseconds between requests to one host; a function if it depends on the caller's `contact`. Default: 0. */
  interval?: number | ((contact: string | undefined) => number);
  /**
   * For a limit published as so many requests a minute, which `interval` divides evenly: the first `size` may go at
   * once, or `perSecond` at a time if the service limits that too. No minute ever holds more than the limit.
   * Repeat the engine's `interval` in it, and a caller who replaces that gets even spacing and no burst.
   */
  burst?: { size: number; perSecond?: number; interval?: EngineTraits["interval"] };
  /** Milliseconds to stay away after a block. Default: 5 minutes. */
  coolDown?: number;
  /** The first page's position. Default: 0. A position from a cursor must be of the same type. */
  start?: Position;
  /**
   * For a service that pages by offset or number: the position of the page that holds the result at `offset` (from 0),
   * and the offset of that page's first result. Without this, a search with an `offset` reads forward.
   */
  pageAt?(offset: number, pageSize: number): { position: Position; offset: number };
  /**
   * Vets a position, which may come from a stranger's cursor. Without this, an engine whose positions are not numbers
   * is held to the host and path of its `url` after the first page.
   */
  isPosition?(position: Json): boolean;
  /** The engines inside an engine made of engines. It gets the query untranslated, and may repeat results. */
  engines?: readonly Engine[];
  /**
   * It hands the query and its options to others, who plan it and judge where their pages end. Default: whether it
   * has `engines`.
   */
  forwardsQuery?: boolean;
  /** For an engine made of engines: the options with which those inside it are asked. Default: the caller's. */
  innerOptions?(options: SearchOptions, inner: Engine): SearchOptions;
  /** What makes two results the same. Default: their `url` or their `id`. A cursor holds the first two longest. */
  keys?(result: Result): string[];
  /**
   * For repeats that equal keys can't tell. Called once a search, it gives the test that each result then meets, in
   * order. `keys` are still what a cursor remembers. A wrapper of one engine passes on both.
   */
  repeatTest?(delivered: Delivered): (result: Result) => boolean | Promise<boolean>;
  /** Sees every reply before its status is judged, to throw a `SearchError` for the service's own failures. */
  diagnose?(reply: Reply): void | Promise<void>;
  /** Makes `suggest` work. Without it, an engine made of engines gives theirs, interleaved. */
  suggestions?: Suggester;
  login?(credentials: Credentials, io: Io): Promise<void>;
  logout?(io: Io): Promise<void>;
}

/** An engine whose page is one request. */
export interface OneRequest<R extends Result, Position> {
  request(ask: Ask<Position>): EngineRequest;
  parse(reply: Reply, ask: Ask<Position>): EnginePage<R, Position> | Promise<EnginePage<R, Position>>;
}

/** An engine that takes control of the page, to make several requests or none. */
export interface OwnPage<R extends Result, Position> {
  page(ask: Ask<Position>, io: Io): EnginePage<R, Position> | Promise<EnginePage<R, Position>>;
}

/** Knows one service. Plain data and functions; `search()` does the I/O. */
export type Engine<R extends Result = Result, Position = Json> = EngineTraits<Position> &
  (OneRequest<R, Position> | OwnPage<R, Position>);

/**
 * Types an engine's definition, and hides the type of its positions, which is that of `start`.
 *
 * @example
 * const notes = defineEngine({
 *   name: "notes",
 *   request: ({ text, position }) => ({ url: "https://notes.example/find", query: { q: text, skip: position } }),
 *   parse: (reply) => ({ hits: readNotes(reply.json()) }),
 * });
 */
export function defineEngine<R extends Result = Result, Position = number>(
  engine: Engine<NoInfer<R>, NoInfer<Position>> & { start?: Position } & { start?: Json },
): Engine<R> {
  return engine as Engine<R>;
}
