// A service may ignore a request to sort, or follow another date than the one that it shows.
import type { EngineTraits } from "../engine/engine.ts";
import type { Sort } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";

/** Dates are compared no more finely than the rougher is given, so 2024 is neither before nor after 2024-05-01. */
function isAfter(one: string, other: string): boolean {
  if (one.includes("T") && other.includes("T")) return Date.parse(one) > Date.parse(other);
  return one.slice(0, other.length) > other.slice(0, one.length);
}

/** A warning if a page that the service was asked to sort is out of order. What has no date may be anywhere. */
export function checkDateOrder({ name, sortedBy }: EngineTraits, results: Result[], sort: Sort | undefined): Warning[] {
  if (!sort) return [];
  const dates = results.flatMap((result) => result[sortedBy ?? "published"] ?? result.changed ?? []);
  if (sort === "newest") dates.reverse();
  const isOutOfOrder = dates.some((date, index) => isAfter(date, dates[index + 1] ?? date));
  return isOutOfOrder ? [warning(name, "unsupported", `the service did not give the ${sort} first`)] : [];
}
