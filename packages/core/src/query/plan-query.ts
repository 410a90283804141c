import type { Ask, Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { type Draft, startDraft } from "./draft.ts";
import { literalWords, parseQuery, tidyQuery } from "./parse-query.ts";
import { foldIntoFilters, planFilters } from "./plan-filters.ts";
import { planTerms } from "./plan-terms.ts";
import { group, type QueryNode, requiredTerms } from "./query-node.ts";
import { hasDays, readFilters } from "./read-filters.ts";
import { writeQuery } from "./write-query.ts";

/** How one engine will serve one query. */
export interface Plan {
  sent: Pick<Ask, "text" | "fields" | "filters" | "tree" | "query">;
  /** Conditions checked on each result. */
  local: QueryNode[];
  /** What neither the service nor a local check can honour. */
  lost: string[];
}

/** A query of any kind, as a tree or else as text in the service's own syntax. */
function readQuery(query: Query): { tree?: QueryNode; native?: string } {
  if (typeof query === "string") return { tree: parseQuery(query) };
  const { text, native } = Object(query) as { text?: unknown; native?: unknown };
  if (typeof text === "string") return { tree: literalWords(tidyQuery(text)) };
  if (typeof native === "string") return { native: tidyQuery(native) === "" ? "" : native };
  throw new SearchError("invalid-query", "the query is not a string, { text } or { native }");
}

function writeTerms({ terms, writtenFilters, dialect }: Draft): string {
  // With a filter beside them, even lone alternatives need their brackets.
  const whole: QueryNode = writtenFilters.length > 0 ? { type: "and", nodes: terms } : group("and", terms);
  return writeQuery(whole, dialect) ?? "";
}

/** The query's text, with the filters that go into it. It throws if the service would refuse that text. */
function writeText(words: string, { dialect, fields, writtenFilters }: Draft): string {
  if (words === "" && !dialect.allowsEmpty && !fields.title && !fields.author) {
    throw new SearchError("invalid-query", "the query has no words to search for");
  }
  const { and = " ", maxLength = Infinity } = dialect;
  const text = [words, ...writtenFilters].filter(Boolean).join(and);
  if (text.length > maxLength) {
    throw new SearchError("invalid-query", `the query is over the service's ${maxLength} characters`);
  }
  return text;
}

/** Divides a query between the service and local checks, and notes what neither can do. */
export function planQuery(engine: Engine, query: Query, options: SearchOptions): Plan {
  const filters = readFilters(options);
  const { tree, native } = readQuery(query);
  // An engine made of engines hands the query on, and each of those makes its own plan.
  if (engine.engines)
    return { sent: { text: native ?? "", fields: {}, filters: {}, tree, query }, local: [], lost: [] };

  const terms: QueryNode[] = [];
  for (const term of tree ? requiredTerms(tree) : []) {
    if (!foldIntoFilters(term, filters)) terms.push(term);
  }
  if (!hasDays(filters)) throw new SearchError("invalid-query", "no day is inside its range of dates");

  const draft = startDraft(engine);
  planTerms(terms, draft);
  planFilters(filters, native === undefined, draft);
  const text = writeText(native ?? writeTerms(draft), draft);
  const sent = { text, fields: draft.fields, filters: draft.filters, tree, query };
  return { sent, local: draft.local, lost: draft.lost };
}
