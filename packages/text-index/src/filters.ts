// Filters and facets over columns.
import type { Condition, Facet, FacetAsk, Facets, FieldValue, Range } from "@fossick/core";
import { commonest } from "@fossick/core/fields";
import type { Column } from "./columns.ts";
import { firstFrom, type Store } from "./store.ts";

/** By document, 1 for those that are in. */
export type Mask = Uint8Array;

/** A condition, and the documents that meet it. */
export interface Filter {
  condition: Condition;
  mask: Mask;
}

/** The run of a column's values that an alternative covers. */
function spanOf(alternative: FieldValue | Range, values: FieldValue[]): { start: number; end: number } {
  const from = (value: FieldValue): number => firstFrom(values, value);
  const after = (value: FieldValue): number => from(value) + Number(values[from(value)] === value);
  if (typeof alternative !== "object") return { start: from(alternative), end: after(alternative) };
  const { gt, gte = -Infinity, lt, lte = Infinity } = alternative;
  return { start: gt === undefined ? from(gte) : after(gt), end: lt === undefined ? after(lte) : from(lt) };
}

function maskOf({ anyOf, negated }: Condition, { values, starts, entries }: Column): Mask {
  const fits = new Uint8Array(values.length);
  for (const alternative of anyOf) {
    const { start, end } = spanOf(alternative, values);
    fits.fill(1, start, end);
  }
  const mask = new Uint8Array(starts.length - 1);
  const flip = negated ? 1 : 0;
  for (let id = 0; id < mask.length; id++) {
    let hasFit = 0;
    for (let entry = starts[id] ?? 0; entry < (starts[id + 1] ?? 0); entry++) hasFit |= fits[entries[entry] ?? 0] ?? 0;
    mask[id] = hasFit ^ flip;
  }
  return mask;
}

export function filtersOf(conditions: Condition[], store: Store): Promise<Filter[]> {
  return Promise.all(
    conditions.map(async (condition) => ({ condition, mask: maskOf(condition, await store.column(condition.field)) })),
  );
}

/** The documents that pass all these filters; `undefined` if there are no filters. */
export function passingAll([first, ...others]: Filter[]): Mask | undefined {
  if (!first || others.length === 0) return first?.mask;
  const all = first.mask.slice();
  for (const { mask } of others) {
    for (let id = 0; id < all.length; id++) all[id] = (all[id] ?? 0) & (mask[id] ?? 0);
  }
  return all;
}

export function keepIn(mask: Mask | undefined, ids: number[]): number[] {
  if (!mask) return ids;
  const kept: number[] = [];
  for (const id of ids) if (mask[id]) kept.push(id);
  return kept;
}

/** By value, how many results have it. The passages of one page count once. */
function countValues(ids: number[], { values, starts, entries }: Column, firsts: Uint32Array | undefined): Uint32Array {
  const counts = new Uint32Array(values.length);
  const lastCounted = new Int32Array(values.length).fill(-1);
  const byResult = firsts ? ids.toSorted((one, other) => (firsts[one] ?? 0) - (firsts[other] ?? 0)) : ids;
  for (const id of byResult) {
    const result = firsts?.[id] ?? id;
    for (let entry = starts[id] ?? 0; entry < (starts[id + 1] ?? 0); entry++) {
      const value = entries[entry] ?? 0;
      if (lastCounted[value] !== result) counts[value] = (counts[value] ?? 0) + 1;
      lastCounted[value] = result;
    }
  }
  return counts;
}

function facetOf({ field, limit, prefix }: FacetAsk, values: FieldValue[], counts: Uint32Array): Facet {
  const found: Facet["values"] = [];
  for (let i = 0; i < values.length; i++) {
    const count = counts[i] ?? 0;
    const value = values[i] as FieldValue;
    if (count > 0 && (!prefix || `${value}`.toLowerCase().startsWith(prefix))) found.push({ value, count });
  }
  const facet = commonest(found, limit);
  if (field.type === "date") for (const each of facet.values) each.value = new Date(Number(each.value)).toISOString();
  if (field.type !== "number" || found.length === 0) return facet;
  return { ...facet, min: Number(found[0]?.value), max: Number(found.at(-1)?.value) };
}

/** The facets of the documents that match the query, whether or not they pass the filters. */
export async function countFacets(
  asks: FacetAsk[],
  matches: number[],
  filters: Filter[],
  store: Store,
): Promise<Facets> {
  const { firsts } = await store.measures();
  const counted = asks.map(async (ask) => {
    const { field } = ask;
    const column = await store.column(field);
    const binding = filters.filter(({ condition }) => !(condition.isChoice && condition.field.name === field.name));
    const counts = countValues(keepIn(passingAll(binding), matches), column, firsts);
    return [field.name, facetOf(ask, column.values, counts)] as const;
  });
  return Object.fromEntries(await Promise.all(counted));
}
