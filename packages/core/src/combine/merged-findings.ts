// What a merge says of its search as a whole: its total, and its engines' facets added up.

import { isCount } from "../checks.ts";
import type { Engine } from "../engine/engine.ts";
import { forwardsQuery, innermost } from "../engine/nesting.ts";
import type { Findings } from "../engine/page.ts";
import { commonest } from "../fields/conditions.ts";
import type { Facet, FieldValue, FilterFields } from "../fields/field-options.ts";
import { DEFAULT_FACET_LIMIT, facetEntries, MOST_VALUES } from "../fields/plan-fields.ts";
import type { SearchOptions } from "../options.ts";

/** The fields of any of the engines. */
export function joinedFields(engines: readonly Engine[]): FilterFields | undefined {
  const declared = engines.map(({ filterFields }) => filterFields).filter(Boolean);
  return declared.length > 0 ? Object.assign({}, ...declared.reverse()) : undefined;
}

/** Whether an engine's documents are without a field that others of the merge have. Only its server can say for a `remote`. */
function lacks(name: string, engine: Engine, all: FilterFields = {}): boolean {
  if (!engine.filterFields || innermost(engine).some(forwardsQuery)) return false;
  return Object.hasOwn(all, name) && !Object.hasOwn(engine.filterFields, name);
}

/**
 * One engine's share of the facets and the order. It is asked for all the values that it will give, since one that is
 * rare in each engine may be among the commonest of them all.
 */
export function optionsInMerge(options: SearchOptions, engine: Engine, all: FilterFields | undefined): SearchOptions {
  const share = { ...options };
  if (options.orderBy && lacks(options.orderBy.field, engine, all)) share.orderBy = undefined;
  if (!options.facets) return share;
  const widened = facetEntries(options.facets)
    .filter(([name]) => !lacks(name, engine, all))
    .map(([name, given]) => {
      const { limit = 0 } = Object(given);
      // What is not valid is left for the engine to refuse.
      const isValid = typeof given === "object" && given !== null && isCount(limit) && limit <= MOST_VALUES;
      return [name, isValid ? { ...given, limit: MOST_VALUES } : given];
    });
  return { ...share, facets: Object.fromEntries(widened) };
}

function addUp(facets: Facet[], limit: number): Facet {
  const counts = new Map<FieldValue, number>();
  for (const { value, count } of facets.flatMap(({ values }) => values)) {
    counts.set(value, count + (counts.get(value) ?? 0));
  }
  const facet = commonest(
    Array.from(counts, ([value, count]) => ({ value, count })),
    limit,
  );
  facet.more ||= facets.some(({ more }) => more);
  const ends = facets.flatMap(({ min, max }) => [min ?? [], max ?? []].flat());
  return ends.length > 0 ? { ...facet, min: Math.min(...ends), max: Math.max(...ends) } : facet;
}

/** The sums of the facets that were asked for, and a warning for each that may fall short. */
function joinFacets(parts: Findings[], options: SearchOptions): Pick<Findings, "facets"> & { warnings: string[] } {
  if (!parts.some(({ facets }) => facets)) return { warnings: [] };
  const sums: [string, Facet][] = [];
  const warnings: string[] = [];
  for (const [name, given] of facetEntries(options.facets)) {
    const counted = parts.flatMap(({ facets = {} }) => (Object.hasOwn(facets, name) ? (facets[name] ?? []) : []));
    if (counted.length === 0) continue;
    const { limit = DEFAULT_FACET_LIMIT } = Object(given);
    sums.push([name, addUp(counted, limit)]);
    if (limit > 0 && counted.length > 1 && counted.some(({ more }) => more)) {
      warnings.push(`an engine has more values of ${name} than it lists, so their counts may be too low`);
    }
  }
  return { facets: Object.fromEntries(sums), warnings };
}

/** A search by fields is of one's own collections, and its total adds up as its facets do. */
export const addsUpTotals = ({ where, facets, orderBy, offset }: SearchOptions): boolean =>
  Boolean(where || facets || orderBy) || offset !== undefined;

/** In any other the overlap is unknown, so the largest count is the only one that is sure to be reached. */
function joinTotals(parts: Findings[], options: SearchOptions): number | undefined {
  const totals = parts.flatMap(({ total }) => total ?? []);
  if (totals.length === 0) return undefined;
  return addsUpTotals(options) ? totals.reduce((sum, total) => sum + total) : Math.max(...totals);
}

/** `parts` has one entry for each engine of the merge. */
export function joinFindings(parts: Findings[], options: SearchOptions): Findings & { warnings: string[] } {
  const only = parts.length === 1 ? parts[0] : undefined;
  const sortedByChange = parts.flatMap((part) => part.sortedByChange ?? []);
  return {
    total: joinTotals(parts, options),
    isTotalExact: only?.isTotalExact ?? false,
    ceiling: only?.ceiling,
    correction: parts.map(({ correction }) => correction).find(Boolean),
    sortedByChange: sortedByChange.length > 0 ? sortedByChange : undefined,
    ...joinFacets(parts, options),
  };
}
