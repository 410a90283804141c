export { type BudgetedOptions, budgeted } from "./combine/budgeted.ts";
export { type CachedOptions, cached } from "./combine/cached.ts";
export type { MergeOptions } from "./combine/merge.ts";
export { type Scope, scoped } from "./combine/scoped.ts";
export type {
  Credentials,
  Delivered,
  Engine,
  EngineTraits,
  Io,
  ReadOptions,
  SearchType,
  SuggestAsk,
  Suggester,
  SuggestIo,
} from "./engine/engine.ts";
export { defineEngine } from "./engine/engine.ts";
export type { CombinedEngine, Filterable, NamedEngine, ResultOf } from "./engine/named-engine.ts";
export type { Ask, Batch, EnginePage, Filters, Findings, Hit } from "./engine/page.ts";
export type { EngineRequest, RelayedRequest, Reply } from "./engine/request.ts";
export type { SearchEvent } from "./events.ts";
export type { Condition, FacetAsk, Field, FieldOrder, Range } from "./fields/conditions.ts";
export type {
  Facet,
  Facets,
  FieldOptions,
  FieldType,
  FieldValue,
  FilterFields,
  OrderBy,
  Where,
} from "./fields/field-options.ts";
export type { CacheStore } from "./memory.ts";
export type {
  Fetch,
  MarkupNode,
  Parsers,
  Query,
  SafeSearch,
  SearchOptions,
  Sort,
  TransportOptions,
} from "./options.ts";
export type { Budget, BudgetStore } from "./pacing/budget.ts";
export type { CoolDown, Pacer, Ticket, TurnAnswer } from "./pacing/pacer.ts";
export type { Dialect } from "./query/dialect.ts";
export { type Explanation, explain } from "./query/explain.ts";
export { parseQuery } from "./query/parse-query.ts";
export { printQuery } from "./query/print-query.ts";
export type { QueryField, QueryNode } from "./query/query-node.ts";
export { type ViaRelayOptions, viaRelay } from "./remote/via-relay.ts";
export type { Json, Page, Result, Warning } from "./result.ts";
export type { Search } from "./search.ts";
export { search } from "./search.ts";
export { SearchError, type SearchErrorCode, type SearchErrorDetails } from "./search-error.ts";
export { login, logout } from "./sign-in.ts";
export { type SuggestOptions, suggest } from "./suggest.ts";
export { stripTags, toHtml } from "./text/html.ts";
export { escapeQuery, unescapeQuery } from "./text/urls.ts";
