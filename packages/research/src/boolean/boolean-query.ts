import { SearchError } from "@fossick/core";
import type { Strategy } from "@fossick/core/query";
import { readStrategy } from "./read-strategy.ts";
import { translate } from "./translate.ts";

/** A query made by `booleanQuery`. It does not survive JSON: store or send its `text`, and make it again. */
export interface BooleanQuery {
  /** The strategy as it was written. */
  readonly text: string;
  readonly boolean: true;
}

/**
 * Reads a Boolean strategy as librarians write it for PubMed or Ovid MEDLINE, and gives a query for any engine. It may
 * have many lines, numbered or not, of which the last is the search. `AND`, `OR` and `NOT` apply from left to right.
 * What an engine lacks, such as MeSH, is reported, with whether the search is then wider or narrower.
 *
 * Throws `invalid-query`, with the line and position, for a mistake such as an unbalanced bracket, and for the syntax
 * of another database.
 *
 * @example search(pubmed(), booleanQuery("1. exp Otters/\n2. (sea adj2 otter$).tw.\n3. or/1-2"));
 * @example search(pubmed(), booleanQuery("(aspirin[tiab] OR salicyl*[tiab]) NOT children AND 2020:2024[dp]"));
 */
export function booleanQuery(text: string): BooleanQuery {
  if (typeof text !== "string") throw new SearchError("invalid-query", "the strategy is not a string");
  const strategy = readStrategy(text);
  const query: Strategy = { text, boolean: true, translate: (engine) => translate(strategy, engine) };
  return query;
}
