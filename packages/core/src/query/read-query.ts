import type { EngineTraits } from "../engine/engine.ts";
import type { Query } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { literalWords, parseQuery, tidyQuery } from "./parse-query.ts";
import type { QueryNode } from "./query-node.ts";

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
  return readQuery(query, { name: "any", forwardsQuery: true }).tree;
}

// What the planner knows of Boolean strategies. The code that reads them comes with the query, from `booleanQuery`,
// so that a bundle without that function has none of it.

/** A strategy, made fit for one engine. */
export interface Translation {
  tree: QueryNode;
  /** Those leaves of the tree that a tree alone can't express, in the service's syntax. */
  written: Map<QueryNode, string>;
  lost: string[];
  notes: string[];
}

/** What `booleanQuery` gives. Cursors and cache keys are bound to it as JSON, which is `text` and `boolean`. */
export interface Strategy {
  text: string;
  boolean: true;
  translate(engine: EngineTraits): Translation;
}

export const isStrategy = (query: unknown): query is Strategy => Object(query).boolean === true;

const QUOTED = /["“”„][^"“”„]*["“”„]/g;
const NOT_BETWEEN_TERMS = /\S[ )]NOT[ (]\S/;
/** The commonest of PubMed's field tags. Other square brackets, as in `a[i]`, are too common in code. */
const FIELD_TAG =
  /\[ ?(ti|ab|tiab|tw|mh|majr|sh|pt|au|dp|pdat|la|ta|mesh|title|author|journal|language|text word|publication|date|all fields|affiliation|supplementary)\b[\w :/~-]{0,20}\]/i;

/** A note for a portable query that was probably meant as a strategy. */
function strategyNotes(query: string): string[] {
  if (!query.includes("NOT") && !query.includes("[")) return [];
  const unquoted = query.replace(QUOTED, "phrase").replace(/\s+/g, " ");
  if (!NOT_BETWEEN_TERMS.test(unquoted) && !FIELD_TAG.test(unquoted)) return [];
  return [
    "NOT and tags such as [tiab] are searched for as words: write -word to exclude and title:word for a field, " +
      "or give a Boolean strategy to booleanQuery() or --boolean",
  ];
}
