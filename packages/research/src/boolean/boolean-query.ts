import { SearchError } from "@fossick/core";
import type { Strategy } from "@fossick/core/internal";
import { parseStrategy } from "./parse-strategy.ts";
import { translate } from "./translate.ts";

/** A query made by `booleanQuery`. It does not survive JSON: store or send its `text`, and make it again. */
export interface BooleanQuery {
  /** The strategy as it was written. */
  readonly text: string;
  readonly boolean: true;
}

/**
 * Reads a Boolean strategy as librarians write it for PubMed, and gives a query for any engine. `AND`, `OR` and `NOT`
 * apply from left to right, adjacent words are one term, and `*`, field tags and date ranges are understood.
 * What an engine lacks, such as MeSH, is reported.
 *
 * Throws `invalid-query`, with the position, for an unbalanced bracket or quote or an operator that lacks a term.
 *
 * @example search(pubmed(), booleanQuery("(aspirin[tiab] OR salicyl*[tiab]) NOT children AND 2020:2024[dp]"));
 */
export function booleanQuery(text: string): BooleanQuery {
  if (typeof text !== "string") throw new SearchError("invalid-query", "the strategy is not a string");
  const { clause, notes } = parseStrategy(text);
  const query: Strategy = { text, boolean: true, translate: ({ dialect = {} }) => translate(clause, notes, dialect) };
  return query;
}
