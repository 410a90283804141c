import type {
  Engine,
  FilterFields,
  Page,
  Query,
  Result,
  ResultOf,
  Search,
  SearchOptions,
  SuggestOptions,
} from "@fossick/core";
import type { OfferedEngines, SearchHandler } from "@fossick/serving";

/** The options of a search that an endpoint takes, and how long the client waits for it. */
export interface ClientSearchOptions<Fields extends FilterFields = FilterFields>
  extends Pick<
    SearchOptions<unknown, Fields>,
    | "where"
    | "within"
    | "facets"
    | "orderBy"
    | "offset"
    | "limit"
    | "pageSize"
    | "cursor"
    | "language"
    | "region"
    | "safeSearch"
    | "from"
    | "to"
    | "sort"
    | "strict"
    | "signal"
    | "timeout"
    | "retries"
  > {
  /** Has a merge send each engine's results as it answers, so that a slow one holds back nothing. Default: false. */
  stream?: boolean;
}

/** What `ClientSearch.pages()` yields. */
export interface ClientPage<R extends Result = Result> extends Page<R> {
  /** Under `stream`: another page of the same reply follows, perhaps empty, and reading it causes no request. */
  isPartial?: boolean;
}

/** A lazy, resumable sequence of an endpoint's results. It is read as any other `Search` is. */
export interface ClientSearch<R extends Result = Result> extends Omit<Search<R>, "response" | "context" | "pages"> {
  /** The results from the current position on, a page at a time. */
  pages(): AsyncGenerator<ClientPage<R>, void>;
}

/** Searches through a search endpoint. */
export interface Client<R extends Result = Result, Fields extends FilterFields = FilterFields> {
  /** Starts a search. Nothing is sent until it is read, and every failure comes from a read. */
  search(query: Query, options?: ClientSearchOptions<Fields>): ClientSearch<R>;
  /** The queries that the engines offer for what has been typed so far. */
  suggest(
    text: string,
    options?: Pick<SuggestOptions, "limit" | "language" | "region" | "signal" | "timeout"> &
      Pick<SearchOptions<unknown, Fields>, "where" | "within">,
  ): Promise<string[]>;
  /** A hash of the address, the engine and the headers as they are now. It changes when another user signs in. */
  readonly identity: string;
}

/** The list or the record of engines that a handler's type carries. */
type EnginesOf<Handler> =
  Handler extends SearchHandler<infer Engines extends OfferedEngines> ? Engines : OfferedEngines;

type NamesIn<Engines> = Engines extends readonly unknown[] ? string : keyof Engines & string;

/** The names that a handler's engines go by. Only a record's are known to its type. */
export type EngineName<Handler> = NamesIn<EnginesOf<Handler>>;

type Chosen<Engines, Name> = Extract<
  Engines extends readonly unknown[] ? Engines[number] : Engines[Name & keyof Engines],
  Engine
>;

/** Without the index signature that every engine's `filterFields` has. */
type Declared<Fields> = { [Name in keyof Fields as string extends Name ? never : Name]: Fields[Name] };

type TakesFieldsOf<E> = E extends Engine ? (fields: Declared<NonNullable<E["filterFields"]>>) => void : never;

/** Every field that one of these engines declares; any field at all if the type of none says. */
type FieldsOf<E> = [TakesFieldsOf<E>] extends [(fields: infer All) => void]
  ? keyof All extends never
    ? FilterFields
    : Extract<Declared<All>, FilterFields>
  : never;

/** The client of a handler's engines of these names. */
export type ClientOf<Handler, Name> = Client<
  ResultOf<Chosen<EnginesOf<Handler>, Name>[]>,
  FieldsOf<Chosen<EnginesOf<Handler>, Name>>
>;
