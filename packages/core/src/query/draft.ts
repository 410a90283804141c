import type { EngineTraits } from "../engine/engine.ts";
import type { Ask, Filters } from "../engine/page.ts";
import type { QueryNode } from "./query-node.ts";
import type { ReadQuery } from "./read-query.ts";
import type { Syntax } from "./write-query.ts";

/** A plan while it is being made. Each term and filter of the query is put into one or more of its lists. */
export interface Draft {
  readonly engine: EngineTraits;
  readonly dialect: Syntax;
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
  /** Those of `local` that the service is also asked for. */
  rechecked: QueryNode[];
  /** What neither the service nor a local check can honour. */
  lost: string[];
  /** Warnings that don't throw under `strict`. */
  notes: string[];
}

export function startDraft(engine: EngineTraits, { written, lost = [], notes = [] }: ReadQuery): Draft {
  const dialect = { ...engine.dialect, written };
  return {
    engine,
    dialect,
    terms: [],
    writtenFilters: [],
    fields: {},
    filters: {},
    local: [],
    rechecked: [],
    lost,
    notes,
  };
}

/** Checks a condition locally although the service is asked for it too. */
export function recheck(condition: QueryNode, draft: Draft): void {
  draft.local.push(condition);
  draft.rechecked.push(condition);
}
