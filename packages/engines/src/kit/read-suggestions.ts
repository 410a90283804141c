import { SearchError } from "@fossick/core";
import { asList, asTexts } from "./json.ts";

/** The completions in OpenSearch's JSON, `[query, [completions], …]`. For anything else it throws `parse`. */
export function readSuggestions(body: unknown): string[] {
  const [, completions] = asList(body);
  if (Array.isArray(completions) && asTexts(completions).length === completions.length) return completions;
  throw new SearchError("parse", "the reply is not a list of suggestions");
}
