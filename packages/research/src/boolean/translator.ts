import type { Dialect, QueryNode } from "@fossick/core";
import { type Change, printTerm, type Term } from "./clause.ts";

/** A translation while it is being made. */
export interface Translator {
  readonly dialect: Dialect;
  written: Map<QueryNode, string>;
  lost: Set<string>;
  notes: Set<string>;
  /** How many terms it has been through. */
  termCount: number;
  /** The first term for which nothing is sent. */
  firstLeftOut?: string;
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

function effectOf({ matches }: Change, isExcluded: boolean): string {
  if (matches === "others") return "may widen or narrow";
  return (matches === "more") !== isExcluded ? "widens" : "narrows";
}

/** Reports an approximation with its effect, which a NOT reverses. */
export function report(change: Change | undefined, { isExcluded }: Standing, translator: Translator): void {
  if (!change) return;
  const reports = change.isSlight ? translator.notes : translator.lost;
  reports.add(`${change.what} (this ${effectOf(change, isExcluded)} the search)`);
}

/** Reports terms for which nothing is sent. `translateClause` sees to it that no record is lost by that. */
export function leaveOut(terms: Term[], translator: Translator): undefined {
  const names = terms.map((term) => (term.isLimit ? `the limit ${printTerm(term)}` : printTerm(term)));
  translator.firstLeftOut ??= names[0];
  for (const name of names) translator.lost.add(`${name}, which is left out (this widens the search)`);
}
