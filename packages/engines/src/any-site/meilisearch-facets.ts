// Meilisearch's counts. It lists only so many values of a field, by default the alphabetically first, and never says so.
import type { Facet, FacetAsk } from "@fossick/core";
import { asNumber, asRecord, commonest, resultList, unrecognised } from "../kit/index.ts";
import { facetValue, valuesAt } from "./field-values.ts";
import { folded } from "./meilisearch-filter.ts";

/** The index's `faceting` setting. */
export interface Faceting {
  maxValuesPerFacet?: number;
  sortFacetValuesBy?: Readonly<Record<string, string>>;
}

/** The values that the server listed for a field. */
export interface Listing {
  counts: [value: unknown, count: unknown][];
  /** It may have left values out. */
  isFull: boolean;
  isByCount: boolean;
}

const DEFAULT_MOST_VALUES = 100;

export function readListing(answer: unknown, { field }: FacetAsk, faceting: Faceting): Listing {
  const { maxValuesPerFacet = DEFAULT_MOST_VALUES, sortFacetValuesBy = {} } = faceting;
  const { facetDistribution } = asRecord(answer);
  if (!facetDistribution) throw unrecognised();
  const counts = Object.entries(asRecord(asRecord(facetDistribution)[field.path]));
  const isByCount = (sortFacetValuesBy[field.path] ?? sortFacetValuesBy["*"]) === "count";
  return { counts, isFull: counts.length >= maxValuesPerFacet, isByCount };
}

/** An answer of `/facet-search`, whose cap is its own. */
export function readSearchedListing(answer: unknown): Listing {
  const hits = resultList(asRecord(answer).facetHits);
  const counts = hits.map(({ value, count }): [unknown, unknown] => [value, count]);
  return { counts, isFull: counts.length >= DEFAULT_MOST_VALUES, isByCount: false };
}

/** `dateUnit` is how many milliseconds the index's dates count in. */
export function facetOf(
  listing: Listing,
  answer: unknown,
  { field, limit, prefix = "" }: FacetAsk,
  dateUnit: number,
): Facet {
  const values = listing.counts
    // A search among values forgives typos.
    .filter(([value]) => String(value).toLowerCase().startsWith(prefix))
    .flatMap(([value, count]) => facetValue(field.type === "date" ? Number(value) * dateUnit : value, count, field));
  const facet = commonest(values, limit);
  if (listing.isFull) facet.more = true;
  const { min, max } = asRecord(asRecord(asRecord(answer).facetStats)[field.path]);
  if (field.type !== "number" || min === undefined) return facet;
  return { ...facet, min: asNumber(min), max: asNumber(max) };
}

/** Why a facet's values may not be the commonest, if they may not. */
export function doubtAbout({ counts, isFull, isByCount }: Listing, { field, limit }: FacetAsk): string | undefined {
  if (!isFull || limit === 0 || (isByCount && limit <= counts.length)) return undefined;
  const remedy = "raise the index's maxValuesPerFacet or sort its values by count, and say so in settings";
  return `the server counted only ${counts.length} values of ${field.name}, so common ones may be missing; ${remedy}`;
}

/** Whether a document shows that the server has counted several spellings as one value. */
export function joinsSpellings({ values }: Facet, { field }: FacetAsk, documents: unknown[]): boolean {
  if (field.type !== "keyword") return false;
  const spellings = new Map(values.map(({ value }) => [folded(String(value)), value]));
  const held = documents.flatMap((document) => valuesAt(document, field.path)).map(String);
  return held.some((value) => (spellings.get(folded(value)) ?? value) !== value);
}
