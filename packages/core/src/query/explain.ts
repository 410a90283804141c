import type { Engine } from "../engine/engine.ts";
import { forwardsQuery, inside } from "../engine/nesting.ts";
import type { Ask } from "../engine/page.ts";
import type { FieldOptions } from "../fields/field-options.ts";
import type { Query, SearchOptions } from "../options.ts";
import { blameEngine } from "../request/blame.ts";
import { SearchError } from "../search-error.ts";
import { type Plan, planQuery } from "./plan-query.ts";
import { printQuery } from "./print-query.ts";

/** How an engine will serve a query. */
export interface Explanation {
  /** The engine's name. */
  engine: string;
  /** The query in the service's syntax. Empty for an engine made of engines: see `parts`. */
  sent: string;
  /** Fields, filters, facets and the order that go as request parameters. */
  parameters: Ask["fields"] & Ask["filters"] & Pick<Ask, "sort"> & FieldOptions;
  /** Conditions that fossick checks on each result. */
  local: string[];
  /** What is not honoured: a warning, or `unsupported` under `strict`. */
  lost: string[];
  /** Warnings that don't throw under `strict`, such as advice on how to write the query. Absent if there are none. */
  notes?: string[];
  /** The same for each engine inside this one. */
  parts: Explanation[];
}

function parametersOf(
  sent: Plan["sent"],
  { where, within, facets, orderBy }: SearchOptions,
): Explanation["parameters"] {
  const parameters: Explanation["parameters"] = { ...sent.fields, ...sent.filters };
  if (sent.sort) parameters.sort = sent.sort;
  if (sent.where && where) parameters.where = where;
  if (sent.where && within) parameters.within = within;
  if (sent.facets) parameters.facets = facets;
  if (sent.orderBy) parameters.orderBy = orderBy;
  return parameters;
}

/** Explains one engine inside another. The others still answer, so its refusal is no failure of the whole. */
function explainPart(outer: Engine, engine: Engine, query: Query, options: SearchOptions): Explanation {
  try {
    const [inner, innerOptions] = inside(outer, engine, options);
    return explain(inner, query, innerOptions);
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const lost = [`everything: ${error.reason}`];
    return { engine: engine.name, sent: "", parameters: {}, local: [], lost, parts: [] };
  }
}

/** Shows, without any request, what will be sent, what is enforced locally and what is lost. */
export function explain(engine: Engine, query: Query, options: SearchOptions = {}): Explanation {
  try {
    const { sent, local, lost, notes } = planQuery(engine, query, options);
    return {
      engine: engine.name,
      sent: forwardsQuery(engine) ? "" : sent.text,
      parameters: forwardsQuery(engine) ? {} : parametersOf(sent, options),
      local: local.map(printQuery),
      lost,
      ...(notes.length > 0 ? { notes } : {}),
      parts: engine.engines?.map((part) => explainPart(engine, part, query, options)) ?? [],
    };
  } catch (error) {
    throw blameEngine(error, engine, options);
  }
}
