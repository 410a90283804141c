import type { Ask, EngineTraits, Filters } from "../engine.ts";
import type { Dialect } from "./dialect.ts";
import type { QueryNode } from "./query-node.ts";

/** A plan while it is being made. Each term and filter of the query is put into one or more of its lists. */
export interface Draft {
  readonly engine: EngineTraits;
  readonly dialect: Dialect;
  /** Terms for the query's text. */
  terms: QueryNode[];
  /** Filters for the query's text, already in the service's syntax. */
  writtenFilters: string[];
  /** Fields to send as parameters. */
  fields: Ask["fields"];
  /** Filters to send as parameters. */
  filters: Filters;
  /** Conditions to check on each result. */
  local: QueryNode[];
  /** What neither the service nor a local check can honour. */
  lost: string[];
}

export function startDraft(engine: EngineTraits): Draft {
  const dialect = engine.dialect ?? {};
  return { engine, dialect, terms: [], writtenFilters: [], fields: {}, filters: {}, local: [], lost: [] };
}
