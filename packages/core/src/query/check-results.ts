import type { EngineTraits, Io } from "../engine/engine.ts";
import type { Sort } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { cannotHonour, warning } from "../warning.ts";
import { ELLIPSIS, isCutShort, matchResult, titleOf } from "./match-result.ts";
import type { Plan } from "./plan-query.ts";
import { printQuery } from "./print-query.ts";
import { leavesOf, type QueryField, type QueryNode } from "./query-node.ts";

type Caller = Pick<Io, "options">;

/** The warnings that a plan calls for before any request. Under `strict`, what is lost is thrown instead. */
export function planWarnings({ lost, notes }: Plan, engine: string, caller: Caller): Warning[] {
  return [
    ...lost.flatMap((what) => cannotHonour(engine, what, caller)),
    ...notes.map((note) => warning(engine, "unsupported", note)),
  ];
}

/** The runs of text that a result shows. A phrase lies within one: an ellipsis joins words that stand far apart. */
const passagesOf = (result: Result): string[] =>
  [titleOf(result), result.description ?? ""].flatMap((text) => text.split(ELLIPSIS));

const namesField = (node: QueryNode, ...fields: QueryField[]): boolean =>
  leavesOf(node).some((leaf) => leaf.type === "field" && fields.includes(leaf.field));

/** What to say of a result that is kept although it does not show whether it meets a condition. */
function doubtsAbout(result: Result, condition: QueryNode, plan: Plan, engine: string, caller: Caller): Warning[] {
  const wasSentToo = plan.rechecked.includes(condition);
  const what = printQuery(condition);
  if (namesField(condition, "after", "before")) {
    if (!wasSentToo) return cannotHonour(engine, `${what} for results without a date`, caller);
    return [warning(engine, "unsupported", "the service may ignore dates, and results without one can't be checked")];
  }
  if (!wasSentToo && namesField(condition, "title") && isCutShort(result.title)) {
    return [warning(engine, "unsupported", `can't check ${what} in titles that are cut short`)];
  }
  return [];
}

/** Drops the results that show themselves to fail a local check. */
export function checkResults<R extends Result>(
  results: R[],
  plan: Plan,
  engine: string,
  caller: Caller,
): { kept: R[]; warnings: Warning[] } {
  if (plan.local.length === 0) return { kept: results, warnings: [] };
  const kept: R[] = [];
  const warnings = new Map<string, Warning>();
  for (const result of results) {
    const passages = passagesOf(result);
    const verdicts = plan.local.map((condition) => matchResult(condition, result, passages));
    if (verdicts.includes(false)) continue;
    kept.push(result);
    const undecided = plan.local.filter((_condition, index) => verdicts[index] === undefined);
    for (const doubt of undecided.flatMap((condition) => doubtsAbout(result, condition, plan, engine, caller))) {
      warnings.set(doubt.message, doubt);
    }
  }
  return { kept, warnings: [...warnings.values()] };
}

/** Dates are compared no more finely than the rougher is given, so 2024 is neither before nor after 2024-05-01. */
function isAfter(one: string, other: string): boolean {
  if (one.includes("T") && other.includes("T")) return Date.parse(one) > Date.parse(other);
  return one.slice(0, other.length) > other.slice(0, one.length);
}

/** A service may ignore a request to sort, or follow another date than it shows. What has no date may be anywhere. */
export function checkDateOrder({ name, sortedBy }: EngineTraits, results: Result[], sort: Sort | undefined): Warning[] {
  if (!sort) return [];
  const dates = results.flatMap((result) => result[sortedBy ?? "published"] ?? result.changed ?? []);
  if (sort === "newest") dates.reverse();
  const isOutOfOrder = dates.some((date, index) => isAfter(date, dates[index + 1] ?? date));
  return isOutOfOrder ? [warning(name, "unsupported", `the service did not give the ${sort} first`)] : [];
}
