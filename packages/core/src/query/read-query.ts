import type { EngineTraits } from "../engine.ts";
import type { Query } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { literalWords, parseQuery, tidyQuery } from "./parse-query.ts";
import type { QueryNode } from "./query-node.ts";
import { isStrategy, type Strategy, strategyNotes, type Translation } from "./strategy.ts";

/** A query of any kind: a `tree`, or else `native` text in the service's own syntax. */
export type ReadQuery = Partial<Translation> & { native?: string };

function translate(strategy: Strategy, engine: EngineTraits): Translation {
  if (typeof strategy.translate === "function") return strategy.translate(engine);
  // It has been through JSON. Taken as literal words, it would silently mean something else.
  throw new SearchError("invalid-query", "the query is a copy of a Boolean strategy", {
    remedy: "Give its text to booleanQuery() again.",
  });
}

export function readQuery(query: Query, engine: EngineTraits): ReadQuery {
  if (typeof query === "string") return { tree: parseQuery(query), notes: strategyNotes(query) };
  if (isStrategy(query)) return translate(query, engine);
  const { text, native } = Object(query) as { text?: unknown; native?: unknown };
  if (typeof text === "string") return { tree: literalWords(tidyQuery(text)) };
  if (typeof native === "string") return { native: tidyQuery(native) === "" ? "" : native };
  throw new SearchError("invalid-query", "the query is not a string, { text } or { native }");
}

/** The tree of a query of any kind, for no engine in particular. A native query has none. */
export function treeOf(query: Query): QueryNode | undefined {
  return readQuery(query, { name: "any", engines: [] }).tree;
}
