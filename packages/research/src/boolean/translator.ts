import type { Dialect, QueryNode } from "@fossick/core";
import { printTerm, type Term } from "./term.ts";

/** A translation while it is being made. */
export interface Translator {
  readonly dialect: Dialect;
  written: Map<QueryNode, string>;
  lost: Set<string>;
  notes: Set<string>;
  /** The tags that became one of the service's own fields. */
  mappedTags: Set<string>;
}

/** Where a clause stands in its strategy. */
export interface Standing {
  /** It is required or excluded outright, so a parameter, a filter or a local check may serve it. */
  isOutermost: boolean;
  /** It is under an odd number of NOTs. */
  isExcluded: boolean;
}

export function leaveOut(term: Term, translator: Translator): undefined {
  translator.lost.add(`${printTerm(term)}, which is left out`);
}
