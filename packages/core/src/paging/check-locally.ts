import { matchResult } from "../query/match-result.ts";
import type { QueryNode } from "../query/parse-query.ts";
import { printQuery } from "../query/print-query.ts";
import type { Result } from "../result.ts";

/** Drops the results that fail a condition. One that can't be judged stays, and `report` is told what was not checked. */
export function checkLocally<R extends Result>(
  results: R[],
  conditions: QueryNode[],
  report: (unchecked: string) => void,
): R[] {
  function passes(result: R, condition: QueryNode): boolean {
    const match = matchResult(condition, result, `${result.title} ${result.description ?? ""}`);
    if (match === undefined) report(`${printQuery(condition)} for results without a date`);
    return match !== false;
  }
  return results.filter((result) => conditions.every((condition) => passes(result, condition)));
}
